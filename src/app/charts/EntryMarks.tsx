import type { ReactNode } from 'react';
import { DefaultZIndexes, ZIndexLayer } from 'recharts';
import type { Entries } from '../../worker/results.js';
import { ROW_HEIGHT, type EntryColumns } from './entryColumns.js';
import type { EntryLine } from './entryLines.js';

const BASELINE = 14;
const WITHIN_HEIGHT = 14;
const KINDS = { sample: 'picked at random', pool: 'without replacement', pattern: 'in this order' };

interface MarksProps {
  readonly lines: readonly EntryLine[];
  readonly columns: EntryColumns;
  readonly kind: Entries['kind'];
  /** The share at the right end of the bars. */
  readonly most: number;
}

/** Cut in the middle, since a range's two ends and a name's ending both tell. */
function cut(text: string, room: number): string {
  if (text.length <= room) return text;
  return `${text.slice(0, Math.ceil((room - 1) / 2))}…${text.slice(-Math.floor((room - 1) / 2))}`;
}

export function barsPath(heights: readonly number[], width: number, height: number): string {
  const most = Math.max(...heights) || 1;
  const slot = width / heights.length;
  const filled = slot - Math.min(1, slot / 4);
  return heights
    .map((each, i) => {
      const tall = each > 0 ? Math.max(1, (each / most) * height) : 0;
      return `M${i * slot},${height}h${filled}v${-tall}h${-filled}z`;
    })
    .join('');
}

function Heads({ columns, kind }: Pick<MarksProps, 'columns' | 'kind'>): ReactNode {
  const { figures, within, headHeight } = columns;
  return (
    <g textAnchor="end">
      <text y={headHeight - 6} textAnchor="start">
        {KINDS[kind]}
      </text>
      {figures.map(({ head, of, right, strong }, i) => (
        <g key={i}>
          {of && strong && (
            <text className="group-head" x={right} y={11} textAnchor="middle">
              share of {of}
            </text>
          )}
          <text x={right} y={headHeight - 6}>
            {head}
          </text>
        </g>
      ))}
      {within && (
        <text x={within.left} y={headHeight - 6} textAnchor="start">
          within
        </text>
      )}
    </g>
  );
}

/** All of the chart of entries but its bars: labels, marks, figures and the small histograms. */
export function EntryMarks({ lines, columns, kind, most }: MarksProps): ReactNode {
  const { labelChars, barLeft, barRight, figures, within, headHeight } = columns;
  const x = (share: number): number => barLeft + ((barRight - barLeft) * share) / most;
  const tick = (share: number): string => `M${x(share)},1V${ROW_HEIGHT - 1}`;
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.line}>
      <Heads columns={columns} kind={kind} />
      {lines.map((line, i) => (
        <g
          key={i}
          className={line.absent ? 'entry absent' : 'entry'}
          transform={`translate(0 ${headHeight + i * ROW_HEIGHT})`}
          textAnchor="end"
        >
          {line.label.length > labelChars && <title>{line.label}</title>}
          <text className="entry-label" x={barLeft - 8} y={BASELINE}>
            {cut(line.label, labelChars)}
          </text>
          {line.absent && (
            <text x={barLeft} y={BASELINE} textAnchor="start">
              {line.absent}
            </text>
          )}
          {line.band && (
            <path className="noise-band" d={`${tick(line.band[0])}H${x(line.band[1])}V1z`} />
          )}
          {!line.absent && <path className="expected-mark" d={tick(line.declared)} />}
          {!line.absent && line.pinned ? (
            <path className="pinned-mark" d={tick(line.pinned)} />
          ) : null}
          {figures.map(({ text, was, right, strong }, j) => (
            <text key={j} className={strong ? 'figure strong' : 'figure'} x={right} y={BASELINE}>
              {was?.(line) && <tspan className="was">{was(line)}</tspan>}
              {text(line)}
            </text>
          ))}
          {within && line.within && (
            <path
              className="within"
              transform={`translate(${within.left} 3)`}
              fill={line.fill}
              d={barsPath(line.within, within.width, WITHIN_HEIGHT)}
            />
          )}
        </g>
      ))}
    </ZIndexLayer>
  );
}

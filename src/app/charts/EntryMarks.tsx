import type { ReactNode } from 'react';
import { DefaultZIndexes, ZIndexLayer } from 'recharts';
import type { Entries } from '../../worker/results.js';
import { cutApart, cutInMiddle } from './abbreviate.js';
import { CHAR_WIDTH } from './axisLabels.js';
import { HEAD_HEIGHT, ROW_HEIGHT, type EntryColumns } from './entryColumns.js';
import { isShifted, type EntryLine } from './entryLines.js';

const BASELINE = 14;
const WITHIN_HEIGHT = 14;
const KINDS = {
  sample: 'picked at random',
  pool: 'without replacement',
  pattern: 'in a fixed order',
  choice: 'the first that holds',
};

interface MarksProps {
  readonly lines: readonly EntryLine[];
  readonly columns: EntryColumns;
  readonly kind: Entries['kind'];
  /** The share at the right end of the bars. */
  readonly most: number;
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

/** A condition that is cut beside its bar is given whole here. */
function sideText({ label, bar }: EntryLine, labelChars: number): string {
  return `${label.length > labelChars ? `${label} → ` : ''}${bar?.gives}`;
}

function Heads({ columns, kind }: Pick<MarksProps, 'columns' | 'kind'>): ReactNode {
  const { figures, within } = columns;
  return (
    <g className="caption" transform={`translate(0 ${HEAD_HEIGHT - 6})`}>
      <text>{KINDS[kind]}</text>
      {figures.map(({ head, right }) => (
        <text
          key={head}
          className={head === 'written' ? 'written' : undefined}
          x={right}
          textAnchor="end"
        >
          {head}
        </text>
      ))}
      {within && <text x={within.left}>within</text>}
    </g>
  );
}

/** All of the chart of entries but its bars: labels, marks, figures and the small histograms. */
export function EntryMarks({ lines, columns, kind, most }: MarksProps): ReactNode {
  const { labelChars, barLeft, barRight, figures, within, rowHeight } = columns;
  const room = Math.floor((figures[figures.length - 1].right - 8) / CHAR_WIDTH);
  const short = cutApart(
    lines.map((line) => line.label),
    labelChars,
  );
  const label = kind === 'choice' ? { x: 0, textAnchor: 'start' as const } : { x: barLeft - 8 };
  const x = (share: number): number => barLeft + ((barRight - barLeft) * share) / most;
  const tick = (share: number): string => `M${x(share)},1V${ROW_HEIGHT - 1}`;
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.line}>
      <Heads columns={columns} kind={kind} />
      {lines.map((line, i) => (
        <g
          key={i}
          className={line.bar ? 'entry' : 'entry absent'}
          transform={`translate(0 ${HEAD_HEIGHT + i * rowHeight})`}
          textAnchor="end"
        >
          {line.label.length > labelChars && <title>{line.label}</title>}
          <text className="entry-label" y={BASELINE} {...label}>
            {short[i]}
          </text>
          {line.bar?.gives && (
            <text className="side-text" x={8} y={BASELINE + 14} textAnchor="start">
              {cutInMiddle(sideText(line, labelChars), room)}
            </text>
          )}
          {line.remark && (
            <text x={barLeft} y={BASELINE} textAnchor="start">
              {line.remark.length * 6 < barRight - barLeft && line.remark}
            </text>
          )}
          {line.band && (
            <path className="noise-band" d={`${tick(line.band[0])}H${x(line.band[1])}V1z`} />
          )}
          {line.bar && isShifted(line) && (
            <path className="written-mark" d={tick(line.written ?? 0)} />
          )}
          {line.bar && line.expected !== undefined && (
            <path className="expected-mark" d={tick(line.expected)} />
          )}
          {line.bar && line.pinned ? <path className="pinned-mark" d={tick(line.pinned)} /> : null}
          {figures.map(({ text, was, right, strong }, j) => (
            <text key={j} className={strong ? 'figure strong' : 'figure'} x={right} y={BASELINE}>
              {was?.(line) && <tspan className="was">{was(line)}</tspan>}
              {text(line)}
            </text>
          ))}
          {within && line.bar?.within && (
            <path
              className="within"
              transform={`translate(${within.left} 3)`}
              fill={line.fill}
              d={barsPath(line.bar.within, within.width, WITHIN_HEIGHT)}
            />
          )}
        </g>
      ))}
    </ZIndexLayer>
  );
}

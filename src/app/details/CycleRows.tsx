import type { ReactNode } from 'react';
import type { CycleRow } from '../../worker/results.js';
import { formatCount } from '../../formats/numbers.js';
import { abbreviate } from '../charts/abbreviate.js';
import { inkOn, type Colouring } from '../charts/colours.js';
import type { Labels } from '../cards/labels.js';
import { useWidth } from '../ui/useWidth.js';

const LEFT = 44;
const RIGHT = 78;
const ROW = 22;
const CELL = 19;
const WIDEST_CELL = 60;
const CHAR_WIDTH = 6.2;

const STATES: Record<CycleRow['state'], string> = {
  whole: '✓',
  broken: '✗ broken',
  'begun-at-build': 'began at build',
  unfinished: 'unfinished',
};

interface CycleRowsProps {
  readonly rows: readonly CycleRow[];
  readonly labels: Labels;
  readonly colourOf: Colouring;
}

/** What fits in a cell for each value: a member's name or a short form of it, or else the number. */
function cellTexts(rows: readonly CycleRow[], labels: Labels, room: number): Map<number, string> {
  if (room < 1) return new Map();
  const values = [...new Set(rows.flatMap((row) => [...row.values]))];
  const names = values.map((value) => labels.value(value));
  const short = names.some((name) => /^[-\d]/.test(name)) ? undefined : abbreviate(names, room);
  const fitting = (value: number, i: number): string =>
    [short?.[i] ?? names[i], labels.number(value)].find((text) => text.length <= room) ?? '';
  return new Map(values.map((value, i) => [value, fitting(value, i)]));
}

interface CellsProps extends Omit<CycleRowsProps, 'rows'> {
  readonly values: Uint32Array;
  readonly cell: number;
  readonly texts: ReadonlyMap<number, string>;
}

function Cells({ values, cell, texts, labels, colourOf }: CellsProps): ReactNode {
  if (cell >= 4) {
    return Array.from(values, (value, i) => {
      return (
        <g key={i}>
          <title>{labels.value(value)}</title>
          <rect
            className="cell"
            x={i * cell}
            width={cell - 1}
            height={CELL}
            rx={2}
            fill={colourOf(value)}
          />
          <text
            x={(i + 0.5) * cell - 0.5}
            y={13.5}
            textAnchor="middle"
            style={{ fill: inkOn(colourOf(value)) }}
          >
            {texts.get(value)}
          </text>
        </g>
      );
    });
  }
  // Thousands of cells: one path for each colour.
  const paths = new Map<string, string>();
  values.forEach((value, i) => {
    const colour = colourOf(value);
    paths.set(colour, `${paths.get(colour) ?? ''}M${i} 0h1v${CELL}h-1z`);
  });
  return Array.from(paths, ([colour, d]) => (
    <path
      key={colour}
      d={d}
      fill={colour}
      transform={`scale(${cell} 1)`}
      shapeRendering="crispEdges"
    />
  ));
}

/** A row for each cycle, and a cell for each draw. */
export function CycleRows({ rows, ...rest }: CycleRowsProps): ReactNode {
  const [ref, width] = useWidth();
  const longest = Math.max(1, ...rows.map(({ values }) => values.length));
  const cell = Math.min(WIDEST_CELL, (width - LEFT - RIGHT) / longest);
  const texts = cellTexts(rows, rest.labels, Math.floor((cell - 3) / CHAR_WIDTH));
  const description = rows
    .map(({ number, state, draws }) => `cycle ${number}: ${draws} draws, ${state}`)
    .join('; ');
  return (
    <div ref={ref} className="cycle-rows">
      {cell > 0 && (
        <svg width={width} height={rows.length * ROW} role="img" aria-label={description}>
          {rows.map(({ number, state, values }, i) => (
            <g key={number} transform={`translate(${LEFT} ${i * ROW})`}>
              <text x={-8} y={13.5} textAnchor="end">
                {number > 99_999 ? 'last' : formatCount(number)}
              </text>
              <Cells values={values} cell={cell} texts={texts} {...rest} />
              <text x={values.length * cell + 6} y={13.5} className="state">
                {STATES[state]}
              </text>
            </g>
          ))}
        </svg>
      )}
      {rows.some(({ draws, values }) => draws > values.length) && (
        <p className="muted">
          Each row shows its first {formatCount(longest)} draws. All are counted.
        </p>
      )}
    </div>
  );
}

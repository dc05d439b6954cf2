import { formatShare } from '../../formats/numbers.js';
import { CHAR_WIDTH } from './axisLabels.js';
import type { EntryLine } from './entryLines.js';

export const ROW_HEIGHT = 20;
const LEAST_BAR = 56;
const WITHIN = 62;

export interface FigureColumn {
  readonly head: string;
  /** What it is a share of, where picks and draws differ. */
  readonly of?: 'picks' | 'draws';
  readonly strong: boolean;
  readonly text: (line: EntryLine) => string;
  /** What stands before that, in small. */
  readonly was?: (line: EntryLine) => string;
  readonly width: number;
}

/** Where the parts of each line stand, in pixels from the chart's left. */
export interface EntryColumns {
  readonly labelChars: number;
  readonly barLeft: number;
  readonly barRight: number;
  /** Each with its right edge. */
  readonly figures: readonly (FigureColumn & { readonly right: number })[];
  readonly within: { readonly left: number; readonly width: number } | undefined;
  readonly headHeight: number;
}

function figureColumns(lines: readonly EntryLine[], bursts: boolean, seen: string): FigureColumn[] {
  const share = (value: number | undefined, { absent }: EntryLine): string =>
    absent ? '' : value === undefined ? '–' : formatShare(value);
  const pinned = lines.some((line) => line.pinned !== undefined);
  const of = bursts ? 'picks' : undefined;
  const picks: FigureColumn[] = [
    {
      head: 'expected',
      of,
      strong: true,
      text: (line) => (line.absent === 'not in the list' ? '' : formatShare(line.declared)),
      was: (line) => (line.pinned === undefined ? '' : `${formatShare(line.pinned)} → `),
      width: pinned ? 104 : 58,
    },
    { head: seen, of, strong: false, text: (line) => share(line.picked, line), width: 48 },
  ];
  const draws: FigureColumn[] = [
    { head: 'expected', of: 'draws', strong: true, text: (l) => share(l.expected, l), width: 62 },
    { head: seen, of: 'draws', strong: false, text: (l) => share(l.drawn, l), width: 48 },
  ];
  return bursts ? [...picks, ...draws] : picks;
}

/** Short of room, the small histograms go first, and then the labels are cut. */
export function entryColumns(
  lines: readonly EntryLine[],
  width: number,
  bursts: boolean,
  seen: string,
): EntryColumns {
  const columns = figureColumns(lines, bursts, seen);
  const free = columns.reduce((left, column) => left - column.width, width) - 10;
  const longest = Math.max(...lines.map(({ label }) => label.length));
  const labelChars = Math.max(4, Math.min(longest, Math.floor((free - LEAST_BAR) / CHAR_WIDTH)));
  const barLeft = Math.ceil(labelChars * CHAR_WIDTH) + 8;
  const spare = free - barLeft - LEAST_BAR + 8;
  const within = lines.some((line) => line.within) && spare >= WITHIN - 16;
  const withinWidth = within ? Math.min(Math.max(WITHIN, Math.min(120, spare / 3)), spare) : 0;
  const barRight = free + 8 - withinWidth;
  let right = barRight + 2;
  return {
    labelChars,
    barLeft,
    barRight,
    figures: columns.map((column) => ({ ...column, right: (right += column.width) })),
    within: within ? { left: right + 10, width: withinWidth - 10 } : undefined,
    headHeight: bursts ? 30 : 17,
  };
}

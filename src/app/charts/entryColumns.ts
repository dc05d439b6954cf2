import { formatShare } from '../../formats/numbers.js';
import type { Entries } from '../../worker/results.js';
import { CHAR_WIDTH } from './axisLabels.js';
import { isShifted, type EntryLine } from './entryLines.js';

export const ROW_HEIGHT = 20;
/** A side's text stands under its condition. */
const SIDE_HEIGHT = 33;
export const HEAD_HEIGHT = 17;
const LEAST_BAR = 56;
const WITHIN = 62;

export interface FigureColumn {
  readonly head: string;
  readonly strong: boolean;
  readonly text: (line: EntryLine) => string;
  /** What stands before that, in small. */
  readonly was?: (line: EntryLine) => string;
  readonly width: number;
}

/** Where the parts of each line stand, in pixels from the chart's left. */
export interface EntryColumns {
  readonly rowHeight: number;
  readonly labelChars: number;
  readonly barLeft: number;
  readonly barRight: number;
  /** Each with its right edge. */
  readonly figures: readonly (FigureColumn & { readonly right: number })[];
  readonly within: { readonly left: number; readonly width: number } | undefined;
}

function figureColumns(
  lines: readonly EntryLine[],
  { kind, ruled }: Entries,
  seen: string,
): FigureColumn[] {
  const shifted = lines.some(isShifted);
  const pinned = lines.some((line) => line.pinned !== undefined);
  const columns: FigureColumn[] = [
    {
      head: shifted ? 'after the rule' : 'expected',
      strong: true,
      text: ({ expected }) => (expected === undefined ? '–' : formatShare(expected)),
      was: (line) => (line.pinned === undefined ? '' : `${formatShare(line.pinned)} → `),
      width: pinned ? 104 : shifted ? 84 : 58,
    },
    {
      head: seen,
      strong: false,
      text: ({ drawn }) => (drawn === undefined ? '' : formatShare(drawn)),
      width: 48,
    },
  ];
  if (shifted) {
    const text = ({ written }: EntryLine): string =>
      written === undefined ? '' : formatShare(written);
    return [{ head: 'written', strong: false, text, width: 46 }, ...columns];
  }
  const same = ({ declared, expected = NaN }: EntryLine): boolean =>
    Math.abs(declared - expected) < 1e-9;
  if (ruled || kind === 'choice' || lines.every(same)) return columns;
  return [
    ...columns,
    { head: 'of picks', strong: false, text: ({ declared }) => formatShare(declared), width: 52 },
  ];
}

/** Short of room, the small histograms go first, and then the labels are cut. */
export function entryColumns(
  lines: readonly EntryLine[],
  entries: Entries,
  width: number,
  seen: string,
): EntryColumns {
  const columns = figureColumns(lines, entries, seen);
  const free = columns.reduce((left, column) => left - column.width, width) - 10;
  const longest = Math.max(...lines.map(({ label }) => label.length));
  const labelChars = Math.max(4, Math.min(longest, Math.floor((free - LEAST_BAR) / CHAR_WIDTH)));
  const barLeft = Math.ceil(labelChars * CHAR_WIDTH) + 8;
  const spare = free - barLeft - LEAST_BAR + 8;
  const within = lines.some((line) => line.bar?.within) && spare >= WITHIN - 16;
  const withinWidth = within ? Math.min(Math.max(WITHIN, Math.min(120, spare / 3)), spare) : 0;
  const barRight = free + 8 - withinWidth;
  let right = barRight + 2;
  return {
    rowHeight: entries.kind === 'choice' ? SIDE_HEIGHT : ROW_HEIGHT,
    labelChars,
    barLeft,
    barRight,
    figures: columns.map((column) => ({ ...column, right: (right += column.width) })),
    within: within ? { left: right + 10, width: withinWidth - 10 } : undefined,
  };
}

import { formatCount } from '../../formats/numbers.js';
import type { Before, Entries, EntryBar } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';
import { colourAt, PLAIN } from './colours.js';

export const MOST_LINES = 16;

/** A line of the chart of entries. All figures are shares. */
export interface EntryLine {
  readonly label: string;
  readonly fill: string;
  /** Why it is grey, and has no bar. */
  readonly absent?: 'not in the list' | 'removed';
  /** Of picks: what the weights ask for, what came, and what noise allows. */
  readonly declared: number;
  readonly picked: number;
  readonly band?: readonly number[];
  /** Of draws, which differ from picks where there are bursts. */
  readonly expected?: number;
  readonly drawn: number;
  /** What the pinned program asked for, where that differs. */
  readonly pinned?: number;
  readonly within?: EntryBar['within'];
}

const NOTHING = { fill: PLAIN, declared: 0, picked: 0, drawn: 0 };

/** A line for each entry, for each that only the pinned program has, and for each member left out. */
export function entryLines(
  { kind, bars, leftOut }: Entries,
  draws: number,
  labels: Labels,
  before?: Before['entries'],
): EntryLine[] {
  const picks = bars.reduce((sum, bar) => sum + bar.picks, 0) + draws - sumOf(bars, 'draws');
  const textOf = (label: EntryBar['label']): string =>
    typeof label === 'number' ? labels.value(label) : label;
  const unmatched = [...(before ?? [])];
  const lines = bars.map((bar, i): EntryLine => {
    const { label, declared, expected, within } = bar;
    const again = kind !== 'pattern' && bars.findIndex((other) => other.label === label) < i;
    const at = unmatched.findIndex((old) => old.label === label);
    const was = at < 0 ? 0 : unmatched.splice(at, 1)[0].declared;
    return {
      label: textOf(label) + (again ? ' (repeated)' : ''),
      fill: colourAt(bar.colour),
      declared,
      picked: bar.picks / picks,
      band: bar.band?.map((count) => count / picks),
      expected,
      drawn: bar.draws / draws,
      pinned: before && Math.abs(was - declared) > 1e-12 ? was : undefined,
      within,
    };
  });
  const removed = unmatched.map(({ label, declared }): EntryLine => {
    return { ...NOTHING, label: textOf(label), absent: 'removed', pinned: declared };
  });
  const members = leftOut
    .filter((name) => !removed.some(({ label }) => label === name))
    .map((label): EntryLine => ({ ...NOTHING, label, absent: 'not in the list' }));
  return [...lines, ...removed, ...members];
}

function sumOf<K extends string>(items: readonly Partial<Record<K, number>>[], key: K): number {
  return items.reduce((sum, item) => sum + (item[key] ?? 0), 0);
}

/** The first lines, and one for all the rest. */
export function folded(lines: readonly EntryLine[]): EntryLine[] {
  const rest = lines.slice(MOST_LINES);
  if (rest.length === 0) return [...lines];
  const changed = rest.some(({ pinned }) => pinned !== undefined);
  const sum: EntryLine = {
    label: `${formatCount(rest.length)} more`,
    fill: PLAIN,
    absent: rest.every(({ absent }) => absent === rest[0].absent) ? rest[0].absent : undefined,
    declared: sumOf(rest, 'declared'),
    picked: sumOf(rest, 'picked'),
    expected: rest[0].expected === undefined ? undefined : sumOf(rest, 'expected'),
    drawn: sumOf(rest, 'drawn'),
    pinned: changed
      ? rest.reduce((all, line) => all + (line.pinned ?? line.declared), 0)
      : undefined,
  };
  return [...lines.slice(0, MOST_LINES), sum];
}

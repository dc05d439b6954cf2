import { formatCount, formatShare } from '../../formats/numbers.js';
import type { Before, Entries, EntryBar } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';
import { colourAt, PLAIN } from './colours.js';

export const MOST_LINES = 16;

/** A line of the chart of entries. Its figures are shares of draws. */
export interface EntryLine {
  readonly label: string;
  readonly fill: string;
  /** The entry that it shows. A fold and an entry that only the pinned program has are none. */
  readonly bar?: EntryBar;
  /** What stands in place of a bar. */
  readonly remark?: string;
  readonly expected: number | undefined;
  readonly drawn: number | undefined;
  /** What noise allows. */
  readonly band?: readonly number[];
  /** The share of picks that the weights ask for. */
  readonly declared: number;
  /** Under a rule: what is expected without it. */
  readonly written?: number;
  /** What the pinned program expected, where that differs. */
  readonly pinned?: number;
}

/** A line for each entry, and for each that only the pinned program has. */
export function entryLines(
  { bars }: Entries,
  draws: number,
  labels: Labels,
  before?: Before['entries'],
): EntryLine[] {
  const unmatched = [...(before ?? [])];
  const lines = bars.map((bar): EntryLine => {
    const { label, declared, expected, written } = bar;
    const at = unmatched.findIndex((old) => old.label === label);
    const was = at < 0 ? 0 : unmatched.splice(at, 1)[0].expected;
    const changed = before && was !== undefined && Math.abs(was - (expected ?? -1)) > 1e-12;
    return {
      label: labels.entry(label),
      fill: colourAt(bar.colour),
      bar,
      expected,
      drawn: bar.draws / draws,
      band: bar.band?.map((count) => count / draws),
      declared,
      written,
      pinned: changed ? was : undefined,
    };
  });
  const removed = unmatched.map(({ label, expected: pinned }): EntryLine => {
    const none = { fill: PLAIN, expected: 0, drawn: undefined, declared: 0 };
    return { ...none, label: labels.entry(label), remark: 'removed', pinned };
  });
  return [...lines, ...removed];
}

/** Whether a rule may have moved a line's or a bar's share. */
export function isShifted({
  written,
  expected = -1,
}: {
  written?: number;
  expected?: number;
}): boolean {
  return written !== undefined && Math.abs(written - expected) > 1e-9 * written;
}

/** The figure that a line is known by: its exact share, or else the drawn one. */
export function shareOf({ expected, drawn }: EntryLine): number {
  return expected ?? drawn ?? 0;
}

/** The first lines, and one for all the rest. That has no bar, which would dwarf the others. */
export function folded(lines: readonly EntryLine[], most = MOST_LINES): EntryLine[] {
  const rest = lines.slice(most);
  if (rest.length < 2) return [...lines];
  const total = (figure: (line: EntryLine) => number | undefined): number =>
    rest.reduce((sum, line) => sum + (figure(line) ?? 0), 0);
  const shares = rest.map(shareOf);
  const [least, greatest] = [Math.min(...shares), Math.max(...shares)].map(formatShare);
  const changed = rest.some(({ pinned }) => pinned !== undefined);
  const sum: EntryLine = {
    label: `${formatCount(rest.length)} more`,
    fill: PLAIN,
    remark: least === greatest ? `${least} each` : `${least} to ${greatest} each`,
    expected: rest[0].expected === undefined ? undefined : total(({ expected }) => expected),
    drawn: total(({ drawn }) => drawn),
    declared: total(({ declared }) => declared),
    written: rest[0].written === undefined ? undefined : total(({ written }) => written),
    pinned: changed ? total(({ pinned, expected }) => pinned ?? expected) : undefined,
  };
  return [...lines.slice(0, most), sum];
}

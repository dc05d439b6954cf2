import type { Build } from '../../model/build.js';
import { membersOf } from '../../model/memberNames.js';
import type { Stream } from '../../model/streams/stream.js';
import { textOf } from '../../syntax/source.js';
import { WORD } from '../../model/bounds.js';
import { lastOf } from '../shares/run.js';
import { describeSteps, sumOver, type ListBehind } from '../written/listBehind.js';
import { splitAtWrap } from '../written/spans.js';
import { leftOut, type EntryRow } from './entryRows.js';
import type { EntryTally } from './entryTally.js';
import { drawShares, drawsSingly, type InRow } from './inRow.js';
import type { Interval } from './bins.js';
import type { Entries, EntryBar } from './summary.js';

/** Where a row's values lie, in order. */
export function intervalsOf({ spans: { runs, whole } }: EntryRow): Interval[] {
  if (!whole) return [{ low: 0, high: WORD - 1 }];
  const joined: { low: number; high: number }[] = [];
  for (const run of splitAtWrap(runs).sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && run.start <= last.high + 1) last.high = Math.max(last.high, lastOf(run));
    else joined.push({ low: run.start, high: lastOf(run) });
  }
  return joined;
}

/** The longest gap that a row can have under any seed, in a pool or a `Pattern` of single draws. */
function longestGap({ list }: ListBehind, row: EntryRow): number | undefined {
  const { weights, total } = list.shape.tickets;
  if (list.kind === 'sample' || row.declared === 0) return undefined;
  // Its tickets come first in one cycle, and last in the next.
  if (list.kind === 'pool') return 2 * (total - sumOver(row, weights));
  return row.slices.reduce((most, { start, count }, i) => {
    const next = row.slices[i + 1]?.start ?? row.start + list.entries.length;
    return Math.max(most, next - start - count);
  }, 0);
}

function membersIn(
  entry: Stream,
  row: EntryRow,
  values: readonly Interval[],
): string[] | undefined {
  if (row.member) return [row.member.name];
  const members = [...membersOf(entry)].filter(({ value }) =>
    values.some(({ low, high }) => low <= value && value <= high),
  );
  const names = new Map(members.map(({ value, name }) => [value, name]));
  const size = values.reduce((sum, { low, high }) => sum + high - low + 1, 0);
  return names.size === size ? [...names.values()] : undefined;
}

/** A summary outlasts edits to other definitions, so it counts from the name of the entry's own. */
function sourceOf(build: Build, { written }: EntryRow): EntryBar['source'] {
  const entry = written.node.value;
  for (const { name, symbol } of build.variables.values()) {
    const { source, from, to, name: origin } = symbol.definition;
    if (source !== entry.source || entry.from < from || entry.to > to) continue;
    const loose = entry.kind === 'binary' || entry.kind === 'unary';
    return { owner: name, offset: entry.from - origin.from, text: textOf(entry), loose };
  }
  return undefined;
}

/** Returns a way to get the chart so far. `own`: the draws are the program's, and not a log's. */
export function entryChart(
  variable: InRow,
  behind: ListBehind,
  tally: EntryTally,
  own: boolean,
): () => Entries {
  const { list, steps } = behind;
  const { rows } = tally;
  const shares = drawShares(variable, rows);
  // Under another seed, a weight that is drawn at build gives another cycle.
  const proved = own && !list.traits.frozen && list.liveChildren().every(drawsSingly);
  const intervals = rows.map(intervalsOf);
  const overlaps = (a: number, b: number): boolean =>
    intervals[a].some((x) => intervals[b].some((y) => x.low <= y.high && y.low <= x.high));
  const known = rows.map((row, i) => {
    const apart =
      row.spans.whole && rows.every(({ declared }, j) => i === j || !declared || !overlaps(i, j));
    const { label, declared, colour, start, count } = row;
    return {
      ...{ label, declared, colour, start, count },
      expected: shares?.[i],
      longestGap: proved ? longestGap(behind, row) : undefined,
      values: apart ? intervals[i] : undefined,
      members: steps.length === 0 ? membersIn(list.entries[start], row, intervals[i]) : undefined,
      source: list.entries[start].traits.burst ? sourceOf(variable.build, row) : undefined,
    };
  });
  const chart: Omit<Entries, 'bars'> = {
    kind: list.kind,
    leftOut: leftOut(behind),
    through: steps.length > 0 ? describeSteps(steps) : undefined,
  };
  return () => {
    const bars = tally.counts(list.kind === 'sample').map((each, i) => ({ ...known[i], ...each }));
    return { ...chart, bars };
  };
}

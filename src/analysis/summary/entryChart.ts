import type { Build } from '../../model/build.js';
import { membersOf } from '../../model/memberNames.js';
import type { Stream } from '../../model/streams/stream.js';
import { labelOf, textOf } from '../../syntax/source.js';
import { noiseBand } from '../checks/noiseBand.js';
import { describeSteps, sidesOf, sumOver, type ListBehind } from '../written/listBehind.js';
import { areNumbers, intervalsOf, leftOut, type EntryRow } from './entryRows.js';
import type { EntryTally } from './entryTally.js';
import { drawsSingly, rowShares, type InRow } from './inRow.js';
import type { Interval } from './bins.js';
import type { Entries, EntryBar } from './summary.js';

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
function sourceOf(build: Build, { node: entry }: EntryRow): EntryBar['source'] {
  for (const { name, symbol } of build.variables.values()) {
    const { source, from, to, name: origin } = symbol.definition;
    if (source !== entry.source || entry.from < from || entry.to > to) continue;
    const loose = ['binary', 'unary', 'choice'].includes(entry.kind);
    return { owner: name, offset: entry.from - origin.from, text: textOf(entry), loose };
  }
  return undefined;
}

/** Returns a way to get the chart so far. `own`: the draws are the program's, and not a log's. */
export function entryChart(variable: InRow, tally: EntryTally, own: boolean): () => Entries {
  const { behind, core, steps } = variable;
  const { rows } = tally;
  const ruled = variable.rules.length > 0;
  const entries = behind?.list.entries ?? sidesOf(core).map(({ stream }) => stream);
  const expected = rowShares(variable, rows);
  const written = ruled ? rowShares(variable, rows, true) : undefined;
  // Under another seed, a weight that is drawn at build gives another cycle.
  const proved = own && !ruled && !core.traits.frozen && core.liveChildren().every(drawsSingly);
  const intervals = rows.map(intervalsOf);
  const overlaps = (a: number, b: number): boolean =>
    intervals[a].some((x) => intervals[b].some((y) => x.low <= y.high && y.low <= x.high));
  const known = rows.map((row, i) => {
    const apart =
      row.spans.whole && rows.every(({ declared }, j) => i === j || !declared || !overlaps(i, j));
    const { label, declared, colour, start, count } = row;
    return {
      ...{ label, declared, colour, start, count },
      expected: expected?.shares[i],
      written: written?.shares[i],
      gives: behind ? undefined : labelOf(textOf(row.node), 120),
      longestGap: behind && proved ? longestGap(behind, row) : undefined,
      values: apart ? intervals[i] : undefined,
      members: steps.length === 0 ? membersIn(entries[start], row, intervals[i]) : undefined,
      source: entries[start].traits.burst ? sourceOf(variable.build, row) : undefined,
    };
  });
  const chart: Omit<Entries, 'bars'> = {
    kind: behind?.list.kind ?? 'choice',
    ruled,
    numbers: !!behind && areNumbers(behind.list, rows),
    leftOut: behind ? leftOut(behind) : [],
    through: steps.length > 0 ? describeSteps(steps, behind ? 'entry' : 'side') : undefined,
  };
  return () => {
    const counts = tally.counts();
    const picked = chart.kind === 'sample' && !ruled && counts.every((n) => n.draws === n.picks);
    const bars = counts.map((each, i) => {
      const share = picked ? known[i].declared : expected?.independent && known[i].expected;
      const band = typeof share === 'number' ? noiseBand(tally.total, share) : undefined;
      return { ...known[i], ...each, band };
    });
    return { ...chart, bars };
  };
}

import { memberNames } from '../../model/memberNames.js';
import type { List } from '../../model/streams/list.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Sample } from '../../model/streams/sample.js';
import type { VariableState } from '../../model/variableState.js';
import { formatCount, placeOf, labelOf, textOf, type Place } from '../../syntax/source.js';
import { sumOver, type Slice } from '../written/listBehind.js';
import { sum } from './binomial.js';
import { goodnessOfFit, type Fit } from './goodnessOfFit.js';
import { CycleCounter, type CycleCount } from './cycleCounter.js';
import { PickCounter } from './pickCounter.js';

/** A list with more entries than this shows them as written, not one by one. */
const MOST_EXPANDED = 64;
const MOST_ROWS = 200;
const MOST_COMPARED = 2 ** 16;

export interface EntryReport {
  readonly text: string;
  readonly place: Place;
  /** How many entries the row stands for. Each has the weight; the other figures are of all. */
  readonly entries: number;
  readonly weight: number;
  readonly declared: number;
  readonly picks: number;
  readonly draws: number;
}

export interface ListSite {
  /** The variable that it stands in. */
  readonly owner: string;
  /** It is the whole of that variable's expression. */
  readonly whole: boolean;
  readonly text: string;
}

export type ListReport = ListSite & {
  readonly entries: readonly EntryReport[];
  /** A rule may throw its draws away. They are counted all the same. */
  readonly tried: boolean;
  /** Written entries that have no row. */
  readonly omitted: number;
  readonly picks: number;
  readonly draws: number;
} & (
    | { readonly kind: 'sample'; readonly fit: Fit | undefined }
    | {
        readonly kind: 'pool';
        readonly cycles: CycleCount;
        /** What each cycle should hold: "40 Read, 50 Write, 10 Erase". */
        readonly contents: string;
        /** It has more than one entry that can be picked. */
        readonly shuffles: boolean;
        /** A value can come up in a cycle more often than `contents` suggests. */
        readonly repeats: boolean;
      }
  );

export type PoolReport = ListReport & { kind: 'pool' };

export function siteOf(list: List, variable: VariableState): ListSite {
  const text = labelOf(textOf(list.shape.node));
  return { owner: variable.name, whole: variable.stream === list, text };
}

/** Watches a list from now on. Returns a way to get the report so far. */
export function watchList(
  list: Sample | Pool,
  variable: VariableState,
  tried = false,
): () => ListReport {
  const { tickets, written } = list.shape;
  const { weights, total } = tickets;
  const midBurst = list.current >= 0;
  const counter =
    list.kind === 'pool'
      ? new CycleCounter(weights, list.midCycle, midBurst)
      : new PickCounter(weights.length, midBurst);
  list.watcher = counter;
  const names = memberNames(list);
  const rows = rowsOf(list, names);
  const chooses = list.liveChildren().length > 1;
  const repeats = list.kind === 'pool' && hidesRepeats(list);

  return () => {
    const entries = rows.map((row): EntryReport => {
      const { text, place, slices } = row;
      const tickets = sumOver(row, weights);
      return {
        text,
        place,
        entries: slices[0].count,
        weight: tickets / slices[0].count,
        declared: tickets / total,
        picks: sumOver(row, counter.picks),
        draws: sumOver(row, counter.draws),
      };
    });
    const omitted = Math.max(0, written.length - MOST_ROWS);
    const common = {
      ...siteOf(list, variable),
      entries,
      tried,
      omitted,
      picks: sum(counter.picks),
      draws: sum(counter.draws),
    };
    if (!(counter instanceof CycleCounter)) {
      const fit = chooses ? goodnessOfFit(counter.picks, weights) : undefined;
      return { ...common, kind: 'sample', fit };
    }
    return {
      ...common,
      kind: 'pool',
      cycles: counter.count,
      contents: describeTickets(entries, names, list),
      shuffles: chooses,
      repeats,
    };
  };
}

function hidesRepeats(pool: Pool): boolean {
  const { constants, written } = pool.shape;
  const live = pool.liveChildren();
  // A lone entry with bursts, such as another pool, runs its own cycles.
  if (!constants)
    return live.some(({ traits }) => traits.varies && (live.length > 1 || !traits.burst));
  // Written constants show their repeats, and expanded ones do not.
  const hidden = written.some(({ expanded }) => expanded) && constants.length <= MOST_COMPARED;
  return live.length > 1 && hidden && new Set(constants).size < constants.length;
}

interface Row {
  readonly text: string;
  readonly place: Place;
  readonly slices: Slice[];
}

/** Equal constants are one row, as on the card. */
function rowsOf({ shape, entries }: Sample | Pool, names: ReadonlyMap<number, string>): Row[] {
  const rows = new Map<number | Slice, Row>();
  for (const { node, start, count, expanded } of shape.written.slice(0, MOST_ROWS)) {
    const size = entries.length > MOST_EXPANDED ? count : 1;
    for (let at = start; at < start + count; at += size) {
      const entry = entries[at];
      const slice = { start: at, count: size };
      const value = size === 1 && entry.kind === 'constant' ? entry.value >>> 0 : undefined;
      const member = entry.kind === 'constant' ? entry.member?.name : undefined;
      const made = value !== undefined && (count > 1 || expanded);
      const text = made
        ? (member ?? names.get(value) ?? String(value))
        : labelOf(textOf(node.value), 40);
      const row = rows.get(value ?? slice) ?? { text, place: placeOf(node), slices: [] };
      row.slices.push(slice);
      rows.set(value ?? slice, row);
    }
  }
  return [...rows.values()];
}

function describeTickets(
  rows: readonly EntryReport[],
  names: ReadonlyMap<number, string>,
  { shape: { tickets } }: Sample | Pool,
): string {
  const live = rows.filter(({ weight }) => weight > 0);
  const complete = live.reduce((all, { weight }) => all + weight, 0) === tickets.total;
  if (!complete || live.length > 6) {
    return tickets.total === tickets.weights.length && !tickets.weights.includes(0)
      ? `one each of the ${formatCount(tickets.total)} entries`
      : `the pool's ${formatCount(tickets.total)} tickets`;
  }
  const members = new Set([...names.values()].flatMap((name) => name.split('/')));
  const parts = live.map(({ text, weight }) => {
    const last = /^(?:\w+::)*(\w+)$/.exec(text)?.[1] ?? '';
    return members.has(last)
      ? `${formatCount(weight)} ${last}`
      : `${formatCount(weight)} × ${text}`;
  });
  const once = live.length > 1 && live.every(({ weight }) => weight === 1);
  return once
    ? `one each of ${parts.map((part) => part.replace(/^1 (× )?/, '')).join(', ')}`
    : parts.join(', ');
}

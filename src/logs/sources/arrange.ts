// Decides which lines are one source. Their words give the finest split, and the sample's values correct it.
//
// Each strand has a **path** of words, the surest sign of a source first: `agent=3`, then `DRV`, then `write`.
// The paths form a trie. At each fork, from the leaves up, echoes are taken out. The other branches are joined
// if their words only describe their values, as `write` and `read` describe `op`, and name no source.

import type { Pausing } from '../../analysis/work.js';
import type { Finding } from '../check/finding.js';
import { groupBy } from '../groupBy.js';
import type { Loggable } from '../read/inputs.js';
import { withoutRepeats } from '../withoutRepeats.js';
import { findEchoes, tracksOf } from './echoes.js';
import { wordsOf } from './names.js';
import type { Role } from './roles.js';
import { MOST_SOURCES } from './runStarts.js';
import type { Template } from './template.js';
import type { SampledLine, Source } from './survey.js';

/** A number names sources only if each has this many lines on average. */
export const LEAST_LINES = 16;
/** More numbers than this, each with its lines in one stretch, count something. */
const MOST_IN_TURN = 16;
const WORDING = 2;
/** The order of a path's words. Those of any other role are left out. */
const RANKS: Partial<Record<Role, number>> = { agent: 0, number: 0, name: 1, wording: WORDING };
/** By the rank of the words at a fork, how many times larger a source may be and still be another's peer. */
const PEER_SIZE = [Infinity, 8, 2];

/** Findings by their kind and their variables. */
export type Faults = ReadonlyMap<string, Finding>;

export interface Arranging {
  readonly loggables: readonly Loggable[];
  /** The labels of data that are taken to name sources, as `unit` may in `unit=3`. */
  readonly labels: ReadonlySet<string>;
  /** The faults of each of these that is tried on the sample. Of very many, only some are. */
  judge(sources: readonly Source[]): Pausing<Map<Source, Faults>>;
}

interface Branch {
  readonly path: readonly { readonly text: string; readonly rank: number }[];
  readonly rows: readonly SampledLine[];
}

export interface Arrangement {
  readonly sources: readonly Source[];
  /** For each template, the slots that name its sources. */
  readonly naming: ReadonlyMap<Template, readonly number[]>;
}

export function* arrange(rows: readonly SampledLine[], how: Arranging): Pausing<Arrangement> {
  const byTemplate = groupBy(rows, ({ template }) => template);
  const naming = new Map(
    Array.from(byTemplate, ([template, own]) => [template, namingOf(template, own, how)]),
  );
  const strands = groupBy(rows, ({ template, hashes, side }) =>
    template.keyOf(hashes, side, naming.get(template)),
  );
  const branches = Array.from(strands.values(), (own): Branch => {
    const path = wordsOf(own[0], naming.get(own[0].template) ?? []).flatMap(
      ({ text, role, label }) => {
        const rank = RANKS[role] ?? (how.labels.has(label) ? 0 : undefined);
        return rank === undefined ? [] : { text, rank };
      },
    );
    return { rows: own, path: path.sort((a, b) => a.rank - b.rank) };
  });
  const sources = branches.length > 0 ? yield* sourcesOf(branches, 0, how) : [];
  return { sources: sources.sort((a, b) => a.rows[0].at - b.rows[0].at), naming };
}

export function originals(sources: readonly Source[]): Source[] {
  return sources.filter(({ original }) => !original);
}

/** Whether values take turns, as agents do and the numbers of packets do not. */
export function takeTurns(values: readonly number[]): boolean {
  return withoutRepeats(values).length >= 2 * new Set(values).size;
}

/** The slots of a template whose words name a source, such as that of the 3 in `agent=3`. */
function namingOf(
  template: Template,
  rows: readonly SampledLine[],
  { labels }: Arranging,
): number[] {
  const naming: number[] = [];
  const sizeOf = (k: number): number => template.slots[k].texts?.size ?? Infinity;
  for (const k of [...template.slots.keys()].sort((a, b) => sizeOf(a) - sizeOf(b))) {
    const { role, label, isFixed } = template.slots[k];
    const isSure = role === 'agent' || labels.has(label);
    if (isFixed || !(isSure || role === 'number')) continue;
    const keys = rows.map(({ hashes }) => template.keyOf(hashes, 0, [...naming, k]));
    const { size } = new Set(keys);
    const isCounter = size > MOST_IN_TURN && !takeTurns(keys);
    // Of very many agents, the sample has only a few lines each.
    const hasLines = size * LEAST_LINES <= rows.length || size > MOST_SOURCES;
    if (isSure || size === 1 || (hasLines && !isCounter)) naming.push(k);
  }
  return naming;
}

/** These branches have the same path up to `depth`. */
function* sourcesOf(branches: readonly Branch[], depth: number, how: Arranging): Pausing<Source[]> {
  if (branches.length === 1 || branches.every(({ path }) => path.length <= depth))
    return [joined(branches)];
  const forks = [...groupBy(branches, ({ path }) => path[depth]?.text).values()];
  const all: Source[] = [];
  for (const fork of forks) all.push(...(yield* sourcesOf(fork, depth + 1, how)));
  if (forks.length === 1) return all;
  findEchoes(originals(all), how.loggables);
  yield;
  const rank = Math.max(...forks.map(([{ path }]) => path[depth]?.rank ?? WORDING));
  const parts = yield* toBeJoined(originals(all), rank, how);
  if (parts.size < 2) return all;
  const whole = joined([...parts]);
  for (const source of all)
    if (source.original && parts.has(source.original)) source.original = whole;
  return [whole, ...all.filter((source) => !parts.has(source))];
}

function joined(parts: readonly { readonly rows: readonly SampledLine[] }[]): Source {
  const rows =
    parts.length === 1
      ? parts[0].rows
      : parts.flatMap(({ rows }) => rows).sort((a, b) => a.at - b.at);
  return { name: '', rows, isRead: true };
}

/** Those of these sources that are only parts of one. `rank` is that of the words that tell them apart. */
function* toBeJoined(all: readonly Source[], rank: number, how: Arranging): Pausing<Set<Source>> {
  const variables = all.map(({ rows }) => [...tracksOf(rows, how.loggables).keys()]);
  const givers = groupBy(variables.flat(), (loggable) => loggable);
  // Where each variable has a line of its own, the lines belong together.
  const alone = new Set(
    all.filter((_, i) => variables[i].every((one) => givers.get(one)?.length === 1)),
  );
  // Words that are ever new, such as a customer's name, are data.
  const few = all.filter(({ rows }) => rows.length < LEAST_LINES / 2).length;
  if (alone.size === all.length || (rank === WORDING && few > Math.max(8, all.length / 2)))
    return new Set(all);

  const judged = [...(yield* how.judge(all))];
  const failing = judged.flatMap(([source, faults]) => (faults.size > 0 ? source : []));
  // A read prints no data, so its line has other variables than a write's.
  const kinds = new Set(variables.map((own) => String(own.map(({ name }) => name).sort())));
  if (failing.length === 0 && (rank < WORDING || kinds.size < all.length)) return alone;

  // A source that fails is a faulty agent if others of its size pass, and its values mingle with theirs.
  const isAgent = (source: Source): boolean => {
    const peers = judged.filter(([{ rows }, faults]) => {
      const ratio = rows.length / source.rows.length;
      return faults.size === 0 && ratio >= 0.5 && ratio <= PEER_SIZE[rank];
    });
    return (
      peers.length >= (rank < WORDING ? 1 : 2 * failing.length) && !ownsRange(source, all, how)
    );
  };
  if (failing.some(isAgent)) return alone;

  // Otherwise the words only describe the values, if the lines have fewer faults together than apart.
  const apart = new Map(judged.flatMap(([, faults]) => [...faults]));
  const [together] = (yield* how.judge([joined(all)])).values();
  const allFollow =
    [...together.keys()].every((key) => apart.has(key)) &&
    failing.length !== 1 &&
    (rank === WORDING || failing.every((source) => ownsRange(source, all, how)));
  return isBetter(together, apart) || allFollow ? new Set(all) : alone;
}

/** Whether `faults` are on only some of the variables that `other` is on, or are only some of its faults. */
export function isBetter(faults: Faults, other: Faults): boolean {
  const namesIn = (all: Faults): string[] => [...all.values()].flatMap(({ names }) => names);
  const isPart = (some: string[], all: string[]): boolean =>
    some.every((one) => all.includes(one)) && all.some((one) => !some.includes(one));
  return isPart(namesIn(faults), namesIn(other)) || isPart([...faults.keys()], [...other.keys()]);
}

/** Whether, of some variable, no other source has a value between this one's least and greatest. */
function ownsRange(source: Source, all: readonly Source[], { loggables }: Arranging): boolean {
  const others = tracksOf(
    all.flatMap((other) => (other === source ? [] : other.rows)),
    loggables,
  );
  return [...tracksOf(source.rows, loggables)].some(([loggable, { values }]) => {
    const sorted = Uint32Array.from(values).sort();
    const [least, most] = [sorted[0], sorted[sorted.length - 1]];
    return others.get(loggable)?.values.every((value) => value < least || value > most);
  });
}

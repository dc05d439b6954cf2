// The picture of a variable's order is cut into boxes, in which the page counts. A box is a cycle
// where there are cycles. An `r{}` has none, and gets boxes of as many picks as the same pool has
// tickets, so that the two compare.
import { BLOCK_SIZE } from '../../model/block.js';
import type { Stream } from '../../model/streams/stream.js';
import { afterSteps, type ListBehind } from '../written/listBehind.js';
import { areNumbers, type EntryRow } from './entryRows.js';
import { reaches, type InRow } from './inRow.js';

export const FIRST_DRAWS = 4 * BLOCK_SIZE;
/** The first draws must hold two boxes. */
export const LONGEST_BOX = FIRST_DRAWS / 2;
const ROUND_BOXES = [10, 20, 50, 100, 200, 500, 1000];
const MOST_LANES = 8;
const MOST_LEVELS = 256;

/** Some draws in turn. */
export interface Excerpt {
  /** The number of draws before them. */
  readonly start: number;
  readonly values: Uint32Array;
  /** The row of the entry that gave each, or −1. */
  readonly rows: Int16Array;
  /** 1 where a draw began a pick. */
  readonly picked: Uint8Array;
}

export interface Cuts {
  /** Where each finished box ends: the number of the excerpt's draws up to there. */
  readonly ends: readonly number[];
  /** The first box is the rest of a cycle that began earlier. */
  readonly begun?: boolean;
  /** The boxes, by index, that do not hold what a cycle must. */
  readonly broken?: readonly number[];
}

export interface Order extends Excerpt, Cuts {
  /** What a closed card shows. Independent values need no picture. A `walk` is dots with a line through them. */
  readonly picture: 'lanes' | 'dots' | 'walk' | undefined;
  /** A box is a cycle, or so many picks or draws. Undefined where there are no boxes. */
  readonly box: 'cycle' | { readonly size: number; readonly of: 'picks' | 'draws' } | undefined;
  /** It is a pool or a `Pattern`, even if its cycles are too long for a box. */
  readonly cycles: boolean;
  /** It draws by weight, so what each box holds is worth counting. */
  readonly counted: boolean;
  /** The picks in a cycle of its list, or of the same pool. 0 where it is no list. */
  readonly tickets: number;
  /** For a list of some constants that opens on its values: the tickets of each value. */
  readonly deck: ReadonlyMap<number, number> | undefined;
}

/** Whether something in it remembers where it is. */
function keepsPlace({ target }: InRow): boolean {
  return reaches(target, ({ kind, traits }) => traits.burst && kind !== 'prev');
}

/** The tickets of each value that a short list of constants can give. */
export function deckOf({ list, steps }: ListBehind): Map<number, number> | undefined {
  const { constants, tickets } = list.shape;
  if (!constants || constants.length > LONGEST_BOX) return undefined;
  const deck = new Map<number, number>();
  constants.forEach((constant, i) => {
    const value = afterSteps(steps, constant);
    if (tickets.weights[i] > 0) deck.set(value, (deck.get(value) ?? 0) + tickets.weights[i]);
  });
  return deck;
}

function ticketsOf(core: Stream): number {
  return 'shape' in core ? core.shape.tickets.total : 0;
}

function every(size: number, places: readonly number[]): number[] {
  return places.filter((_, i) => (i + 1) % size === 0);
}

function boxesOf(
  core: Stream,
  shares: readonly number[],
  { values: { length }, picked }: Excerpt,
  done: Cuts | undefined,
): Pick<Order, 'box' | keyof Cuts> {
  const draws = Array.from({ length }, (_, i) => i + 1);
  const tickets = ticketsOf(core);
  const fits = ({ ends }: Cuts): boolean =>
    tickets <= LONGEST_BOX && (ends.length >= 2 || length < FIRST_DRAWS);

  if (core.kind === 'sample') {
    const bursts = picked.includes(0) || (done !== undefined && done.ends.length < length);
    const ends = every(tickets, done?.ends ?? draws);
    const box = { size: tickets, of: bursts ? 'picks' : 'draws' } as const;
    if (tickets > 1 && fits({ ends })) return { box, ends };
  } else if (done && core.traits.burst && !core.traits.sticky && core.kind !== 'choice') {
    if (fits(done) && done.ends.length < length) return { box: 'cycle', ...done };
  }
  if (shares.length < 2) return { box: undefined, ends: [] };
  const rarest = Math.min(...shares);
  const size = ROUND_BOXES.find((round) => round * rarest > 0.999) ?? Math.max(...ROUND_BOXES);
  return { box: { size, of: 'draws' }, ends: every(size, draws) };
}

/** `done` has the draws that left the variable's `coreOf` done, where those are known. */
export function orderOf(
  variable: InRow,
  rows: readonly EntryRow[] | undefined,
  excerpt: Excerpt,
  done: Cuts | undefined,
): Order {
  const { target, analysis, behind, rules } = variable;
  const remembers = reaches(target, ({ traits }) => traits.remembers);
  // A rule throws picks away, so what it lets through has no cycles and no tickets to count.
  const core = rules.at(0) ?? variable.core;
  const shares = behind && rows ? rows.map(({ declared }) => declared).filter(Boolean) : [];
  const byValue = behind && (!rows || areNumbers(behind.list, rows));
  const deck = byValue ? deckOf(behind) : undefined;
  const lanes = shares.length > 1 && shares.length <= MOST_LANES;
  const chooses = shares.length > 1 || (core.kind === 'sample' && core.shape.constants);
  const independent = analysis.exact && analysis.independent;
  const dots = chooses || (!independent && keepsPlace(variable));
  return {
    ...excerpt,
    ...(remembers ? { box: undefined, ends: [] } : boxesOf(core, shares, excerpt, done)),
    picture: remembers ? 'walk' : lanes ? 'lanes' : dots ? 'dots' : undefined,
    cycles: core.kind === 'pool' || core.kind === 'pattern',
    counted: core.kind === 'sample' || core.kind === 'pool',
    tickets: ticketsOf(core),
    deck: deck && deck.size <= MOST_LEVELS ? deck : undefined,
  };
}

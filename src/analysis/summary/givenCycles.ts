import type { ListBehind } from '../written/listBehind.js';
import { deckOf, FIRST_DRAWS, LONGEST_BOX, type Cuts, type Excerpt } from './order.js';
import type { EntryRow } from './entryRows.js';
import type { Origins } from './origins.js';

/** After a broken cycle, the next may begin out of step if this many whole ones follow from there. */
const CONVINCING = 3;
/** The cycles that one excerpt has in common with the next, so that no fault lies on an edge. */
const OVERLAP = 8;

/**
 * Cuts draws into cycles, each of which should hold `tickets[kind]` draws of each kind. A log does
 * not say where a cycle begins, so the cuts are put where they leave the most cycles whole.
 */
export function cutCycles(kinds: Int16Array, tickets: readonly number[]): Required<Cuts> {
  const size = tickets.reduce((sum, count) => sum + count, 0);
  const { length } = kinds;
  // For each draw, the whole cycles that follow one another from there.
  const whole = new Int32Array(length + 1);
  const held = new Int32Array(tickets.length);
  let surplus = 0;
  for (let at = length - 1; at >= 0; at--) {
    const [kind, leaves] = [kinds[at], at + size < length ? kinds[at + size] : undefined];
    if (kind < 0 || ++held[kind] > tickets[kind]) surplus++;
    if (leaves !== undefined && (leaves < 0 || held[leaves]-- > tickets[leaves])) surplus--;
    if (surplus === 0 && at + size <= length) whole[at] = 1 + whole[at + size];
  }
  const reach = (at: number): number => {
    const end = at + whole[at] * size;
    return end + size > length && whole[at] > 0 ? Infinity : end;
  };
  /** Of the places from `first` to `last`, the best for a cycle to begin, and else `usual`. */
  function bestStart(first: number, last: number, usual: number): number {
    let best = usual;
    for (let at = first; at <= Math.min(last, length); at++) {
      const convincing = whole[at] >= CONVINCING || (usual === 0 && reach(at) === Infinity);
      const nearer = reach(at) === reach(best) && Math.abs(at - usual) < Math.abs(best - usual);
      if (convincing && (nearer || reach(at) > reach(best))) best = at;
    }
    return best;
  }

  let at = bestStart(1, size - 1, 0);
  const cuts = { begun: at > 0, ends: at > 0 ? [at] : [], broken: [] as number[] };
  while (at + size <= length) {
    if (whole[at] === 0) cuts.broken.push(cuts.ends.length);
    at = whole[at] > 0 ? at + size : bestStart(at + 1, at + 2 * size - 1, at + size);
    cuts.ends.push(at);
  }
  return cuts;
}

/** Follows the cycles of a pool or a `Pattern` through given values, up to the first broken one. */
export class GivenCycles {
  /** The first draws, or else those around the first broken cycle. */
  private kept: (Excerpt & Required<Cuts>) | undefined;
  private start = 0;
  private length = 0;
  private readonly values = new Uint32Array(FIRST_DRAWS);
  private readonly kinds = new Int16Array(FIRST_DRAWS);

  /** Draws are told apart by their rows, or where there are none, by `kindOf` their values. */
  private constructor(
    private readonly tickets: readonly number[],
    private readonly kindOf?: ReadonlyMap<number, number>,
  ) {}

  static of(behind: ListBehind, rows: readonly EntryRow[] | undefined): GivenCycles | undefined {
    const { total } = behind.list.shape.tickets;
    if (behind.list.kind === 'sample' || total > LONGEST_BOX) return undefined;
    if (rows) return new GivenCycles(rows.map(({ declared }) => Math.round(declared * total)));
    const deck = deckOf(behind);
    if (!deck) return undefined;
    const kindOf = new Map(Array.from(deck.keys(), (value, kind) => [value, kind]));
    return new GivenCycles([...deck.values()], kindOf);
  }

  add(values: Uint32Array, origins: Origins | undefined): void {
    for (let i = 0; i < values.length && !this.kept?.broken.length; i++) {
      this.values[this.length] = values[i];
      this.kinds[this.length++] = origins ? origins.rows[i] : (this.kindOf?.get(values[i]) ?? -1);
      if (this.length === FIRST_DRAWS) this.moveOn();
    }
  }

  /** The excerpt to show. A cycle is called broken only where the log's own checks found a fault. */
  excerpt(faulty: boolean): Excerpt & Cuts {
    const shown = this.kept?.broken.length ? this.kept : this.preferred();
    return faulty ? shown : { ...shown, broken: [] };
  }

  private preferred(): Excerpt & Required<Cuts> {
    const cuts = cutCycles(this.kinds.subarray(0, this.length), this.tickets);
    if (this.kept && cuts.broken.length === 0) return this.kept;
    const [values, kinds] = [this.values.slice(0, this.length), this.kinds.slice(0, this.length)];
    const rows = this.kindOf ? kinds.fill(-1) : kinds;
    return {
      ...cuts,
      start: this.start,
      values,
      rows,
      picked: new Uint8Array(this.length).fill(1),
    };
  }

  private moveOn(): void {
    this.kept = this.preferred();
    const size = this.tickets.reduce((sum, count) => sum + count, 0);
    const passed = FIRST_DRAWS - Math.min(LONGEST_BOX, OVERLAP * size + 64);
    this.values.copyWithin(0, passed);
    this.kinds.copyWithin(0, passed);
    this.start += passed;
    this.length -= passed;
  }
}

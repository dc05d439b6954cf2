import type { Bag } from './bag.js';
import { SMALL } from './fairWords.js';
import type { RandomBits } from './randomBits.js';
import type { Tickets } from './tickets.js';

/** Holds each ticket, and takes one in constant time by a step of Fisher and Yates's shuffle. */
export class DeckBag implements Bag {
  constructor(
    private readonly tickets: Tickets,
    public left = tickets.total | 0,
    /** Those that are left come first. Laid out at the first take. */
    private deck: Int32Array | undefined = undefined,
  ) {}

  take(generator: RandomBits): number {
    const deck = (this.deck ??= this.tickets.layOut());
    const left = this.left--;
    return takeAt(deck, left === 1 ? 0 : generator.below(left), left);
  }

  takeMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    const deck = (this.deck ??= this.tickets.layOut());
    if (deck.length <= SMALL) {
      this.left = takeByHalves(deck, this.left, generator, values, out, count);
      return;
    }
    for (let i = 0; i < count; i++) {
      out[i] = values[this.take(generator)];
      if (this.left === 0) this.refill();
    }
  }

  refill(): void {
    this.left = this.tickets.total | 0;
  }

  copy(): DeckBag {
    return new DeckBag(this.tickets, this.left, this.deck?.slice());
  }
}

/** A loop of its own, which then calls nothing. Returns how many tickets are left. */
function takeByHalves(
  deck: Int32Array,
  left: number,
  generator: RandomBits,
  values: Int32Array,
  out: Int32Array,
  count: number,
): number {
  for (let i = 0; i < count; i++) {
    if (left === 1) {
      out[i] = values[deck[0]];
      left = deck.length;
    } else {
      out[i] = values[takeAt(deck, generator.halfBelow(left), left--)];
    }
  }
  return left;
}

/** Swaps the ticket at `place` with the last of those that are left, and returns its entry. */
function takeAt(deck: Int32Array, place: number, left: number): number {
  const entry = deck[place];
  deck[place] = deck[left - 1];
  deck[left - 1] = entry;
  return entry;
}

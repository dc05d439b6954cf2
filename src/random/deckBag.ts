import type { Bag } from './bag.js';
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
    return takeFrom((this.deck ??= this.tickets.layOut()), this.left--, generator);
  }

  takeMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    const deck = (this.deck ??= this.tickets.layOut());
    let { left } = this;
    for (let i = 0; i < count; i++) {
      out[i] = values[takeFrom(deck, left, generator)];
      if (--left === 0) left = deck.length;
    }
    this.left = left;
  }

  refill(): void {
    this.left = this.tickets.total | 0;
  }

  copy(): DeckBag {
    return new DeckBag(this.tickets, this.left, this.deck?.slice());
  }
}

function takeFrom(deck: Int32Array, left: number, generator: RandomBits): number {
  if (left === 1) return deck[0];
  const place = generator.below(left) | 0;
  const entry = deck[place];
  deck[place] = deck[left - 1];
  deck[left - 1] = entry;
  return entry;
}

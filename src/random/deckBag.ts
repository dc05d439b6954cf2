import type { Bag } from './bag.js';
import { below } from './below.js';
import type { RandomGenerator } from './generator.js';
import type { Tickets } from './tickets.js';

/** Holds each ticket, and takes one in constant time by a step of Fisher and Yates's shuffle. */
export class DeckBag implements Bag {
  constructor(
    private readonly tickets: Tickets,
    public left = tickets.total | 0,
    /** Those that are left come first. Laid out at the first take. */
    private deck: Int32Array | undefined = undefined,
  ) {}

  take(generator: RandomGenerator): number {
    const deck = (this.deck ??= this.tickets.layOut());
    const place = below(generator, this.left) | 0;
    const last = --this.left;
    const entry = deck[place];
    deck[place] = deck[last];
    deck[last] = entry;
    return entry;
  }

  refill(): void {
    this.left = this.tickets.total | 0;
  }

  copy(): DeckBag {
    return new DeckBag(this.tickets, this.left, this.deck?.slice());
  }
}

import type { Bag } from './bag.js';
import type { RandomBits } from './randomBits.js';
import { multiplyHigh } from './multiplyHigh.js';
import type { Tickets } from './tickets.js';

/** The crate's pool: all tickets shuffled ahead of time, and taken from the front. */
export class CrateBag implements Bag {
  /** A copy shares its original's deck until either one shuffles. */
  private constructor(
    private deck: Int32Array,
    public left: number,
    private shared: boolean,
  ) {}

  static shuffled(tickets: Tickets, generator: RandomBits): CrateBag {
    const bag = new CrateBag(tickets.layOut(), 0, false);
    bag.refill(generator);
    return bag;
  }

  take(): number {
    return this.deck[this.deck.length - this.left--];
  }

  takeMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    for (let i = 0; i < count;) {
      const { deck } = this;
      const taken = Math.min(this.left, count - i);
      const first = deck.length - this.left;
      for (let at = first; at < first + taken; at++) out[i++] = values[deck[at]];
      this.left -= taken;
      if (this.left === 0) this.refill(generator);
    }
  }

  refill(generator: RandomBits): void {
    this.left = this.deck.length;
    this.reorder(generator);
  }

  reorder(generator: RandomBits): void {
    if (this.shared) this.deck = this.deck.slice();
    this.shared = false;
    const { deck } = this;
    const first = deck.length - this.left;
    for (let size = this.left; size > 1; size--) {
      const zone = (size << Math.clz32(size)) >>> 0;
      let word: number;
      do word = generator.word() >>> 0;
      while (Math.imul(word, size) >>> 0 >= zone);
      const place = first + multiplyHigh(word, size);
      const entry = deck[place];
      deck[place] = deck[first + size - 1];
      deck[first + size - 1] = entry;
    }
  }

  copy(): CrateBag {
    this.shared = true;
    return new CrateBag(this.deck, this.left, true);
  }
}

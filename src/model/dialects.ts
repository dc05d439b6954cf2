import type { Bag } from '../random/bag.js';
import { CountingBag } from '../random/countingBag.js';
import { DeckBag } from '../random/deckBag.js';
import { CrateBag } from '../random/crateBag.js';
import { crateGenerator } from '../random/pcg32.js';
import { RandomBits } from '../random/randomBits.js';
import { namedGenerator } from '../random/namedGenerator.js';
import { CratePicker } from '../random/cratePicker.js';
import type { Picker } from '../random/picker.js';
import { StandardPicker } from '../random/standardPicker.js';
import type { Tickets } from '../random/tickets.js';
import type { SequenceExpression } from '../syntax/ast.js';
import type { Dialect } from './settings.js';
import { CrateSequence } from './streams/crateSequence.js';
import { Sequence } from './streams/sequence.js';
import type { Stream } from './streams/stream.js';

/** All that differs between the dialects. */
export interface DialectRules {
  /** For one seed, the generator that a variable of this name starts with. */
  generators(seed: number): (name: string) => RandomBits;
  picker(tickets: Tickets): Picker;
  bag(tickets: Tickets, generator: RandomBits): Bag;
  sequence(node: SequenceExpression, args: readonly Stream[]): Sequence | CrateSequence;
  /** What a range yields whose limits are both `limit`. */
  equalLimits(limit: number): number;
  /** A range takes whole words, however few values it has. */
  readonly wholeWords: boolean;
  /** Every variable's generator gives the same words. */
  readonly sharesSeed: boolean;
  /** A pool stores each of its tickets, whatever their number. */
  readonly storesTickets: boolean;
}

// The two bags give different values, so links depend on these two numbers.
const MOST_TICKETS_PER_ENTRY = 64;
const MOST_TICKETS = 2 ** 22;

/** A deck where it is small for the number of entries, and counts otherwise. */
function standardBag(tickets: Tickets): Bag {
  const most = Math.min(MOST_TICKETS, MOST_TICKETS_PER_ENTRY * tickets.weights.length);
  return tickets.total <= most ? new DeckBag(tickets) : new CountingBag(tickets);
}

export const DIALECT_RULES: Record<Dialect, DialectRules> = {
  standard: {
    generators: (seed) => (name) => new RandomBits(namedGenerator(seed, name)),
    picker: (tickets) => new StandardPicker(tickets),
    bag: standardBag,
    sequence: (node, args) => Sequence.of(node, args),
    equalLimits: (limit) => limit,
    wholeWords: false,
    sharesSeed: false,
    storesTickets: false,
  },
  'rvs-0.5': {
    generators: (seed) => {
      const generator = crateGenerator(seed);
      return () => new RandomBits(generator.clone());
    },
    picker: (tickets) => new CratePicker(tickets),
    bag: (tickets, generator) => CrateBag.shuffled(tickets, generator),
    sequence: (node, args) => CrateSequence.of(node, args),
    equalLimits: () => 1,
    wholeWords: true,
    sharesSeed: true,
    storesTickets: true,
  },
};

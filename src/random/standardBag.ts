import type { Bag } from './bag.js';
import { CountingBag } from './countingBag.js';
import { DeckBag } from './deckBag.js';
import type { Tickets } from './tickets.js';

// The two bags give different values, so links depend on these two numbers.
const MOST_TICKETS_PER_ENTRY = 64;
const MOST_TICKETS = 2 ** 22;

/** A deck where it is small for the number of entries, and counts otherwise. */
export function standardBag(tickets: Tickets): Bag {
  const most = Math.min(MOST_TICKETS, MOST_TICKETS_PER_ENTRY * tickets.weights.length);
  return tickets.total <= most ? new DeckBag(tickets) : new CountingBag(tickets);
}

import type { Bag } from './bag.js';
import type { RandomBits } from './randomBits.js';
import type { Tickets } from './tickets.js';

/** Holds only how many tickets each entry has left, so weights may be of any size. */
export class CountingBag implements Bag {
  constructor(
    private readonly tickets: Tickets,
    public left = tickets.total,
    /**
     * A binary tree over the entries, as a heap from index 1. Each node holds the number of
     * tickets left under its first child. Built at the first take of each cycle.
     */
    private tree: Float64Array | undefined = undefined,
  ) {}

  take(generator: RandomBits): number {
    const tree = (this.tree ??= buildTree(this.tickets.weights));
    let ticket = generator.below(this.left--);
    let node = 1;
    // Arithmetic in place of a branch, which would be mispredicted half of the time.
    while (node < tree.length) {
      const first = tree[node];
      const second = Number(ticket >= first);
      ticket -= first * second;
      tree[node] = first - 1 + second;
      node = 2 * node + second;
    }
    return node - tree.length;
  }

  refill(): void {
    this.left = this.tickets.total;
    this.tree = undefined;
  }

  copy(): CountingBag {
    return new CountingBag(this.tickets, this.left, this.tree?.slice());
  }
}

function buildTree(weights: readonly number[]): Float64Array {
  let leaves = 1;
  while (leaves < weights.length) leaves *= 2;
  const tree = new Float64Array(leaves);
  const sumUnder = (node: number): number => {
    if (node >= leaves) return node - leaves < weights.length ? weights[node - leaves] : 0;
    tree[node] = sumUnder(2 * node);
    return tree[node] + sumUnder(2 * node + 1);
  };
  sumUnder(1);
  return tree;
}

import { TooMuchWork, type Budget } from '../../shares/budget.js';

/** A condition on flips: the index of a node, which tests one flip and leads to two others. */
export type Bdd = number;
export const NO: Bdd = 0;
export const YES: Bdd = 1;

/** An independent yes or no. Both chances are kept, since 1 − p would lose a tiny one. */
export interface Flip {
  /** Flips are tested from the highest place down. */
  readonly place: number;
  readonly no: number;
  readonly yes: number;
}

/** With the tables, 20 MB. */
const MOST_NODES = 2 ** 19;

/**
 * Reduced ordered binary decision diagrams, or BDDs (Bryant, 1986). Equal conditions are the same node, so a
 * condition is impossible just where it is NO. Nodes are never freed: the whole store is dropped.
 */
export class Bdds {
  /** The first is the place of the two ends, which test nothing. */
  private readonly flips: Flip[] = [{ place: -Infinity, no: 0, yes: 0 }];
  /** Three numbers a node: its flip, and where no and yes lead. */
  private nodes = new Int32Array(3 * 256);
  private size = 2;
  /** Finds a node by its three numbers, with open addressing. It is at most half full. */
  private table = new Int32Array(512);
  /** Recent results of `choose`, four numbers each. A collision overwrites. */
  private recent = new Int32Array(1024);
  private readonly chances = new Map<Bdd, number>();

  constructor(readonly budget: Budget) {}

  /** A new flip, as the condition that it says yes. */
  flip(place: number, no: number, yes: number): Bdd {
    this.budget.spend(2);
    return this.node(this.flips.push({ place, no, yes }) - 1, NO, YES);
  }

  flipOf(bdd: Bdd): Flip {
    return this.flips[this.nodes[3 * bdd]];
  }

  branch(bdd: Bdd, yes: boolean): Bdd {
    return this.nodes[3 * bdd + (yes ? 2 : 1)];
  }

  /** `then` where `test` holds, and `otherwise` elsewhere. */
  choose(test: Bdd, then: Bdd, otherwise: Bdd): Bdd {
    if (test === YES || then === otherwise) return then;
    if (test === NO) return otherwise;
    if (then === YES && otherwise === NO) return test;
    const { nodes, recent } = this;
    const at = (hash(test, then, otherwise) << 2) & (recent.length - 1);
    if (recent[at] === test && recent[at + 1] === then && recent[at + 2] === otherwise) {
      return recent[at + 3];
    }
    this.budget.spend(3);
    const a = nodes[3 * test];
    const b = nodes[3 * then];
    const c = nodes[3 * otherwise];
    const top = this.higher(this.higher(a, b), c);
    const no = this.choose(
      a === top ? nodes[3 * test + 1] : test,
      b === top ? nodes[3 * then + 1] : then,
      c === top ? nodes[3 * otherwise + 1] : otherwise,
    );
    const yes = this.choose(
      a === top ? nodes[3 * test + 2] : test,
      b === top ? nodes[3 * then + 2] : then,
      c === top ? nodes[3 * otherwise + 2] : otherwise,
    );
    recent[at] = test;
    recent[at + 1] = then;
    recent[at + 2] = otherwise;
    return (recent[at + 3] = this.node(top, no, yes));
  }

  not(a: Bdd): Bdd {
    return this.choose(a, NO, YES);
  }

  and(a: Bdd, b: Bdd): Bdd {
    return this.choose(a, b, NO);
  }

  xor(a: Bdd, b: Bdd): Bdd {
    return a === NO ? b : b === NO ? a : this.choose(a, this.not(b), b);
  }

  /** The flips that it tests, each as the condition that it says yes. */
  flipsIn(bdd: Bdd): Set<Bdd> {
    const [seen, flips] = [new Set([bdd]), new Set<Bdd>()];
    for (const node of seen) {
      if (node <= YES) continue;
      this.budget.spend(2);
      flips.add(this.node(this.nodes[3 * node], NO, YES));
      seen.add(this.branch(node, false)).add(this.branch(node, true));
    }
    return flips;
  }

  /** The chance that it holds. Only positive terms are added. */
  chance(bdd: Bdd): number {
    let chance = bdd <= YES ? bdd : this.chances.get(bdd);
    if (chance !== undefined) return chance;
    this.budget.spend(2);
    const { no, yes } = this.flipOf(bdd);
    chance = no * this.chance(this.branch(bdd, false));
    chance += yes * this.chance(this.branch(bdd, true));
    this.chances.set(bdd, chance);
    return chance;
  }

  /** The same, where some flips are known to say 1 or 0. */
  chanceWhere(bdd: Bdd, says: (flip: Flip) => number | undefined): number {
    const known = new Map<Bdd, number>();
    const of = (node: Bdd): number => {
      let chance = node <= YES ? node : known.get(node);
      if (chance !== undefined) return chance;
      const flip = this.flipOf(node);
      const said = says(flip);
      if (said !== undefined) return of(this.branch(node, said === 1));
      chance = flip.no * of(this.branch(node, false)) + flip.yes * of(this.branch(node, true));
      known.set(node, chance);
      return chance;
    };
    const chance = of(bdd);
    this.budget.spend(10 + 2 * known.size);
    return chance;
  }

  /** Of two flips at one place, the older is tested first. */
  private higher(a: number, b: number): number {
    const difference = this.flips[a].place - this.flips[b].place;
    return difference > 0 || (difference === 0 && a < b) ? a : b;
  }

  private node(flip: number, no: Bdd, yes: Bdd): Bdd {
    if (no === yes) return no;
    if (3 * this.size === this.nodes.length) this.grow();
    const { nodes, table } = this;
    const at = this.find(flip, no, yes);
    if (table[at] === 0) {
      nodes[3 * this.size] = flip;
      nodes[3 * this.size + 1] = no;
      nodes[3 * this.size + 2] = yes;
      table[at] = this.size++;
    }
    return table[at];
  }

  /** The place in the table that holds this node, or is free for it. */
  private find(flip: number, no: Bdd, yes: Bdd): number {
    const { nodes, table } = this;
    for (let at = hash(flip, no, yes); ; at++) {
      at &= table.length - 1;
      const i = 3 * table[at];
      if (i === 0 || (nodes[i] === flip && nodes[i + 1] === no && nodes[i + 2] === yes)) return at;
    }
  }

  private grow(): void {
    const { nodes, size } = this;
    if (size >= MOST_NODES) throw new TooMuchWork();
    this.nodes = new Int32Array(6 * size);
    this.nodes.set(nodes);
    this.table = new Int32Array(4 * size);
    this.recent = new Int32Array(8 * size);
    for (let node = 2; node < size; node++) {
      this.table[this.find(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    }
  }
}

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

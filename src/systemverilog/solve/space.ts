// The solutions of some constraints are a BDD over the bits of their variables. A condition on settings
// is a **flag**: a bit of its own, so that what is found holds however the settings stand.

import { Bdds, NO, YES, type Bdd, type Flip } from '../../analysis/exact/bdd/bdds.js';
import {
  chooseWord,
  constantWord,
  less,
  ON_WORDS,
  wordOf,
  type Word,
} from '../../analysis/exact/bdd/words.js';
import { TooMuchWork, type Budget } from '../../analysis/shares/budget.js';
import { connected } from '../connected.js';
import type { Variable } from '../translate/problem.js';
import { all, among, any, FALSE, isCondition, not, TRUE, wordFor } from '../values/conditions.js';
import { openSnippets, standInsIn, valueNow } from '../values/parts.js';
import { isOpen, isSingle, type ValueRange } from '../values/ranges.js';
import { isForeign, spanning, type Bounds, type Snippet } from '../values/snippet.js';

/** Operations recurse once for each bit. */
const MOST_BITS = 2000;

/** Bits are tested from the highest place down: variables, then flags, then the ends of `Weights`. */
export const PLACES = { cluster: -1e5, flags: -1e9, weights: -1e12 };

interface Bit {
  readonly bdd: Bdd;
  /** The variables that it depends on. A setting's flag has none. */
  readonly draws: readonly string[];
  /** What a flag stands for. */
  readonly condition?: Snippet;
}

export class Space {
  readonly bdds: Bdds;
  /** The flags do not contradict each other. */
  consistent = YES;
  /** The flags of settings that have a value in the text stand as they do there. */
  asWritten = YES;
  private readonly bits = new Map<Flip, Bit>();
  /** Each variable's own bits, from the lowest. The last is the sign, where it has one. */
  private readonly own = new Map<string, { bits: Bdd[]; isSigned: boolean }>();
  private readonly flags = new Map<string, Bdd>();
  private readonly rangeFlags = new Map<string, { range: ValueRange; flag: Bdd }[]>();
  private readonly words = new Map<Snippet, Word>();
  private readonly truths = new Map<Snippet, Bdd>();

  /**
   * With `guesses`, stand-ins have their present values. Without, a test that names one is a flag too.
   * `conditions` are those that will be asked about, which decide the order of the bits.
   */
  constructor(
    variables: readonly Variable[],
    conditions: readonly Snippet[],
    private readonly guesses: boolean,
    budget: Budget,
  ) {
    this.bdds = new Bdds(budget);
    const parts = openSnippets(conditions);
    const tests = parts.filter(({ kind }) => kind === 'among' || kind === 'compare');
    const steering = new Set(
      parts.flatMap((one) =>
        one.kind === 'operation' && /[*/%<>]/.test(one.operator) ? one.right.draws : [],
      ),
    );
    const byName = new Map(variables.map((one) => [one.name, one]));
    // Bits that meet in a comparison are interleaved. A narrow value, or a count or factor, stands above them.
    connected(
      byName.keys(),
      tests.map(({ draws }) => draws),
    ).forEach((names, cluster) => {
      names.forEach((name, i) => {
        const { least, most } = this.boundsOf(byName.get(name) ?? variables[0]);
        const isSigned = least < 0n;
        const width = (most > ~least ? most : ~least).toString(2).length + Number(isSigned);
        const isAbove = width <= (steering.has(name) ? 12 : 4);
        const start =
          cluster * PLACES.cluster + (isAbove ? 40 * (names.length - i) : -i / names.length);
        const bits = Array.from({ length: Math.min(32, width) }, (_, bit) =>
          this.newBit(start + bit, [name]),
        );
        this.own.set(name, { bits, isSigned });
      });
    });
  }

  and(...bdds: readonly Bdd[]): Bdd {
    return bdds.reduce((a, b) => this.bdds.and(a, b), YES);
  }

  or(...bdds: readonly Bdd[]): Bdd {
    return bdds.reduce((a, b) => this.bdds.choose(a, YES, b), NO);
  }

  implies(a: Bdd, b: Bdd): boolean {
    return this.bdds.choose(a, b, YES) === YES;
  }

  bitsOf(name: string): { readonly bits: readonly Bdd[]; readonly isSigned: boolean } {
    return this.own.get(name) ?? { bits: [], isSigned: false };
  }

  /** The bit that a node tests. Undefined for an end. */
  bitAt(node: Bdd): Bit | undefined {
    return this.bits.get(this.bdds.flipOf(node));
  }

  truth(condition: Snippet): Bdd {
    const truth = this.truths.get(condition) ?? this.findTruth(condition);
    this.truths.set(condition, truth);
    return truth;
  }

  /** Takes out the bits that `goes` names, by joining the two sides of each. */
  eliminate(
    root: Bdd,
    goes: (bit: Bit) => boolean,
    join: (no: Bdd, yes: Bdd, bit: Bit) => Bdd = (a, b) => this.or(a, b),
  ): Bdd {
    const known = new Map<Bdd, Bdd>();
    const of = (node: Bdd): Bdd => {
      const bit = this.bitAt(node);
      let result = bit ? known.get(node) : node;
      if (!bit || result !== undefined) return result ?? node;
      this.bdds.budget.spend(4);
      const [no, yes] = [of(this.bdds.branch(node, false)), of(this.bdds.branch(node, true))];
      known.set(
        node,
        (result = goes(bit) ? join(no, yes, bit) : this.bdds.choose(bit.bdd, yes, no)),
      );
      return result;
    };
    return of(root);
  }

  /** The values of these variables, and the settings, for which `solutions` has one. */
  project(solutions: Bdd, names: ReadonlySet<string>): Bdd {
    return this.eliminate(solutions, ({ draws }) => !draws.every((name) => names.has(name)));
  }

  /** The values that one variable has in any solution. */
  valuesOf(solutions: Bdd, name: string): Bdd {
    return this.eliminate(
      solutions,
      ({ draws, condition }) => condition !== undefined || draws[0] !== name,
    );
  }

  /** It with one variable fixed as in a witness. */
  restrict(root: Bdd, name: string, witness: (bit: Bit) => boolean): Bdd {
    return this.eliminate(
      root,
      ({ draws }) => draws[0] === name,
      (no, yes, bit) => (witness(bit) ? yes : no),
    );
  }

  /** The bits that it tests. */
  support(root: Bdd): Set<Bit> {
    const found = new Set<Bit>();
    this.eliminate(
      root,
      (bit) => Boolean(found.add(bit)),
      () => NO,
    );
    return found;
  }

  /** The bits of one solution. Each is as `prefers` says, where the bits above it leave the choice. */
  witness(solutions: Bdd, prefers: (bit: Bit) => boolean): (bit: Bit) => boolean {
    const forced = new Map<Bit, boolean>();
    for (let node = solutions, bit; (bit = this.bitAt(node));) {
      const side = prefers(bit) === (this.bdds.branch(node, prefers(bit)) !== NO);
      forced.set(bit, side);
      node = this.bdds.branch(node, side);
    }
    return (bit) => forced.get(bit) ?? prefers(bit);
  }

  /** The share of the values of `names` for which it holds, where all else is as in a witness. */
  shareWhere(bdd: Bdd, names: readonly string[], witness: (bit: Bit) => boolean): number {
    return this.bdds.chanceWhere(bdd, (flip) => {
      const bit = this.bits.get(flip);
      return !bit || names.includes(bit.draws[0]) ? undefined : Number(witness(bit));
    });
  }

  /** A BDD on flags as a condition, which need be right only where `care` holds. */
  conditionOf(bdd: Bdd, care = this.consistent): Snippet {
    const { bdds } = this;
    const { bdd: flag = NO, condition } = this.bitAt(bdd) ?? {};
    if (this.implies(care, bdd)) return TRUE;
    if (!condition || bdds.and(care, bdd) === NO) return FALSE;
    bdds.budget.spend(5000);
    const cares = [bdds.and(care, bdds.not(flag)), bdds.and(care, flag)];
    const [no, yes] = cares.map((own, side) => this.conditionOf(bdds.branch(bdd, side === 1), own));
    if (cares.includes(NO) || no.text === yes.text) return cares[0] === NO ? yes : no;
    if (yes === TRUE || no === TRUE)
      return any(yes === TRUE ? [condition, no] : [not(condition), yes]);
    return any([all([condition, yes]), all([not(condition), no])]);
  }

  private boundsOf({ type, draw }: Variable): Bounds {
    if (!this.guesses || !type?.values.some(isOpen)) return draw;
    return spanning(type.values.flatMap(({ low, high }) => [valueNow(low), valueNow(high)]));
  }

  private newBit(place: number, draws: readonly string[], condition?: Snippet): Bdd {
    if (this.bits.size >= MOST_BITS) throw new TooMuchWork();
    const bdd = this.bdds.flip(place, 0.5, 0.5);
    this.bits.set(this.bdds.flipOf(bdd), { bdd, draws, condition });
    return bdd;
  }

  private findTruth(condition: Snippet): Bdd {
    const { bdds } = this;
    const isFlag =
      condition.draws.length === 0 || (!this.guesses && standInsIn([condition]).length > 0);
    if (condition.kind === 'all')
      return this.and(...condition.parts.map((part) => this.truth(part)));
    if (condition.kind === 'any')
      return this.or(...condition.parts.map((part) => this.truth(part)));
    if (condition.kind === 'among') {
      const { tested, ranges, holds } = condition;
      const isKnown = (range: ValueRange): boolean =>
        !isFlag || (tested.draws.length > 0 && !isOpen(range) && standInsIn([tested]).length === 0);
      const isIn = this.or(
        ...ranges.map((range) =>
          isKnown(range) ? this.isIn(tested, range) : this.rangeFlag(tested, range),
        ),
      );
      return holds ? isIn : bdds.not(isIn);
    }
    if (condition.kind !== 'compare') return condition.value === 0n ? NO : YES;
    const { left, relation, right } = condition;
    if (relation === '!=' || relation === '<=') return bdds.not(this.truth(not(condition)));
    if (isFlag) return this.flag(condition);
    const [a, b] = [left, right].map((side) => this.ordered(side, wordFor(left, right)));
    return ON_WORDS[relation](bdds, a, b, 32)[0];
  }

  private flag(condition: Snippet): Bdd {
    const { text, draws, isOpen: isUnknown, value } = condition;
    if (!isCondition(condition)) return this.truth(condition);
    let flag = this.flags.get(text);
    if (flag !== undefined) return flag;
    this.flags.set(text, (flag = this.newBit(PLACES.flags - this.flags.size, draws, condition)));
    if (!isUnknown)
      this.asWritten = this.and(this.asWritten, value === 0n ? this.bdds.not(flag) : flag);
    return flag;
  }

  /** Ranges that do not meet exclude each other, and so do the members of an enum from elsewhere. */
  private rangeFlag(tested: Snippet, range: ValueRange): Bdd {
    const isOne =
      tested.least === 0n &&
      tested.most === 1n &&
      isSingle(range) &&
      !isOpen(range) &&
      range.low.value === 0n;
    if (isOne) return this.bdds.not(this.rangeFlag(tested, { low: TRUE, high: TRUE }));
    const flag = this.flag(among(tested, [range]));
    const others = this.rangeFlags.get(tested.text) ?? [];
    if (others.some((other) => other.flag === flag)) return flag;
    const isMember = (one: ValueRange): boolean => isSingle(one) && isForeign(one.low);
    const isApart = (other: ValueRange): boolean =>
      isOpen(range) || isOpen(other)
        ? isMember(range) && isMember(other)
        : range.high.value < other.low.value || other.high.value < range.low.value;
    const excluded = this.or(
      ...others.flatMap((other) => (isApart(other.range) ? other.flag : [])),
    );
    this.consistent = this.and(this.consistent, this.bdds.not(this.and(flag, excluded)));
    this.rangeFlags.set(tested.text, [...others, { range, flag }]);
    return flag;
  }

  private isIn(tested: Snippet, { low, high }: ValueRange): Bdd {
    const { bdds } = this;
    const bounds = wordFor(tested);
    const [from, upTo] = [valueNow(low), valueNow(high)];
    if (from > bounds.most || upTo < bounds.least) return NO;
    const word = this.ordered(tested, bounds);
    const limit = (value: bigint): Word => constantWord(Number(value - bounds.least));
    const isBelow = from > bounds.least ? less(bdds, word, limit(from)) : NO;
    return bdds.not(this.or(isBelow, upTo < bounds.most ? less(bdds, limit(upTo), word) : NO));
  }

  /** Its word, with the sign turned round where it has one, so that unsigned order is its order. */
  private ordered(value: Snippet, { least }: Bounds): Word {
    const word = this.word(value);
    return least < 0n ? word.with(31, this.bdds.not(word[31])) : word;
  }

  private word(value: Snippet): Word {
    const word = this.words.get(value) ?? this.findWord(value);
    this.words.set(value, word);
    return word;
  }

  private findWord(value: Snippet): Word {
    const extended = (bits: readonly Bdd[], isSigned: boolean): Word =>
      wordOf((bit) => bits[bit] ?? (isSigned ? bits[bits.length - 1] : NO));
    if (value.draws.length === 0) return constantWord(Number(BigInt.asUintN(32, valueNow(value))));
    if (value.kind === 'draw')
      return extended(this.bitsOf(value.text).bits, this.bitsOf(value.text).isSigned);
    if (value.kind === 'cut')
      return extended(this.word(value.whole).slice(0, value.width), value.signed);
    if (value.kind !== 'operation' && value.kind !== 'choice')
      return extended([this.truth(value)], false);
    const [left, right] = [this.word(value.left), this.word(value.right)];
    if (value.kind === 'choice')
      return chooseWord(this.bdds, this.truth(value.condition), left, right);
    return ON_WORDS[value.operator](this.bdds, left, right, 32);
  }
}

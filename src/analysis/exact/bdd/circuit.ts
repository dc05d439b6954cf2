import { TooMuchWork } from '../../shares/budget.js';
import { topBit } from '../../shares/integers.js';
import type { Shares } from '../../shares/shares.js';
import { byRuns } from '../formulas/byRuns.js';
import { casesIn, type Formula, type Operation } from '../formulas/formula.js';
import { untie } from '../formulas/ties.js';
import { NO, YES, type Bdd, type Bdds } from './bdds.js';
import { rollWord, tableWord } from './rollWord.js';
import { constantWord, ON_WORDS, wordOf, type Word } from './words.js';

/** A part with more runs than this is simpler as the operation that made it. */
const FEW_RUNS = 8;
/** Operations on BDDs recurse once for each flip. */
const MOST_BITS = 1200;
/** How far above the others stand the flips of a shift count, a divisor or a factor. */
const ABOVE = 100;

/**
 * Turns formulas into words. The order of the flips decides whether that is cheap: bits that meet in
 * a sum or a comparison must be tested together, so each bit of a roll is placed where it ends up
 * after all shifts (Cao and others, 2023).
 */
export class Circuit {
  private readonly runsOf: (formula: Formula) => Shares | undefined;
  /** The bits of each part that can reach a root. */
  private readonly wanted = new Map<Formula, number>();
  private readonly places = new Map<Formula, number[]>();
  private readonly made = new Map<Formula, Word>();
  private readonly postponed: Formula[] = [];
  private bits = 0;
  private weighed = YES;
  /** One for each formula. */
  readonly words: readonly Word[];
  /** The words have their shares only among the cases in which this holds. */
  readonly given: Bdd;

  constructor(
    private readonly bdds: Bdds,
    formulas: readonly Formula[],
  ) {
    const { values, given } = untie(formulas);
    const roots = [...values, given];
    this.runsOf = byRuns(roots, bdds.budget);
    for (const root of roots) this.want(root, -1, 0);
    for (const formula of this.postponed) this.want(formula, -1, 0);
    this.words = values.map((value) => this.word(value));
    const [ties] = this.word(given);
    this.given = bdds.and(ties, this.weighed);
  }

  private word(formula: Formula): Word {
    if (typeof formula === 'number') return constantWord(formula);
    let word = this.made.get(formula);
    if (word) return word;
    const { bdds } = this;
    const wanted = this.wanted.get(formula) ?? 0;
    const shares = this.asRoll(formula);
    bdds.budget.spend(40);
    let whole = constantWord(0);
    if (wanted !== 0 && shares) {
      this.bits += topBit(shares.max) + 1;
      if (this.bits > MOST_BITS) throw new TooMuchWork();
      const places = this.places.get(formula) ?? [];
      // Two tables would meet in every pair of their values.
      const table = this.weighed === YES ? tableWord(bdds, shares, places) : undefined;
      if (table) this.weighed = table.weighed;
      whole = table?.word ?? rollWord(bdds, shares, places);
    } else if (wanted !== 0 && formula.kind === 'operation') {
      const sides = this.operands(formula);
      const [a, b] = sides.map((side) => this.word(side));
      if ('*/%'.includes(formula.operator)) {
        // The BDD of a product has nodes for each pair of values of the narrower side's width.
        const narrow = [a, b].map((side, i) =>
          Math.min(casesIn(sides[i]), 2 ** side.filter((one) => one > YES).length),
        );
        bdds.budget.foresee(Math.min(...narrow) ** 2);
      }
      whole = ON_WORDS[formula.operator](bdds, a, b, topBit(wanted) + 1);
    }
    this.made.set(formula, (word = wordOf((bit) => ((wanted >>> bit) & 1 ? whole[bit] : NO))));
    return word;
  }

  private asRoll(formula: Exclude<Formula, number>): Shares | undefined {
    const shares = this.runsOf(formula);
    return formula.kind === 'roll' || (shares && shares.runs.length <= FEW_RUNS)
      ? shares
      : undefined;
  }

  /** The narrower factor of a product goes on the right. */
  private operands({ operator, left, right }: Operation): Formula[] {
    return operator === '*' && casesIn(left) < casesIn(right) ? [right, left] : [left, right];
  }

  /** Notes that these bits of the formula are wanted, and that its bit 0 stands at `place`. */
  private want(formula: Formula, bits: number, place: number): void {
    if (typeof formula === 'number') return;
    const before = this.wanted.get(formula) ?? 0;
    const fresh = bits & ~before;
    if (fresh === 0) return;
    this.bdds.budget.spend(10);
    this.wanted.set(formula, before | bits);
    if (formula.kind === 'roll' || this.asRoll(formula)) {
      const old = this.places.get(formula);
      const places = wordOf((bit) => (old && !((fresh >>> bit) & 1) ? old[bit] : place + bit));
      return void this.places.set(formula, [...places]);
    }

    const { operator } = formula;
    const [left, right] = this.operands(formula);
    const constant = typeof right === 'number' ? right : undefined;
    const withLower = -1 >>> Math.clz32(bits);
    const want = (ofLeft: number, up: number, ofRight: number, rightUp: number): void => {
      if (rightUp > 0) this.want(right, ofRight, place + rightUp);
      this.want(left, ofLeft, place + up);
      this.want(right, ofRight, place);
    };
    switch (operator) {
      case '&':
        return want(bits & (constant ?? -1), 0, bits, 0);
      case '|':
        return want(bits & ~(constant ?? 0), 0, bits, 0);
      case '^':
        return want(bits, 0, bits, 0);
      case '+':
      case '-':
        return want(withLower, 0, withLower, 0);
      case '*':
        return want(withLower, topBit(constant ?? 1), withLower, ABOVE);
      case '/':
        return want(-1, -topBit(constant ?? 1), -1, ABOVE);
      case '%':
        return want(-1, 0, -1, ABOVE);
      case '<<':
        if (constant === undefined) return want(withLower, 0, 31, ABOVE);
        return want(bits >>> constant, constant & 31, 0, 0);
      case '>>':
        if (constant === undefined) return want(-1, 0, 31, ABOVE);
        return want(bits << constant, -(constant & 31), 0, 0);
      case 'if':
      case 'given':
        this.postponed.push(right);
        return this.want(left, bits, place);
      case 'Min':
      case 'Max':
        return want(-1, 0, -1, 0);
      case '==':
      case '<':
        // Any order suits a comparison with a constant, so the others choose first.
        if (typeof left !== 'number' && constant === undefined) return want(-1, 0, -1, 0);
        return void this.postponed.push(left, right);
      default:
        return operator satisfies never;
    }
  }
}

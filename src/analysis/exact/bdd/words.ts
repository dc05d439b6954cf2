import type { Operator } from '../formulas/formula.js';
import { NO, YES, type Bdd, type Bdds } from './bdds.js';

/** For each of 32 bits, from the lowest, the condition that it is 1. */
export type Word = readonly Bdd[];

const BITS = Array.from({ length: 32 }, (_, bit) => bit);
/** For going through the bits of a word, even where no node is made. */
const PASS_STEPS = 10;

export function wordOf(bitAt: (bit: number) => Bdd): Word {
  return BITS.map(bitAt);
}

export function constantWord(value: number): Word {
  return wordOf((bit) => (value >>> bit) & 1);
}

export function chooseWord(d: Bdds, test: Bdd, then: Word, otherwise: Word): Word {
  d.budget.spend(PASS_STEPS);
  return wordOf((bit) => d.choose(test, then[bit], otherwise[bit]));
}

function shifted(a: Word, up: number): Word {
  return wordOf((bit) => a[bit - up] ?? NO);
}

/** a + b, or a − b, as a chain of adders. Bits from `width` up are not wanted, and come out 0. */
export function add(d: Bdds, a: Word, b: Word, width = 32, subtract = false): Word {
  d.budget.spend(2 * PASS_STEPS);
  let carry = NO;
  return wordOf((bit) => {
    if (bit >= width) return NO;
    const differ = d.xor(a[bit], b[bit]);
    const sum = d.xor(differ, carry);
    carry = subtract ? d.choose(differ, b[bit], carry) : d.choose(differ, carry, b[bit]);
    return sum;
  });
}

export function multiply(d: Bdds, a: Word, b: Word, width = 32): Word {
  return b.reduce(
    (sum, one, bit) =>
      one === NO ? sum : chooseWord(d, one, add(d, sum, shifted(a, bit), width), sum),
    constantWord(0),
  );
}

/** The highest bit in which they differ decides. */
export function less(d: Bdds, a: Word, b: Word): Bdd {
  d.budget.spend(PASS_STEPS);
  return a.reduce((lower, one, bit) => d.choose(d.xor(one, b[bit]), b[bit], lower), NO);
}

/** Long division: the quotient and the remainder. */
function divide(d: Bdds, a: Word, b: Word): [Word, Word] {
  const quotient = [...constantWord(0)];
  const width = b.findLastIndex((one) => one !== NO) + 1;
  let rest = constantWord(0);
  for (let bit = a.findLastIndex((one) => one !== NO); bit >= 0; bit--) {
    rest = [a[bit], ...rest.slice(0, 31)];
    const fits = d.not(less(d, rest, b));
    quotient[bit] = fits;
    if (fits !== NO) rest = chooseWord(d, fits, add(d, rest, b, width, true), rest);
  }
  return [quotient, rest];
}

function shift(d: Bdds, a: Word, count: Word, direction: number): Word {
  return count
    .slice(0, 5)
    .reduce((word, one, bit) => chooseWord(d, one, shifted(word, direction * 2 ** bit), word), a);
}

const flag = (holds: Bdd): Word => wordOf((bit) => (bit === 0 ? holds : NO));

/** Only the lowest `width` bits of a result need be right. */
export const ON_WORDS: Record<Operator, (d: Bdds, a: Word, b: Word, width: number) => Word> = {
  '+': add,
  '-': (d, a, b, width) => add(d, a, b, width, true),
  '*': multiply,
  '/': (d, a, b) => divide(d, a, b)[0],
  '%': (d, a, b) => divide(d, a, b)[1],
  '<<': (d, a, b) => shift(d, a, b, 1),
  '>>': (d, a, b) => shift(d, a, b, -1),
  '&': (d, a, b) => wordOf((bit) => d.and(a[bit], b[bit])),
  '|': (d, a, b) => wordOf((bit) => d.choose(a[bit], YES, b[bit])),
  '^': (d, a, b) => wordOf((bit) => d.xor(a[bit], b[bit])),
  Min: (d, a, b) => chooseWord(d, less(d, a, b), a, b),
  Max: (d, a, b) => chooseWord(d, less(d, a, b), b, a),
  if: (d, a, b) => chooseWord(d, b[0], a, constantWord(0)),
  given: () => {
    throw new TypeError('a circuit unties its formulas first');
  },
  '==': (d, a, b) => flag(a.reduce((all, one, bit) => d.choose(d.xor(one, b[bit]), NO, all), YES)),
  '<': (d, a, b) => flag(less(d, a, b)),
};

/** Shows each value that a word can have where `given` holds, and the chance of both. It suits few values. */
export function eachValueOf(
  d: Bdds,
  word: Word,
  given: Bdd,
  see: (value: number, chance: number) => void,
): void {
  function from(bit: number, value: number, where: Bdd): void {
    for (; bit >= 0 && word[bit] <= YES; bit--) value += word[bit] * 2 ** bit;
    if (where === NO) return;
    if (bit < 0) return see(value, d.chance(where));
    from(bit - 1, value, d.choose(word[bit], NO, where));
    from(bit - 1, value + 2 ** bit, d.and(word[bit], where));
  }
  from(31, 0, given);
}

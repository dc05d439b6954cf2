// Two tests share the level. One holds each cell against its exact binomial tails, which are right
// however rare the cell is. The other, χ², sees many small departures that add up. It takes the
// likelihood ratio's form, whose far tail is much nearer the truth than that of Pearson's sum.
import { binomialTail, logRatio, sum, surprise } from './binomial.js';
import { upperTail } from './upperTail.js';

/** The chance, over all tests that one verdict covers, of calling what is correct wrong. */
export const LEVEL = 0.001;

/** Cells are merged for χ² until they expect this many. */
const LEAST_FOR_CHI_SQUARE = 10;
/** A cell that expects fewer could fail to come up at all, and not be flagged. */
const RARE = 8;
/** Without χ², a pass needs two cells that expect this many. */
const LEAST_TO_PASS = 5;

export type Fit =
  /** Something came up in this cell, whose weight is 0. */
  | { readonly kind: 'impossible'; readonly cell: number }
  | {
      /** With too few draws a small `p` still refutes, but a large one is no pass. */
      readonly kind: 'tested' | 'too-few';
      /** Of both tests together: right counts give less than any level at most that often. */
      readonly p: number;
      /** Of each test by itself: the exact tails, over all cells, and χ². */
      readonly tails: number;
      readonly upperTail: number;
      /** χ² and its degrees of freedom. It has a say in `p` from 2 degrees on. */
      readonly statistic: number;
      readonly degrees: number;
      /** The cell whose count is the most surprising. */
      readonly farthest: number;
      /** The number of cells that are too rare to be missed if they never came up. */
      readonly rare: number;
    };

interface Cell {
  count: number;
  expected: number;
}

/** Holds counts of independent draws against weights, which need not sum to 1. */
export function goodnessOfFit(counts: ArrayLike<number>, weights: readonly number[]): Fit {
  const cell = weights.findIndex((weight, i) => weight === 0 && counts[i] > 0);
  if (cell >= 0) return { kind: 'impossible', cell };
  const draws = weights.reduce((all, _, i) => all + counts[i], 0);
  const scale = draws / sum(weights);

  const rareOnes: Cell = { count: 0, expected: 0 };
  let [live, rare, large, farthest, most] = [0, 0, 0, 0, -Infinity];
  weights.forEach((weight, i) => {
    if (weight === 0) return;
    const expected = weight * scale;
    const far = surprise(counts[i], draws, expected);
    if (far > most) [most, farthest] = [far, i];
    live++;
    if (expected >= LEAST_TO_PASS) large++;
    if (expected >= RARE) return;
    rare++;
    add(rareOnes, counts[i], expected);
  });

  // The rare cells together count as one more, and the tails of two cells are one and the same test.
  const together = rare > 1 && rare < live;
  const tailOf = (count: number, expected: number): number =>
    draws > 0 && live > 1 ? binomialTail(count, draws, expected / draws) : 1;
  const exact =
    (live > 2 ? live + Number(together) : 1) *
    Math.min(
      tailOf(counts[farthest], weights[farthest] * scale),
      together ? tailOf(rareOnes.count, rareOnes.expected) : 1,
    );

  const { statistic, degrees } = chiSquare(counts, weights, scale);
  // χ² gets a third of the level and not half, which leaves room for its being approximate.
  const upper = degrees > 1 ? upperTail(statistic, degrees) : 1;
  const p = degrees > 1 ? Math.min(2 * exact, 3 * upper) : exact;
  const enough =
    degrees > 1 || large > 1 || (together && rareOnes.expected >= LEAST_TO_PASS && large > 0);
  const kind = enough ? 'tested' : 'too-few';
  return {
    kind,
    p: Math.min(1, p),
    tails: Math.min(1, exact),
    upperTail: upper,
    statistic,
    degrees,
    farthest,
    rare,
  };
}

function add(cell: Cell, count: number, expected: number): void {
  cell.count += count;
  cell.expected += expected;
}

function chiSquare(
  counts: ArrayLike<number>,
  weights: readonly number[],
  scale: number,
): { statistic: number; degrees: number } {
  // Small cells are merged with each other in order, and what is left over goes to the smallest
  // cell. None of this looks at the counts.
  const cells: Cell[] = [];
  let small: Cell = { count: 0, expected: 0 };
  weights.forEach((weight, i) => {
    const expected = weight * scale;
    if (expected >= LEAST_FOR_CHI_SQUARE) return void cells.push({ count: counts[i], expected });
    add(small, counts[i], expected);
    if (small.expected < LEAST_FOR_CHI_SQUARE) return;
    cells.push(small);
    small = { count: 0, expected: 0 };
  });
  const degrees = cells.length - 1;
  if (degrees < 1) return { statistic: 0, degrees: 0 };
  add(
    cells.reduce((a, b) => (b.expected < a.expected ? b : a)),
    small.count,
    small.expected,
  );
  const ratio = 2 * sum(cells.map(({ count, expected }) => logRatio(count, expected)));
  // Williams's correction for the ratio's bias. The 1.5 covers the bias's further terms, which
  // would add up over very many small cells.
  const bias = sum(cells.map(({ expected }) => 1 / (6 * (expected - 1.5))));
  return { statistic: Math.max(0, ratio) / (1 + bias / degrees), degrees };
}

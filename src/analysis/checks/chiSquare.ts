import { upperTail } from './upperTail.js';

/** The chance, over all tests of one variable, of calling a correct one wrong. */
export const LEVEL = 0.001;

const LEAST_EXPECTED = 5;

export type Fit =
  | { readonly kind: 'too-few' }
  /** Something came up whose share is 0. */
  | { readonly kind: 'impossible' }
  | {
      readonly kind: 'tested';
      readonly statistic: number;
      readonly degrees: number;
      readonly p: number;
      /** Cells too rare to be judged on their own. */
      readonly merged: number;
    };

/** Pearson's test of counts of independent draws against weights, which need not sum to 1. */
export function chiSquare(counts: ArrayLike<number>, weights: readonly number[]): Fit {
  if (weights.some((weight, i) => weight === 0 && counts[i] > 0)) return { kind: 'impossible' };
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const draws = weights.reduce((sum, _, i) => sum + counts[i], 0);

  // Cells that expect too few are merged with each other in order, and what is left over goes to
  // the smallest cell. None of this looks at the counts.
  const cells: { observed: number; expected: number }[] = [];
  let rare = { observed: 0, expected: 0 };
  let merged = 0;
  weights.forEach((weight, i) => {
    if (weight === 0) return;
    const cell = { observed: counts[i], expected: (draws * weight) / total };
    if (cell.expected >= LEAST_EXPECTED) return void cells.push(cell);
    merged++;
    rare = { observed: rare.observed + cell.observed, expected: rare.expected + cell.expected };
    if (rare.expected < LEAST_EXPECTED) return;
    cells.push(rare);
    rare = { observed: 0, expected: 0 };
  });
  if (cells.length < 2) return { kind: 'too-few' };
  const smallest = cells.reduce((a, b) => (b.expected < a.expected ? b : a));
  smallest.observed += rare.observed;
  smallest.expected += rare.expected;

  const statistic = cells.reduce((sum, c) => sum + (c.observed - c.expected) ** 2 / c.expected, 0);
  const degrees = cells.length - 1;
  return { kind: 'tested', statistic, degrees, p: upperTail(statistic, degrees), merged };
}

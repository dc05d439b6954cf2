import { logRatio, sum, upperTail } from '../../../analysis/onDemand.js';

const LEAST_FOR_CHI_SQUARE = 10;

export interface CrossResult {
  readonly p: number;
  /** The most surprising cell, its share of its row, and its column's share of all. */
  readonly row: number;
  readonly column: number;
  readonly given: number;
  readonly overall: number;
  readonly strength: number;
}

/**
 * Whether a table's rows and columns are independent. It takes the margins as they are, so wrong
 * shares are not found here a second time. Each cell gets Fisher's exact test, and the rows and
 * columns that are full enough get χ² as well.
 */
export function crossTest(table: Uint32Array, columns: number): CrossResult | undefined {
  const { ofRow, ofColumn, total } = marginsOf(table, columns);
  const live = (margin: number[]): number => margin.filter((count) => count > 0).length;
  if (live(ofRow) < 2 || live(ofColumn) < 2) return undefined;
  let [best, strength] = [0, -1];
  table.forEach((count, cell) => {
    const [a, b] = [ofRow[Math.floor(cell / columns)], ofColumn[cell % columns]];
    const far =
      logRatio(count, (a * b) / total) +
      logRatio(a - count, (a * (total - b)) / total) +
      logRatio(b - count, ((total - a) * b) / total) +
      logRatio(total - a - b + count, ((total - a) * (total - b)) / total);
    if (a > 0 && b > 0 && far > strength + 1e-9) [best, strength] = [cell, far];
  });
  const [row, column] = [Math.floor(best / columns), best % columns];
  const tests = (live(ofRow) === 2 ? 1 : live(ofRow)) * (live(ofColumn) === 2 ? 1 : live(ofColumn));
  const exact =
    strength < 4 ? 1 : tests * fisherTail(table[best], ofRow[row], ofColumn[column], total);
  const p = Math.min(2 * exact, 4 * chiSquareTail(table, ofRow, ofColumn, total));
  return {
    p,
    row,
    column,
    given: table[best] / ofRow[row],
    overall: ofColumn[column] / total,
    strength,
  };
}

function marginsOf(
  table: Uint32Array,
  columns: number,
): { ofRow: number[]; ofColumn: number[]; total: number } {
  const ofRow = new Array<number>(table.length / columns).fill(0);
  const ofColumn = new Array<number>(columns).fill(0);
  table.forEach((count, cell) => {
    ofRow[Math.floor(cell / columns)] += count;
    ofColumn[cell % columns] += count;
  });
  return { ofRow, ofColumn, total: sum(ofRow) };
}

/** Twice the hypergeometric tail beyond `count`, summed outward from the mode. */
function fisherTail(count: number, a: number, b: number, total: number): number {
  const mode = Math.floor(((a + 1) * (b + 1)) / (total + 2));
  let [all, beyond] = [1, Number(count === mode)];
  for (let k = mode, chance = 1; chance > 1e-40; k++) {
    all += chance *= ((a - k) * (b - k)) / ((k + 1) * (total - a - b + k + 1));
    if (count > mode && k + 1 >= count) beyond += chance;
  }
  for (let k = mode, chance = 1; chance > 1e-40; k--) {
    all += chance *= (k * (total - a - b + k)) / ((a - k + 1) * (b - k + 1));
    if (count < mode && k - 1 <= count) beyond += chance;
  }
  return Math.min(1, (2 * beyond) / all);
}

function chiSquareTail(
  table: Uint32Array,
  ofRow: number[],
  ofColumn: number[],
  total: number,
): number {
  const least = Math.sqrt(LEAST_FOR_CHI_SQUARE * total);
  const full = (margin: number[]): number[] =>
    margin.flatMap((count, i) => (count >= least ? i : []));
  const [rows, columns] = [full(ofRow), full(ofColumn)];
  const degrees = (rows.length - 1) * (columns.length - 1);
  if (rows.length < 2 || degrees < 2) return 1;
  const part = Uint32Array.from(
    rows.flatMap((i) => columns.map((j) => table[i * ofColumn.length + j])),
  );
  const margins = marginsOf(part, columns.length);
  let ratio = 0;
  part.forEach((count, cell) => {
    const both =
      margins.ofRow[Math.floor(cell / columns.length)] * margins.ofColumn[cell % columns.length];
    ratio += 2 * logRatio(count, both / margins.total);
  });
  // Cells that expect ten make the ratio too large by a few parts in a hundred.
  return upperTail(ratio / 1.04, degrees);
}

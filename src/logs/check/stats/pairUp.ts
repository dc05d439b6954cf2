import type { Series } from '../series.js';

export interface Paired {
  readonly a: Uint32Array;
  readonly b: Uint32Array;
  /** Whether each pair is surely from one row, and no row is missing. */
  readonly inStep: boolean;
}

/** Pairs two variables' first values: by line where they share lines, else the k-th with the k-th. */
export function pairUp(first: Series, second: Series, most: number): Paired {
  const length = Math.min(first.first.length, second.first.length, most);
  const even = Math.abs(first.draws - second.draws) <= 1 && first.leftOut + second.leftOut === 0;
  const [linesA, linesB] = [first.firstLines, second.firstLines];
  let alike = 0;
  while (alike < length && linesA[alike] === linesB[alike]) alike++;
  const byIndex = { a: first.first.subarray(0, length), b: second.first.subarray(0, length) };
  if (alike === length) return { ...byIndex, inStep: even };

  const [a, b] = [new Uint32Array(length), new Uint32Array(length)];
  let count = 0;
  for (let i = 0, j = 0; count < length && i < linesA.length && j < linesB.length;) {
    if (linesA[i] < linesB[j]) i++;
    else if (linesA[i] > linesB[j]) j++;
    else {
      a[count] = first.first[i++];
      b[count++] = second.first[j++];
    }
  }
  if (count * 2 >= length) {
    return {
      a: a.subarray(0, count),
      b: b.subarray(0, count),
      inStep: even && count >= length - 1,
    };
  }
  // A log that begins with the later of the two may begin within a row.
  const inOrder =
    linesA[0] < linesB[0] === first.variable.symbol.index < second.variable.symbol.index;
  return { ...byIndex, inStep: even && inOrder && first.draws >= second.draws };
}

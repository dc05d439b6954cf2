import { Classes } from '../values/classes.js';
import { isIn, type FindingWords } from '../wording.js';

/** A way to sort values into a few kinds, which are the rows or columns of a contingency table. */
export interface Grouping {
  readonly size: number;
  code(values: Uint32Array): Uint8Array;
  /** What a value of this kind does, as in "is from 0 to 9". */
  describe(kind: number, wording: FindingWords): string;
}

const SAMPLE = 4096;

/**
 * By size, and for many values also by their lowest bits that change: scaling a random word keeps
 * its high bits, and `%` its low ones. The order of `values` makes no difference to the tests.
 */
export function groupingsOf(values: Uint32Array, classCount: number): Grouping[] {
  const stride = Math.ceil(values.length / SAMPLE);
  // The odd offset keeps the sample from falling into step with a cycle.
  const sample = Uint32Array.from(
    { length: Math.floor(values.length / stride) },
    (_, i) => values[i * stride + ((Math.imul(i, 0x9e3779b1) >>> 8) % stride)],
  );
  const classes = Classes.ofValues(sample, classCount);
  const bySize: Grouping = {
    size: classes.count,
    code: coder((value) => classes.indexOf(value)),
    describe: (kind, wording) => isIn(wording, classes.lows[kind], classes.highs[kind]),
  };
  if (classes.lows.every((low, i) => low === classes.highs[i])) return [bySize];
  const changing = sample.reduce((bits, value) => bits | (value ^ sample[0]), 0);
  const shift = Math.min(30, 31 - Math.clz32(changing & -changing));
  const byBits: Grouping = {
    size: 4,
    code: coder((value) => (value >>> shift) & 3),
    describe: (kind) =>
      `has ${kind.toString(2).padStart(2, '0')} in bits ${shift + 1} and ${shift}`,
  };
  return [bySize, byBits];
}

function coder(kindOf: (value: number) => number): Grouping['code'] {
  return (values) => {
    const codes = new Uint8Array(values.length);
    for (let i = 0; i < values.length; i++) codes[i] = kindOf(values[i]);
    return codes;
  };
}

/** How often each kind of `a` stands beside each kind of `b`, row by row. */
export function crossCount(
  a: Uint8Array,
  b: Uint8Array,
  rows: number,
  columns: number,
): Uint32Array {
  const table = new Uint32Array(rows * columns);
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) table[a[i] * columns + b[i]]++;
  return table;
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyBinary } from '../../program/operators.js';
import { runs } from '../../testing/programs.js';
import { Budget } from './budget.js';
import { combine } from './combine.js';
import { Mixture } from './mixture.js';

const word = fc.oneof(
  fc.integer({ min: 0, max: 40 }),
  fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  fc
    .integer({ min: 0, max: 31 })
    .chain((bit) => fc.constantFrom(2 ** bit, 2 ** bit - 1, 2 ** 32 - 2 ** bit)),
);
const progression = fc.tuple(word, word, fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 40 })));
const side = fc.array(progression, { minLength: 1, maxLength: 2 });

function sharesOf(progressions) {
  const mixture = new Mixture(new Budget());
  for (const [start, step, count] of progressions) mixture.wrapped(start, step, count, count);
  return mixture.toShares();
}

function valuesOf(progressions) {
  return progressions.flatMap(([start, step, count]) =>
    Array.from({ length: count }, (_, i) => (start + i * step) | 0),
  );
}

test.each(['+', '-', '*', '/', '%', '<<', '>>', '&', '|', '^'])(
  '%s on runs equals the same on every pair of values',
  (operator) => {
    fc.assert(
      fc.property(side, side, (left, right) => {
        const [a, b] = [valuesOf(left), valuesOf(right)];
        fc.pre(!'/%'.includes(operator) || !b.includes(0));
        const counts = new Map();
        for (const x of a) {
          for (const y of b) {
            const value = applyBinary(operator, x, y) >>> 0;
            counts.set(value, (counts.get(value) ?? 0) + 1);
          }
        }
        const shares = combine(operator, sharesOf(left), sharesOf(right), new Budget()).list(
          Infinity,
        );
        const wrong = [...counts].filter(
          ([value, count]) => !(Math.abs(shares.get(value) * a.length * b.length - count) < 1e-8),
        );
        expect(wrong).toEqual([]);
        expect(shares.size).toBe(counts.size);
      }),
      runs(200),
    );
  },
);

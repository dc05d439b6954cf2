import { expect, test } from 'vitest';
import { upperTail } from './upperTail.js';

// The values of the C library's `erfc`, on both sides of the change of method and far into the tail.
test.each([
  [1e-6, 0.9999988716208329],
  [0.1, 0.8875370839817152],
  [0.5, 0.4795001221869535],
  [0.99, 0.1614919304446302],
  [1, 0.15729920705028513],
  [1.01, 0.1531895037717233],
  [1.5, 0.033894853524689274],
  [3, 2.2090496998585438e-5],
  [6, 2.1519736712498916e-17],
  [15, 7.212994172451206e-100],
  [26, 5.663192408856143e-296],
])('one degree of freedom gives erfc(%d) to 13 digits', (z, erfc) => {
  expect(upperTail(2 * z * z, 1) / erfc).toBeCloseTo(1, 13);
});

test('an endless statistic has no tail', () => {
  expect([1, 2, 3, 4].map((degrees) => upperTail(Infinity, degrees))).toEqual([0, 0, 0, 0]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../testing/programs.js';
import { collector } from './collector.js';

test('it agrees with inclusion and exclusion over every subset', () => {
  const weight = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom(1e3, 1e6, 1e12));
  const weights = fc.array(weight, { minLength: 1, maxLength: 8 });
  const draws = fc.oneof(fc.nat(40), fc.nat(3000), fc.constantFrom(1e6, 1e12));
  fc.assert(
    fc.property(weights, fc.nat(5), draws, (all, idle, n) => {
      const total = all.reduce((a, b) => a + b, idle);
      let chance = 1;
      for (let subset = 1; subset < 2 ** all.length; subset++) {
        const missed = all.filter((_, i) => subset & (1 << i));
        const share = missed.reduce((a, b) => a + b) / total;
        chance += (-1) ** missed.length * (n > 0 ? Math.exp(n * Math.log1p(-share)) : 1);
      }
      expect(collector(all.map((each) => each / total))(n)).toBeCloseTo(chance, 8);
    }),
    runs(500),
  );
});

test.each([
  [[4 / 1009, 1000 / 1009], 2],
  [[0.001, 0.002, 0.9], 6],
  [[1e-12, 1e-6, 1e-3, 0.5], 24],
  [[1e-200, 0.5], 2],
])('with one draw for each of %j, every order of the bins counts once', (shares, orders) => {
  const chance = shares.reduce((all, share) => all * share, orders);
  expect(collector(shares)(shares.length) / chance).toBeCloseTo(1, 8);
});

test('it agrees with counting the bins hit, draw by draw, to the digits of a tiny chance', () => {
  const chance = collector(Array(300).fill(1 / 300));
  let seen = Array.from({ length: 301 }, (_, count) => Number(count === 0));
  for (let draws = 1; draws <= 4000; draws++) {
    seen = seen.map((p, k, all) => (p * k + (all[k - 1] ?? 0) * (301 - k)) / 300);
    if (draws === 301 || (draws >= 300 && draws % 50 === 0))
      expect(chance(draws) / seen[300]).toBeCloseTo(1, 7);
  }
});

test('shares on a grid give the chance that they give one by one', () => {
  const shares = Array.from({ length: 4096 }, (_, i) => 1 / (9 * (i + 1)));
  // One more different share, of a bin that is all but sure, puts them on the grid.
  const [plain, onGrid] = [shares, [...shares, 0.01]].map(collector);
  for (const draws of [200_000, 260_000, 400_000])
    expect(onGrid(draws)).toBeCloseTo(plain(draws), 7);
  expect(plain(260_000)).toBeGreaterThan(0.3);
});

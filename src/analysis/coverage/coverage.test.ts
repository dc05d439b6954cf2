import { expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { finish, summaryOf } from '../../testing/summaries.js';
import { coverage } from './coverage.js';

function coverageOf(expression, within = 32, options = {}) {
  const source = `x = ${expression};`;
  return finish(
    coverage(compileBuild(source, options), {
      name: 'x',
      bins: summaryOf(source, options).bars,
      within,
    }),
  );
}

const harmonic = (n) => Array.from({ length: n }, (_, i) => 1 / (i + 1)).reduce((a, b) => a + b);

test('[0, 7] takes 21.7 draws on average, 32 for 89% and 51 for 99%', () => {
  const { mean, chance, points, estimate } = coverageOf('[0, 7]');
  expect([mean.toFixed(1), chance.toFixed(2), points[2], estimate]).toEqual([
    '21.7',
    '0.89',
    51,
    undefined,
  ]);
});

test.each([2, 64, 1000, 4096])('%i equal values take n·Hₙ draws', (n) => {
  expect(coverageOf(`[1, ${n}]`).mean / (n * harmonic(n))).toBeCloseTo(1, 4);
});

test('a one-in-a-million entry takes about a million', () => {
  expect(coverageOf('r{1: 0, 999_999: 1}').mean).toBeCloseTo(1e6, 0);
});

test('a pool of eight always takes 8', () => {
  expect(coverageOf('{Expand(Sequence(8))}', 7)).toMatchObject({ always: 8, chance: 0 });
});

test.each(['standard', 'rvs-0.5'])('an estimate in %s is near the true mean', (dialect) => {
  // The one ticket in ten is anywhere with equal chance; first, it still needs a second draw.
  const { mean, estimate } = coverageOf('{9: 0, 1: 1}', 5, { dialect });
  expect(Math.abs(mean - 5.6)).toBeLessThan(0.2);
  expect(estimate.seeds).toBe(4000);
});

test("Once stays at this seed's value, and a wide range uses the bins", () => {
  expect(coverageOf('Pattern(Once([10, 999]), [0, 1])').mean).toBeCloseTo(6, 0);
  expect(coverageOf('[0, 0xffff_ffff]')).toMatchObject({ unit: 'bins', targets: 64 });
});

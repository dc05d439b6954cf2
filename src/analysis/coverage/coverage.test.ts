import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask, compile } from '../../index.js';
import { compileBuild } from '../../model/compileBuild.js';
import { runs } from '../../testing/programs.js';
import { finish, summaryOf } from '../../testing/summaries.js';
import { collector } from './collector.js';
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
  const { mean, chance, points, method } = coverageOf('[0, 7]');
  expect([mean.toFixed(1), chance.toFixed(2), points[2], method]).toEqual([
    '21.7',
    '0.89',
    51,
    'shares',
  ]);
});

test.each([2, 64, 1000, 4096])('%i equal values take n·Hₙ draws', (n) => {
  expect(coverageOf(`[1, ${n}]`).mean / (n * harmonic(n))).toBeCloseTo(1, 8);
});

test('a one-in-a-million entry takes about a million', () => {
  expect(coverageOf('r{1: 0, 999_999: 1}').mean).toBeCloseTo(1e6, 0);
});

test('the sum of five dice takes 11,803', () => {
  const { mean, method } = coverageOf(Array(5).fill('[1, 6]').join(' + '));
  expect([Math.round(mean), method]).toEqual([11_803, 'shares']);
});

test('the integrals agree with inclusion and exclusion over every subset', () => {
  const weight = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom(1e3, 1e6, 1e12));
  const weights = fc.array(weight, { minLength: 2, maxLength: 8 });
  const draws = fc.oneof(fc.nat(40), fc.nat(3000), fc.constantFrom(1e6, 1e12));
  fc.assert(
    fc.property(weights, draws, (all, n) => {
      const total = all.reduce((a, b) => a + b);
      let [mean, chance] = [0, 1];
      for (let subset = 1; subset < 2 ** all.length; subset++) {
        const missed = all.filter((_, i) => subset & (1 << i));
        const share = missed.reduce((a, b) => a + b) / total;
        mean -= (-1) ** missed.length / share;
        chance += (-1) ** missed.length * (n > 0 ? Math.exp(n * Math.log1p(-share)) : 1);
      }
      const waiting = collector(all.map((each) => each / total));
      expect(waiting.mean / mean).toBeCloseTo(1, 8);
      expect(waiting.chance(n)).toBeCloseTo(chance, 8);
    }),
    runs(500),
  );
});

test('the chances for many targets agree with counting the targets seen, draw by draw', () => {
  const { chance } = collector(Array(300).fill(1 / 300));
  let seen = Array.from({ length: 301 }, (_, count) => Number(count === 0));
  for (let draws = 1; draws <= 4000; draws++) {
    seen = seen.map((p, k, all) => (p * k + (all[k - 1] ?? 0) * (301 - k)) / 300);
    if (draws % 100 === 0) expect(chance(draws)).toBeCloseTo(seen[300], 8);
  }
});

test('two coins are through in two draws half of the time', () => {
  expect(coverageOf('[0, 1]').points).toEqual([2, 5, 8]);
});

test.each([
  ['{Expand(Sequence(8))}', 'pool'],
  ['0x100 + ({Expand(Sequence(8))} << 2)', 'pool'],
  ['Sequence(8)', 'counted'],
])('%s always takes 8', (expression, method) => {
  expect(coverageOf(expression, 7)).toMatchObject({ always: 8, method, chance: 0, certain: true });
});

test.each([
  ['r{99999999: Sequence(8), 1: 0} + Once([0, 9])', 8],
  ['{Expand(Sequence(64))} >> 1', undefined],
  ['p; p = {1, 2, 3}; y = [0, p]', undefined],
])('a sample of %s proves no "always"', (expression, inEveryTrial) => {
  expect(coverageOf(expression)).toMatchObject({ always: undefined, inEveryTrial, certain: false });
});

test('a variable is drawn in its row', () => {
  const build = compileBuild('d = Sequence(3); x = d.prev;');
  const bins = [2, 0, 1].map((low) => ({ low, high: low }));
  expect(finish(coverage(build, { name: 'x', bins, within: 3 }))).toMatchObject({ mean: 3 });
});

test.each(['standard', 'rvs-0.5'])('an estimate in %s is near the true mean', (dialect) => {
  // The one ticket in ten is anywhere with equal chance; first, it still needs a second draw.
  const { mean, seeds } = coverageOf('{9: 0, 1: 1} + Once([0, 9])', 5, { dialect });
  expect(Math.abs(mean - 5.6)).toBeLessThan(0.2);
  expect(seeds).toBe(4000);
});

test('rows in order are worked out, and agree with the question', () => {
  const pool = '{4: 0, 5: 1, 1: 2}';
  const { method, chance, certain } = coverageOf(pool, 6);
  expect([method, certain, coverageOf(pool, 10).certain]).toEqual(['chain', false, true]);
  expect(chance).toBeCloseTo(ask(compile(`x = ${pool};`), 'distinct(x) == 3 in 6 rows').share, 12);
  expect(coverageOf('{9: 0, 1: 1}').mean).toBeCloseTo(5.6, 12);
  // The 0 that comes first is no target, and must not count as one.
  expect(coverageOf('p.prev + 0 * p; p = {1, 2}').points[0]).toBe(3);
});

test("Once stays at this seed's value, and a wide range uses the bins", () => {
  expect(coverageOf('Pattern(Once([10, 999]), [0, 1])').mean).toBeCloseTo(6, 0);
  expect(coverageOf('[0, 0xffff_ffff]')).toMatchObject({ unit: 'bins', targets: 64 });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { errorOf } from '../../testing/draws.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { conditionShare } from '../exact/conditionShare.js';
import { questionRow, variablesOf } from '../exact/questionRow.js';
import { finish } from '../work.js';
import { estimate } from './estimate.js';
import { BATCHES, interval } from './interval.js';
import { memoryOf } from './memory.js';
import { readAsked } from './readAsked.js';

const SEEDS = runs(4).numRuns;
const ROWS = 32_000;

function prepared(source, wording, options = {}) {
  const build = compileBuild(source, options);
  const question = readAsked(build, { wording });
  return [build, question];
}

const WINDOW = 'struct W { lo = [0, 3]; hi = [0, 3]; where lo < hi; }';
const SELDOM = '[0, 999999] == 0';

// Each has its share, worked out as a fraction, and the widest interval that is of use.
const SHAPES = [
  ['independent rows', 'x = [0, 9];', 'x < 3', 0.3, 0.02],
  ['a rare event', 'x = r{9999: 0, 1: 1};', 'x == 1', 1e-4, 0.001],
  ['a rare given', 'x = [0, 999]; y = [0, 3];', 'y == 0 given x == 0', 0.25, 0.7],
  ['bursts', 'x = r{1: Sequence(0, 0, 50), 1: Sequence(1, 0, 50)};', 'x == 1', 0.5, 0.3],
  ['rare bursts', 'x = r{4999: 0, 1: Sequence(1, 0, 100)};', 'x == 1', 100 / 5099, 0.13],
  ['bursts of any length', 'x = r{1: 0, 1: Sequence(1, 0, [1, 19])};', 'x == 1', 10 / 11, 0.04],
  ['a pool', 'x = {3: 0, 1: 1};', 'x == 1', 0.25, 0.03],
  ['a huge pool', 'x = {3000000: 0, 1000000: 1};', 'x == 1', 0.25, 0.03],
  ['a pool against a counter', 'x = {0, 1}; y = Sequence(2);', 'x == y', 0.5, 0.05],
  ['a pool of bursts', 'x = {1: Sequence(1, 0, 30), 10: 0};', 'x == 1', 0.75, 0.06],
  ['counters in step', 'a = Sequence(7); b = Sequence(11);', 'a == b', 1 / 11, 0.06],
  ['a value that is held', 'd = [0, 1]; x = r{49: 0, 1: d};', 'd.prev == 1 && x < 2', 0.5, 0.3],
  ['a stuck list', 'd = {1, 2, 3}; x = r{9: d.done, 9: 9, 1: d.prev};', 'x == 9', 0, 0.3],
  ['a first row unlike the rest', 'a = 2 + 2; x = a.prev ^ a;', 'x == 0', 1, 0.001],
  ['a shared seed', 'a = [0, 1]; b = r{0, 1};', 'a == b', 0.5, 0.04, 'rvs-0.5'],
  ['a burst that no run sees', 'x = r{9999999: 0, 1: Sequence(1, 0, 9999999)};', 'x == 1', 0.5, 1],
  ['a cycle that no run ends', 'x = Sequence(1000000);', 'x >= 500000', 0.5, 1],
  [
    'counters that seldom slip',
    'a = Sequence(2); b = r{999999: Sequence(2), 1: 0};',
    'a == b',
    0.5,
    1,
  ],
  ['a choice', 'a = [0, 3]; x = a == 0 ? [0, 1] : 2;', 'x == 0', 1 / 8, 0.02],
  ['a rule', 'a = [0, 1]; x = [0, 3] where x > a;', 'x == 3', 5 / 12, 0.02],
  ['a record', `${WINDOW} x = W::hi - W::lo;`, 'x == 1', 1 / 2, 0.04],
  ['a side with a place', 'x = [0, 9] == 0 ? Sequence(100) : 0;', 'x >= 50', 0.05, 0.07],
  ['a pool under a rule', 'x = {0, 1, 2, 3} where x != 2;', 'x == 3', 1 / 3, 0.03],
  ['a memory that seldom flips', 'x = x.prev ^ ([0, 999999] == 0);', 'x == 1', 0.5, 1],
  ['a value that a rare side draws', `d = [0, 1]; x = ${SELDOM} ? d : 0;`, 'd.prev > x', 0.5, 1],
  [
    'a counter that a rule seldom moves on',
    `a = Sequence(2); x = Sequence(2) where !(${SELDOM});`,
    'a == x',
    0.5,
    1,
  ],
  [
    'a field that seldom falls behind',
    `${WINDOW} x = r{999999: W::lo, 1: 0}; y = W::hi;`,
    'x < y',
    25 / 36,
    1,
  ],
];

describe('the interval holds the long-run share', () => {
  test.each(SHAPES)('%s', (name, source, wording, share, widest, dialect = undefined) => {
    const estimates = Array.from({ length: SEEDS }, (_, seed) =>
      finish(estimate(...prepared(source, wording, { seed, dialect }), ROWS)),
    );
    const misses = estimates.filter(({ low, high }) => share < low || share > high).length;
    if (process.env.FUZZ_RUNS) console.log(`${name}: ${misses} of ${SEEDS} miss`);
    // A right interval misses 1 time in 1,000, so a long hunt meets a few misses by chance.
    expect(misses).toBeLessThanOrEqual(SEEDS > 4 ? 2 + SEEDS / 250 : 0);
    const widths = estimates.map(({ low, high }) => high - low).sort((a, b) => a - b);
    expect(widths[SEEDS / 2]).toBeLessThanOrEqual(widest);
  });
});

test('the interval holds the exact share in generated programs', () => {
  const wordings = fc.constantFrom('x & 1 == 0', 'x < 3', 'x == a', 'a.prev > x given b & 2 == 0');
  const sources = fc.oneof(programs(), programs({ additions: true }));
  const cases = fc.sample(fc.tuple(sources, wordings, settings), runs(30));
  let [compared, narrow] = [0, 0];
  const misses = cases.filter(([source, wording, options]) => {
    let missed = false;
    errorOf(() => {
      const [build, question] = prepared(source, wording, options);
      const { exact, share } = conditionShare(build, question);
      if (!exact || Number.isNaN(share)) return;
      const { low, high } = finish(estimate(build, question, ROWS / 4));
      compared++;
      if (high - low < 0.1) narrow++;
      missed = share < low - 1e-12 || share > high + 1e-12;
    });
    return missed;
  });
  if (process.env.FUZZ_RUNS)
    console.log(`${misses.length} of ${compared} miss; ${narrow} narrow`, misses);
  // Wide intervals would hold any share. About a third of the cases get a narrow one.
  expect(narrow).toBeGreaterThan(cases.length / 5);
  expect(misses.length).toBeLessThanOrEqual(Math.floor(compared / 250));
});

test("independent rows get Clopper and Pearson's interval", () => {
  const batches = (hits) =>
    Array.from({ length: BATCHES }, (_, i) => ({ counted: 1000, hits: i === 0 ? hits : 0 }));
  expect(interval(batches(0), 1, 1)).toEqual([0, expect.closeTo(1 - 0.0005 ** (1 / 32_000), 7)]);
  expect(interval(batches(1), 1, 1)[0] / (1 - 0.9995 ** (1 / 32_000))).toBeCloseTo(1, 4);
});

test.each([
  ['a = [0, 99999]; b = [0, 49999];', 'a < 50000 && b >= 25000', false],
  ['a = [0, 9999]; b = [0, 2999];', 'a < 5000 && b >= 1500', false],
  ['a = [0, 9999]; b = [0, 9999] + 1;', 'a < 5000 && b > 5000', true],
  ['a = [0, 9999]; b = r{[0, 9999], 7};', 'a < 5000 && b > 5000', true],
])('in rvs-0.5, a first stretch in step is no long run: %s', (source, wording, known) => {
  const { low, high, firstStretch } = finish(
    estimate(...prepared(source, wording, { dialect: 'rvs-0.5' }), ROWS),
  );
  expect([firstStretch, high - low < 0.05]).toEqual([!known, known]);
});

test('the interval holds a mean whose rare values have not come up', () => {
  for (const [source, wording, mean] of [
    ['x = r{999999: 1, 1: 1000001};', 'mean(x)', 2],
    ['x = [0, 16] - 10;', 'mean(signed(x)) given signed(x) != 0', -34 / 16],
    ['x = r{9: 0, 1: Sequence(1, 1, 19)};', 'mean(past(x))', 190 / 28],
  ]) {
    const { low, high } = finish(estimate(...prepared(source, wording), ROWS));
    expect([low < mean, mean < high]).toEqual([true, true]);
  }
});

test.each([
  ['x = [1, 1000];', 'percentile(x, 99)', 990, 8],
  ['x = [1, 6];', 'median(x)', 3, 1],
  ['x = [0, 16] - 10;', 'median(signed(x)) given x != 0', -3, 1],
  ['x = r{999999: 1, 1: 77};', 'percentile(x, 100)', 77, 76],
  ['x = r{1: Sequence(0, 1, 50), 1: Sequence(50, 1, 50)};', 'percentile(x, 25)', 24, 20],
])('the interval holds a percentile: %s %s', (source, wording, value, widest) => {
  const { figure, low, high } = finish(estimate(...prepared(source, wording), ROWS));
  expect([low <= Math.min(value, figure), Math.max(value, figure) <= high]).toEqual([true, true]);
  expect(high - low).toBeLessThanOrEqual(widest);
});

test.each([
  ['x = r{1: 0, 9: [1, 9] * [0, 3]};', 1],
  ['struct S { a = [0, 9]; x = a.prev + Once([0, 9]); } x = S::x.copy;', 1],
  ['a = [0, 9]; x = a.prev * 2;', 1],
  ['x = a.prev * 2; a = [0, 9];', 2],
  ['x = {Expand(Sequence(1000))};', 2],
  ['n = 1 << [0, 4]; x = Sequence(n + 1);', 17],
  ['x = Pattern(Done(Sequence(100)), 0, 0);', 300],
  ['x = Sequence(4) + Sequence(6);', 12],
  ['x = r{{500: 0, 500: 1}, 2};', 1000],
  ['x = Sequence(10, 0, -2);', 6, 'rvs-0.5'],
  ['x = Sequence([0, 3], [10, 20], 4);', 6, 'rvs-0.5'],
  ['x = Sequence(5, 0, -2);', 2 ** 32, 'rvs-0.5'],
  ['a = [0, 9]; x = a > 4 ? Normal(9, 2) : [0, 3] where x != a;', 1],
  [`${WINDOW} x = W::hi.prev - W::lo.prev;`, 1],
  ['x = S::a.prev; struct S { a = Sequence(1000); b = [0, 9]; where b > 0; }', 1000],
  ['x = r{[0, 1] ? Sequence(10) : Sequence(20), 0};', 29],
  ['a = [0, 9]; b = a << 8; x = b + (a == 1 ? 2 : 3);', 2],
  ['a = Sequence(2); x = Sequence([0, 99] == 0 ? 3 : 2) + a;', Infinity],
  ['x = [0, 7] where x != x.prev;', Infinity],
  ['struct S { a = b.prev; b = [0, 9]; where a != b; } x = S::a.prev;', Infinity],
])('%s has a memory of %d rows', (source, rows, dialect = undefined) => {
  const [build, question] = prepared(source, 'x == 0', { dialect });
  expect(memoryOf(questionRow(build, question), variablesOf(build, question, 'prev'))).toBe(rows);
});

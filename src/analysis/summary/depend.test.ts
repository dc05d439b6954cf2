import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { programs, runs } from '../../testing/programs.js';
import { summaryOf } from '../../testing/summaries.js';
import { before } from '../before.js';
import { coreOf } from '../written/listBehind.js';
import { GivenPicture } from './givenPicture.js';

const AXI = readFileSync('src/app/examples/axi.rvs', 'utf8');
const BURSTY = 'x = x.prev == 1 ? r{3: 0, 7: 1} : r{99: 0, 1: 1};';
const SKEWED = 's = [0, 3]; x = r{1: 0, 8: [1, 14], 1: 15} where (x + 1) << s <= 16;';

const percent = (share) => (share === undefined ? '?' : +(100 * share).toFixed(1));
const figures = ({ entries }, kind) => entries.bars.map((bar) => percent(bar[kind])).join(' ');

function expectDrawnAsExpected({ entries, draws }, within = 0.02) {
  for (const { expected, draws: count } of entries.bars) {
    expect(Math.abs(count / draws - expected)).toBeLessThan(within);
  }
}

describe('a choice', () => {
  test('has a row for each side of its chain, in the colour of the member that it asks for', () => {
    const { entries } = summaryOf(AXI, { name: 'len' });
    expect(entries.bars.map(({ label, gives, colour }) => [label, gives, colour])).toEqual([
      ['burst == Burst::WRAP', 'r{1, 3, 7, 15}', 2],
      ['burst == Burst::FIXED', '[0, 15]', 0],
      ['otherwise', 'r{4: 0, 10: [1, 15], 4: [16, 254], 1: 255}', 1],
    ]);
  });

  test.each([
    ['a = [0, 9]; x = a < 2 ? [0, 9] : (a < 5 ? [0, 9] : [0, 9]);', '20 30 50', true],
    ['x = 8 + ([0, 3] == 0 ? [0, 9] : [5, 20]);', '25 75', true],
    ['a = [0, 3]; y = a == 0 ? 7 : [0, 9]; x = y << 1;', '25 75', true],
    ['ON = 1; x = ON ? [0, 9] : [0, 5];', '100 0', true],
    ['a = {0, 1, 2, 3}; x = a == 0 ? [0, 9] : [0, 5];', '25 75', false],
    [BURSTY, '3.2 96.8', false],
  ])('%s has the shares %s, and a noise band: %s', (source, shares, banded) => {
    const summary = summaryOf(source);
    expect(figures(summary, 'expected')).toBe(shares);
    expectDrawnAsExpected(summary);
    expect(summary.entries.bars.map(({ band }) => !!band)).not.toContain(!banded);
  });

  test('has its sides in a pinned program too', () => {
    const { entries } = before(compileBuild(BURSTY), { name: 'x', bins: [] });
    expect(entries.map(({ label, expected }) => `${label} ${percent(expected)}`)).toEqual([
      'x.prev == 1 3.2',
      'otherwise 96.8',
    ]);
  });
});

describe('a rule', () => {
  test.each([
    [SKEWED, 'x', '10 80 10', '32.6 64.9 2.5', 0.31],
    ['x = {0, 1, 2, 3} where x != 2;', 'x', '25 25 25 25', '33.3 33.3 0 33.3', 0.75],
    ['x = r{5: 1, 3: 2, 2: 3} where x != x.prev;', 'x', '50 30 20', '40.3 33.9 25.8', 0.62],
    ['x = r{0, [0, 3]} where x != 1;', 'x', '50 50', '57.1 42.9', 0.875],
    ['x = [0, 1] == 0 ? [0, 3] : [2, 5] where x < 3;', 'x', '50 50', '75 25', 0.5],
    ['y = r{0, [0, 3]} where y != 1; x = y + 1;', 'x', '50 50', '57.1 42.9', 0.875],
    [
      'struct P { i = r{0, 1}; d = [0, 3]; where i == 0 || d == 0; }',
      'P::i',
      '50 50',
      '80 20',
      0.625,
    ],
    [
      'struct P { i = [0, 1]; d = i ? 0 : [0, 3]; where d < 2; }',
      'P::d',
      '50 50',
      '66.7 33.3',
      0.75,
    ],
  ])('%s: %s is written %s, and after it is %s', (source, name, written, after, passed) => {
    const summary = summaryOf(source, { name });
    expect([figures(summary, 'written'), figures(summary, 'expected')]).toEqual([written, after]);
    expectDrawnAsExpected(summary);
    expect(summary.rule.passed).toBeCloseTo(passed, 1.5);
  });

  test('names the values that it moves most', () => {
    const { shift } = summaryOf(AXI, { name: 'len' }).rule;
    expect([shift.low, shift.high, percent(shift.written)]).toEqual([16, 254, 14.7]);
    expect(shift.after).toBeLessThan(shift.written);
    const pair = 'struct W { lo = [0, 3]; hi = [0, 3]; where lo < hi; }';
    const { rule, bars } = summaryOf(pair, { name: 'W::lo' });
    expect(rule).toMatchObject({ ofRecord: true, shift: { low: 3, written: 0.25, after: 0 } });
    expect(bars.map(({ written }) => written)).toEqual([0.25, 0.25, 0.25, 0.25]);
    expect(summaryOf('x = [0, 999] where x < 30;').rule.shift).toMatchObject({
      low: 30,
      high: 999,
    });
    expect(summaryOf('x = [0, 7] where x != x.prev;').rule.shift).toBeUndefined();
  });

  test('leaves a pool no cycles and no proved gap, in a log either', () => {
    const source = 'x = {0, 1, 2, 3} where x != x.prev;';
    const own = summaryOf(source);
    const given = new GivenPicture(compileBuild(source), 'x', own.firstValues);
    given.add(own.firstValues);
    for (const { order, entries } of [own, given.summary(own.verdict)]) {
      expect(order).toMatchObject({ cycles: false, counted: false, ends: [] });
      expect(entries.bars.filter(({ longestGap, band }) => longestGap ?? band)).toEqual([]);
    }
  });

  test('that never holds ends the draws with its error', () => {
    const { failure, draws } = summaryOf('x = r{1, [2, 9]} where x > 20;');
    expect([failure.code, draws]).toEqual(['no-value', 0]);
  });
});

test.each([
  [SKEWED, 'Consistent with the expected shares'],
  [
    'x = r{5: 1, 3: 2, 2: 3} where x != x.prev;',
    'consistent with the weights, in all tries; what the rule lets through is not tested',
  ],
  [
    'x = {0, 1, 2, 3} where x != 2;',
    '3,333 of 3,333 cycles hold exactly one each of 0, 1, 2, 3, in all tries;',
  ],
  ['x = [0, 7] where x != x.prev;', 'No test of noise applies here'],
  ['a = Pattern(0, 1); x = a ? {1, 2} : 0;', 'In `{1, 2}`: 2,500 of 2,500 cycles'],
  [BURSTY, 'Consistent with the weights of 2 lists'],
  ['x = x.prev + 1;', 'Nothing random to test'],
])('the verdict on %s says what was tested', (source, words) => {
  expect(summaryOf(source).verdict.text).toContain(words);
});

test.each([
  'x = Min(x.prev + [0, 2], 8) - (x.prev > 0);',
  'x = x.prev + 1;',
  'n = (n.prev + [0, 1]) & 7; x = n == 7;',
  BURSTY,
])('%s is a walk, with no test of its values and no noise band', (source) => {
  const { order, fit, bars, reads } = summaryOf(source);
  expect([order.picture, fit]).toEqual(['walk', undefined]);
  expect(bars.filter(({ band }) => band)).toEqual([]);
  expect(reads).not.toContain('x');
});

test.each([
  ['Normal(50, 10)', '0-14 85-111', 70],
  ['Exponential(200)', '1400-4307', 70],
  ['Normal(1000, 100) - 1000', '-612--351 350-612', 70],
  ['r{9999: Exponential(20), 1: 300}', '', undefined],
])('the thin tails of %s are one bar each: %s', (text, tails, body) => {
  const { bars } = summaryOf(`x = ${text};`);
  const ends = bars.filter(({ tail }) => tail);
  expect(ends.map(({ low, high }) => `${low | 0}-${high | 0}`).join(' ')).toBe(tails);
  if (body) expect(bars.length - ends.length).toBe(body);
  expect(bars.reduce((sum, { expected }) => sum + expected, 0)).toBeCloseTo(1, 9);
});

test('more than 16 plain numbers open on their values, in one colour', () => {
  const table = (length, entry) =>
    `r{${Array.from({ length }, (_, i) => `${i + 1}: ${entry(i)}`)}}`;
  const [few, many, ranges] = [
    table(16, String),
    table(17, String),
    table(17, (i) => `[${i}, 99]`),
  ].map((list) => summaryOf(`x = ${list};`).entries);
  expect([few.numbers, many.numbers, ranges.numbers]).toEqual([false, true, false]);
  expect(new Set(many.bars.map(({ colour }) => colour)).size).toBe(1);
});

test.each([
  ['[1, 100]', 50, 99, false],
  ['[0, 16] - 8', 0, 8, false],
  ['Exponential(200)', 138, 923, false],
  ['x.prev + 1', 5000, 9900, true],
])('%s has the median %i and the 99th percentile %i', (text, median, high, rough) => {
  expect(summaryOf(`x = ${text};`).spread).toMatchObject({
    median: { value: median, rough },
    high: { value: high, rough },
  });
});

test('the sides and entries of any program are drawn as often as is expected', () => {
  let charts = 0;
  fc.assert(
    fc.property(programs({ additions: true, depth: 1 }), (source) => {
      let build;
      try {
        build = compileBuild(source);
      } catch {
        return;
      }
      for (const [name, { stream }] of build.variables) {
        const { core, rules } = coreOf(stream);
        if (core.kind !== 'choice' && !('shape' in core && rules.length > 0)) continue;
        const summary = summaryOf(source, { name, draws: 5000 });
        const { entries, failure, constant } = summary;
        if (failure || constant !== undefined || entries?.bars[0].expected === undefined) continue;
        charts++;
        expectDrawnAsExpected(summary, 0.05);
      }
    }),
    runs(60),
  );
  expect(charts).toBeGreaterThan(20);
});

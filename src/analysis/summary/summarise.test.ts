import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../index.js';
import { variableNamed } from '../../model/build.js';
import { LiveModel } from '../../model/liveModel.js';
import { rowOf } from '../../model/rows.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { summaryOf } from '../../testing/summaries.js';

const intervals = ({ bars }) =>
  bars.map(({ low, high }) => (low === high ? `${low}` : `${low}-${high}`));

function drawsInRow(model, count) {
  const build = LiveModel.buildOf(model);
  const names = rowOf(build, [variableNamed(build, 'x')]).map(({ name }) => name);
  const row = () => names.map((name) => model.get(name).next())[names.indexOf('x')];
  return Array.from({ length: count }, row);
}

test("the bars miss nothing, and count the library's own draws", () => {
  fc.assert(
    fc.property(programs({ wide: true }), settings, (source, options) => {
      const values = drawsInRow(compile(source, options), 5000);
      const { bars, constant, firstValues, entries, ones } = summaryOf(source, {
        ...options,
        draws: 5000,
      });
      if (constant !== undefined) return void expect(new Set(values)).toEqual(new Set([constant]));
      expect(bars.map(({ count }) => count)).toEqual(
        bars.map(({ low, high }) => values.filter((v) => low <= v && v <= high).length),
      );
      expect(bars.reduce((sum, { count }) => sum + count, 0)).toBe(5000);
      expect(bars.length).toBeLessThan(400);
      expect(firstValues.join()).toBe(values.slice(0, 4096).join());
      expect(entries?.bars.reduce((sum, bar) => sum + bar.draws, 0) ?? 5000).toBe(5000);
      expect(ones).toEqual(
        Array.from({ length: 32 }, (_, bit) => values.filter((v) => (v >>> bit) & 1).length),
      );
    }),
    runs(150),
  );
});

const stretches = ({ bars }) =>
  [...new Set(bars.map(({ stretch }) => stretch))].map((stretch) => {
    const own = bars.filter((bar) => bar.stretch === stretch);
    const share = own.reduce((sum, { expected }) => sum + expected, 0);
    return `${own[0].low}-${own.at(-1).high} ${+(100 * share).toFixed(3)}%`;
  });

test.each([
  ['r{80: 0, 15: [1, 4], 4: [5, 50], 1: [200, 1000]}', '0-0 80%,1-4 15%,5-50 4%,200-1000 1%'],
  ['r{[1, 50], [51, 5000], [5001, 500000]}', '1-50 33.333%,51-5000 33.333%,5001-500000 33.333%'],
  ['r{1: 0, 98: [1, 1498], 1: 1499}', '0-0 1%,1-1498 98%,1499-1499 1%'],
  ['1000 + (r{1: 0, 3: [1, 499]} << 2)', '1000-1000 25%,1004-2996 75%'],
  ['r{[0, 15], [0xffff_fff0, 0xffff_ffff]}', '0-15 50%,4294967280-4294967295 50%'],
  ['r{9: [0, 0xffff] << 2, 1: [0, 0x3ffff]}', '0-262143 100%'],
  ['[0, 2000] - 1000', '4294966296-1000 100%'],
  ['r{-1, [0, 2000]}', '4294967295-4294967295 50%,0-2000 50%'],
  ['r{64, 594, 1518}', '64-64 33.333%,594-594 33.333%,1518-1518 33.333%'],
])('%s is cut where it was written', (expression, parts) => {
  expect(stretches(summaryOf(`x = ${expression};`)).join()).toBe(parts);
});

test('the bins of a stretch hold equally many values, but for a nearly whole one at an end', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 2 ** 20 }), fc.nat(12), (count, shift) => {
      const source = `x = [0, ${count - 1}] << ${shift};`;
      const sizes = summaryOf(source, { draws: 1 }).bars.map(({ size }) => size);
      expect(sizes.reduce((sum, size) => sum + size)).toBe(count);
      expect(new Set(sizes.slice(0, -1))).toEqual(new Set([sizes[0]]));
      expect(sizes.at(-1) / sizes[0]).toBeGreaterThanOrEqual(0.5);
    }),
    runs(200),
  );
});

test('a corner that is likelier than its neighbours stands taller than their bins', () => {
  const { bars, named } = summaryOf('x = r{1: 0, 98: [1, 1498], 1: 1499};');
  expect(Math.max(...bars.slice(1, -1).map(({ expected }) => expected))).toBeLessThan(0.01);
  expect(named).toEqual([0, 1499]);
});

test('a missing value keeps its place, and a hundred values get a bar each', () => {
  const { bars } = summaryOf('x = r{0, 1, 2, 3, 5, 6, 7};');
  expect(bars.map(({ count }) => Math.sign(count)).join('')).toBe('11110111');
  expect(summaryOf('x = [0, 100];').bars).toHaveLength(101);
});

test.each([
  ['[0, 16] - 8', { least: -8, greatest: 8, mean: expect.closeTo(0, 12), even: 17 }],
  ['r{1: [0, 6] - 9, 2: [0, 6]}', { mean: expect.closeTo(0, 12) }],
  ['0x8000_0000 + ([0, 0xffff] << 6)', { least: 2 ** 31, greatest: 0x803fffc0, multiple: 64 }],
  ['([0, 9] << 4) + 15', { multiple: 1, step: 16, mean: expect.closeTo(87, 9) }],
  ['r{1: 0, 3: [1, 2]}', { exact: true, even: undefined }],
])('the spread of %s', (expression, spread) => {
  expect(summaryOf(`x = ${expression};`).spread).toMatchObject(spread);
});

test('a window may run from negative values to positive ones', () => {
  const summary = summaryOf('x = Sequence(-1000, 2000);', { window: { low: -2 >>> 0, high: 1 } });
  expect(summary.bars.map(({ low }) => low | 0)).toEqual([-2, -1, 0, 1]);
  expect(summary.before.count).toBe(998 * 5);
});

test('a stream with no exact shares that drifts from its first draws is binned again', () => {
  const { bars, declined } = summaryOf(
    'x = Sequence(1000000) + [0, 0xffff_ffff] * [0, 0xffff_ffff] % 3;',
    {
      draws: 300_000,
    },
  );
  expect(declined).toBeDefined();
  expect(Math.max(...bars.map(({ count }) => count))).toBeLessThan(20_000);
});

test('bands are only for independent draws', () => {
  const hasBand = (expression) => summaryOf(`x = ${expression};`).bars[0].band !== undefined;
  expect(['r{0, 1}', '{0, 1}', 'r{Pattern(0, 0), 1}'].map(hasBand)).toEqual([true, false, false]);
});

test('a window shows only its values, and what lies before it', () => {
  const summary = summaryOf('x = Sequence(1000);', { window: { low: 500, high: 502 } });
  expect(intervals(summary)).toEqual(['500', '501', '502']);
  expect(summary.before).toEqual({ count: 5000, expected: 0.5 });
});

test('values that were never drawn are named, though a bin hides them', () => {
  expect(summaryOf('x = Sequence(0, 4, 1000);', { draws: 998 }).missing).toEqual({
    possible: 1000,
    count: 2,
    first: [3992, 3996],
  });
});

test('a field is drawn with its struct; any variable with what it reads by .prev', () => {
  const field = summaryOf('struct S { a = [0, 1]; b = a.prev + 10; }', { name: 'S::b' });
  expect(field.bars.map(({ low, expected }) => [low, expected])).toEqual([
    [10, 0.5],
    [11, 0.5],
  ]);
  const reader = summaryOf('a = [0, 1]; x = a.prev + 10;');
  expect([intervals(reader), reader.reads, reader.drawsAnew]).toEqual([['10', '11'], ['a'], []]);
  expect(summaryOf('n = 3; a = [0, 1]; x = a + n;')).toMatchObject({
    reads: [],
    drawsAnew: ['a'],
  });
});

test('an error while drawing keeps the draws before it', () => {
  expect(summaryOf('x = 1 / (5000 - Sequence(9000));')).toMatchObject({
    draws: 5000,
    failure: { code: 'division-by-zero' },
  });
});

test("members' names follow their values through names and Expand, but not through operators", () => {
  const names = (expression) =>
    [...summaryOf(`enum E { A, B } e = {E}; x = ${expression};`).names.values()].sort();
  expect(['r{e, 7}', '{Expand(e)}', '[E::A, E::B]', 'e + 1'].map(names)).toEqual([
    ['A', 'B'],
    ['A', 'B'],
    ['A', 'B'],
    [],
  ]);
});

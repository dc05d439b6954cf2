import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draws } from '../../testing/draws.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { summaryOf } from '../../testing/summaries.js';

const intervals = ({ bars }) =>
  bars.map(({ low, high }) => (low === high ? `${low}` : `${low}-${high}`));

test("the bars miss nothing, and count the library's own draws", () => {
  fc.assert(
    fc.property(programs({ wide: true }), settings, (source, options) => {
      const values = draws(source, 5000, options);
      const { bars, constant, firstValues, spread, ones } = summaryOf(source, {
        ...options,
        draws: 5000,
      });
      if (constant !== undefined) return void expect(new Set(values)).toEqual(new Set([constant]));
      expect(bars.map(({ count }) => count)).toEqual(
        bars.map(({ low, high }) => values.filter((v) => low <= v && v <= high).length),
      );
      expect(bars.reduce((sum, { count }) => sum + count, 0)).toBe(5000);
      expect(bars.length).toBeLessThan(140);
      expect(firstValues.join()).toBe(values.slice(0, 4096).join());
      expect([spread.unsigned.min, spread.unsigned.max]).toEqual([
        Math.min(...values),
        Math.max(...values),
      ]);
      expect(ones[31]).toBe(values.filter((value) => value >= 2 ** 31).length);
    }),
    runs(150),
  );
});

test('far-apart clusters get bars of their own, with a break between', () => {
  const few = summaryOf('x = r{[0, 15], [0xffff_fff0, 0xffff_ffff]};');
  expect(few.bars.map(({ afterGap }) => afterGap).indexOf(true)).toBe(16);
  const many = intervals(summaryOf('x = r{[0, 255], [0x1000_0000, 0x1000_ffff]};'));
  expect([many.length, many[31], many[32]]).toEqual([64, '248-255', '268435456-268437503']);
});

test('an even spread across zero has bins of one width, and a signed mean', () => {
  const { bars, spread } = summaryOf('x = Sequence(-1000, 2001);', { draws: 2001 });
  expect(new Set([bars[1], bars.at(-2)].map(({ count }) => count)).size).toBe(1);
  expect(spread.signed).toEqual({ min: -1000, max: 1000, mean: expect.closeTo(0, 4) });
});

test('the corners of a wide range are not lost in its bins', () => {
  const bars = intervals(summaryOf('x = r{1: 0, 98: [1, 0xffff_fffe], 1: 0xffff_ffff};'));
  expect([bars[0], bars.at(-1)]).toEqual(['0', '4294967295']);
});

test('a last bin with fewer values expects fewer', () => {
  const { bars } = summaryOf('x = [0, 1000];');
  expect(bars.at(-1).expected / bars[0].expected).toBeCloseTo(9 / 16);
});

test('a stream with no exact shares that drifts from its first draws is binned again', () => {
  const { bars, declined } = summaryOf('d = [0, 1]; x = Sequence(1000000) + d + d.prev;', {
    draws: 300_000,
  });
  expect(declined).toMatch(/depend/);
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

test('a field is drawn with its struct; a variable alone says what stands still', () => {
  const field = summaryOf('struct S { a = [0, 1]; b = a.prev + 10; }', { name: 'S::b' });
  expect(field.bars.map(({ low, expected }) => [low, expected])).toEqual([
    [10, 0.5],
    [11, 0.5],
  ]);
  expect(summaryOf('a = [0, 1]; x = a.prev + 10;')).toMatchObject({
    constant: 10,
    standingStill: ['a'],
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

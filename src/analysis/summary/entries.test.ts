import { expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { summaryOf } from '../../testing/summaries.js';
import { GivenPicture } from './givenPicture.js';

const rows = ({ entries }) =>
  entries?.bars.map(({ label, declared }) => `${label} ${+(100 * declared).toFixed(1)}`).join(', ');

test.each([
  ['x = r{1: 0, 8: [1, 1498], 1: 0x5db};', '0 10, [1, 1498] 80, 0x5db 10'],
  ['s = {3: 1, 1: [2, 9]}; x = s;', '1 75, [2, 9] 25'],
  ['s = r{3: 1, 1: [2, 9]}; x = s.copy;', '1 75, [2, 9] 25'],
  ['B = 64; x = B + (r{3: 1, 1: [2, 9]} << 2);', '1 75, [2, 9] 25'],
  ['x = r{1, [2, // low\n /* high */ 9]};', '1 50, [2, 9] 50'],
  ['x = Pattern(1, r{0, 1});', '1 50, r{0, 1} 50'],
  ['enum E { A, B } x = r{2: E::B, 1: E};', 'B 75, A 25'],
  ['M = 7; x = Pattern(7, 0, M, 7);', '7 75, 0 25'],
  [`x = Pattern(${'0, 1, 1, 1, '.repeat(200)});`, '0 25, 1 75'],
  [`enum E { ${Array.from({ length: 40 }, (_, i) => `M${i}`)} } x = {E};`, undefined],
  [
    'x = r{2: Expand(Sequence(2)), 0: 7, 1: Expand(Sequence(96))};',
    '0 2, 1 2, 7 0, Expand(Sequence(96)) 96',
  ],
  ['x = {Expand(Sequence(16))};', undefined],
  ['x = r{1, 2} + r{3, 4};', undefined],
  // The other field takes every second entry, so the weights say nothing of this one.
  ['p = Pattern(0, 1); struct S { a = p; b = p; } x = S::b.prev + p;', undefined],
])('the entries of %s', (source, expected) => {
  expect(rows(summaryOf(source))).toBe(expected);
});

test('what is done to an entry is told as written', () => {
  const { entries } = summaryOf('B = 64; x = B + (r{1, 2} << 2);');
  expect(entries.through).toBe('B + (entry << 2)');
});

test('each draw has the row of the entry that gave it, also where others draw from the list', () => {
  const source = 's = r{1: 0, 3: [1, 16]}; struct S { a = s; b = s; c = s; }';
  const { entries, firstValues, order } = summaryOf(source, { name: 'S::b' });
  expect([...order.rows]).toEqual(Array.from(firstValues, Math.sign));
  expect(entries.bars[0].draws + entries.bars[1].draws).toBe(10_000);
  expect(entries.bars[1].within.reduce((sum, count) => sum + count)).toBe(entries.bars[1].draws);
});

test('bursts have picks and draws', () => {
  const { entries } = summaryOf('x = {1: Pattern(0, 0, 0), 1: 1};');
  expect(entries.bars.map(({ expected }) => expected)).toEqual([0.75, 0.25]);
  expect(entries.bars.map(({ picks, draws }) => [picks, draws])).toEqual([
    [2500, 7500],
    [2500, 2500],
  ]);
});

test('members that the list cannot give are named, and a member has one colour everywhere', () => {
  const { entries } = summaryOf('enum E { A, B, C, D = 9, F } x = r{E::C, [8, 9], 0: E::A};');
  expect(entries.leftOut).toEqual(['B', 'F']);
  expect(entries.bars.map(({ colour }) => colour)).toEqual([2, 1, 0]);
});

test("a log's values go to their entries where no two entries share one", () => {
  const given = (source) => {
    const values = Uint32Array.of(0, 5, 5, 9, 77);
    const picture = new GivenPicture(compileBuild(source), 'x', values);
    picture.add(values);
    return picture.summary({ kind: 'untested', text: '' }).entries?.bars.map(({ draws }) => draws);
  };
  expect(given('x = r{0, [1, 8], 9, 0};')).toEqual([1, 2, 1]);
  expect(given('x = r{0, [0, 9]};')).toBe(undefined);
});

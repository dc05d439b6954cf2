import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatValue } from '../../formats/numbers.js';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { draws } from '../../testing/draws.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { finish, summaryOf } from '../../testing/summaries.js';
import { countBetween } from '../shares/run.js';
import { KeptSummaries } from '../summary/keptSummaries.js';
import { meanings } from './meanings.js';
import { notationOf } from './notation.js';
import { spansOf, splitAtWrap } from './spans.js';

const RECORD = 'struct S { a = [0, 9]; b = [1, 9]; where a + b < N; } N = 9; x = S::a;';

test('spans that are whole hold every draw', () => {
  let whole = 0;
  fc.assert(
    fc.property(programs({ wide: true }), settings, (source, options) => {
      const spans = spansOf(variableNamed(compileBuild(source, options), 'x').stream);
      if (!spans.whole) return;
      whole++;
      const held = splitAtWrap(spans.runs);
      const outside = (value) => held.every((run) => countBetween(run, value, value) === 0);
      expect(draws(source, 300, options).filter(outside)).toEqual([]);
    }),
    runs(600),
  );
  expect(whole).toBeGreaterThan(50);
});

test.each([
  ['x = [0, 0xFFF];', 0xabcde, '0xABCDE'],
  ['B = 0x8000_0000; x = B + ([0, 99] << 6);', 0x8000_00c0, '0x8000_00c0'],
  ['x = r{0x10: 1, 2: 200} << 0x2;', 800, '800'],
  ['x = Sequence(16, 0x10);', 17, '17'],
  ['x = [0, 16] - 8;', -8, '-8'],
  ['x = [0, 0x10] - 8;', -8, '-8'],
  ['x = 0x100 - [0, 3];', 0xff, '0xff'],
  ['x = 0xffff_ffff - [0, 3];', -1, '0xffff_ffff'],
  ['x = [-8, 8];', -8, '4294967288'],
  ['enum E { A = 0x0800 } x = E::A + [0, 1];', 0x801, '0x801'],
])('in %s, %i is written %s', (source, value, text) => {
  const build = compileBuild(source);
  expect(formatValue(value >>> 0, notationOf(build, variableNamed(build, 'x')))).toBe(text);
});

test.each([
  [
    'a comment and another variable',
    'a = [0, 9]; x = a + 1;',
    '// hm\ny = 2; a = [0, 9]; x = a + 1;',
    true,
  ],
  ['what it names', 'a = [0, 9]; x = a + 1;', 'a = [0, 8]; x = a + 1;', false],
  ['a weight that it names', 'w = 1; x = r{w: 0, 1};', 'w = 2; x = r{w: 0, 1};', false],
  ['an enum', 'enum E { A } x = r{E::A, 7};', 'enum E { A, B } x = r{E::A, 7};', false],
  ['a draw from it at build', 'x = Sequence(9);', 'x = Sequence(9); y = [Once(x), 9];', false],
  ['the order of its row', 'a = [0, 9]; x = a.prev;', 'x = a.prev; a = [0, 9];', false],
  ['an override', 'x = [0, 9];', 'x = [0, 9]; x = [0, 5];', false],
  ['a constant that it looks at', 'x = [0, 9] > N; N = 4;', 'x = [0, 9] > N; N = 5;', false],
  ['the far side of its memory', 'x = y.prev; y = x > 0;', 'x = y.prev; y = x < 1;', false],
  ["a struct's rule", RECORD, RECORD.replace('a + b', 'a - b'), false],
  ["a constant in a struct's rule", RECORD, RECORD.replace('N = 9', 'N = 8'), false],
  ['another field of a record', RECORD, RECORD.replace('[1, 9]', '[2, 9]'), false],
  ['what stands beside a record', RECORD, `${RECORD} y = [0, 1];`, true],
])('a summary is kept or not after an edit to %s', (_, first, second, kept) => {
  const summaries = new KeptSummaries();
  const [before, after] = [first, second].map((source) =>
    finish(summaries.summarise(compileBuild(source), { name: 'x', draws: 100 })),
  );
  expect(after === before).toBe(kept);
  expect({ ...after, id: 0 }).toEqual({ ...summaryOf(second, { draws: 100 }), id: 0 });
});

test('a meaning changes with what a variable uses, and not with how it is written', () => {
  const [a, b] = [
    'n = 16; x = [0, n]; y = x.prev; z = r{1, 2};',
    'n = 8; x = [0, n]; y = x.prev; z = Sample(0x1, 1: 2);',
  ].map((source) => meanings(compileBuild(source)).draws);
  expect([...a.keys()].filter((name) => a.get(name) !== b.get(name))).toEqual(['n', 'x', 'y']);
});

test.each([
  [RECORD, 'a + b', 'a - b', ['S::a', 'S::b', 'x']],
  [RECORD, '[1, 9]', '[2, 9]', ['S::a', 'S::b', 'x']],
  [
    'w = m.prev > 3; m = w ? 0 : m.prev + 1; z = w.prev; k = [0, 1];',
    '+ 1',
    '+ 2',
    ['m', 'w', 'z'],
  ],
  [
    'w = m.prev > 3; m = w ? 0 : m.prev + 1; z = w.prev; k = [0, 1];',
    '> 3',
    '> 4',
    ['m', 'w', 'z'],
  ],
])('in %s, changing %s to %s changes %j', (source, from, to, changed) => {
  const [a, b] = [source, source.replace(from, to)].map(
    (text) => meanings(compileBuild(text)).draws,
  );
  expect([...a.keys()].filter((name) => a.get(name) !== b.get(name)).sort()).toEqual(changed);
});

test.each([
  ['struct S { $1 $2 }', 'a = [0, 9];', 'b = a.prev;', ['S::b']],
  ['$1 $2 c = b + 1;', 'a = [0, 9];', 'b = a.prev;', ['b', 'c']],
  ['bag = {1, 2}; struct S { $1 $2 }', 'a = bag;', 'b = bag;', ['S::a', 'S::b']],
  ['$1 $2 c = a.prev + b.prev;', 'a = [0, 9];', 'b = [0, 5];', []],
  ['k = 4; struct S { $1 $2 }', 'a = [0, 9] + k;', 'b = k.prev;', []],
])('in %s, swapping %s and %s changes %j', (around, first, second, changed) => {
  const [a, b] = [
    [first, second],
    [second, first],
  ].map(([one, two]) => meanings(compileBuild(around.replace('$1', one).replace('$2', two))).draws);
  expect([...a.keys()].filter((name) => a.get(name) !== b.get(name))).toEqual(changed);
});

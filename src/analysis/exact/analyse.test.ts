import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, expected } from '../../index.js';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { rowOf } from '../../model/rows.js';
import { expectShare, fraction } from '../../testing/exactShares.js';
import { compileVector, readVectors } from '../../testing/vectors.js';
import { analyse } from './analyse.js';

const of = (source, options) => expected(compile(source, options), 'x');
const CRATE = { dialect: 'rvs-0.5' };

function inRow(source, name, options) {
  const build = compileBuild(source, options);
  const target = variableNamed(build, name);
  return analyse(build, target, rowOf(build, [target]));
}

test.each(readVectors('probabilities'))('probabilities.jsonl: $name', (vector) => {
  const result = expected(compileVector(vector), 'x');
  for (const [low, high, share] of vector.probabilities) {
    expectShare(result.probability(low, high), fraction(share));
  }
});

test.each(readVectors('rows'))('rows.jsonl: $name', (vector) => {
  const { shares } = inRow(vector.source, vector.variable, { dialect: vector.dialect });
  for (const [low, high, share] of vector.probabilities) {
    expectShare(shares.between(low, high), fraction(share));
  }
});

test('every variable of bench.rvs is exact in its row, as plain runs', () => {
  const build = compileBuild(
    readFileSync(new URL('../../testing/bench.rvs', import.meta.url), 'utf8'),
  );
  for (const target of build.variables.values()) {
    expect(analyse(build, target, rowOf(build, [target])).shares.outline).toBe(false);
  }
});

test.each([
  ['[0, 0xffff_ffff] & ~3', 4, 7, 2 ** -30],
  ['[0, 0xffff_ffff] & 0xff00_ff00', 0, 0xff, 2 ** -16],
  ['[0, 0xffff_ffff] << 16', 0, 0, 2 ** -16],
  ['[0, 0xffff_ffff] >> 4', 1, 2, 2 ** -27],
  ['[0, 0xffff_ffff] % 1000', 999, 999, 4294967 / 2 ** 32],
  ['[0, 0xffff_ffff] * 0x9e37_79b9', 7, 7, 2 ** -32],
  ['([0, 0xffff] << 16) | [0, 0xffff]', 5, 6, 2 ** -31],
  ['0x8000_0000 | ([0, 999_999] * 12)', 2 ** 31, 2 ** 31 + 12, 2e-6],
  ['0xffff_ff00 + [0, 0xff_ffff]', 0, 255, 2 ** -16],
  ['[0, 999] + [0, 999] + [0, 999]', 1, 1, 3e-9],
  ['Sequence([0, 0xff_ffff] << 4, 4, 4)', 4, 4, 2 ** -26],
  ['Sequence(0xffff_ffff)', 0, 2, 3 / (2 ** 32 - 1)],
  ['Sequence([1, 3])', 0, 0, 1 / 2],
  ['Pattern([0, 3], 5) + Pattern(0, 10)', 15, 15, 1 / 2],
  ['Pattern({0, 1}, 5) + Sequence(0, 10, 3)', 25, 25, 1 / 3],
  ['Pattern(Sequence(3) + 10, 99)', 99, 99, 1 / 2],
  ['{0, 1} + {0, 1}', 1, 1, 1 / 2],
  ['{Expand(Sequence(100_000))}', 0, 9, 1e-4],
])('%s', (expression, low, high, share) => {
  expectShare(of(`x = ${expression};`).probability(low, high), share);
});

const WORD = '[0, 0xffff_ffff]';

test.each([
  // Wide words.
  ['x = [0, 0xff_ffff] + [0, 0xff_ffff];', 1, 1, 2 ** -47],
  ['x = [1, 999_999] - [1, 999_999];', 0, 0, 1 / 999_999],
  [`x = ${WORD} | ${WORD} | ${WORD};`, 0, 0, 2 ** -96],
  [`x = r{1: ${WORD} & ${WORD}, 3: 5};`, 2 ** 31, 2 ** 32 - 1, 1 / 16],
  [`a = ${WORD}; x = a ^ (a.prev >> 1);`, 6, 7, 2 ** -31],
  [`a = ${WORD}; x = (a << 24) | ((a.prev & 0xff00) << 8) | (a.prev >> 16);`, 9, 9, 2 ** -32],
  [`a = ${WORD}; n = [1, 31]; x = (a << n) | (a.prev >> (32 - n.prev));`, 9, 9, 2 ** -32],
  [`a = ${WORD}; x = a - a.prev % 12;`, 12, 12, 12 / 2 ** 32],
  [`x = (${WORD} * ${WORD}) & 3;`, 0, 0, 1 / 2],
  [`x = Sequence(1 << 20) ^ (${WORD} & ${WORD});`, 0, 2 ** 31 - 1, 3 / 4],
  [`bus = ${WORD}; x = bus.prev ^ bus;`, 0, 0, 2 ** -32],
  [`a = ${WORD}; x = a ^ (a.prev >> 16);`, 5, 7, 3 * 2 ** -32],
  [`a = ${WORD}; x = a ^ (a.prev << 13);`, 0, 0, 2 ** -32],
  [`a = ${WORD}; b = ${WORD}; x = (a >> 16) ^ (a.prev & b & 0xffff);`, 0, 1, 2 ** -15],
  [`a = ${WORD}; b = [0, 0xffff]; x = (a & b) ^ (a.prev & 0xffff);`, 0, 0, (3 / 4) ** 16],
  ['a = [0, 0xfff]; x = a ^ (a.prev >> 6) ^ ((a.prev & 63) << 6);', 0, 0, 2 ** -6],
  // Streams with a memory.
  ['c = Sequence(0xffff_ffff); x = c.prev - c;', 0xffff_fffe, 0xffff_fffe, 1 / (2 ** 32 - 1)],
  ['c = Sequence(1 << 16); g = c ^ (c.prev >> 1); x = g.prev ^ g;', 0x8000, 0x8000, 2 ** -15],
  ['beat = Sequence([1, 256]); x = beat.prev - beat;', 255, 255, 1 / 256 / 128.5],
  ['p = {0, 1, 2}; x = Pattern(p.done, p.done + 5);', 5, 5, 1 / 6],
  ['reg = {Expand(Sequence(32))}; x = reg - reg;', 0, 0, 0],
  ['reg = {Expand(Sequence(32))}; x = reg.prev ^ reg;', 0, 0, 1 / 32 ** 2],
  ['p = {3: 0, 3: 1}; x = p + p + p;', 3, 3, 1 / 20],
  ['c = Sequence(1000); x = c.prev - c;', 999, 999, 1 / 1000],
  ['c = Sequence(1 << 30); x = c + c.prev;', 2, 2, 2 ** -30],
  ['x = r{Pattern(0, 1), Pattern(2, 3)} + Pattern(0, 9);', 12, 12, 1 / 4],
  ['x = Sequence(3_000_000) + Sequence(0, 1 << 24, 2);', 1, 1, 0],
  ['x = Pattern({Expand(Sequence(99))}, 500) + Sequence(0, 1000, 50);', 49_500, 49_500, 1 / 100],
  ['n = [1, 3]; x = Sequence(n * 10, 1, n.prev);', 30, 32, 1 / 2],
  ['s = Sequence(3); x = r{s + s, Sequence(10, 1, 1_000_000)};', 1, 1, 1 / 3 / 1_000_001],
  ['d = r{1: 1, 3_999_999_999: 0}; x = d.prev + d;', 2, 2, 4e9 ** -2],
  ['a = [0, 9]; x = r{a.prev, 5};', 0, 0, 1],
])('%s', (source, low, high, share) => {
  expectShare(of(source).probability(low, high), share);
});

test.each([
  [`x = ${WORD} * [0, 0xff_ffff] + 1;`, /too many combinations/],
  ['x = 1 / [0, 1000000];', /divisor can be 0/],
  ['a = [1, 1000000]; x = 1 / (a.prev - a);', /divisor can be 0/],
  ['a = [0, 1000]; x = Sequence(a + a.prev);', /count can be 0|count must be/],
  ['a = [0, 9]; x = r{1: a.prev, 99999: 5};', /never be done/],
  ['d = {1, 2, 3, 4}; x = r{99: d.done, 99: 9, 1: d.prev};', /each seed has its own|never be done/],
  ['x = Pattern(Sequence([1, 2]) + 0, 9) + Pattern(0, 100);', /each seed has its own/],
  ['x = r{1: Once([0, 9]), 4000000000: 5};', /Once/],
])('declines %s', (source, reason) => {
  expect(of(source).reason).toMatch(reason);
});

test('a list that is stuck on the `.prev` of a variable that it never drew holds up its reader', () => {
  const source =
    'a = Once({0}); b = r{Done(a + a), a.prev}; x = Done(Pattern(1 / (b | 1), [0, 2]));';
  const x = compile(source, CRATE).get('x');
  expect(new Set(Array.from({ length: 100 }, () => x.next()))).toEqual(new Set([1]));
  expect(of(source, CRATE).probability(1, 1)).toBe(1);
});

test.each([
  // In lockstep.
  ['a = [0, 1]; b = [0, 1]; x = a + b;', 1, 0],
  ['a = [1, 2]; b = [0, 1]; x = 8 / (a - b);', 8, 1],
  ['a = r{1: 0, 2: 1}; b = r{0, 2}; x = a + b;', 1, 1 / 6],
  // Drifting apart: a pick takes two words, and a range one.
  ['a = r{0, 1}; b = [0, 1]; x = a + b;', 1, 1 / 2],
])('with a shared seed, %s', (source, value, share) => {
  expectShare(of(source, CRATE).probability(value), share);
});

test.each([
  'a = [1, 6]; b = [1, 7]; x = a + b;',
  'a = {0, 1}; b = {0, 1}; x = a + b;',
  'a = {1, 2}; b = {0, 1}; x = 8 / (a - b);',
  'a = [0, 1]; b = [0, 1]; k = {Expand(a, 1)}; x = a + b;',
  'a = r{0, [1, 2]}; b = r{[1, 2], 0}; x = a + b;',
])('a shared seed that cannot be followed is the reason for %s', (source) => {
  expect(of(source, CRATE).reason).toMatch(/`a` and `b` share a seed/);
});

test('variables that would drift apart if independent, but keep each other in step, are declined', () => {
  const source = `c = Sequence(0, 2, 1);
    a = Sequence((c + c.prev) & 1, Pattern(2, 4), {1, 2});
    b = Sequence(a.prev & 1, Pattern(2, 4), {1, 2});`;
  const model = compile(source, CRATE);
  const [a, b] = [model.get('a'), model.get('b')];
  expect(Array.from({ length: 1000 }, () => a.next() - b.next())).toEqual(Array(1000).fill(0));
  expect(inRow(source, 'b', CRATE).reason).toMatch(/`[ab]` and `[ab]` share a seed/);
  expect(inRow(source, 'b').exact).toBe(true);
});

test.each([
  ['s = Sequence(2); k = {Expand(s, [1, 2])}; x = s * 2 + Sequence(2);', true],
  ['s = Sequence(2); k = {Expand(s, [1, 2])}; t = s.copy; x = t * 2 + Sequence(2);', true],
  ['s = Sequence(2); n = [1, 2]; k = {Expand(s, n)}; x = s + s * 2;', true],
  ['s = Sequence(2); k = [r{s, 0}, 9]; x = s * 2 + Sequence(2);', true],
  ['s = Sequence(2); k = {r{s, 0} + 1: 9}; x = s * 2 + Sequence(2);', true],
  ['d = [1, 6]; x = d.prev; k = [d, 9];', true],
  ['s = Sequence(2); k = {Expand(s, 1)}; x = s * 2 + Sequence(2);', false],
  ['s = Sequence(2); k = {Expand(s, [1, 2])}; x = s * 2;', false],
  ['d = [1, 6]; x = d + d.prev; k = [d, 9];', false],
])('shares have the note just where they differ by seed: %s', (source, differ) => {
  const results = Array.from({ length: 12 }, (_, seed) => of(source, { seed }));
  const shares = results.map((result) =>
    [0, 1, 2].map((value) => result.probability(value)).join(),
  );
  expect(new Set(shares).size > 1).toBe(differ);
  expect(results.map(({ note }) => note !== undefined)).toEqual(results.map(() => differ));
});

test('a field has the note where the `Once` of another moves what it draws', () => {
  const source = 's = Sequence(2); struct S { k = Once(r{s, 0}); x = s * 2 + Sequence(2); }';
  expect(inRow(source, 'S::x').note).toMatch(/this seed/);
});

test.each([
  ['d = [1, 6]; x = d + d.prev;', true],
  [`x = ${WORD} & ${WORD};`, true],
  ['a = [0, 9]; x = a.prev * 2;', true],
  ['d = [1, 6]; x = d.prev + d;', false],
  ['p = {1, 2, 3}; x = p.prev * 2;', false],
])('knows whether draws are independent: %s', (source, independent) => {
  expect(inRow(source, 'x').independent).toBe(independent);
});

test('a build keeps its answers, row by row', () => {
  const build = compileBuild('a = [0, 9]; x = a.prev;');
  const x = variableNamed(build, 'x');
  const row = analyse(build, x, rowOf(build, [x]));
  expect(analyse(build, x, rowOf(build, [x]))).toBe(row);
  expect([analyse(build, x).shares.max, row.shares.max]).toEqual([0, 9]);
});

test("Once counts as this seed's constant, says so, and is not disturbed", () => {
  const source = 'x = r{1: Once([100, 1000000]), 50: [0, 9]};';
  const model = compile(source, { seed: 3 });
  const result = expected(model, 'x');
  const drawn = model.get('x').fill(new Uint32Array(2000));
  expect(drawn).toEqual(compile(source, { seed: 3 }).get('x').fill(new Uint32Array(2000)));
  expectShare(result.probability(Math.max(...drawn)), 1 / 51);
  expect(result.note).toMatch(/this seed/);
  expect(of('x = [0, 9];').note).toBeUndefined();
});

test('an unknown name is a RangeError', () => {
  expect(() => of('a = 1;')).toThrow(RangeError);
});

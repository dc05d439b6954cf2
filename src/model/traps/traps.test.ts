import { expect, test } from 'vitest';
import { compile } from '../../index.js';
import { applyFix } from '../../syntax/diagnostic.js';
import { compileVector, readVectors } from '../../testing/vectors.js';

test.each(readVectors('warnings'))('$name', (vector) => {
  const codes = compileVector(vector).warnings.map(({ code }) => code);
  expect(new Set(codes)).toEqual(new Set(vector.warnings));
});

/** Each warning as its code and the text that it blames. */
function warned(source, dialect) {
  return compile(source, { dialect })
    .warnings.filter(({ code }) => code !== 'not-in-crate')
    .map(({ code, from, to }) => `${code} ${source.slice(from, to)}`)
    .join('; ');
}

test.each([
  ['x = [-8, 0];', 'wrapped -8'],
  ['lo = -8; x = [8, lo];', 'wrapped lo'],
  ['enum E { A } x = [0, E::A - 1];', 'wrapped E::A - 1'],
  ['n = 2; x = Sequence(0, 4, n.copy - 3);', 'wrapped n.copy - 3'],
  ['x = [0, 0x10 << 28];', 'wrapped 0x10 << 28'],
  ['x = [1, ~0 + 1];', 'wrapped ~0 + 1'],
  ['x = r{0x8000_0000 * 2: 1, 2};', 'wrapped 0x8000_0000 * 2; zero-weight 0x8000_0000 * 2'],
  ['n = 5; struct S { n = 0; x = [0, n - 1]; }', 'wrapped n - 1'],
  ['x = [0, 0 - 1 + 9]; y = [0, 0x123 & -16]; z = [~7, ~0]; w = [0, (1 << 31) * 2 - 1];', ''],
  ['x = Sequence(-4, -1, 8); y = r{-1, 0 - 2}; z = [0, Once([0, 3]) - 9];', ''],
  ['x = [0, 9] >> 32;', 'wide-shift 32'],
  ['x = 1 << -1;', 'wide-shift -1'],
  ['x = [0, (1 << 32) - 1];', 'wide-shift 32'],
  ['x = 1 << 31; y = 1 << [0, 40]; z = 1 + 32;', ''],
  ['n = 4; x = 1 << n - 1;', 'mixed-shift 1 << n - 1'],
  ['x = 9 - 1 >> 1 + 1;', 'mixed-shift 9 - 1 >> 1 + 1'],
  ['x = 3 * 2 << 1; y = -1 >> 1; z = 1 + (2 << 3); w = 1 + 2 & 3 << 1;', ''],
  ['d = [1, 6]; x = {0, -d.prev + 1};', 'stuck-entry -d.prev + 1'],
  ['d = [1, 6]; p = d.prev; x = Pattern(0, p);', 'stuck-entry p'],
  ['d = [1, 6]; x = r{0, r{1, d.prev}};', 'stuck-entry d.prev'],
  ['c = 5; x = r{0, c.prev};', 'stuck-entry c.prev'],
  ['struct S { x = r{0, d.prev}; d = [1, 6]; }', 'stuck-entry d.prev'],
  ['struct S { d = {1, 2}; x = r{0, d.prev}; }', 'stuck-entry d.prev'],
  ['struct S { d = [1, 6]; } x = r{0, S::d.prev};', 'stuck-entry S::d.prev'],
  ['d = [1, 6]; struct S { p = d.prev; x = r{0, p.prev}; }', 'stuck-entry p.prev'],
  ['struct S { d = [1, 6]; p = d.prev; x = r{0, p.prev + 1}; }', ''],
  ['d = [1, 6]; x = r{d + d.prev, Once(d.prev), Sequence(d.prev, 2)}; y = d.prev + 1;', ''],
  ['struct S { a = [0, 9]; b = 0; } S::b = r{1, S::a};', 'redrawn-field S::a'],
  ['struct S { a = [1, 9]; b = [0, a]; }', 'redrawn-field a; frozen-limit a'],
  ['struct S { a = [0, 9]; b = a.copy; c = Once([0, 9]); d = c; } x = S::a;', ''],
  [
    'enum E { A, B } x = {E::A: 3, E::B: 1};',
    'swapped-weight E::A: 3; zero-weight E::A; swapped-weight E::B: 1',
  ],
  ['enum W { Hi = 9 } enum E { A } n = 2; x = r{W::Hi: E::A, W::Hi: [0, 3], n: 1};', ''],
  ['x = r{[1, 3]: 1, 2};', 'frozen-limit [1, 3]'],
  ['n = Once([1, 9]); x = [0, n.copy * 2 + Done(n)];', ''],
  ['b = Sequence(3) + 1; x = r{-b, 9};', 'sticky-done -b'],
  ['x = r{[0, 3] + 1, (Sequence(3) + 1).done, -Sequence(2)};', ''],
  ['x = {[0, 7], 9}; y = r{[0, 7]}; z = {Expand([0, 7], 2)};', ''],
])('%s', (source, expected) => {
  expect(warned(source, 'standard')).toBe(expected);
});

test.each([
  ['a = [0, 9]; x = a + 1; y = [1, 1];', ''],
  ['a = [0, 9]; x = a.copy;', 'shared-seed x'],
  ['x = Sequence(3, 0);', 'runaway-sequence Sequence(3, 0)'],
  ['x = Sequence(0, 0xffff_ffff, 2);', 'runaway-sequence Sequence(0, 0xffff_ffff, 2)'],
  ['x = Sequence(13, 8, -2); y = Sequence(4, 0, -2); z = Sequence(0, 7, 3);', ''],
])('in rvs-0.5, %s', (source, expected) => {
  expect(warned(source, 'rvs-0.5')).toBe(expected);
});

test('squares of squares are worked out at once', () => {
  const squares = Array.from({ length: 17 }, (_, i) => `v${i + 1} = v${i} * v${i};`).join('');
  expect(warned(`v0 = 0xffff_ffff; ${squares} x = [0, v17];`)).toBe('wrapped v17');
});

test.each([
  ['on = 1; x = r{on: 5, 1 - on: 6};', 'standard', []],
  ['on = 2; x = r{on: 5, 2 - on: 6};', 'standard', ['zero-weight']],
  ['on = 0; x = r{on: 5, 1: 6};', 'standard', ['zero-weight']],
  ['x = r{1_000_000_000: 0, 1};', 'standard', []],
  ['x = r{1_000_000_000: 0, 1};', 'rvs-0.5', ['many-tickets']],
  ['x = r{1_000_000: 0, 1};', 'rvs-0.5', []],
])('%s in %s warns of %j', (source, dialect, codes) => {
  expect(compile(source, { dialect }).warnings.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['x = [0, 4096 - n];', 'x = [0, 4095] where x <= 4096 - n;'],
  ['x = [0x10, n.prev << 4];', 'x = [0x10, 0x400] where x <= n.prev << 4;'],
  ['x = [n.prev, 64];', 'x = [1, 64] where x >= n.prev;'],
  ['struct S { x = [n, 0]; }', 'struct S { x = [0, 64] where x <= n; }'],
])('the live limit of %s becomes a rule', (written, meant) => {
  const head = 'n = [1, 64]; ';
  const [{ message, fix }] = compile(head + written).warnings;
  expect(message).toContain('add a rule');
  expect(applyFix(head + written, fix)).toBe(head + meant);
  expect(compile(head + meant).warnings).toEqual([]);
});

test.each([
  ['x = [0, n] << 2;', 'add a rule'],
  ['m = [1, Once(n)]; x = [0, m.prev];', 'add a rule'],
  ['x = [9, n];', 'add a rule'],
  ['x = [0, n - 2];', 'add a rule'],
  ['x = [0, (n - 1) << 20];', 'add a rule'],
  ['x = [0, [1, 9]];', 'add a rule'],
  ['x = [n, n + 4];', 'add a rule'],
  ['x = [1, later]; later = [1, 9];', 'add a rule'],
  ['x = r{n: 0, 1: 1};', 'choose between lists'],
])('%s has advice, but no one safe cure', (written, advice) => {
  const found = compile(`n = [1, 64]; ${written}`).warnings.find((w) => w.code === 'frozen-limit');
  expect([found.message, found.fix]).toEqual([expect.stringContaining(advice), undefined]);
});

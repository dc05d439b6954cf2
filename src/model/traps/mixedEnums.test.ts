import { expect, test } from 'vitest';
import { compile } from '../../index.js';
import { applyFix } from '../../testing/draws.js';

const ENUMS = 'enum A { X, Y } enum B { P, Q, R }';
const warningsOf = (source) =>
  compile(source).warnings.filter(({ code }) => code === 'mixed-enums');

test.each([
  'x = r{A::X, B::P};',
  'x = Pattern(A, B);',
  'a = {A}; b = r{B::Q, B::R}; x = r{9: a, 1: b.prev.done}; y = x;',
  'x = {[A::X, A::Y], Expand(Pattern(B::Q, 7))};',
])('%s has one warning, whose fix numbers the later enum on', (text) => {
  const source = `${ENUMS} ${text}`;
  const fixed = `enum A { X, Y } enum B { P = 2, Q, R } ${text}`;
  expect(warningsOf(source).map(({ fix }) => applyFix(source, fix))).toEqual([fixed]);
  expect(warningsOf(fixed)).toEqual([]);
});

test('values that were written down are not renumbered', () => {
  expect(warningsOf('enum A { X = 4 } enum B { P = 3, Q } x = r{A, B};')).toEqual([
    expect.not.objectContaining({ fix: expect.anything() }),
  ]);
});

test.each([
  'x = r{A::X, B::Q};',
  'x = r{A, B::R, 0};',
  'on = 1; x = r{on: A, 1 - on: B};',
  'x = r{A::X, [B::Q, B::R]};',
  'x = r{A::X, B::P + 8};',
  'enum C { U, V = 0 } x = r{C::U, C::V};',
])('%s has none', (text) => {
  expect(warningsOf(`${ENUMS} ${text}`)).toEqual([]);
});

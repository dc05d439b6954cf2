import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { applyFix, errorsOf } from '../syntax/diagnostic.js';

const errorsIn = (source) => errorsOf(() => compile(source));

test.each([
  ['piece = {I, O, T};', 'enum Piece { I, O, T }\npiece = {Piece::I, Piece::O, Piece::T};'],
  [
    'x = 1;\r\n// A bag.\r\nfair_op = {2: A, r{B, x}};\r\nother = r{B, A};',
    'x = 1;\r\nenum FairOp { A, B }\r\n// A bag.\r\nfair_op = {2: FairOp::A, r{FairOp::B, x}};\r\nother = r{FairOp::B, FairOp::A};',
  ],
  [
    'struct S { a = {1}; op = Pattern(Up, Down, Up); }',
    'enum Op { Up, Down }\nstruct S { a = {1}; op = Pattern(Op::Up, Op::Down, Op::Up); }',
  ],
  ['Op = {Up, Down};', 'enum OpKind { Up, Down }\nOp = {OpKind::Up, OpKind::Down};'],
  [
    `pet = r{3: "dog", 1: 'hat'}; // "no"\nb = {"dog"};`,
    'enum Pet { dog, hat }\npet = r{3: Pet::dog, 1: Pet::hat}; // "no"\nb = {Pet::dog};',
  ],
  [
    'loot = {“rare sword”, ‘Coin’};',
    'enum Loot { RareSword, Coin }\nloot = {Loot::RareSword, Loot::Coin};',
  ],
  ['enum Op { A, B } x = {"B", "A"};', 'enum Op { A, B } x = {Op::B, Op::A};'],
])('%j has one error, whose fix compiles', (source, fixed) => {
  const errors = errorsIn(source);
  expect(errors.map(({ fix }) => applyFix(source, fix))).toEqual([fixed]);
  expect(errorsIn(fixed)).toEqual([]);
});

test('a deck of 52 names is one error, at the first', () => {
  const source = `card = {${Array.from({ length: 52 }, (_, i) => `C${i}`).join(', ')}};`;
  const [error, ...others] = errorsIn(source);
  expect(others).toEqual([]);
  expect(error).toMatchObject({ code: 'unknown-name', from: 8, to: 10 });
  expect(error.message).toContain('`C0`, `C1`, `C2` and 49 more are not defined');
  expect(compile(applyFix(source, error.fix)).names).toEqual(['card']);
});

test.each([
  ['enum Op { A, Write } x = {A, Write};', ['Change to Op::A', 'Change to Op::Write']],
  ['common = 1; rare = 2; x = {comon, rar};', ['Change to common', 'Change to rare']],
  ['x = {1, nope};', [undefined]],
])('%j is a slip, and no enum is offered', (source, labels) => {
  expect(errorsIn(source).map(({ fix }) => fix?.label)).toEqual(labels);
});

test('only an override is told about overrides', () => {
  expect(errorsIn('pos = pos.prev + 1;')[0].message).toContain('a variable cannot read itself');
  expect(errorsIn('pos = 1; pos = pos + 1;')[0].message).toContain('an override cannot read');
});

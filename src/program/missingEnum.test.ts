import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { applyFix, errorsOf } from '../syntax/diagnostic.js';

const LOOT = 'enum Loot { Coin, Potion }';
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
  ['loot = r{Coin: 50};', 'enum Loot { Coin }\nloot = r{50: Loot::Coin};'],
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
  ...['Shield', 'Loot::Shield', '"Shield"'].map((name) => [
    `${LOOT} x = r{5: Loot::Coin, 3: Loot::Potion, 2: ${name}};`,
    'enum Loot { Coin, Potion, Shield } x = r{5: Loot::Coin, 3: Loot::Potion, 2: Loot::Shield};',
  ]),
  [`x = Loot::Ring; ${LOOT}`, 'x = Loot::Ring; enum Loot { Coin, Potion, Ring }'],
  ['enum B { B1, B2 } x = {B, B3};', 'enum B { B1, B2, B3 } x = {B, B::B3};'],
  [
    'enum E {\r\n\tA = 4,\r\n\tB = 3 // low\r\n}\r\nx = {E::A, Up, Down};',
    'enum E {\r\n\tA = 4,\r\n\tB = 3, // low\r\n\tUp = 5,\r\n\tDown\r\n}\r\nx = {E::A, E::Up, E::Down};',
  ],
  ['enum E {\n  A,\n}\nx = {E, Up};', 'enum E {\n  A,\n  Up,\n}\nx = {E, E::Up};'],
  [
    'a = {Coin, Gem}; b = r{Sword}; loot = r{9: a, 1: b.done};',
    'enum Loot { Coin, Gem, Sword }\na = {Loot::Coin, Loot::Gem}; b = r{Loot::Sword}; loot = r{9: a, 1: b.done};',
  ],
  [
    `${LOOT} a = {Loot}; b = {Sword, Bow}; x = r{a, b};`,
    'enum Loot { Coin, Potion, Sword, Bow } a = {Loot}; b = {Loot::Sword, Loot::Bow}; x = r{a, b};',
  ],
  [
    `${LOOT} none = 9; a = {none, Loot}; dir = {none, Up, Down};`,
    `${LOOT} none = 9; a = {none, Loot}; enum Dir { Up, Down }\ndir = {none, Dir::Up, Dir::Down};`,
  ],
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
  ['x = {1, MAX_LEN};', [undefined]],
  [
    `${LOOT} x = {Loot::Coin, Potoin, Loot::Cion};`,
    ['Change to Loot::Potion', 'Change to Loot::Coin'],
  ],
  [`${LOOT} x = {Loot::Coin, rare};`, [undefined]],
])('%j is a slip, and no enum is offered', (source, labels) => {
  expect(errorsIn(source).map(({ fix }) => fix?.label)).toEqual(labels);
});

test('an enum in another file is named, and no second one is made', () => {
  const readFile = () => LOOT;
  const errors = errorsOf(() => compile('import lib; x = {Loot, Sword, Bow};', { readFile }));
  expect(errors.map(({ message, fix }) => [message, fix])).toEqual([
    [expect.stringContaining('add a member to `Loot` in `lib.rvs`'), undefined],
  ]);
});

test('only an override is told about overrides', () => {
  expect(errorsIn('pos = pos + 1;')[0].message).toContain('`pos.prev`');
  expect(errorsIn('pos = 1; pos = pos + 1;')[0].message).toContain('an override cannot read');
});

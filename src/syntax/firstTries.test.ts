import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { applyFix, errorsOf } from './diagnostic.js';

const OP = 'enum Op { Read, Write }\n';
const LOOT = 'enum Loot { Coin, Gem }\nloot = r{50: Loot::Coin, 30: Loot::Gem};';
const faultsIn = (text, options) => {
  let warnings = [];
  const errors = errorsOf(() => ({ warnings } = compile(text, options)));
  return [...errors, ...warnings];
};

/** Takes the first fix until nothing is wrong. */
function mended(text, options) {
  const [fault] = faultsIn(text, options);
  return fault ? mended(applyFix(text, fault.fix), options) : text;
}

test.each([
  ['loot = r{Coin: 50, Gem: 30};', 'each weight before its value', LOOT],
  ['loot = r{Loot::Coin: 50, Loot::Gem: 30};', 'no enum or struct `Loot`', LOOT],
  ['loot = r{50: Loot.Coin, 30: Loot.Gem};', 'no enum `Loot` yet', LOOT],
  [
    'x = 1;\ny = x == 1 && x != Item::Coin;',
    'no enum or struct `Item`',
    'x = 1;\nenum Item { Coin }\ny = x == 1 && x != Item::Coin;',
  ],
  ...['Op:', 'Op.', 'Op :: ', 'Op->'].flatMap((op) =>
    ['r{@Read, @Write}', 'r{5: @Read, 3:@Write}', 'Pattern(@Read)', '[0, 1] ? @Read : @Write'].map(
      (form) => [
        `${OP}x = ${form.replaceAll('@', op)};`,
        '`Op::Read`',
        `${OP}x = ${form.replaceAll('@', 'Op::')};`,
      ],
    ),
  ),
  ['struct S { w = 2; } x = r{S.w: 5};', 'a field', 'struct S { w = 2; } x = r{S::w: 5};'],
  [`${OP}x = {Op};\n//? x == Op:Read`, '`Op::Read`', `${OP}x = {Op};\n//? x == Op::Read`],
  [
    `${OP}x = {Cmd::Read, Cmd::Sleep};`,
    '`Cmd`',
    `${OP}enum Cmd { Read, Sleep }\nx = {Cmd::Read, Cmd::Sleep};`,
  ],
  ['strcut S { a = 1; }', '`struct`', 'struct S { a = 1; }'],
  ['Enum E { A }', '`enum`', 'enum E { A }'],
  ['x = [0, 7] wehre x != 3;', '`where`', 'x = [0, 7] where x != 3;'],
  ['x = [0, 7];\n//? x > 3 expcet 50%', '`expect`', 'x = [0, 7];\n//? x > 3 expect 50%'],
  ...['R{1, 2, 3}', 'rand{1, 2, 3}', 'r[1, 2, 3]', '[1, 2, 3]'].map((list) => [
    `x = ${list};`,
    '`r{',
    'x = r{1, 2, 3};',
  ]),
  ['x = pattern{1, 2};', 'round brackets', 'x = Pattern(1, 2);'],
  ['x = 1..6;', '`[1, 6]`', 'x = [1, 6];'],
  ['enum E { A, B } x = E::A..E::B;', '`[E::A, E::B]`', 'enum E { A, B } x = [E::A, E::B];'],
  ['let x = 1;', 'no type', 'x = 1;'],
  ['x = [0, 7]; y = x.prev();', 'no brackets', 'x = [0, 7]; y = x.prev;'],
])('%j is told %j, and one fix mends it', (text, cause, fixed) => {
  const [fault, ...others] = faultsIn(text);
  expect(fault.message).toContain(cause);
  expect([applyFix(text, fault.fix), others, faultsIn(fixed)]).toEqual([fixed, [], []]);
});

test.each([
  'loot = r{"Coin": 50, "Gem": 30};',
  'loot = r{Coin: 50%, Gem: 30%};',
  'loot = r{Coin = 50, Gem => 30};',
  'loot = r{50 Coin, 30 Gem};',
  'enum Loot { Coin, Gem }\nloot = r{Coin: 50, Gem: 30};',
])('the fixes of %j lead to a weighted list', (text) => {
  expect(mended(text)).toBe(LOOT);
});

test('an imported enum is not made again', () => {
  const options = { readFile: () => OP };
  expect(mended('import lib; x = Op.Read;', options)).toBe('import lib; x = Op::Read;');
});

test.each([
  ['x = r{w: 0, v: 1};', '`w` is not defined'],
  ['x = [0, 7]; y = x.Coin;', 'not `Coin`'],
  ['emum x = 1;', 'expected `=`'],
  ['x = r{[0, 7, 1: 5};', 'expected `]`'],
])('%j is not taken for one of these', (text, message) => {
  const [fault] = faultsIn(text);
  expect([fault.message, fault.fix]).toEqual([expect.stringContaining(message), undefined]);
});

test('a weight before its colon is not taken for an enum', () => {
  expect(mended('N = 2; x = r{N:Gem};')).toBe('N = 2; enum X { Gem }\nx = r{N:X::Gem};');
});

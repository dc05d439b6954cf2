import { expect, test } from 'vitest';
import { applyFix, errorOf } from './diagnostic.js';
import { parse } from './parse.js';
import { Source } from './source.js';

const parseError = (text) => errorOf(() => parse(new Source('main.rvs', text)));

test.each([
  ...['==', '!=', '===', '<', '<=', '>', '>='].map((sign) => [
    `x = a ${sign} 1;`,
    sign,
    'compares',
  ]),
  ['x = r{a == 1: 2};', '==', '`//? a == 1`'],
  ['x = a && b;', '&&', 'only in a question'],
  ['x = a || b;', '||', 'only in a question'],
  ['x = !a;', '!', 'only in a question'],
  ['x = a ? 1 : 2;', '?', 'no `?:`'],
  ['x = 2 ** n;', '**', '`1 << n`'],
  ['x = a -> b;', '->', 'no constraints'],
  ['x += 1;', '+=', 'a new name'],
  ['x <<= 1;', '<<=', 'a new name'],
  ['x = $;', '$', '`0xffff_ffff`'],
  ['x = $clog2(8);', '$clog2', 'no system functions'],
  ['x = $urandom_range(f(1), 2);', '$urandom_range', '`[0, 7]`'],
])('%j blames %j, and has no fix', (text, blamed, message) => {
  const { from, to, fix, ...error } = parseError(text);
  expect([text.slice(from, to), fix]).toEqual([blamed, undefined]);
  expect(error.message).toContain(message);
});

test.each([
  ['x == 1;', 'x = 1;'],
  ['x <= 1;', 'x = 1;'],
  ['enum E { A, B == 4 }', 'enum E { A, B = 4 }'],
  ['x = a >>> 2;', 'x = a >> 2;'],
  ['x = a <<< 2;', 'x = a << 2;'],
  ['x = [8:$];', 'x = [8, 0xffff_ffff];'],
  ['x = [8, $];', 'x = [8, 0xffff_ffff];'],
  ['x = [$:8];', 'x = [0, 8];'],
  ['x = $urandom_range(7);', 'x = [0, 7];'],
  ['x = $urandom_range(n - 1, 2);', 'x = [2, n - 1];'],
  ['x = $urandom_range( 1 , 6 ) + 1;', 'x = [1, 6] + 1;'],
  ['x = $urandom() & 3;', 'x = [0, 0xffff_ffff] & 3;'],
])('%j is fixed to %j', (text, fixed) => {
  expect(applyFix(text, parseError(text).fix)).toBe(fixed);
  expect(parseError(fixed)).toBeUndefined();
});

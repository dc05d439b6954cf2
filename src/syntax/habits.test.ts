import { expect, test } from 'vitest';
import { applyFix, errorOf } from './diagnostic.js';
import { parse } from './parse.js';
import { Source } from './source.js';

const parseError = (text) => errorOf(() => parse(new Source('main.rvs', text)));

test.each([
  ['a < b;', '<', 'cannot stand alone'],
  ['x = if (c) 1;', 'if', '`x = c ? a : b;`'],
  ['x = if (c) 1 else if (d) 2;', 'if', '`x = c ? a : b;`'],
  ['x = 1 + if c then 1 else 2;', 'if', '`x = c ? a : b;`'],
  ['x = [0, 7] if x != 3;', 'if', 'or a rule'],
  ['if (c) x = 1; else y = 2;', 'if', '`x = c ? a : b;`'],
  ['if (c) { x = 1; y = 1; } else { x = 2; y = 2; }', 'if', '`x = c ? a : b;`'],
  ['x = if (c) 1 // kept\n else 2;', 'if', '`c ? 1 : 2`'],
  ['x = if(c, 1, 2);', 'if', '`c ? a : b`'],
  ['x = c ? 1;', ';', 'the other side of the choice'],
  ['x = r{c ? 1, 2};', ',', 'the other side of the choice'],
  ['x = \ny = c ? 1 : 2;', '=', 'expected `;`'],
  ['x = Normal(mean = 3, 1);', '=', 'expected `,` or `)`'],
  ['x = a not in {1};', 'not in', '`!(x inside'],
  ['x = a inside;', ';', 'expected a set'],
  ['x = exp(5);', 'exp', '`Exponential(mean)`'],
  ['x = randint(1, 6);', 'randint', '`[low, high]`'],
  ['x = Math.max(a, b);', 'Math.max(', '`Max(a, b)`'],
  ['x = [0, 7] where x != past(x);', 'past', '`x.prev`'],
  ['x = Normal(1.5 * 2, 3);', '1.5 *', 'no arithmetic'],
  ['x = Exponential(2 * 1.5);', '1.5', 'no arithmetic'],
  ['x = [0, 7] with { x != 3; x != 4; };', 'with {', 'rules in place of constraints'],
  ['constraint k { a < b; }', 'constraint k {', 'rules in place of constraints'],
  ['x = ([0, 7] where x != 3) + 1;', 'where', 'give it a name'],
  ['x = r{1: [0, 7] where x != 3, 1: 9};', 'where', 'give it a name'],
  ['x = c ? [0, 7] where x != 3 : 9;', 'where', 'give it a name'],
  ['where a < b;', 'where', 'among the fields of a struct'],
  ['a = [0, 7]; b = 1; where a < 3;', 'where', 'before the `;`'],
  ['x = [0, 7] where a || b where c;', 'where', 'join its conditions'],
  ['x = [0, 7] where a -> b -> x < 4;', '->', '`!(a) || b`'],
  ['x = 2 ** n;', '**', '`1 << n`'],
  ['x = a -> b;', '->', '`!(a) || b`'],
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
  ...[
    'if (a == 1) 2 else 3',
    'if(a == 1){2}else{ 3 }',
    'if a == 1 { 2 } else { 3 }',
    'if a == 1 then 2 else 3',
    'if a == 1 2 else 3',
    '2 if a == 1 else 3',
    'a = 1 ? 2 : 3',
    'a === 1 ? 2 : 3',
  ].map((habit) => [`x = ${habit};`, 'x = a == 1 ? 2 : 3;']),
  ['x = if (c) {1, 2} else r{3, 4};', 'x = c ? {1, 2} : r{3, 4};'],
  [
    'x = if a inside {1} { [0, 3] } else if (b) 4 else -1 where x != 2;',
    'x = a inside {1} ? [0, 3] : b ? 4 : -1 where x != 2;',
  ],
  ['x = r{3: 2 if a and b else 3 if c else 4, 1: 4};', 'x = r{3: a && b ? 2 : c ? 3 : 4, 1: 4};'],
  ['if (c) x = 1; else x = 2;\ny = 3;', 'x = c ? 1 : 2;\ny = 3;'],
  [
    'enum E { A }\nif (c) { x = 1; } else { x = 2; }\ny = 3;',
    'enum E { A }\nx = c ? 1 : 2;\ny = 3;',
  ],
  ['x = max(a, b);', 'x = Max(a, b);'],
  ['x = minimum(a, b);', 'x = Min(a, b);'],
  ['x = normal(9, 2.5);', 'x = Normal(9, 2.5);'],
  ['x = gauss(9, 2.5);', 'x = Normal(9, 2.5);'],
  ['x = poisson(2.5);', 'x = Poisson(2.5);'],
  ['x = [0, 7] where x = 3;', 'x = [0, 7] where x == 3;'],
  ['x = a <> 1;', 'x = a != 1;'],
  ['x = a and b;', 'x = a && b;'],
  ['x = a OR b;', 'x = a || b;'],
  ['x = not a == 1 && c ? 1 : 2;', 'x = !(a == 1) && c ? 1 : 2;'],
  ['x = not(a);', 'x = !(a);'],
  ['x = a in {1, 2};', 'x = a inside {1, 2};'],
  ['x = a in (1, 2);', 'x = a inside {1, 2};'],
  ['x = a in [1, 2, 3];', 'x = a inside {1, 2, 3};'],
  ['x = a inside [0, 7];', 'x = a inside {[0, 7]};'],
  ['x = a inside [E::A:7];', 'x = a inside {[E::A, 7]};'],
  ['x = a inside {[0:7]};', 'x = a inside {[0,7]};'],
  ['x = a inside Op;', 'x = a inside {Op};'],
  ['x = [0, 7] where c == 1 -> x < 4;', 'x = [0, 7] where !(c == 1) || x < 4;'],
  ['x = [0, 7] with { x != 3; };', 'x = [0, 7] where x != 3;'],
  ['x = [0, 7]; // note\n  where x != 3;', 'x = [0, 7] // note\n  where x != 3;'],
  ['x = [0, 7];where x != 3;', 'x = [0, 7] where x != 3;'],
  ['x = [0, 7] where x != 3 where x != 4;', 'x = [0, 7] where x != 3 && x != 4;'],
  [
    'struct S { a = b where a > 1\n where a < 8; }',
    'struct S { a = b where a > 1;\n where a < 8; }',
  ],
  ['struct S { a = b; where a < 8 }', 'struct S { a = b; where a < 8; }'],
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

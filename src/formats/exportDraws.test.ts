import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { errorOf } from '../testing/draws.js';
import { exportDraws } from './exportDraws.js';
import { toCsv } from './exportFormats.js';

const model = compile(
  'a = Sequence(9); b = -a; struct S { p = Sequence(1, 9); q = p.prev * 2; } z = 2 / (2 - a);',
);
const exported = (request) =>
  Array.from(
    exportDraws(model, { names: ['a', 'b'], draws: 2, together: false, format: 'csv', ...request }),
    ({ text }) => text,
  ).join('');

test.each([
  [{}, 'a,b\n0,0\n1,4294967295\n'],
  [{ together: true }, 'a,b\n0,4294967295\n2,4294967293\n'],
  [{ names: ['S::q'] }, 'S::q\n2\n4\n'],
  [{ format: 'hex' }, '00000000\n00000000\n00000001\nffffffff\n'],
  [{ format: 'json' }, '[\n{"a":0,"b":0},\n{"a":1,"b":4294967295}\n]\n'],
])('%j', (request, text) => {
  expect(exported(request)).toBe(text);
});

test('chunks join into one array', () => {
  expect(JSON.parse(exported({ format: 'json', draws: 5000 })).map(({ a }) => a)).toEqual(
    Array.from({ length: 5000 }, (_, i) => i % 9),
  );
});

test('the rows before an error come out', () => {
  let all = '';
  const error = errorOf(() => {
    for (const { text } of exportDraws(model, {
      names: ['z', 'a'],
      draws: 9,
      together: false,
      format: 'csv',
    }))
      all += text;
  });
  expect([all, error.code]).toEqual(['z,a\n1,0\n2,1\n', 'division-by-zero']);
});

test('text in a CSV stays text', () => {
  expect(toCsv([['=1+1', 'a,"b"', -1, undefined]])).toBe('\'=1+1,"a,""b""",-1,\n');
});

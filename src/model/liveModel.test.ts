import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { errorOf, marked } from '../testing/draws.js';

test('names are in order of first definition, and a struct draws records', () => {
  const model = compile('z = a; struct S { p = Sequence(9); q = p.prev + a; } a = 10; z = 1;');
  expect(model.names).toEqual(['z', 'S::p', 'S::q', 'a']);
  const struct = model.struct('S');
  const [first, second] = struct;
  expect([first, second]).toEqual([
    { p: 0, q: 10 },
    { p: 1, q: 11 },
  ]);
  struct.reset();
  expect(struct.next()).toEqual(first);
  expect([model.get('S'), model.struct('z')]).toEqual([undefined, undefined]);
});

test('before its first draw, only a bare constant has a prev', () => {
  const model = compile(
    'enum E { A = 7 } a = (5); b = E::A; c = [3, 3]; d = a.copy; e = -5; f = a; g = 2 + 2;',
  );
  expect(model.names.map((name) => model.get(name).prev())).toEqual([5, 7, 3, 5, 0, 0, 0]);
  expect(model.get('a').done()).toBe(false);
});

test('a reset reaches what the variable reads, and nothing else', () => {
  const model = compile('a = Sequence(9); b = Sequence(9); c = Sequence(9); x = a + b.prev;');
  for (const name of model.names) marked(model.get(name), 2);
  model.get('x').reset();
  expect(['a', 'b', 'c'].map((name) => model.get(name).next())).toEqual([0, 0, 2]);
});

test('an error while drawing names the variable and the draw, and lasts until a reset', () => {
  const x = compile('x = 6 / Pattern(1, 2, 0, 3);').get('x');
  const out = new Uint32Array(4);
  expect(errorOf(() => x.fill(out)).message).toBe('division by zero on draw 3 of `x`');
  expect([...out]).toEqual([6, 3, 0, 0]);
  expect(errorOf(() => x.next()).code).toBe('division-by-zero');
  x.reset();
  expect(x.next()).toBe(6);
});

test('fill keeps to a view of a larger buffer', () => {
  const whole = new Uint32Array(4);
  compile('x = -1;').get('x').fill(whole.subarray(1, 3));
  expect([...whole]).toEqual([0, 2 ** 32 - 1, 2 ** 32 - 1, 0]);
});

test.each([{ seed: -1 }, { seed: 2 ** 32 }, { seed: 0.5 }, { seed: '1' }, { dialect: 'rvs' }])(
  '%j is a RangeError',
  (options) => {
    expect(() => compile('', options)).toThrow(RangeError);
  },
);

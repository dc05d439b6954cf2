import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { errorOf } from '../testing/draws.js';
import { underSomeSeed } from './exportC.js';

const exported = (source, { seed = 0 } = {}) =>
  underSomeSeed(seed, (one) => compile(source, { seed: one }));

test('a program that fails to build under this seed only is written, with a note', () => {
  const source = 'x = {r{20: 0, 1}: 7};';
  const seed = [0, 1, 2].find((one) => errorOf(() => compile(source, { seed: one })));
  expect(exported(source, { seed }).notes).toEqual([
    expect.stringMatching(`but not under seed ${seed}, .*main.rvs:1:5: every weight is 0`),
  ]);
  expect(exported('x = 1;').notes).toEqual([]);
});

test('one that builds under no seed is refused, with the error of the seed that was asked for', () => {
  const source = 'x = [0, 1 / [0, 1]] + {0: 1};';
  const seeds = [0, 1, 2, 3, 4, 2 ** 32 - 1];
  const errors = seeds.map((seed) => errorOf(() => exported(source, { seed })));
  expect(errors).toEqual(seeds.map((seed) => errorOf(() => compile(source, { seed }))));
  expect(new Set(errors.map(({ code }) => code)).size).toBe(2);
});

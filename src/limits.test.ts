import { describe, expect, test } from 'vitest';
import { compile } from './index.js';
import { errorOf } from './testing/draws.js';
import { HARD_INPUT } from './testing/hardInput.js';

/** The sum of `count` uniform values below `size`, give or take five standard deviations. */
const uniform = (count, size) => ({
  sum: (count * (size - 1)) / 2,
  within: 5 * size * Math.sqrt(count / 12),
});

/** The first draws of each program just under its limit, where that is not a single 1 that is done. */
const FIRST_DRAWS = {
  'a chain of operators': { sum: 257 },
  'draws that double': uniform(2 ** 17, 10),
  'copies that double': uniform(2 ** 18, 10),
  'a long Expand': { length: 10_000, ...uniform(10_000, 2_097_000), done: false },
  'an Expand that never ends': { length: 1000, sum: 0 },
  'draws at build': { length: 31, ...uniform(31 * 2 ** 17, 10) },
  'huge weights in rvs-0.5': { length: 1000, sum: 1000, done: false },
};

describe.each(HARD_INPUT)('$name', ({ name, dialect, under, over }) => {
  const compileFiles = (files) =>
    compile(files['main.rvs'], { dialect, readFile: (path) => files[path] });

  test('works just under the limit', () => {
    const { length = 1, sum = 1, within = 0, done = true } = FIRST_DRAWS[name] ?? {};
    const x = compileFiles(under()).get('x');
    const drawn = x.fill(new Uint32Array(length)).reduce((all, value) => all + value);
    expect(Math.abs(drawn - sum)).toBeLessThanOrEqual(within);
    expect(x.done()).toBe(done);
  });

  test('is a limit error far over it', () => {
    expect(errorOf(() => compileFiles(over())).code).toBe('limit');
  });
});

test.each([257, 301, 700, 3000])('a depth of %i is a limit, never a syntax error', (depth) => {
  for (const text of [`1${' + 1'.repeat(depth)}`, `${'[0, '.repeat(depth)}1${']'.repeat(depth)}`]) {
    expect(errorOf(() => compile(`x = ${text};`)).code).toBe('limit');
  }
});

test('brackets and names count toward the depth together', () => {
  const nested = (inner) => `${'~'.repeat(130)}${inner}`;
  expect(errorOf(() => compile(`a = ${nested(1)}; x = ${nested('a')};`)).code).toBe('limit');
});

test('a long list is not deep', () => {
  expect(
    compile(`x = Pattern(${'-1 + 2, '.repeat(5000)});`)
      .get('x')
      .next(),
  ).toBe(1);
});

import { describe, expect, test } from 'vitest';
import { compile } from './index.js';
import { errorOf } from './testing/draws.js';
import { HARD_INPUT } from './testing/hardInput.js';

describe.each(HARD_INPUT)('$name', ({ dialect, under, over }) => {
  const compileFiles = (files) =>
    compile(files['main.rvs'], { dialect, readFile: (path) => files[path] });

  test('works just under the limit', () => {
    expect(compileFiles(under()).get('x').next()).toBeGreaterThanOrEqual(0);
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

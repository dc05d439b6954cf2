import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { earlyErrors } from './earlyErrors.js';

test.each([
  ['d = [1, 6]; x = 8 / d.prev;', []],
  ['x = 8 / d.prev; d = [1, 6];', ['division-by-zero']],
  ['x = 8 / [0, 3]; y = x + 1;', ['division-by-zero']],
])('drawn in their rows, the variables of %s give %j', (source, codes) => {
  expect(earlyErrors(compile(source)).map(({ code }) => code)).toEqual(codes);
});

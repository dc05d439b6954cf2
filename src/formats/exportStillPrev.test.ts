import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { exportDraws } from './exportDraws.js';
import { stillPrevs } from './exportStillPrev.js';

const model = compile(`addr = Sequence(16, 16, 9); end = addr.prev + 15; BASE = 4; b = BASE.prev;
  struct S { p = Sequence(1, 9); q = p.prev; } both = addr + addr.prev;`);

test.each([
  [['end'], {}, '15 15', ['addr']],
  [['end'], { row: true }, '31 47', []],
  [['addr', 'end'], {}, '16,15 32,15', ['addr']],
  [['addr', 'end'], { row: true }, '16,31 32,47', []],
  [['addr', 'end'], { together: true }, '16,31 32,47', []],
  [['end'], { together: true }, '15 15', ['addr']],
  [['end'], { together: true, row: true }, '31 47', []],
  [['end', 'addr'], { together: true }, '15,16 31,32', []],
  [['end', 'addr'], { together: true, row: true }, '31,16 47,32', []],
  [['b', 'S::q', 'both'], {}, '4,1,32 4,2,64', []],
])('%j %j', (names, options, rows, still) => {
  const request = { names, draws: 2, together: false, format: 'csv', ...options };
  const text = Array.from(exportDraws(model, request), (chunk) => chunk.text).join('');
  expect([text.trim().split('\n').slice(1).join(' '), stillPrevs(model, request)]).toEqual([
    rows,
    still,
  ]);
});

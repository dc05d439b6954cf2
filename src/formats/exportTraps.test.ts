import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { exportDraws } from './exportDraws.js';
import { doubleDraws, stillPrevs } from './exportTraps.js';

function rowsOf(model, request) {
  const text = Array.from(exportDraws(model, request), (chunk) => chunk.text).join('');
  return text.trim().split('\n').slice(1).join(' ');
}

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
  expect([rowsOf(model, request), stillPrevs(model, request)]).toEqual([rows, still]);
});

const steps = compile('K = 1 + 1; step = Sequence(9); x = step * K; y = step.prev;');

test.each([
  [['K', 'step', 'x'], {}, '2,0,0 2,1,2', []],
  [['K', 'step', 'x'], { together: true }, '2,0,2 2,2,6', ['step']],
  [['x', 'y'], { together: true, row: true }, '0,0 2,1', []],
])('drawn twice in %j %j', (names, options, rows, twice) => {
  const request = { names, draws: 2, together: false, format: 'csv', ...options };
  expect([rowsOf(steps, request), doubleDraws(steps, request)]).toEqual([rows, twice]);
});

test.each([
  [['x', 'y'], '0,0 2,1'],
  [['K', 'step', 'x'], '2,0,0 2,1,2'],
  [['step'], '0 1'],
])("the bench's row draws nothing twice for %j", (names, rows) => {
  expect(rowsOf(steps, { names, draws: 2, bench: true, format: 'csv' })).toBe(rows);
});

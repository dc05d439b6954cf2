import { expect, test } from 'vitest';
import { check } from '../../index.js';
import { applyFix } from '../../testing/draws.js';

const SOURCE = `skew = [0, 16] - 8; lag = r{-1, 3}; n = [0, 9];
top = n.prev + [0, 9]; room = top.prev - n.prev; wide = [0, 0xffff_ffff] - 1;
//? `;

test.each([
  ['mean(skew)', 'mean(signed(skew))'],
  ['skew > 4', 'signed(skew) > 4'],
  ['n <= (skew.prev * 2)', 'n <= (signed(skew.prev * 2))'],
  ['skew < lag', 'signed(skew) < lag'],
  ['n == 1 given past(lag) >= 2', 'n == 1 given signed(past(lag)) >= 2'],
  ['sum(skew) > 20 in 9 rows', 'sum(signed(skew)) > 20 in 9 rows'],
  ['streak(skew < 3) in 9 rows', 'streak(signed(skew) < 3) in 9 rows'],
])('%s has an answer and the warning unsigned, which its fix ends', (question, fixed) => {
  const { passed, diagnostics, answers } = check(SOURCE + question, { strict: true });
  expect([passed, answers.length]).toEqual([true, 1]);
  const found = diagnostics.map(({ code, fix }) => [code, applyFix(SOURCE + question, fix)]);
  expect(found).toEqual([['unsigned', SOURCE + fixed]]);
  expect(check(SOURCE + fixed).diagnostics).toEqual([]);
});

test.each([
  'skew == 4 || skew != lag',
  'distinct(skew) in 3 rows',
  'skew + 8 > 4',
  'mean(skew & 0xff)',
  'skew >= 0x8000_0000',
  'room > 4',
  'wide > 4',
  'n - 1 < 4',
])('%s has no warning', (question) => {
  expect(check(SOURCE + question).diagnostics).toEqual([]);
});

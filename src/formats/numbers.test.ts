import { expect, test } from 'vitest';
import { formatShare, parseCount, parseWord } from './numbers.js';

test('counts as people write them', () => {
  expect(
    ['10000', '10,000', '10_000', '10 000', '10k', '1e4', '0.01M', '0x2710'].map(parseCount),
  ).toEqual(new Array(8).fill(10_000));
  expect(['', '-1', '1.5', '10.000', '1,5', 'many', '1e99'].map(parseCount)).toEqual(
    new Array(7).fill(undefined),
  );
});

test('words are decimal or hex, and fit in 32 bits', () => {
  expect([' 007 ', '0xffff_FFFF', '4294967296', '0x', '1e3'].map(parseWord)).toEqual([
    7,
    2 ** 32 - 1,
    undefined,
    undefined,
    undefined,
  ]);
});

test('a share reads 0% or 100% only when it is', () => {
  expect([0, 2 ** -32, 1e-6, 1 / 3, 0.99999, 1].map(formatShare)).toEqual([
    '0%',
    '2.3e-8%',
    '0.0001%',
    '33.3%',
    '>99.9%',
    '100%',
  ]);
});

import { expect, it } from 'vitest';
import { nudged, parseWanted } from './wantedShare.js';

it.each([
  ['25', 25, 0],
  [' 12.50 % ', 12.5, 2],
  ['0,5%', 0.5, 1],
  ['.5', 0.5, 1],
  ['2e-5%', 2e-5, 5],
  ['1 in 8', 12.5, 7],
  ['1/1,000', 0.1, 7],
])('reads %j', (text, percent, decimals) => {
  expect(parseWanted(text)).toEqual({ percent, decimals });
});

it.each(['', '%', '-5', '101', 'half', '1 in 0', '0/0', '3/2'])('refuses %j', (text) => {
  expect(parseWanted(text)).toBeUndefined();
});

it.each([
  [10.000000000000002, 1, 11],
  [33.3, 1, 34],
  [33.3, -1, 33],
  [1, -1, 0.9],
  [0.9, 1, 1],
  [0.1, -1, 0.09],
  [0.1, 1, 0.2],
  [99, 1, 99.1],
  [0, 1, 1],
  [25, 10, 35],
  [5, -10, 1],
])('nudges %d%% by %d to %d%%', (from, steps, to) => {
  expect(nudged(from, steps).percent).toBe(to);
});

import { readFileSync } from 'node:fs';

export const AXI = readFileSync('src/app/examples/axi.rvs', 'utf8');

/** A program of ranges, weights, pools and operations in equal parts. */
export function manyVariables(count) {
  const kinds = [
    (i) => `[0, ${i + 9}]`,
    (i) => `r{3: 0, 2: ${i}, 1: [1, 7]}`,
    (i) => `{1, 2, 4, ${i + 8}}`,
    (i) => `(v${i - 3} << 2) + 1`,
  ];
  return Array.from({ length: count }, (_, i) => `v${i} = ${kinds[i % 4](i)};\n`).join('');
}

/** `atLeast` is the target for `standard`, as a multiple of the baseline's speed. */
export const FIRST_PROGRAMS = [
  { name: 'range', source: 'x = [0, 1000];', atLeast: 1 },
  { name: 'weights', source: 'x = r{40: 0, 50: 1, 10: 2};', atLeast: 0.8 },
  { name: 'pool', source: 'x = {40: 0, 50: 1, 10: 2};', atLeast: 0.5 },
  {
    name: 'address',
    source: `page = {0, 1, 2, 3, 4, 5, 6, 7};
      offset = r{6: [0, 63] << 2, 3: Sequence(0, 60, 4), 1: Pattern(0, 0xffc)};
      x = 0x8000_0000 | (page << 12) | offset;`,
    atLeast: 0.2,
  },
];

export const MORE_PROGRAMS = [
  { name: 'whole word', source: 'x = [0, 0xffff_ffff];', atLeast: 1 },
  { name: 'wide range', source: 'x = [0x1000, 0x7fff_ffff];', atLeast: 0.7 },
  { name: 'shifted range', source: 'x = [0, 0xffff] << 2;', atLeast: 0.6 },
  {
    name: 'weighted ranges',
    source: 'x = r{80: 0, 15: [1, 4], 4: [5, 50], 1: [200, 1000]};',
    atLeast: 0.4,
  },
];

/** Forms that the playground adds to Rvs. */
export const ADDED_PROGRAMS = [
  { name: 'choice', source: 'x = [0, 9] < 3 ? [0, 15] : [16, 255];', atLeast: 0.3 },
  {
    name: 'choice by a look',
    source: 'c = r{0, 1}; x = c == 1 ? [0, 15] : [16, 255];',
    atLeast: 0.3,
  },
  { name: 'rule', source: 'x = [0, 1000] where x < 500;', atLeast: 0.2 },
  { name: 'rule on a remainder', source: 'x = [0, 1000] where x % 2 == 0;', atLeast: 0.2 },
];

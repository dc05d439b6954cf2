import { expect, test } from 'vitest';
import { compile } from '../index.js';

const DRAWS = 20_000;

function checksum(values) {
  return values.reduce((sum, value) => (Math.imul(sum, 31) + value) >>> 0, 0);
}

/** The checksum of the first draws, which must be the same one by one and in blocks. */
function pinned(expression, dialect) {
  const x = compile(`x = ${expression};`, { dialect, seed: 7 }).get('x');
  const filled = checksum(x.fill(new Uint32Array(DRAWS)));
  x.reset();
  expect(checksum(Array.from({ length: DRAWS }, () => x.next()))).toBe(filled);
  return filled;
}

/** Each pair stands on the two sides of a size at which `src/random` changes its method. */
const THRESHOLDS = {
  'half a word for a range': ['[1, 4096]', '[1, 4097]'],
  'half a word for a pick': ['r{2048: 0, 2048: 1}', 'r{2048: 0, 2049: 1}'],
  'half a word for an entry': ['r{0, [1, 4096]}', 'r{0, [1, 4097]}'],
  'half a word for a deck': ['{Expand(Sequence(4096))}', '{Expand(Sequence(4097))}'],
  'half a word for counts': ['{2048: 0, 2048: 1}', '{2048: 0, 2049: 1}'],
  'sixteen bits': ['[1, 0xffff]', '[0, 0xffff]'],
  'a signed word for a range': ['[0, 0x7fff_ffff]', '[0, 0x8000_0000]'],
  'a signed word for a pick': [
    'r{0x4000_0000: 0, 0x3fff_ffff: 1}',
    'r{0x4000_0000: 0, 0x4000_0000: 1}',
  ],
  'a whole word for a range': ['[1, 0xffff_ffff]', '[0, 0xffff_ffff]'],
  'a whole word for a pick': [
    'r{0x8000_0000: 0, 0x8000_0000: 1}',
    'r{0x8000_0000: 0, 0x8000_0001: 1}',
  ],
  'a pick from one ticket': ['r{[0, 9]}', 'r{2: [0, 9]}'],
  'the last ticket of a deck': ['{[0, 9]}', '{2: [0, 9]}'],
  'tickets for each entry of a deck': ['{64: 0, 64: 1}', '{64: 0, 65: 1}'],
};

/** Pools that are too large for `rvs-0.5` to shuffle, or slow for it. */
const STANDARD_THRESHOLDS = {
  'a whole word for counts': [
    '{0x8000_0000: 0, 0x8000_0000: 1}',
    '{0x8000_0000: 0, 0x8000_0001: 1}',
  ],
  // 2²² tickets and one more, with few enough for each entry.
  'tickets in a deck': [
    '{63: Expand(Sequence(66_576)), 16: 0}',
    '{63: Expand(Sequence(66_576)), 17: 0}',
  ],
};

function table(thresholds, dialect) {
  return Object.entries(thresholds).map(
    ([name, sides]) => `${name}: ${sides.map((side) => pinned(side, dialect)).join(' ')}`,
  );
}

// Links promise these values for ever. If a test here fails, the code is wrong, not the snapshot.
test('standard is pinned on both sides of each threshold', () => {
  expect(table({ ...THRESHOLDS, ...STANDARD_THRESHOLDS }, 'standard')).toMatchInlineSnapshot(`
    [
      "half a word for a range: 2633525911 2732190016",
      "half a word for a pick: 1617879530 3621905101",
      "half a word for an entry: 331192316 3624923594",
      "half a word for a deck: 19039076 3923908819",
      "half a word for counts: 905573990 828942008",
      "sixteen bits: 3181100778 2835606902",
      "a signed word for a range: 2656654792 93079491",
      "a signed word for a pick: 2469304429 2469304429",
      "a whole word for a range: 957449721 957449721",
      "a whole word for a pick: 2469304429 3596996574",
      "a pick from one ticket: 1638595040 1638595040",
      "the last ticket of a deck: 4188822268 3842445058",
      "tickets for each entry of a deck: 883443730 3619124073",
      "a whole word for counts: 2469304429 1563587859",
      "tickets in a deck: 247015106 1496238566",
    ]
  `);
});

test('rvs-0.5 is pinned on both sides of each threshold', () => {
  expect(table(THRESHOLDS, 'rvs-0.5')).toMatchInlineSnapshot(`
    [
      "half a word for a range: 2519739902 279686828",
      "half a word for a pick: 107470212 2219534275",
      "half a word for an entry: 1124981067 2628026094",
      "half a word for a deck: 4116612804 4271075658",
      "half a word for counts: 3304786031 2304916652",
      "sixteen bits: 3303161386 567400318",
      "a signed word for a range: 3552246878 470660034",
      "a signed word for a pick: 107470212 107470212",
      "a whole word for a range: 1783660622 1783660622",
      "a whole word for a pick: 107470212 107470212",
      "a pick from one ticket: 1590648444 1590648444",
      "the last ticket of a deck: 315797147 106199719",
      "tickets for each entry of a deck: 1597386004 3563744664",
    ]
  `);
});

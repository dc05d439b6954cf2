import fc from 'fast-check';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { describe, expect, test } from 'vitest';
import { runs } from '../testing/programs.js';
import { CountingBag } from './countingBag.js';
import { CrateBag } from './crateBag.js';
import { CratePicker } from './cratePicker.js';
import { DeckBag } from './deckBag.js';
import { Intervals } from './intervals.js';
import { multiplyHigh } from './multiplyHigh.js';
import { namedGenerator } from './namedGenerator.js';
import { pcg32 } from './pcg32.js';
import { RandomBits } from './randomBits.js';
import { Tickets } from './tickets.js';

const word = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const bits = (seed) => new RandomBits(namedGenerator(seed, 'x'));
const scripted = (words) => new RandomBits({ next: () => words.shift() | 0 });

test('multiplyHigh equals BigInt', () => {
  fc.assert(
    fc.property(
      word,
      fc.integer({ min: 0, max: 2 ** 32 }),
      (a, b) => multiplyHigh(a | 0, b) >>> 0 === Number((BigInt(a) * BigInt(b)) >> 32n),
    ),
    runs(2000),
  );
});

test("pcg32 gives the first values of the PCG reference's demo, seed 42 and stream 54", () => {
  const generator = pcg32([42, 0, 109, 0]);
  expect([0, 1, 2].map(() => generator.next() >>> 0)).toEqual([0xa15c02b7, 0x7b47f409, 0xba1d3330]);
});

test.each([3, 100, 1001, 4095])(
  'below(%i) gives each value for equally many half words',
  (size) => {
    const words = Array.from({ length: 2 ** 15 }, (_, i) => ((2 * i) << 16) | (2 * i + 1));
    const random = scripted(words);
    const counts = new Array(size).fill(0);
    for (let i = 0; i < 2 ** 16 - (2 ** 16 % size); i++) counts[random.below(size)]++;
    expect(new Set(counts)).toEqual(new Set([Math.floor(2 ** 16 / size)]));
  },
);

test('fillBelow equals below, from any state', () => {
  const size = fc.oneof(
    fc.integer({ min: 1, max: 5000 }),
    fc.integer({ min: 1, max: 2 ** 32 }),
    fc.nat(32).map((bits) => 2 ** bits),
  );
  fc.assert(
    fc.property(word, fc.array(fc.tuple(size, fc.integer({ min: 1, max: 70 }))), (seed, blocks) => {
      const [a, b] = [bits(seed), bits(seed)];
      for (const [n, count] of blocks) {
        const out = new Int32Array(count);
        a.fillBelow(out, count, n, 5);
        expect(out).toEqual(Int32Array.from(out, () => 5 + b.below(n)));
      }
    }),
    runs(100),
  );
});

test("the crate's pick equals 64-bit arithmetic, also where words are turned down", () => {
  const total = fc.oneof(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 2 ** 53 - 1 }));
  fc.assert(
    fc.property(total, fc.bigInt(0n, 2n ** 64n - 1n), fc.boolean(), (n, random, atEdge) => {
      const big = BigInt(n);
      // The last value before the ticket changes has the greatest low half.
      const first = atEdge ? (((random % big) + 1n) * 2n ** 64n - 1n) / big : random;
      const rejected = (first * big) % 2n ** 64n > 2n ** 64n - 1n - (2n ** 64n % big);
      const words = [Number(first % 2n ** 32n), Number(first >> 32n), 0, 0];
      const picker = new CratePicker({ total: n, entryOf: (ticket) => ticket });
      expect(picker.pick(scripted(words))).toBe(rejected ? 0 : Number((first * big) >> 64n));
      expect(words).toHaveLength(rejected ? 0 : 2);
    }),
    runs(1000),
  );
});

test('Intervals equals a scan', () => {
  const widths = fc
    .array(fc.oneof(fc.nat(3), word), { minLength: 1 })
    .filter((all) => all.some(Boolean));
  fc.assert(
    fc.property(widths, (all) => {
      const intervals = new Intervals(all);
      let start = 0;
      all.forEach((width, i) => {
        for (const point of width > 0 ? [start, start + width - 1] : []) {
          expect([intervals.find(point), intervals.scan(point)]).toEqual([i, i]);
        }
        start += width;
      });
    }),
    runs(300),
  );
});

describe.each([
  ['DeckBag', (tickets) => new DeckBag(tickets)],
  ['CountingBag', (tickets) => new CountingBag(tickets)],
  ['CrateBag', CrateBag.shuffled],
])('%s', (_, make) => {
  test('gives every order of its tickets equally often, and no other', () => {
    const random = new RandomBits(xoroshiro128plus(7));
    const bag = make(new Tickets([2, 0, 1, 1]), random);
    const orders = new Map();
    for (let cycle = 0; cycle < 12_000; cycle++) {
      const order = Array.from({ length: bag.left }, () => bag.take(random)).join('');
      orders.set(order, (orders.get(order) ?? 0) + 1);
      bag.refill(random);
    }
    expect(new Set([...orders.keys()].map((order) => [...order].sort().join('')))).toEqual(
      new Set(['0023']),
    );
    expect([...orders.values()].filter((count) => Math.abs(count - 1000) < 120)).toHaveLength(12);
  });
});

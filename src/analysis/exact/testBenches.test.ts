// Programs as test benches have them. Each share is worked out by arithmetic.
import { expect, test } from 'vitest';
import { ask, compile } from '../../index.js';
import { expectShare } from '../../testing/exactShares.js';

const WORD = '[0, 0xffff_ffff]';
const lanes = [0, 1, 2, 3].map((i) => `(strb.prev >> ${i} & 1) * (0xff << ${8 * i})`).join(' | ');
const folds = [16, 8, 4, 2, 1].map((by, i) => `p${i + 1} = p${i}.prev ^ p${i}.prev >> ${by};`);

test.each([
  [
    'an aligned burst crosses a page',
    `struct A { size = [0, 3]; beats = [1, 256]; addr = ${WORD} & ~((1 << size.prev) - 1); }`,
    'A::addr >> 12 != A::addr + (A::beats << A::size) - 1 >> 12',
    (127.5 * (15 / 4)) / 4096,
  ],
  [
    'strobes mask all data',
    `struct W { strb = [0, 15]; data = ${WORD} & (${lanes}); }`,
    'W::data == 0',
    (257 / 512) ** 4,
  ],
  [
    'parity by folding',
    `struct P { p0 = ${WORD}; ${folds.join(' ')} }`,
    'P::p5 & 1 == 1 given P::p0 < 3',
    2 / 3,
  ],
  [
    'a count of ones',
    `struct P { d = ${WORD}; a = d.prev - (d.prev >> 1 & 0x5555_5555);
       b = (a.prev & 0x3333_3333) + (a.prev >> 2 & 0x3333_3333);
       n = ((b.prev + (b.prev >> 4)) & 0x0f0f_0f0f) * 0x0101_0101 >> 24; }`,
    'P::n == 16',
    601_080_390 / 2 ** 32,
  ],
  [
    'signed overflow',
    `a = ${WORD}; b = ${WORD};`,
    'signed((a ^ (a + b)) & (b ^ (a + b))) < 0',
    1 / 4,
  ],
  ['a sum with no carry', `a = ${WORD}; b = ${WORD};`, 'a + b == a ^ b', 0.75 ** 31],
  ['one bit toggles', `bus = ${WORD}; t = bus.prev ^ bus;`, 't & (t - 1) == 0', 33 / 2 ** 32],
  ['errors in adjacent bits', 'e = 1 << [0, 31] ^ 1 << [0, 31];', 'e & e >> 1 != 0', 62 / 1024],
  [
    'a conflict in a cache',
    'addr = [0, 3] << 12 | [0, 63] << 6 | [0, 63]; other = (addr.prev ^ addr) >> 6;',
    'other & 63 == 0 && other != 0',
    3 / 256,
  ],
  [
    'a tag comes twice in a row',
    'tag = {Expand(Sequence(256))}; change = tag.prev ^ tag;',
    'change == 0',
    2 ** -16,
  ],
  [
    'two cards of one rank',
    'card = {Expand(Sequence(52))}; a = card; b = card;',
    'a % 13 == b % 13',
    3 / 51,
  ],
  [
    'a stall',
    'valid = r{3: 1, 1: 0}; ready = Pattern(1, 1, 1, 0, r{0, 1});',
    'valid == 1 && ready == 0',
    0.75 * 0.3,
  ],
  [
    'the next address of a burst',
    'addr = Sequence([0, 0x3fff_ffff] << 2, 4, [1, 64]); step = -addr.prev + addr;',
    'step == 4',
    1 - (1 - 2 ** -30) / 32.5,
  ],
  [
    'a time of day',
    't = [0, 86_399]; h = t.prev / 3600; m = t.prev / 60 % 60; s = t.prev % 60;',
    'h == m && m == s',
    24 / 86_400,
  ],
  ['a remainder by a field', `struct S { n = [1, 255]; k = ${WORD} % n.prev; }`, 'S::k < S::n', 1],
])('%s', (_, source, question, share) => {
  const answer = ask(compile(source), question);
  expect(answer.exact).toBe(true);
  expectShare(answer.share, share);
});

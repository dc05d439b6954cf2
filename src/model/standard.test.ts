import { expect, test } from 'vitest';
import { goodnessOfFit } from '../analysis/checks/goodnessOfFit.js';
import { upperTail } from '../analysis/checks/upperTail.js';
import { compile } from '../index.js';
import { draws } from '../testing/draws.js';

// Links promise these values for ever. If this test fails, the code is wrong, not the snapshot.
test('the values of standard are pinned', () => {
  const pinned = [
    '[0, 0xffff_ffff]',
    '[0, 1000]',
    '[1, 4096]',
    '[0, 4096]',
    '[0, 0xc000_0000]',
    'r{40: 0, 50: 1, 10: 2}',
    'r{3_000_000: 0, 2_000_001: 1}',
    'r{0xffff_ffff: 0, 0xffff_ffff: 1, 0xffff_ffff: 2}',
    '{1, 2, 4, 8}',
    '{64: 0, 64: 1}',
    '{64: 0, 65: 1}',
    '{0xffff_ffff: 0, 0xffff_ffff: 1, 0xffff_ffff: 2}',
    'Pattern([0, 9], [0, 99_999], r{[0, 3]}, {5})',
    'Sequence([0, 99], {1, 2}, [1, 3]) + Once([0, 9])',
    '{Expand([0, 99], 3), [[0, 3], [100, 200]]}',
  ].flatMap((expression) =>
    [0, 2 ** 32 - 1].map((seed) => {
      const values = draws(`x = ${expression};`, 100_000, { seed });
      const checksum = values.reduce((sum, value) => (Math.imul(sum, 31) + value) >>> 0, 0);
      return `${expression} @${seed}: ${values.slice(0, 6).join(' ')} … ${checksum}`;
    }),
  );
  expect(pinned).toMatchInlineSnapshot(`
    [
      "[0, 0xffff_ffff] @0: 2931629446 3652419962 3080448619 1997256460 2084240930 3836144198 … 3166838069",
      "[0, 0xffff_ffff] @4294967295: 3645847473 1472785568 1881486072 80017774 4001655117 359035463 … 2645281696",
      "[0, 1000] @0: 683 115 851 506 717 916 … 4212225039",
      "[0, 1000] @4294967295: 849 217 343 925 438 199 … 1121358325",
      "[1, 4096] @0: 2796 473 3484 2072 2938 3751 … 150935550",
      "[1, 4096] @4294967295: 3477 892 1405 3787 1795 816 … 3829001085",
      "[0, 4096] @0: 2796 3484 2938 1905 1988 3659 … 430415432",
      "[0, 4096] @4294967295: 3477 1404 1794 76 3817 342 … 1579790151",
      "[0, 0xc000_0000] @0: 2198722085 2739314972 1497942345 2877108149 1619283515 2452344233 … 480106361",
      "[0, 0xc000_0000] @4294967295: 2734385605 1104589176 1411114554 60013330 3001241338 269276597 … 2618859246",
      "r{40: 0, 50: 1, 10: 2} @0: 1 0 1 1 1 2 … 1292727996",
      "r{40: 0, 50: 1, 10: 2} @4294967295: 1 0 0 2 1 0 … 141860671",
      "r{3_000_000: 0, 2_000_001: 1} @0: 1 1 1 0 0 1 … 3943148667",
      "r{3_000_000: 0, 2_000_001: 1} @4294967295: 1 0 0 0 1 0 … 296960903",
      "r{0xffff_ffff: 0, 0xffff_ffff: 1, 0xffff_ffff: 2} @0: 2 2 1 1 0 1 … 4086251280",
      "r{0xffff_ffff: 0, 0xffff_ffff: 1, 0xffff_ffff: 2} @4294967295: 1 2 1 1 0 0 … 4029263506",
      "{1, 2, 4, 8} @0: 4 1 2 8 1 4 … 1124569636",
      "{1, 2, 4, 8} @4294967295: 8 1 4 2 8 4 … 3642182404",
      "{64: 0, 64: 1} @0: 1 0 1 0 1 1 … 2738378935",
      "{64: 0, 64: 1} @4294967295: 1 0 0 1 0 0 … 1661826201",
      "{64: 0, 65: 1} @0: 1 0 1 1 1 1 … 12429131",
      "{64: 0, 65: 1} @4294967295: 1 0 0 1 0 0 … 958702095",
      "{0xffff_ffff: 0, 0xffff_ffff: 1, 0xffff_ffff: 2} @0: 2 2 1 1 0 1 … 4086251280",
      "{0xffff_ffff: 0, 0xffff_ffff: 1, 0xffff_ffff: 2} @4294967295: 1 2 1 1 0 0 … 371680595",
      "Pattern([0, 9], [0, 99_999], r{[0, 3]}, {5}) @0: 6 85039 2 5 9 46502 … 3159211860",
      "Pattern([0, 9], [0, 99_999], r{[0, 3]}, {5}) @4294967295: 8 34290 1 5 1 1863 … 3745394076",
      "Sequence([0, 99], {1, 2}, [1, 3]) + Once([0, 9]) @0: 73 74 75 76 78 80 … 1693861022",
      "Sequence([0, 99], {1, 2}, [1, 3]) + Once([0, 9]) @4294967295: 93 94 52 10 11 12 … 323648447",
      "{Expand([0, 99], 3), [[0, 3], [100, 200]]} @0: 81 85 68 11 154 85 … 2297095801",
      "{Expand([0, 99], 3), [[0, 3], [100, 200]]} @4294967295: 84 141 21 34 21 34 … 2634227365",
    ]
  `);
});

function pOfPairs(values) {
  const counts = new Array(64).fill(0);
  for (let i = 0; i < values.length; i += 2) counts[values[i] * 8 + values[i + 1]]++;
  const { statistic, degrees } = goodnessOfFit(
    counts,
    counts.map(() => 1),
  );
  return upperTail(statistic, degrees);
}

// Too good a fit is as telling as too bad a one: seeds that count through the values give p near 1.
function expectUnrelated(values) {
  expect(pOfPairs(values)).toBeGreaterThan(0.001);
  expect(pOfPairs(values)).toBeLessThan(0.999);
}

test.each(['[0, 7]', '[0, 0xffff_ffff] & 7'])(
  'neighbouring seeds give unrelated first draws of %s',
  (expression) => {
    expectUnrelated(
      Array.from({ length: 4000 }, (_, seed) => draws(`x = ${expression};`, 1, { seed })[0]),
    );
  },
);

test('similar names give unrelated first draws', () => {
  const model = compile(Array.from({ length: 4000 }, (_, i) => `lane${i} = [0, 7];`).join(''));
  expectUnrelated(model.names.map((name) => model.get(name).next()));
});

test('two variables that are alike, and two copies of one pool, are independent', () => {
  expectUnrelated(draws('ab = [0, 7]; ba = [0, 7]; x = Pattern(ab, ba);', 8000));
  const copies = (seed) =>
    draws('p = {Expand(Sequence(8))}; x = Pattern(p.copy.done, p.copy.done);', 2, { seed });
  expectUnrelated(Array.from({ length: 1000 }, (_, seed) => copies(seed)).flat());
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ask, check, compile } from '../../index.js';
import { compileBuild } from '../../model/compileBuild.js';
import { applyFix, errorOf } from '../../testing/draws.js';
import { readVectors } from '../../testing/vectors.js';
import { answer } from '../questions/answer.js';
import { readAsked } from '../questions/readAsked.js';
import { finish } from '../work.js';
import { questionFor } from './rarestBins.js';

const AXI = readFileSync('src/app/examples/axi.rvs', 'utf8').replace(/\/\/\?.*/g, '');
const OPS = 'enum Op { Read, Write, Erase } op = r{6: Op::Read, 3: Op::Write, 1: Op::Erase};';

const asked = (source, question) => ask(compile(source), question);
const labels = (source, question) => asked(source, question).bins.map((bin) => bin.labels.join());
const checked = (source, question) => check(`${source}\n//? ${question}`).answers[0];

function reportOf(source, wording) {
  const build = compileBuild(source);
  return finish(answer(build, readAsked(build, { wording }))).cover;
}

test.each(readVectors('cover'))(
  '$name',
  ({ source, question, share, bins, cannot, rarest, closure }) => {
    const found = asked(source === 'axi.rvs' ? AXI : source, question);
    expect(found.exact).toBe(true);
    expect(found.share).toBeCloseTo(share, 9);
    const coming = found.bins?.filter((bin) => bin.share > 0);
    expect(coming?.length).toBe(bins);
    if (cannot !== undefined) expect(found.bins.length - bins).toBe(cannot);
    if (rarest) expect(coming[0].share).toBeCloseTo(rarest, 12);
    if (closure !== undefined)
      expect(found.closure).toEqual(closure ? { ...closure, exact: true } : undefined);
  },
);

describe('an axis', () => {
  test.each([
    ['x = r{0x10, 0xA0};', 'cover(x, x >> 4)', ['0x10,0xA', '0xA0,0x1', '0x10,0x1', '0xA0,0xA']],
    ['x = [0, 2] - 1;', 'cover(x)', ['-1', '0', '1']],
    ['x = [0, 3];', 'cover(x > 9)', ['true', 'false']],
    [`${OPS} x = r{Op::Write, 7};`, 'cover(x)', ['Write', '7']],
    [OPS, 'cover(op == 0 ? Op::Write : Op::Erase)', ['Read', 'Erase', 'Write']],
    [`${OPS} K = 1;`, 'cover(bins(op, Op::Erase, {K, 2}, all: Op))', ['Erase', '{K, 2}', 'all']],
    ['x = y.prev; y = [5, 6];', 'cover(x)', ['0', '5', '6']],
    ['x = [0, [1, 3]];', 'cover(x) in 300 rows', ['3', '2', '1', '0']],
  ])('of %s in %s has the bins %j, rarest first', (source, question, wanted) => {
    const found = labels(source, question);
    expect([found[0], found.toSorted()]).toEqual([wanted[0], wanted.toSorted()]);
  });

  test('that is too wide is refused, with bins that mend it', () => {
    for (const source of ['x = [0, 0xffff_ffff];', 'x = [0, 200000] - 100000;']) {
      const { message, fix } = errorOf(() => asked(source, 'cover(x)'));
      expect(message).toContain('over 65,536 values');
      expect(check(`${source} //? ${applyFix('cover(x)', fix)} in 1 row`).diagnostics).toEqual([]);
    }
  });

  test('counts towards the most bins', () => {
    expect(asked('x = [0, 255]; y = [0, 255];', 'cover(x, y)').bins).toHaveLength(65_536);
    expect(() => asked('x = [0, 255]; y = [0, 256];', 'cover(x, y)')).toThrow(
      '256 × 257 = 65,792 bins',
    );
  });
});

test('the question for a bin has that bin’s share', () => {
  const source = `${OPS} n = [0, 5] - 2;`;
  const cover = reportOf(
    source,
    'cover(op, n, n == 0 || op == 1, bins(6 / (n + 2), 1, [2, 3], {6})) given n + 2 != 0',
  );
  cover.shares.forEach((share, bin) => {
    if (share > 0 || bin % 7 === 0)
      expect(asked(source, questionFor(cover, bin)).share).toBeCloseTo(share, 12);
  });
  expect(cover.wanted).toBe(15);
});

describe('a Once', () => {
  const KNOB = 'm = Once(r{1: 0, 3: 1}); a = m == 0 ? [0, 1] : [0, 3];';

  test('gives each bin its share over all seeds', () => {
    expect(asked(KNOB, 'cover(a)').bins.map(({ share }) => share)).toEqual(
      [3, 3, 5, 5].map((n) => expect.closeTo(n / 16, 12)),
    );
    const { bins } = asked(
      'm = Once(Sequence(4) + [0, 1]); a = {Expand(Sequence(16))};',
      'cover(m, a) in 1 test of 1 row',
    );
    expect(new Set(bins.map(({ share }) => share.toFixed(9)))).toEqual(
      new Set([(1 / 32).toFixed(9)]),
    );
  });

  test('can keep some tests from ever closing', () => {
    expect(checked(KNOB, 'cover(a) in 1000 rows')).toMatchObject({
      share: expect.closeTo(0.75, 9),
      text: expect.stringContaining('At most 75% of tests close'),
    });
    expect(asked(KNOB, 'cover(a)').closure).toBeUndefined();
    expect(checked(KNOB, 'cover(m) in 9 rows expect never').expectation).toBe('holds');
  });

  test('with a bin that takes billions of tests is answered too', () => {
    const { closure } = asked(
      'm = Once([0, 1]); a = [0, 0xffff_ffff];',
      'cover(m, a == 0) in 1000000 tests of 8 rows',
    );
    expect(closure.tests / (2 ** 30 * -Math.log(1 - Math.sqrt(0.99)))).toBeCloseTo(1, 5);
  });

  test('is exact by cases, however many tests it takes', () => {
    const { share, closure } = asked(
      'm = Once([0, 63]); a = [0, 1];',
      'cover(m, a) in 400 tests of 99 rows',
    );
    const alone = asked('m = [0, 63];', 'cover(m) in 400 rows');
    expect([share, closure]).toEqual([
      expect.closeTo(alone.share, 9),
      { tests: alone.closure.rows, exact: true },
    ]);
  });
});

describe('an estimate', () => {
  // The pool makes rows depend on each other, but has no say in the bins.
  const [source, question] = [
    'p = {Expand(Sequence(999))}; a = Zipf(70, 0.2) + (p >> 10);',
    'cover(a) in 500 rows',
  ];

  test('holds the exact share and closure, and gives a first figure after a few tests', () => {
    const right = asked('a = Zipf(70, 0.2);', question);
    const build = compileBuild(source);
    const work = answer(build, readAsked(build, { wording: question }));
    let step = work.next();
    while (!step.value.partial) step = work.next();
    expect(step.value.partial().estimate.counted).toBeLessThan(20);
    const { low, high, cover } = finish(work);
    expect([low < right.share, right.share < high, high - low < 0.05]).toEqual([true, true, true]);
    expect(cover.closure.kind).toBe('about');
    expect(cover.closure.length / right.closure.rows).toBeCloseTo(1, 1);
    expect(cover.curve.map(({ share }) => share)).toEqual(
      cover.curve.map(({ share }) => share).sort((a, b) => a - b),
    );
    expect(cover.missed[69]).toBeCloseTo((1 - right.bins[0].share) ** 500, 2);
  });

  test('of the bins’ shares is not swayed by the tests that close', () => {
    expect(asked('a = [0, [1, 5]];', 'cover(a) in 20 rows').bins[0].share).toBeCloseTo(1 / 30, 2);
  });
});

test('a regression that is too long to estimate says so', () => {
  expect(() =>
    asked('x = [0, 9] * [0, [1, 9]];', 'sum(x) > 1 << 40 in 20 tests of 1000000 rows'),
  ).toThrow('too long to estimate');
});

test.each([
  [
    AXI,
    'cover(burst, size, bins(len, single: 0, short: [1, 15], long: [16, 254], longest: 255)) in 2000 rows',
    'Closes in 1.2% of tests. 53 bins, and 43 more cannot come. A 99% chance to close takes 25,448 rows. Rarest: FIXED × 6 × single, 1 in 4,800.',
  ],
  [
    'x = [0, 99];',
    'cover(x) in 100 rows',
    'Closes in <0.0001% of tests. 100 bins. A 99% chance to close takes 916 rows. Each bin: 1%.',
  ],
  [OPS, 'cover(op)', '3 bins. A 99% chance to close takes 44 rows. Rarest: Erase, 10%.'],
  [
    OPS,
    'cover(op > 1) in 5 tests of 2 rows',
    'Closes in 65.1% of regressions. 2 bins. A 99% chance to close takes 22 tests. Rarest: (op > 1), 10%.',
  ],
  [
    OPS,
    'cover(bins(op, 0, 3, high: [4, 9])) in 9 rows',
    'Holes: `op` never hits 3 or high. It never closes. 1 bin, and 2 more cannot come. Rarest: `op == 0`, 60%.',
  ],
  [
    OPS,
    'cover(bins(op, 3)) || cover(op) in 1 row',
    'Hole: `op` never hits 3. The goal is met in 0% of tests.',
  ],
  [OPS, 'cover(op) given op > 5 in 9 rows', 'None of its 3 bins can come.'],
  [
    'x = Sequence(8);',
    'cover(x) in 8 rows',
    'Closes in every test. 8 bins. All close within 8 rows. Each bin: 12.5%.',
  ],
  [
    'x = {9: 0, 1: 1};',
    'cover(x) in 5 rows',
    'Closes in 50% of tests. 2 bins. All close within 10 rows. Rarest: `x == 1`, 10%.',
  ],
])('answer %# reads as sentences', (source, question, text) => {
  expect(checked(source, question).text).toBe(text);
});

test('check lists the five rarest bins, and a test that breaks an `always`', () => {
  const { remarks } = checked('x = Zipf(6);', 'cover(x) in 6 rows expect always');
  expect(remarks).toEqual([
    '6: 6.8%',
    '5: 8.16%',
    '4: 10.2%',
    '3: 13.6%',
    '2: 20.4%',
    expect.stringMatching(/^Seed 0, row 6/),
  ]);
});

import { expect, test } from 'vitest';
import { describeAnswer, describeWitness } from '../../formats/answerText.js';
import { ask, compile } from '../../index.js';
import { compileBuild } from '../../model/compileBuild.js';
import { applyFix, errorOf } from '../../testing/draws.js';
import { expectShare } from '../../testing/exactShares.js';
import { compileVector, readVectors } from '../../testing/vectors.js';
import { finish } from '../work.js';
import { rangeOfTotal } from './rangeOfTotal.js';
import { readAsked } from './readAsked.js';
import { replyTo } from './replies.js';

const answerOf = (source, wording, options = {}) =>
  finish(replyTo(compileBuild(source, options), { wording })).answer;
const BAG = 'x = {Expand(Sequence(7))};';
const PITY = 'w = r{5: 1, 1: [2, 90]}; s = Sequence(1, 1, w); hit = s.prev / w.prev;';

test.each(readVectors('runs'))('$name', (vector) => {
  const asked = ask(compileVector(vector), vector.question);
  if (vector.wait) return expect(asked.wait).toEqual({ rows: vector.wait, exact: true });
  if (vector.mayEstimate && !asked.exact) {
    const { low, high } = asked;
    return expect([low <= vector.share, vector.share <= high, high - low < 0.05]).toEqual([
      true,
      true,
      true,
    ]);
  }
  expect(asked.exact).toBe(true);
  if ('mean' in vector)
    expect([asked.share, asked.mean]).toEqual([NaN, expect.closeTo(vector.mean, 10)]);
  else expectShare(asked.share, vector.share);
});

/** The chance of no streak of `length` in independent rows, with a state for each length. */
function noStreak(chance, length, rows) {
  let shares = new Float64Array(length).fill(1, 0, 1);
  for (let row = 0; row < rows; row++) {
    const all = shares.reduce((a, b) => a + b);
    shares = shares.map((_, i) => (i === 0 ? all * (1 - chance) : shares[i - 1] * chance));
  }
  return shares.reduce((a, b) => a + b);
}

test.each([
  [
    'x = [0, 0xffff_ffff];',
    'x == 7 in 10_000_000 rows',
    -Math.expm1(1e7 * Math.log1p(-(2 ** -32))),
  ],
  ['x = r{0, 1};', 'count(x == 1) > 4_999_999 in 9_999_999 rows', 0.5],
  ['x = r{0, 1};', 'count(x == 1) == 500 in 500 rows', 2 ** -500],
  [
    'x = r{999999999: 1, 1: 0};',
    'count(x == 1) < 99 in 100 rows',
    4950e-18 * (1 - 98e-9 * (2 / 3)),
  ],
  ['x = [1, 6];', 'sum(x) == 600 in 100 rows', 6 ** -100],
  ['x = [1, 6];', 'sum(x) < 102 in 100 rows', 101 * 6 ** -100],
  ['x = [0, 2] - 1;', 'sum(signed(x)) == -99 in 100 rows', 100 * 3 ** -100],
  ['LIMIT = 2 * 50; x = [0, 99];', 'LIMIT - 1 < sum(x) in 2 rows', 4950 / 10_000],
  ['x = r{0, 1, 0xffff_ffff};', 'sum(x) > 0x1_0000_0000 in 2 rows', 1 / 9],
  ['x = [0, 99];', 'streak(x != 0) >= 400 in 3000 rows', 1 - noStreak(0.99, 400, 3000)],
  ['x = [0, 99];', 'streak(x != 0) < 60 in 3000 rows', noStreak(0.99, 60, 3000)],
  ['x = [0, 99]; y = [0, 1];', 'streak(x != 0) >= 50 given y == 1 in 50 rows', 0.495 ** 50],
  ['x = [0, 0xffff_ffff];', 'distinct(x) < 3 in 3 rows', 3 * 2 ** -32 - 2 * 2 ** -64],
  ['x = {Expand(Sequence(52))};', 'count(x < 4) == 4 in 5 rows', 48 / 2_598_960],
  // The derangements of four, and the Latin squares of order four.
  ['x = {0, 1, 2, 3}; y = {0, 1, 2, 3};', 'distinct(x, y) == 8 in 8 rows', 9 / 24],
  ['x = {0, 1, 2, 3}; y = {0, 1, 2, 3};', 'distinct(x, y) == 16 in 16 rows', 576 / 24 ** 4],
  ['x = {0, 1}; y = {0, 1};', 'distinct(x, y) < 4 in 400 rows', 2 ** -199],
  ['x = {999999: 0, 1: 1};', 'x == 1 in 50 rows', 50e-6],
  ['x = Sequence(1_000_000) + [0, 1];', 'x == 10 in 11 rows', 0.75],
  ['last = x.prev; x = r{0, 1};', 'x == 1 && last == 1 in 3 rows', 3 / 8],
  ['a = [0, 9]; b = [0, 9];', 'a == b in 5 rows', 1, 'rvs-0.5'],
  ['x = {3: 0, 1: 1};', 'x == 1 in 2 rows', 0.5, 'rvs-0.5'],
  // Each total passes over the first rows only for its own `past`, or for one in `given`.
  ['x = {0, 1, 2, 3};', 'distinct(x) == 4 && count(x == past(x)) == 0 in 4 rows', 1],
  ['x = [0, 1];', 'sum(x) == 3 && streak(past(x, 2) == x) == 1 in 3 rows', 1 / 8],
  ['x = [1, 2];', 'sum(x / past(x)) == 2 && sum(x) == 3 in 2 rows', 1 / 4],
  ['x = [0, 1];', 'sum(x) == 2 && sum(past(x, 2)) == 1 given past(x) == 1 in 3 rows', 1 / 8],
  ['x = Sequence(1, 4);', 'sum(x) == 10 && sum(x / past(x)) == 4 in 4 rows', 1],
])('%s %s is exact', (source, question, share, dialect = undefined) => {
  const asked = ask(compile(source, { dialect }), question);
  expect(asked.exact).toBe(true);
  expectShare(asked.share, share);
});

test.each([
  [BAG, 'streak(x != 0) >= 13 in 10_000_000 rows expect never', 'holds'],
  [BAG, 'streak(x != 0) >= 12 in 14 rows expect never', 'broken'],
  [BAG, 'streak(x != 0) >= 12 in 12 rows expect never', 'holds'],
  [BAG, 'x == 3 in 10_000_000 rows expect always', 'holds'],
  ['x = {Expand(Sequence(52))};', 'distinct(x) == 52 in 52 rows expect always', 'holds'],
  ['x = r{7};', 'distinct(x) == 1 in 10_000_000 rows expect always', 'holds'],
  ['x = {0, 1}; y = {0, 1};', 'distinct(x, y) == 3 in 400 rows expect always', 'broken'],
  ['x = {0, 1}; y = {0, 1};', 'distinct(x, y) == 3 in 400 rows expect never', 'holds'],
  ['x = Sequence(100_000);', 'distinct(x) == 50_000 in 50_000 rows expect always', 'holds'],
  ['x = r{0, 1};', 'x == 1 in 5000 rows expect always', 'broken'],
  ['x = r{0, 1};', 'count(x == 1) == 5000 in 5000 rows expect never', 'broken'],
  ['x = [0, 9];', 'sum(x) > 9000 in 1000 rows expect never', 'holds'],
  [PITY, 'streak(hit == 0) >= 90 in 1000 rows expect never', 'holds'],
  [PITY, 'streak(hit == 0) < 90 in 100_000 rows expect always', 'holds'],
  ['x = r{0, 1, 10};', 'sum(x) == 9999 in 1000 rows expect never', 'holds'],
  ['x = r{0, 1, 10};', 'sum(x) == 9991 in 1000 rows expect never', 'broken'],
  ['x = [0, 9];', 'mean(x) expect 4.5', 'holds'],
  ['x = [0, 9];', 'mean(x) expect 4', 'broken'],
  ['x = [0, 2];', 'mean(x) expect <= 1', 'holds'],
  ['x = [0, 16] - 10;', 'mean(signed(x)) expect -2.5 to -2', 'holds'],
  ['x = [0, 9];', 'mean(x) given x > 9 expect 1', 'open'],
  [BAG, 'x == past(x) && x == past(x, 2) expect never', 'holds'],
  ['x = Sequence(4);', 'x == past(x, 64) expect always', 'holds'],
])('%s %s: %s', (source, question, expectation) => {
  expect(ask(compile(source), question).expectation).toBe(expectation);
});

test('a rare sum over many rows is exact', () => {
  const sum = ask(compile('x = r{1: 0, 2: 1, 1: 2};'), 'sum(x) > 10_450 in 10_000 rows');
  const count = ask(compile('x = [0, 1];'), 'count(x == 1) > 10_450 in 20_000 rows');
  expect([sum.exact, count.share < 1e-9]).toEqual([true, true]);
  expectShare(sum.share, count.share);
});

test('a total alone has a distribution', () => {
  const { share, mean, distribution } = ask(compile('x = [1, 6];'), 'sum(x) in 2 rows');
  expect([share, mean, distribution.greatest]).toEqual([NaN, expect.closeTo(7, 12), 12]);
  expect([distribution.quantile(0.5), distribution.quantile(0.99)]).toEqual([7, 12]);
  expectShare(distribution.probability(11, Infinity), 3 / 36);
  expectShare(
    ask(compile(BAG), 'streak(x != 0) in 100 rows').distribution.probability(12),
    0.239184068934,
  );
  expect(describeAnswer(answerOf(BAG, 'streak(x != 0) in 100 rows')).aside).toBe(
    'median 11, 99% up to 12, at most 12',
  );
});

test.each([
  ['x = [1, 6];', 'sum(x)', 100, 150, 1.82387986582508e-38],
  ['x = [1, 6];', 'sum(x)', 100, 99, 0],
  ['x = [1, 6];', 'sum(x)', 3000, 3001, Number.MIN_VALUE],
  ['x = r{0, 1, 10};', 'sum(x)', 500, 4999, 0],
  ['x = r{99: 0, 1: 1};', 'count(x == 1)', 100_000, 100, Number.MIN_VALUE],
  ['x = r{0, 1};', 'streak(x == 1)', 1000, 1, noStreak(0.5, 2, 1000)],
  ['x = r{0, 1};', 'streak(x == 1)', 500, 499, 2 ** -499],
])('in %s the distribution of %s in %i rows agrees with the question on %i', (...args) => {
  const [source, total, rows, value, share] = args;
  const { distribution } = ask(compile(source), `${total} in ${rows} rows`);
  expectShare(distribution.probability(value), share);
  expectShare(ask(compile(source), `${total} == ${value} in ${rows} rows`).share, share);
});

test.each([
  ['x = {99: 0, 1: 1};', 'x == 1', '99% of tests see it by row 99, and all by row 100'],
  ['last = x.prev; x = r{4: 0, 1: 1};', 'last == 1 && x == 1', '99% of tests see it by row 133'],
  ['x = r{9999: 0, 1: Sequence(1, 1, 100)};', 'x != 0', '99% of tests see it by row 46,050'],
  ['x = [0, 0xffff_ffff];', 'x == 0', '99% of tests see it by row 19,779,055,339'],
  ['x = Sequence(100_000);', 'x == 70_000', 'every test sees it by row 70,001'],
  [
    'a = [0, 0xffff_ffff]; x = a * a.copy;',
    'x < 0x800_0000',
    '99% of tests see it by about row 150',
  ],
  ['p = Once(r{1: 0, 9: 1}); x = p * r{99: 0, 1: 1};', 'x == 1', undefined],
])('the wait in %s for %s', (source, wording, wait) => {
  expect(describeAnswer(answerOf(source, wording)).aside).toBe(wait);
});

test('in rvs-0.5, a list beside a counter stays in step with another list', () => {
  const source = 'id = Sequence(3); tag = r{Done(id), Done(id) + 10}; write = r{0, 1};';
  const asked = ask(compile(source, { dialect: 'rvs-0.5' }), 'tag >= 10 && write == 0');
  expect([asked.exact, asked.share]).toEqual([true, 0]);
});

test('what rests on a Once says so, and a test tells of every seed', () => {
  const source = 'pct = Once(r{1: 0, 3: [1, 100]}); err = r{pct: 1, 100 - pct: 0};';
  const { odds, remarks } = describeAnswer(answerOf(source, 'pct == 0 expect never'));
  expect([odds, remarks.at(-1)]).toEqual([
    'with this seed',
    expect.stringContaining('`in N rows`'),
  ]);
  const { low, high, judgement, witness } = answerOf(source, 'pct == 0 in 5 rows expect never');
  expect([low < 0.25, high > 0.25, judgement]).toEqual([true, true, 'broken']);
  expect(describeWitness(witness)).toBe(`Seed ${witness.seed}, row 1: \`pct = 0\``);
  expect(compile(source, { seed: witness.seed }).get('pct').next()).toBe(0);
});

test('a witness of an exact answer is a row that its seed draws', () => {
  const { witness } = answerOf(BAG, 'x == past(x) in 10 rows expect never');
  const drawn = compile(BAG, { seed: witness.seed }).get('x').fill(new Uint32Array(8));
  expect(describeWitness(witness)).toBe(
    `Seed ${witness.seed}, row 8: \`past(x) = ${drawn[6]}\`, \`x = ${drawn[7]}\``,
  );
});

test('an estimate sharpens as it runs, and does not depend on the seed', () => {
  const source = 'n = [1, 9]; x = [0, n];';
  const work = replyTo(compileBuild(source), { wording: 'sum(x) > 40 in 20 rows' });
  const widths = [];
  let step = work.next();
  for (; !step.done; step = work.next()) {
    const { low, high } = step.value.partial?.().answer ?? {};
    if (low !== undefined) widths.push(high - low);
  }
  expect(widths[0]).toBeGreaterThan(2 * widths.at(-1));
  expect(answerOf(source, 'sum(x) > 40 in 20 rows', { seed: 9 })).toEqual(step.value.answer);
});

test.each([
  ['x = r{Expand(Sequence(100)), 3: Expand(Sequence(80, 58))};', 'distinct(x) in 900 rows', 0, 138],
  ['a = [0, 11]; b = a.prev + [0, 10];', 'distinct(a, b) given b > 0 in 900 rows', 0, 131],
  ['n = [1, 22]; a = [0, n]; b = {0, 9, 8, 7, 100, 200};', 'distinct(a, b) in 900 rows', 0, 138],
  ['n = [1, 9]; x = [0, n] - 4;', 'sum(signed(x)) in 10 rows', -40, 50],
  ['x = [0, 9];', 'count(x > past(x, 3)) in 10 rows', 0, 7],
])('under no seed of %s does %s pass %i to %i', (source, wording, low, high) => {
  const build = compileBuild(source);
  expect(rangeOfTotal(build, readAsked(build, { wording }))).toEqual({ low, high });
});

test("an estimated total's interval stays within what the total can be", () => {
  const source = 'a = {Expand(Sequence(23))}; b = r{9: 0, 9: 1, 9: 2, 9: 3, 9: 4, 1: 5};';
  const work = replyTo(compileBuild(source), { wording: 'distinct(a, b) in 20_000 rows' });
  let answer;
  while (!(answer?.estimate.counted >= 40)) answer = work.next().value.partial?.().answer;
  expect([answer.mean, answer.high]).toEqual([138, 138]);
});

test('a fault under some seed names it', () => {
  const model = compile('n = Once([0, 3]); x = 8 / n;', { seed: 1 });
  expect(errorOf(() => ask(model, 'x == 1 in 3 rows')).message).toMatch(/^with seed \d+, /);
});

test.each([
  ['x = [0, 9];', 'x == 1 && x.prev == 2', 'x == 1 && past(x) == 2'],
  [
    'struct S { x = [0, 9]; }',
    'count(S::x > S::x.prev) in 5 rows',
    'count(S::x > past(S::x)) in 5 rows',
  ],
  ['x = [0, 9]; y = x;', 'x == x.prev && y == 1', undefined],
  ['x = [0, 9];', 'past(x) == x.prev', undefined],
])('same-draw in %s %s', (source, question, fixed) => {
  const text = `${source}\n//? ${question}`;
  const found = compile(text).warnings.map(({ code, fix }) => [code, applyFix(text, fix)]);
  expect(found).toEqual(fixed ? [['same-draw', `${source}\n//? ${fixed}`]] : []);
});

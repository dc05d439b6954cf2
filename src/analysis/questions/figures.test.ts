import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ask, check, compile, verify } from '../../index.js';
import { errorOf } from '../../testing/draws.js';

const AXI = readFileSync(new URL('../../app/examples/axi.rvs', import.meta.url), 'utf8');
const MODEL = compile(`
  die = [1, 6]; m = [1, 1000000000]; skew = [0, 16] - 10; wait = Exponential(1000);
  struct R { lo = [0, 0xffff_ffff]; hi = [0, 0xffff_ffff]; where lo < hi; }`);
const checked = (source, question) => check(`${source}\n//? ${question}`).answers.at(-1);

test.each([
  ['median(die)', 3],
  ['percentile(die, 50.1)', 4],
  ['percentile(die, 100)', 6],
  ['median(die) given die > 2', 4],
  ['percentile(die, 0.001) given die > 2', 3],
  ['median(die + past(die))', 7],
  ['percentile(m, 99.9)', 999_000_000],
  ['percentile(m, 99.999999)', 999_999_990],
  ['median(signed(skew)) given skew != 0', -3],
  ['percentile(wait, 99) given wait > 0', Math.ceil(Math.log(0.01) / Math.log(1000 / 1001))],
  ['median(R::lo)', 1_257_966_795],
])('%s is %d', (question, value) => {
  expect(ask(MODEL, question)).toEqual({ exact: true, share: NaN, value });
});

test.each([
  ['median(die) expect 3', 'holds'],
  ['median(die) expect > 3', 'broken'],
  ['median(signed(skew)) expect -3 to -2', 'holds'],
  ['median(die) given die > 6 expect 3', 'open'],
  ['distinct(die) in 20 rows expect >= 5.9', 'broken'],
  ['distinct(die) in 20 rows expect 5.8', 'holds'],
  ['sum(die) in 100 rows expect >= 350', 'holds'],
  ['count(die < 4) inside {0, [3, 2]} in 3 rows expect 62.5%', 'holds'],
  ['count(die < 4) > Min(5, 2) in 3 rows expect 12.5%', 'holds'],
  ['count(die < 4) in 1000 rows expect <= 500', 'holds'],
])('%s: %s', (question, expectation) => {
  expect(ask(MODEL, question).expectation).toBe(expectation);
});

test.each([
  ['percentile(die)', 'above 0 and up to 100'],
  ['percentile(die, 0)', 'above 0 and up to 100'],
  ['percentile(die, 100.5)', 'above 0 and up to 100'],
  ['percentile(0.5, 50)', 'whole numbers only'],
  ['count(die < 4) inside {die} in 3 rows', 'is not a constant'],
  ['count(die < 4) inside {} in 3 rows', 'at least one value'],
  ['median(die, 50)', 'one argument'],
  ['median(die) < 3', 'stands alone'],
  ['median(die) in 10 rows', 'speaks of the long run'],
  ['median(die) expect 50%', 'not a percentage'],
  ['sum(die) in 10 rows expect never', 'compare the total with a constant'],
])('%s is refused', (question, message) => {
  expect(errorOf(() => ask(MODEL, question)).message).toContain(message);
});

test('a percentile is written as its variable is, and asks for `signed` as a mean does', () => {
  expect(checked('addr = [0x1000, 0x1fff];', 'median(addr)').text).toBe('0x17ff');
  expect(compile('skew = [0, 16] - 10;\n//? median(skew)').warnings).toMatchObject([
    { code: 'unsigned' },
  ]);
});

test.each([
  ['misses = [0, 9] == 0 ? 0 : Min(misses.prev + 1, 20);', 'misses.prev > 10', 'past(misses)'],
  ['struct W { lo = [0, 3]; hi = [0, 3]; where lo < hi; }', 'W::lo == W::lo.prev', 'past(W::lo)'],
])('a `.prev` that is of this very row gets a warning: %s', (source, question, meant) => {
  expect(compile(`${source}\n//? ${question}`).warnings).toMatchObject([
    { code: 'same-draw', message: expect.stringContaining(meant) },
  ]);
});

test('a percentile that is not exact has an interval', () => {
  const model = compile('a = [0, 0xffff_ffff]; b = [0, 0xffff_ffff];');
  expect(ask(model, 'percentile(a * b % 7, 60) expect 4')).toMatchObject({
    exact: false,
    value: 4,
    low: 4,
    high: 4,
    expectation: 'holds',
  });
});

test('a log gives its own percentile', () => {
  const model = compile('x = [0, 3];\n//? median(x) given x > 0');
  const { questions } = verify(model, 'x=0\nx=1\nx=1\nx=3\nx=2\n');
  expect(questions).toMatchObject([{ rows: 4, value: 1, exact: 2 }]);
});

describe('an estimate under a memory', () => {
  const COUNTER = 'n = n.prev + 1;';

  test.each([
    ['n & 1 == 0 expect 50%', '≈ 50%', 'open'],
    ['n & 1 == 0 given n > 10 expect 10%', '≈ 50%', 'open'],
    ['median(n) expect < 5', '≈ 500,000', 'open'],
    ['n > 0 expect always', 'no exception', 'open'],
    ['n != 1000 expect always', '≈ >99.9%', 'broken'],
  ])('speaks of the first rows: %s', (question, figure, expectation) => {
    const answer = checked(COUNTER, question);
    expect(answer).toMatchObject({ text: `${figure} (in the first 1,000,000 rows)`, expectation });
    expect(answer.remarks.at(-1)).toContain('a row depends on earlier ones');
    expect(answer.remarks.join()).not.toContain('interval');
  });

  test('is not taken for one where choices and rules look only at this row', () => {
    const { exact, low, high } = ask(compile(AXI), 'addr * addr * bytes % 7 == 3');
    expect([exact, high - low < 0.003]).toEqual([false, true]);
  });
});

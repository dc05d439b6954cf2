import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ask, check, compile, tune } from '../index.js';
import { runs } from '../testing/programs.js';
import { readVectors } from '../testing/vectors.js';

const BENCH = readFileSync(new URL('../testing/bench.rvs', import.meta.url), 'utf8');
const AXI = readFileSync(new URL('../app/examples/axi.rvs', import.meta.url), 'utf8');
const WEIGHT = /(?<=[{,]\s*)\d+: /g;

/** The tuned text, which must pass its check. */
function tuned(source, options) {
  const { outcome, files, remarks } = tune(source, options);
  expect(outcome, remarks.join()).toMatch(/holds|tuned/);
  const text = files.at(0)?.text ?? source;
  expect(check(text, { ...options, strict: true }).passed).toBe(true);
  return text;
}

const program = (text, ...questions) => [text, ...questions].join('\n//? ');
const threeLists = (w, opener) =>
  `a = ${opener}${w[0]}: 0, ${w[1]}: [1, 3]};
   b = r{${w[2]}: a, ${w[3]}: Sequence(2), ${w[4]}: 3};
   c = r{${w[5]}: 0, ${w[6]}: 1, ${w[7]}: 2};`;
const firstLine = (...parts) => tuned(program(...parts)).split('\n')[0];

test.each(readVectors('tuning'))('$name', ({ source, possible, most = Infinity, lines }) => {
  if (possible === false) {
    const { outcome, edits, remarks } = tune(source);
    expect(outcome).toMatch(/not-found|impossible/);
    expect([edits.length, remarks.length]).toEqual([0, 1]);
    return;
  }
  const text = tuned(source);
  const weights = (text.match(WEIGHT) ?? []).map((weight) => parseInt(weight));
  expect(weights.filter((weight) => weight < 1 || weight > most)).toEqual([]);
  const changed = text.split('\n').filter((line, i) => line !== source.split('\n')[i]);
  if (lines !== undefined) expect(changed).toHaveLength(lines);
});

describe('the weights are those that a person would write', () => {
  test.each([
    ['x = r{6: 0, 3: 1, 1: 2};', ['x == 2 expect 25%'], 'x = r{6: 0, 3: 1, 3: 2};'],
    ['x = r{999: 0, 1: 1};', ['x == 1 expect 1%'], 'x = r{99: 0, 1: 1};'],
    ['x = r{0, 1};', ['x == 1 expect 0.001%'], 'x = r{99999: 0, 1};'],
    ['x = r{5: 0, 1, 2};', ['x == 0 expect 50% to 50%'], 'x = r{2: 0, 1, 2};'],
    ['x = r{9: 0, 1: 1};', ['x == 1 expect >= 25%'], 'x = r{3: 0, 1: 1};'],
    ['x = r{1: 0, 1: 100};', ['mean(x) expect 20'], 'x = r{4: 0, 1: 100};'],
    ['x = {5: 0, 1: 1};', ['streak(x == 0) >= 7 in 99 rows expect never'], 'x = {3: 0, 1: 1};'],
    ['x = r{1: 0, 1: 1};', ['x == 1 in 10000 rows expect < 50%'], 'x = r{15000: 0, 1: 1};'],
    [
      'T = 30; x = r{T: 0, 10: 1};',
      ['sum(x) > T in 100 rows expect > 90%'],
      'T = 30; x = r{T: 0, 18: 1};',
    ],
    ['x = r{0x8: 0, 0x1: 1};', ['x == 1 expect 5%'], 'x = r{0x13: 0, 0x1: 1};'],
    ['x = r{0: 0, 2: 1, 2: 2};', ['x == 0 expect 20%'], 'x = r{1: 0, 2: 1, 2: 2};'],
    [
      'x = r{1: 0, 0: 1, 0: 2};',
      ['distinct(x) == 3 in 100 rows expect >= 99%'],
      'x = r{17: 0, 1: 1, 1: 2};',
    ],
    ['x = r{0: 0, 1: 1, 1: 2};', ['x == 1 expect 75%'], 'x = r{0: 0, 3: 1, 1: 2};'],
    [
      'p = 100; x = r{p: 0, 100 - p: 1};',
      ['x == 0 expect 35%'],
      'p = 35; x = r{p: 0, 100 - p: 1};',
    ],
    [
      'x = r{5: 0, 1: 1, 1: 2};',
      ['x == 0 expect 33%', 'x == 1 expect 33.3%', 'x == 2 expect 33.3%'],
      'x = r{1: 0, 1: 1, 1: 2};',
    ],
  ])('%s for %j', (text, questions, expected) => {
    expect(firstLine(text, ...questions)).toBe(expected);
  });
});

test.each([
  ['x == 1 && y == 1 && z == 1 expect 20%', 1],
  ['x == 1 && y == 1 && z == 1 expect 40%', 2],
  ['x == 1 && y == 1 && z == 1 expect 60%', 3],
  ['x == y expect 80%', 2],
  ['x == y expect 20%', 2],
])('%s changes %i lists', (question, count) => {
  const { lists } = tune(program('x = r{0, 1}; y = r{0, 1}; z = r{0, 1};', question));
  expect(lists).toHaveLength(count);
});

test.each([
  ['x = r{1: 0, 0: 1, 0: 2, 0: 3};', 'distinct(x) >= 3 in 50 rows expect >= 90%', 1],
  ['x = {2: 0, 0: 1, 0: 2};', 'x == 1 && past(x) == 2 expect >= 5%', 0],
  ['x = r{1: 0, 0: 1}; y = r{1: 0, 0: 1, 0: 2};', 'x == 1 && y == 2 expect >= 10%', 1],
])('in %s, %s raises several zeros at once, and leaves %i', (text, question, left) => {
  expect(firstLine(text, question).match(/\b0: /g) ?? []).toHaveLength(left);
});

test.each([
  ['a = r{1: 0, 1: 1}; b = r{1: 0, 1: 1};', 'a != b expect >= 10%'],
  ['a = r{1: 0, 1: 1}; b = r{1: 0, 1: 1};', 'a == b expect 75%'],
  ['a = r{1: 0, 1: 1}; b = r{3: 0, 1: 1};', 'a != b expect never'],
])('under a shared seed, ratios decide what can happen: %s %s', (text, question) => {
  expect(tuned(program(text, question), { dialect: 'rvs-0.5' })).not.toContain(text);
});

test('a faulty expectation is named, and the others are tuned', () => {
  const questions = ['x == 1 expect 90', 'x == 0 expct 5%', 'y == 1', 'x == 1 expect 75%'];
  const { outcome, faulty, remarks } = tune(program('x = r{0, 1};', ...questions));
  expect([outcome, faulty.map(({ line }) => line)]).toEqual(['tuned', [2, 3]]);
  expect(remarks[0]).toMatch(
    /^`x == 1 expect 90` \(main.rvs:2\) is faulty, and was not tried: .*%/,
  );
});

test('a list that is of no use as it stands is not starved of picks', () => {
  const text = 'a = {1: 0, 9: [1, 3]}; b = r{1: a, 1: Sequence(2), 1: 3};';
  expect(tune(program(text, 'b == 0 expect 71%')).outcome).toBe('tuned');
});

test('where the written weights lead nowhere, even ones are tried', () => {
  const text = `a = r{11: 0, 1: [1, 3]};
    b = r{1: a, 1: Sequence(2), 1: 3};
    c = r{1: 0, 19: 1, 1: 2};`;
  const targets = [
    'b == 0 expect 41%',
    'b == 3 given b > 0 expect 27%',
    'b > 1 && c < 2 expect 11%',
  ];
  expect(tune(program(text, ...targets)).outcome).toBe('tuned');
});

test.each([
  [
    'a near miss is tried from other starts',
    [2, 19, 5, 22, 16, 8, 1, 1],
    ['b == c expect 19%', 'c == 2 expect 40%', 'b > 1 && c < 2 expect 16%'],
  ],
  [
    'what was reached is kept when the trials run out',
    [3, 17, 24, 1, 2, 26, 3, 3],
    ['b == 0 expect 22%', 'b == c expect 18%', 'b > 1 && c < 2 expect 61%'],
  ],
])('%s', (_, weights, targets) => {
  expect(tune(program(threeLists(weights, '{'), ...targets)).outcome).toBe('tuned');
});

test('three expectations on the bench change two of its lines, the same way each time', () => {
  const source = program(
    BENCH,
    'op == Op::Atomic expect 25%',
    'op == Op::Write && len == 0 expect 5%',
    'gap > 4 expect >= 10%',
  );
  expect(tuned(source)).toBe(tuned(source));
  expect(tune(source).lists.map(({ name }) => name)).toEqual(['op', 'gap']);
});

test('it edits an imported file, unless that is to be kept', () => {
  const source = program('import lib; y = r{0, 1};', 'x == 1 && y == 1 expect 5%');
  const readFile = (path) => (path === 'lib.rvs' ? 'x = r{\r\n  1: 0,\r\n  9: 1};' : undefined);
  expect(tune(program('import lib;', 'x == 1 expect 75%'), { readFile })).toMatchObject({
    edits: [{ file: 'lib.rvs', from: 19, to: 20, insert: '3' }],
    lines: [{ file: 'lib.rvs', line: 3, before: '  9: 1};', after: '  3: 1};' }],
  });
  const kept = (keep) => tune(source, { readFile, keep }).files.map(({ path }) => path);
  expect([kept(['lib.rvs']), kept(['main.rvs'])]).toEqual([['main.rvs'], ['lib.rvs']]);
});

test.each([
  ['x = r{1: 0, 3: 1};', ['x == 0 expect never'], 'impossible', /without a weight of 0/],
  ['x = [0, 9];', ['x == 0 expect 20%'], 'impossible', /no weight bears on it, and it stays 10%/],
  ['x = r{0, 1};', ['x < 2 expect 50%'], 'impossible', /always happens/],
  ['enum E { A, B } x = r{E};', ['x == 0 expect 70%'], 'not-found', /`E` have one weight/],
  ['x = r{0, [0, 1]};', ['x == 1 expect 70%'], 'not-found', /nearest was 50%/],
  [
    'N = 4; y = [0, N]; x = r{N: 0, 8 - N: 1};',
    ['x == 0 expect 25%'],
    'not-found',
    /`N` is not only a weight: `y` reads it too/,
  ],
  [
    'x = r{0, 1, 2}; y = r{0, 1};',
    ['x == 0 expect 70%', 'y == 0 given x == 0 expect 10%', 'x == 1 expect 70% // Ones'],
    'not-found',
    /^No weights were found that meet `x == 0 expect 70%` and “Ones” \(`x == 1 expect 70%`\) together/,
  ],
])('%s has no weights for %j', (text, questions, outcome, reason) => {
  expect(tune(program(text, ...questions))).toMatchObject({
    outcome,
    edits: [],
    remarks: [expect.stringMatching(reason)],
  });
});

test('whatever some weights give can be reached from any others, by weights alone', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 8, maxLength: 8 });
  const questions = fc.subarray(
    ['b == 0', 'b == 3 given b > 0', 'b == c', 'c == 2', 'b > 1 && c < 2'],
    { minLength: 1, maxLength: 3 },
  );
  const law = (from, to, opener, asked) => {
    const goal = compile(threeLists(to, opener));
    const targets = asked.map(
      (each) => `${each} expect ${(ask(goal, each).share * 100).toFixed()}%`,
    );
    const source = program(threeLists(from, opener), ...targets);
    const result = tuned(source);
    expect(result.replace(WEIGHT, '')).toBe(source.replace(WEIGHT, ''));
    expect(result.match(WEIGHT)).not.toContain('0: ');
  };
  fc.assert(fc.property(weights, weights, fc.constantFrom('r{', '{'), questions, law), runs(12));
});

describe('goals over a test', () => {
  const STEEP = 'r{1000: 0, 100: 1, 10: 2, 1: 3}';
  const LEN = 'len = r{1: 0, 8: [1, 1498], 1: 1499};';
  const OP = 'enum Op { R, W, E } op = ';
  const weightsOf = (source) =>
    tune(source).lists.map(({ entries }) => entries.map(({ weight }) => weight.after).join(':'));

  describe.each([
    [`a = ${STEEP}; b = ${STEEP};`, 16, 130, ['1:1:1:1', '1:1:1:1']],
    ['a = r{6: 0, 3: 1, 1: 2}; b = r{3: 0, 1: 1};', 6, 36, ['1:1:1', '1:1']],
    ['a = r{6: 0, 3: 1, 1: 2}; b = r{3: 0, 1: 1};', 6, 60, ['6:3:3', '3:2']],
    ['a = {6: 0, 3: 1, 1: 2}; b = {3: 0, 1: 1};', 6, 36, ['1:1:1', '2:2']],
  ])('%s has all %i pairs in %i rows', (text, pairs, rows, weights) => {
    test.each(['cover(a, b)', `distinct(a, b) == ${pairs}`])('by %s', (goal) => {
      expect(weightsOf(program(text, `${goal} in ${rows} rows expect >= 99%`))).toEqual(weights);
    });
  });

  test('a long sum, whose answer is an estimate, needs one weight', () => {
    const source = program(LEN, 'sum(len) > 800000 in 1000 rows expect >= 50%');
    expect(weightsOf(source)).toEqual(['1:8:2']);
  });

  test('the AXI master closes on weights of one digit, and its other expectations stay true', () => {
    const { lists, expectations } = tune(AXI);
    expect(expectations.map(({ after }) => after.judgement)).toEqual(['holds', 'holds', 'holds']);
    expect(lists.map(({ name }) => name)).toEqual(['burst', 'size']);
    const weights = lists.flatMap(({ entries }) => entries.map(({ weight }) => weight.after));
    expect(Math.max(...weights)).toBeLessThan(10);
  });

  test.each([
    ['a = r{9: 0, 1: 1}; b = r{9: 0, 3: 1, 1: 2};', 'cover(b) given a == 1 in 60 rows'],
    ['a = r{9: 0, 1: 1}; b = r{9: 0, 1: 1};', 'cover(a, b) in 10 tests of 5 rows'],
    ['a = Once(r{20: 0, 5: 1, 1: 2}); b = r{0, 1};', 'cover(a, b) in 30 tests of 20 rows'],
    ['a = r{20: 0, 5: 1, 1: 2}; b = r{9: 0, 1: 1};', 'cover(a) && cover(b) in 20 rows'],
    ['a = r{20: 0, 5: 1, 1: 2};', 'cover(past(a), a) in 80 rows'],
    ['a = r{20: 0, 1: [1, 9]};', 'cover(bins(a, [0, 5], [5, 8], 9)) in 60 rows'],
    ['p = 99; a = r{p: 0, 100 - p: 1};', 'cover(a) in 20 rows'],
    ['a = {6: 0, 3: 1, 1: 2};', 'cover(a) in 4 rows'],
    ['a = r{1: [0, 9999], 50: 5}; b = [0, 99999];', 'cover(a * b % 1001 % 4, a > 5) in 60 rows'],
    [`${OP}r{5: Op::R, 1: Op::W, 0: Op::E};`, 'cover(op) in 30 rows'],
    [`a = ${STEEP}; b = r{9: 0, 1: 1};`, 'distinct(a, b) >= 7 in 40 rows'],
    ['a = r{9: 0, 1: [1, 9]};', 'sum(signed(a - 2)) > 0 given a != 5 in 50 rows'],
  ])('%s reaches %s', (text, goal) => {
    expect(tuned(program(text, `${goal} expect >= 95%`))).not.toContain(text);
  });

  test('an expectation that holds is kept while a cover is closed', () => {
    const questions = ['cover(a) in 30 rows expect >= 95%', 'a == 1 expect >= 70%'];
    expect(tuned(program('a = r{19: 0, 80: 1, 1: 2};', ...questions))).not.toContain('1: 2');
  });

  test.each([
    [`${OP}r{Op::R, Op::W};`, 100, 'impossible', 'any weights. Hole: `op` never hits E.'],
    [`${OP}r{Op::R, 0: Op::W};`, 100, 'impossible', 'any weights. Hole: `op` never hits E.'],
    [`${OP}{Op::R, Op::W};`, 100, 'not-found', 'was 0%. Hole: `op` never hits E.'],
    ['op = r{0, [1, 9]};', 9, 'impossible', 'no weights can close it so soon'],
    // Even weights are the best, and close in 3! of the 27 ways.
    ['op = r{6: 0, 3: 1, 1: 2};', 3, 'not-found', 'The nearest was 22.2%.'],
  ])('%s cannot close in %i rows', (text, rows, outcome, remark) => {
    expect(tune(program(text, `cover(op) in ${rows} rows expect >= 99%`))).toMatchObject({
      outcome,
      remarks: [expect.stringContaining(remark)],
    });
  });

  test('whatever share some weights close can be reached from any others', () => {
    const weights = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 6, maxLength: 6 });
    const text = (w) =>
      `a = r{${w[0]}: 0, ${w[1]}: 1, ${w[2]}: [2, 3]}; b = r{${w[3]}: a, ${w[4]}: 3, ${w[5]}: 4};`;
    const law = (from, to, cover) => {
      const asked = `${cover} in 100 rows`;
      const percent = Math.floor(ask(compile(text(to)), asked).share * 99);
      tuned(program(text(from), `${asked} expect >= ${percent}%`));
    };
    const covers = fc.constantFrom('cover(b)', 'cover(a, b > 2)', 'cover(a) given b == 4');
    fc.assert(fc.property(weights, weights, covers, law), runs(12));
  });
});

describe('through choices, rules and memory', () => {
  const GAP = 'gap = r{80: 0, 15: [1, 4], 4: [5, 50], 1: [200, 1000]};';
  const STARVED = 'size = [0, 1]; len = r{1: 0, 1: 15} where size == 0 || len == 0;';

  test.each([
    [
      'bad = bad.prev == 1 ? r{3: 0, 7: 1} : r{99: 0, 1: 1};',
      'bad == 1 expect 10%',
      'r{29: 0, 1: 1}',
    ],
    [
      'win = misses.prev >= 19 ? 1 : r{99: 0, 1: 1}; misses = win ? 0 : misses.prev + 1;',
      'win == 1 in 10 rows expect 65%',
      'r{90: 0, 10: 1}',
    ],
    ['wr = r{1: 0, 1: 1}; strb = wr ? [1, 15] : 0;', 'strb == 0 expect 75%', 'r{3: 0, 1: 1}'],
    [STARVED, 'len == 15 expect 40%', 'r{1: 0, 4: 15}'],
    ['struct S { a = r{0, 1}; b = [0, 3]; where a <= b; }', 'S::b == 0 expect 20%', 'r{3: 0, 1}'],
    [
      'struct S { a = [0, 1]; where a == 0 || r{1: 0, 1: 1}; }',
      'S::a == 1 expect 20%',
      'r{3: 0, 1: 1}',
    ],
  ])('%s', (text, question, list) => {
    expect(firstLine(text, question)).toContain(list);
  });

  test('the shares that it shows are those after the rule', () => {
    const [{ of, entries }] = tune(program(STARVED, 'len == 15 expect 40%')).lists;
    expect([of, entries[1].share]).toEqual([
      'draws',
      { before: expect.closeTo(0.25), after: expect.closeTo(0.4) },
    ]);
  });

  test.each([
    ['y = x > N;', '`y`'],
    ['y = x inside {N};', '`y`'],
    ['y = Poisson(N);', '`y`'],
    ['y = [0, 9] where y != N;', '`y`'],
    ['struct S { a = [0, 9]; where a != N; }', 'a rule of `S`'],
  ])('a constant is not only a weight in %s', (use, reader) => {
    const text = `N = 3; x = r{N: 0, 10 - N: 1}; ${use}`;
    const { edits, remarks } = tune(program(text, 'x == 0 expect 50%'));
    expect([edits, remarks[0]]).toEqual([[], expect.stringContaining(`${reader} reads it too`)]);
  });

  test.each([
    'percentile(gap, 99) expect <= 20',
    'percentile(gap, 99.5) expect > 900',
    'median(gap) expect 3',
    'median(signed(gap - 10)) given gap != 0 expect 0 to 5',
    'count(gap > 0) in 20 rows expect 10',
  ])('%s', (question) => {
    expect(tuned(program(GAP, question))).not.toContain(GAP);
  });

  test.each([
    [GAP, 'median(gap) expect > 2000', 'impossible', '100% of rows at or below 2,000 under any'],
    [GAP, 'median(gap) expect < 0', 'impossible', '0% of rows at or below -1 under any'],
    [STARVED, 'len == 15 expect >= 60%', 'not-found', 'The nearest was 50%'],
    [STARVED, 'len == 15 expect >= 49.999%', 'not-found', 'try that passes a rule of `len`'],
  ])('%s cannot meet %s', (text, question, outcome, remark) => {
    expect(tune(program(text, question))).toMatchObject({
      outcome,
      remarks: [expect.stringContaining(remark)],
    });
  });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { isInside } from '../../program/operators.js';
import { longRunOf, sequencesOf, waysOf } from '../../testing/bruteForce.js';
import { drawsWell, errorOf } from '../../testing/draws.js';
import { expectShare, holds } from '../../testing/exactShares.js';
import { anyPrograms, runs, settings } from '../../testing/programs.js';
import { binomialTail } from '../checks/binomial.js';
import { binsOf, binsOfTotals } from '../coverage/bins.js';
import { questionFor } from '../coverage/rarestBins.js';
import { declinedFor } from '../exact/declined.js';
import { startsAlike } from '../exact/order/rowMoves.js';
import { testShare, totalShares } from '../exact/order/testShares.js';
import { questionRow } from '../exact/questionRow.js';
import { finish } from '../work.js';
import { answerAlone, exactFigure } from './answer.js';
import { askedOf } from './ask.js';
import { rangeOfTotal } from './rangeOfTotal.js';
import { readAsked } from './readAsked.js';
import { Tests } from './tests.js';

// Each part of a question is its text, how far it looks back, and its meaning in plain JavaScript,
// where `at(name, back)` is a value of the rows.
const part = (text, back, of) => ({ text, back, of });
const X = part('x', 0, (at) => at('x'));
const SMALL = part('x < 3', 0, (at) => at('x') < 3);
const ALL = part('', 0, () => true);
const value = fc.constantFrom(
  X,
  part('a', 0, (at) => at('a')),
  part('x & 3', 0, (at) => at('x') & 3),
  part('b.prev', 0, (at) => at('b.prev')),
  part('past(x) % 3', 1, (at) => at('x', 1) % 3),
  part('a ^ past(a)', 1, (at) => (at('a') ^ at('a', 1)) >>> 0),
  part('Max(a, Min(x, 2), 1)', 0, (at) => Math.max(at('a'), Math.min(at('x'), 2), 1)),
  part('a == 0 ? past(x) : x % a', 1, (at) => (at('a') === 0 ? at('x', 1) : at('x') % at('a'))),
  part('(x > a) - past(b < 2)', 1, (at) => ((at('x') > at('a')) - (at('b', 1) < 2)) >>> 0),
);
const condition = fc.constantFrom(
  SMALL,
  part('a & 1 == 0', 0, (at) => at('a') % 2 === 0),
  part('x != a', 0, (at) => at('x') !== at('a')),
  part('b > 1 || a.prev == 1', 0, (at) => at('b') > 1 || at('a.prev') === 1),
  part('x == past(x)', 1, (at) => at('x') === at('x', 1)),
  part('a > 1 && past(x <= 2)', 1, (at) => at('a') > 1 && at('x', 1) <= 2),
  part('!past(b < 2, 2)', 2, (at) => at('b', 2) >= 2),
  part('x inside {0, [2, 4]}', 0, (at) => [0, 2, 3, 4].includes(at('x'))),
  part('signed(past(x) - 2) inside {[-1, 1]}', 1, (at) => [1, 2, 3].includes(at('x', 1))),
  part('a > 1 ? x < 3 : b != 0', 0, (at) => (at('a') > 1 ? at('x') < 3 : at('b') !== 0)),
);
const axis = fc.oneof(
  condition,
  value.map((v) => part(`(${v.text}) % 3`, v.back, (at) => v.of(at) % 3)),
  fc
    .tuple(value, fc.constantFrom('0, [1, 0xffff_ffff]', 'low: [0, 2], {1, [3, 9]}', '[0, 1]'))
    .map(([v, bins]) => ({ ...v, text: `bins(${v.text}, ${bins})` })),
);
const given = fc.option(condition, { freq: 2, nil: ALL });
const sum = (all) => all.reduce((a, b) => a + Number(b), 0);

// A total remembers a list of numbers. `add` takes a row's value into it, and `of` gives the total.
const totalOf = (text, inner, add, of = ([first = 0]) => first) => ({ text, inner, add, of });
const adding = ([total = 0], more) => [total + Number(more)];
const streaking = ([longest = 0, now = 0], on) => [Math.max(longest, on * ++now), on * now];
const collecting = (seen, one) => [...new Set([...seen, one])].sort((a, b) => a - b);
const size = ({ length }) => length;
const withB = (v) => ({ ...v, of: (at) => (at('b') % 2 ** 20) * 2 ** 32 + v.of(at) });
const total = fc.oneof(
  condition.map((c) => totalOf(`count(${c.text})`, c, adding)),
  condition.map((c) => totalOf(`streak(${c.text})`, c, streaking)),
  value.map((v) => totalOf(`sum(${v.text})`, v, adding)),
  value.map((v) => totalOf(`sum(signed(${v.text}))`, v, (all, more) => adding(all, more | 0))),
  value.map((v) => totalOf(`distinct(${v.text})`, v, collecting, size)),
  value.map((v) => totalOf(`distinct(b & 0xf_ffff, ${v.text})`, withB(v), collecting, size)),
);

// A goal's `of` takes the values of its totals.
const SIGNS = { '>=': [0, 1], '==': [0], '<': [-1], '!=': [-1, 1] };
const sign = fc.constantFrom(...Object.keys(SIGNS));
const compared = (t, sign, limit) => ({
  text: `${t.text} ${sign} ${limit}`,
  totals: [t],
  of: ([value]) => SIGNS[sign].includes(Math.sign(value - limit) + 0),
});
const comparison = fc
  .tuple(total, sign, fc.constantFrom(1, 2, 2, 3, 5, 45))
  .map((parts) => compared(...parts));
const goal = fc.oneof(
  condition.map((c) => ({ ...compared(totalOf('', c, adding), '>=', 1), text: c.text })),
  comparison,
  comparison,
  fc.tuple(comparison, comparison).map(([p, q]) => ({
    text: `${p.text} && !(${q.text})`,
    totals: [...p.totals, ...q.totals],
    of: ([first, second]) => p.of([first]) && !q.of([second]),
  })),
);

function prepared(source, options, asked, only, rows, tests) {
  const build = compileBuild(source, options);
  const wording = `${asked.text}${only.text && ` given ${only.text}`}${rows ? ` in ${tests ? `${tests} tests of ` : ''}${rows} rows` : ''}`;
  const question = readAsked(build, { wording });
  const row = questionRow(build, question);
  const read = ['a', 'b'].filter((name) => wording.includes(`${name}.prev`));
  const names = [...row.map(({ name }) => name), ...read.map((name) => `${name}.prev`)];
  /** What `inner` is in the last of these rows, unless that row does not count for it. */
  function inLast(inner, keys) {
    const at = (name, earlier = 0) => Number(keys.at(-1 - earlier).split(',')[names.indexOf(name)]);
    return keys.length > Math.max(inner.back, only.back) && only.of(at) ? inner.of(at) : undefined;
  }
  /** The totals' memories once the last of these rows is in. */
  const added = (totals, memories, keys) =>
    totals.map(({ inner, add }, i) => {
      const value = inLast(inner, keys);
      return value === undefined ? memories[i] : add(memories[i], value);
    });
  return {
    build,
    question,
    row,
    read: read.map((name) => variableNamed(build, name)),
    inLast,
    added,
  };
}

/** Every way in which a test can end, as its totals and its chance. Undefined where they are too many. */
function testsOf({ question, row, read, added }, totals, rows, mostSteps, tests = 1) {
  const found = waysOf(row, read, 3000, rows);
  if (!found) return undefined;
  const known = new Map();
  function stepsFrom(text) {
    const [state, earlier, memories] = JSON.parse(text);
    const steps = new Map();
    for (const { to, chance, key } of found.ways.filter(({ from }) => from === state)) {
      const keys = [...earlier, key];
      const kept = keys.slice(Math.max(0, keys.length - question.lookBack));
      const next = JSON.stringify([to, kept, added(totals, memories, keys)]);
      steps.set(next, (steps.get(next) ?? 0) + chance);
      mostSteps -= 30;
    }
    known.set(text, steps);
    return steps;
  }
  let all = new Map([[JSON.stringify([0, [], totals.map(() => [])]), 1]]);
  for (let i = 0; i < rows * tests; i++) {
    const later = new Map();
    for (const [before, share] of all) {
      // Each test of a regression starts afresh, and ends any streak.
      const restarted = (memory, at) =>
        totals[at].add === streaking ? memory.slice(0, 1) : memory;
      const text =
        i % rows ? before : JSON.stringify([0, [], JSON.parse(before)[2].map(restarted)]);
      for (const [next, chance] of known.get(text) ?? stepsFrom(text)) {
        later.set(next, (later.get(next) ?? 0) + share * chance);
        if (--mostSteps < 0) return undefined;
      }
    }
    all = later;
  }
  return Array.from(all, ([text, chance]) => ({
    chance,
    values: JSON.parse(text)[2].map((memory, i) => totals[i].of(memory)),
  }));
}

/** To its own digits as far as a double has them, and 0 only where there is no such test. */
function expectShareOf(share, tests) {
  const right = sum(tests.map(({ chance }) => chance));
  expect(share > 0).toBe(tests.length > 0);
  if (right > 1e-260) expectShare(share, right);
  else expect(share).toBeLessThan(1e-259);
}

/** Returns whether the answer is exact. */
function expectGoal({ build, question }, asked, tests) {
  const found = orNothing(
    testShare(build, question, question.subject.goal, binsOfTotals(build, question)),
  );
  if (!found) return false;
  const met = tests.filter(({ values }) => asked.of(values));
  expectShareOf(exactFigure(build, question), met);
  expect([met.length > 0, undefined]).toContain(found.canHold);
  expect([met.length < tests.length, undefined]).toContain(found.canFail);
  return true;
}

/** Holds some values at each end of the distribution, those beside them, and all on each side. */
function expectTotal({ build, question }, tests) {
  const all = sortedTotals(tests);
  const range = rangeOfTotal(build, question);
  expect(all.filter((each) => each < range.low || each > range.high)).toEqual([]);
  if (!orNothing(totalShares(build, question))) return false;
  const { distribution } = askedOf(build, question, finish(answerAlone(build, question)));
  expect([all.at(-1), undefined]).toContain(distribution.greatest);
  const some = all.filter((_, i) => i < 3 || i > all.length - 3 || i % 17 === 0);
  for (const each of new Set(some.flatMap((one) => [one - 1, one, one + 1]))) {
    for (const [low, high] of [
      [each, each],
      [-Infinity, each],
      [each, Infinity],
    ]) {
      const within = tests.filter(({ values: [value] }) => low <= value && value <= high);
      expectShareOf(distribution.probability(low, high), within);
    }
  }
  return true;
}

function sortedTotals(tests) {
  return [...new Set(tests.map(({ values }) => values[0]))].sort((a, b) => a - b);
}

function orNothing(work) {
  try {
    return finish(work);
  } catch (cause) {
    return void declinedFor(cause);
  }
}

describe('against brute force on small programs', () => {
  const cases = [
    anyPrograms({ depth: 2 }).filter((source) => drawsWell(source)),
    settings.map(({ seed }) => ({ seed })),
  ];
  const length = fc.integer({ min: 1, max: 4 });

  test('a share of tests', () => {
    holds([...cases, goal, given, length], runs(80), 0.4, (source, options, asked, only, rows) => {
      const ready = prepared(source, options, asked, only, rows);
      const tests = testsOf(ready, asked.totals, rows, 300_000);
      return !!tests && expectGoal(ready, asked, tests);
    });
  });

  test('a total alone', () => {
    holds([...cases, total, given, length], runs(60), 0.3, (source, options, asked, only, rows) => {
      const ready = prepared(source, options, asked, only, rows);
      const tests = testsOf(ready, [asked], rows, 300_000);
      return !!tests && expectTotal(ready, tests);
    });
  });

  const inRegression = fc.integer({ min: 1, max: 3 });

  test('a regression', () => {
    holds(
      [...cases, goal, total, given, length, inRegression],
      runs(50),
      0.3,
      (source, options, asked, alone, only, rows, count) => {
        const [ready, other] = [asked, alone].map((each) =>
          prepared(source, options, each, only, rows, count),
        );
        const [tests, totals] = [
          testsOf(ready, asked.totals, rows, 300_000, count),
          testsOf(other, [alone], rows, 300_000, count),
        ];
        if (totals) expectTotal(other, totals);
        return !!tests && expectGoal(ready, asked, tests);
      },
    );
  });

  test('a cover, alone and in a goal', () => {
    const once = fc.tuple(
      fc.constantFrom('[0, 1]', 'r{1: 0, 3: 2}', '{0, 1, 2}', 'Pattern(1, 0)'),
      fc.constantFrom('[0, 1]', 'a == 0 ? [0, 3] : 1', 'a + [0, 1]', '{0, 3}', 'a * b'),
    );
    const source = fc.oneof(
      cases[0],
      cases[0],
      once.map(([a, x]) => `a = Once(${a}); b = r{2: 0, 1: 1}; x = ${x};`),
    );
    const lengths = [
      fc.integer({ min: 1, max: 6 }),
      fc.option(inRegression, { freq: 2, nil: undefined }),
    ];
    const crosses = fc.array(axis, { minLength: 1, maxLength: 2 });
    holds(
      [source, cases[1], crosses, given, ...lengths],
      runs(120),
      0.4,
      (source, options, axes, only, rows, count) => {
        const text = `cover(${axes.map((each) => each.text).join(', ')})`;
        const ready = prepared(source, options, { text }, only, rows, count);
        const { build, question, row } = ready;
        const { binnings, possible, holes } = binsOf(build, question, question.subject.totals[0]);
        const binsAt = (at) =>
          axes.reduce(
            (outer, { of }, i) =>
              outer.flatMap((bin) =>
                binnings[i].bins.flatMap((intervals, own, all) =>
                  isInside(Number(of(at)), intervals) ? bin * all.length + own : [],
                ),
              ),
            [0],
          );
        const inner = part('', Math.max(...axes.map(({ back }) => back)), binsAt);
        const hit = totalOf(
          '',
          inner,
          (seen, bins) => bins.reduce(collecting, seen),
          (seen) => seen,
        );
        const tests = startsAlike(build, row) && testsOf(ready, [hit], rows, 300_000, count);
        if (!tests) return false;
        expect(tests.flatMap(({ values }) => values[0]).filter((bin) => !possible[bin])).toEqual(
          [],
        );
        const wanted = sum([...possible]);
        const chanceOf = (holds) =>
          sum(tests.filter(({ values }) => holds(values[0])).map(({ chance }) => chance));
        const closes = holes.length > 0 ? 0 : chanceOf(({ length }) => length === wanted);
        const share = exactFigure(build, question);
        if (share === undefined || wanted === 0) return false;
        expect([share, share > 0]).toEqual([expect.closeTo(closes, 9), closes > 0]);
        const { missed } = finish(answerAlone(build, question)).cover;
        missed?.forEach((chance, bin) =>
          expect(chance).toBeCloseTo(possible[bin] * chanceOf((seen) => !seen.includes(bin)), 9),
        );
        const negated = prepared(source, options, { text: `!${text}` }, only, rows, count);
        expect([undefined, expect.closeTo(1 - closes, 9)]).toContainEqual(
          exactFigure(negated.build, negated.question),
        );
        return true;
      },
    );
  });

  // The methods for long streaks, wide sums and many values start only at limits above 40, or at
  // thousands of states and rows, and their shortcuts show only far out in the tails.
  test('long tests, out to their rarest totals', () => {
    const weight = fc.constantFrom(1, 1, 2, 7, 1000);
    const entry = fc.constantFrom(0, 1, 2, 3, 7, '[0, 2]', '[3, 11]', 'Pattern(1, 1, 1)', '-1');
    const list = fc
      .array(fc.tuple(weight, entry), { minLength: 2, maxLength: 4 })
      .map((all) => `r{${all.map((each) => each.join(': ')).join(', ')}}`);
    const x = fc.oneof(list, list, fc.constantFrom('{0, 1, 5}', '{3: 1, 1: 4}', '[0, 7]'));
    const source = x.map((text) => `a = 1; b = 2; x = ${text};`);
    const distinct = totalOf('distinct(x)', X, collecting, size);
    const own = fc.oneof(
      total.filter(({ text }) => /\bx\b/.test(text)),
      fc.constantFrom(
        distinct,
        totalOf('streak(x < 3)', SMALL, streaking),
        totalOf('sum(x)', X, adding),
      ),
    );
    const only = fc.constantFrom(ALL, ALL, ALL, ALL, SMALL);
    const place = fc.constantFrom(0, 0.02, 0.3, 0.7, 0.98, 1, 1);
    const long = fc.constantFrom(45, 70, 150, 400, 1200);
    // Chance seldom gives so many values with equal shares, or so many with unequal ones.
    const examples = [
      ['x = [0, 7];', distinct, ALL, 150, '==', 0.3],
      ['x = r{1: 0, 2: 1, 3: 2, 5: 3, 8: 4, 13: 5, 200: 6};', distinct, ALL, 400, '==', 1],
    ];
    holds(
      [source, own, only, long, sign, place],
      { ...runs(60), examples },
      0.4,
      (source, t, only, rows, sign, at) => {
        const alone = prepared(source, {}, t, only, rows);
        const tests = testsOf(alone, [t], rows, 1_000_000);
        if (!tests) return false;
        const all = sortedTotals(tests);
        const limit = all[Math.round(at * (all.length - 1))];
        const asked = compared(t, sign, limit || 1);
        const ready = prepared(source, {}, asked, only, rows);
        return [expectGoal(ready, asked, tests), expectTotal(alone, tests)].every(Boolean);
      },
    );
  });

  test('a share, a mean or a percentile with past, in the long run', () => {
    const signable = fc.oneof(
      value,
      value.map((v) => part(`signed(${v.text})`, v.back, (at) => v.of(at) | 0)),
    );
    const mean = signable.map((v) => ({ ...v, text: `mean(${v.text})` }));
    const percentile = fc
      .tuple(signable, fc.constantFrom(0.1, 25, 50, 75, 99.9, 100))
      .map(([v, percent]) => ({ ...v, percent, text: `percentile(${v.text}, ${percent})` }));
    holds(
      [...cases, fc.oneof(condition, mean, percentile), given],
      runs(75),
      0.3,
      (source, options, asked, only) => {
        const { build, question, row, read, inLast } = prepared(source, options, asked, only);
        const ways = waysOf(row, read, 400);
        const starts = ways && longRunOf(ways);
        const windows = starts && sequencesOf(ways, question.lookBack + 1, starts, 4000);
        const figure = windows && exactFigure(build, question);
        if (figure === undefined) return false;
        const all = windows
          .map(({ chance, rows }) => [chance, Number(inLast(asked, rows))])
          .filter(([, value]) => !Number.isNaN(value));
        const [weight, scale] = [
          sum(all.map(([chance]) => chance)),
          Math.max(1, ...all.map(([, v]) => Math.abs(v))),
        ];
        if (asked.percent) {
          const upTo = (most) => sum(all.map(([chance, v]) => (v <= most ? chance : 0))) / weight;
          const values = all.map(([, v]) => v).sort((a, b) => a - b);
          expect(figure).toBe(values.find((v) => upTo(v) >= asked.percent / 100 - 1e-11));
          return true;
        }
        expect((figure * weight - sum(all.map(([chance, v]) => chance * v))) / scale).toBeCloseTo(
          0,
          8,
        );
        return true;
      },
    );
  });
});

test('a share of tests agrees with runs under many seeds, in both dialects', () => {
  const SEEDS = 150;
  holds(
    [
      anyPrograms().filter((source) => drawsWell(source)),
      settings,
      goal,
      given,
      fc.constantFrom(3, 9, 30),
    ],
    runs(50),
    0.3,
    (source, options, asked, only, rows) => {
      const { build, question, row, read, added } = prepared(source, options, asked, only, rows);
      const found = orNothing(
        testShare(build, question, question.subject.goal, binsOfTotals(build, question)),
      );
      const tests = new Tests(build, question);
      let hits = 0;
      const failed = errorOf(() => {
        for (let seed = 0; seed < (found ? SEEDS : 3); seed++) {
          const { met } = finish(tests.next());
          if (met) hits++;
          if (seed >= 3) continue;
          const whole = compileBuild(source, { ...options, seed });
          const own = questionRow(whole, readAsked(whole, { wording: question.text }));
          const [names, prevs] = [row, read].map((all) =>
            all.map(({ name }) => variableNamed(whole, name)),
          );
          const keys = Array.from({ length: rows }, () => {
            const drawn = new Map(own.map((variable) => [variable, variable.next()]));
            return [...names.map((v) => drawn.get(v)), ...prevs.map(({ prev }) => prev)]
              .map((v) => v >>> 0)
              .join();
          });
          const memories = keys.reduce(
            (before, _, i) => added(asked.totals, before, keys.slice(0, i + 1)),
            asked.totals.map(() => []),
          );
          expect(met).toBe(asked.of(memories.map((memory, i) => asked.totals[i].of(memory))));
        }
      });
      if (!found || failed) return false;
      expect(binomialTail(hits, SEEDS, found.share)).toBeGreaterThan(1e-8);
      return true;
    },
  );
});

test('each bin of a cover has the share of the question about it, wherever that is exact', () => {
  const source = anyPrograms().filter((text) => drawsWell(text) && !text.includes('Once'));
  holds([source, settings, axis, axis, given], runs(60), 0.3, (source, options, a, b, only) => {
    const { build, question, row } = prepared(
      source,
      options,
      { text: `cover(${a.text}, ${b.text})` },
      only,
    );
    if (!startsAlike(build, row)) return false;
    const { axes, shares } = binsOf(build, question, question.subject.totals[0]);
    const last = axes[0].bins.length * axes[1].bins.length - 1;
    for (const bin of [0, last >> 1, last]) {
      const right = exactFigure(
        build,
        readAsked(build, { wording: questionFor({ axes, given: question.givenText }, bin) }),
      );
      if (right === undefined) return false;
      expect(shares?.[bin]).toBeCloseTo(right, 9);
    }
    return true;
  });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { longRunOf, sequencesOf, waysOf } from '../../testing/bruteForce.js';
import { errorOf } from '../../testing/draws.js';
import { holds } from '../../testing/exactShares.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { binomialTail } from '../checks/binomial.js';
import { declinedFor } from '../exact/declined.js';
import { testShare, totalShares } from '../exact/order/testShares.js';
import { finish } from '../work.js';
import { exactFigure } from './answer.js';
import { questionRow } from './questionRows.js';
import { readAsked } from './readAsked.js';
import { Tests } from './tests.js';

// Each part of a question is its text, how far it looks back, and its meaning in plain JavaScript,
// where `at(name, back)` is a value of the rows.
const part = (text, back, of) => ({ text, back, of });
const value = fc.constantFrom(
  part('x', 0, (at) => at('x')),
  part('a', 0, (at) => at('a')),
  part('x & 3', 0, (at) => at('x') & 3),
  part('b.prev', 0, (at) => at('b.prev')),
  part('past(x) % 3', 1, (at) => at('x', 1) % 3),
  part('a ^ past(a)', 1, (at) => (at('a') ^ at('a', 1)) >>> 0),
);
const condition = fc.constantFrom(
  part('x < 3', 0, (at) => at('x') < 3),
  part('a & 1 == 0', 0, (at) => at('a') % 2 === 0),
  part('x != a', 0, (at) => at('x') !== at('a')),
  part('b > 1 || a.prev == 1', 0, (at) => at('b') > 1 || at('a.prev') === 1),
  part('x == past(x)', 1, (at) => at('x') === at('x', 1)),
  part('a > 1 && past(x <= 2)', 1, (at) => at('a') > 1 && at('x', 1) <= 2),
  part('!past(b < 2, 2)', 2, (at) => at('b', 2) >= 2),
);
const given = fc.option(condition, { freq: 2, nil: part('', 0, () => true) });
// A total's `rows(back)` are those that count, and that have so many before them.
const over = (text, inner, add) => part(text, 0, (rows) => add(rows(inner.back).map(inner.of)));
const sum = (all) => all.reduce((a, b) => a + Number(b), 0);
const longest = (all) =>
  Math.max(
    ...all
      .map(Number)
      .join('')
      .split('0')
      .map(({ length }) => length),
  );
const total = fc.oneof(
  condition.map((c) => over(`count(${c.text})`, c, sum)),
  condition.map((c) => over(`streak(${c.text})`, c, longest)),
  value.map((v) => over(`sum(${v.text})`, v, sum)),
  value.map((v) => over(`sum(signed(${v.text}))`, v, (all) => sum(all.map((each) => each | 0)))),
  value.map((v) => over(`distinct(${v.text})`, v, (all) => new Set(all).size)),
  value.map((v) =>
    part(
      `distinct(b, ${v.text})`,
      v.back,
      (rows) => new Set(rows(v.back).map((at) => `${at('b')} ${v.of(at)}`)).size,
    ),
  ),
);
const comparison = fc
  .tuple(total, fc.constantFrom('>=', '==', '<', '!='), fc.constantFrom(1, 2, 2, 3, 5, 45))
  .map(([t, sign, limit]) => {
    const signs = { '>=': [0, 1], '==': [0], '<': [-1], '!=': [-1, 1] }[sign];
    return part(`${t.text} ${sign} ${limit}`, t.back, (rows) =>
      signs.includes(Math.sign(t.of(rows) - limit) + 0),
    );
  });
const goal = fc.oneof(
  condition.map((c) => over(c.text, c, (all) => all.includes(true))),
  comparison,
  comparison,
  fc
    .tuple(comparison, comparison)
    .map(([p, q]) =>
      part(
        `${p.text} && !(${q.text})`,
        Math.max(p.back, q.back),
        (rows) => p.of(rows) && !q.of(rows),
      ),
    ),
);

function prepared(source, options, asked, only, rows) {
  const build = compileBuild(source, options);
  const wording = `${asked.text}${only.text && ` given ${only.text}`}${rows ? ` in ${rows} rows` : ''}`;
  const question = readAsked(build, { wording });
  const row = questionRow(build, question);
  const read = ['a', 'b'].filter((name) => wording.includes(`${name}.prev`));
  const names = [...row.map(({ name }) => name), ...read.map((name) => `${name}.prev`)];
  const back = Math.max(asked.back, only.back);
  /** The rows of a sequence that count. */
  const counted = (keys) => (back) =>
    keys
      .map(
        (_, i) =>
          (name, earlier = 0) =>
            Number(keys[i - earlier].split(',')[names.indexOf(name)]),
      )
      .slice(Math.max(back, only.back))
      .filter(only.of);
  return {
    build,
    question,
    row,
    read: read.map((name) => variableNamed(build, name)),
    counted,
    back,
  };
}

function orNothing(work) {
  try {
    return finish(work);
  } catch (cause) {
    return void declinedFor(cause);
  }
}

describe('against brute force on small programs', () => {
  const cases = [programs({ depth: 2 }), settings.map(({ seed }) => ({ seed }))];
  const length = fc.integer({ min: 1, max: 4 });

  function testsOf({ row, read, counted }, rows) {
    const ways = waysOf(row, read, 3000, rows);
    return (ways && sequencesOf(ways, rows, [1], 4000))?.map(({ chance, rows }) => ({
      chance,
      rows: counted(rows),
    }));
  }

  test('a share of tests', () => {
    holds([...cases, goal, given, length], runs(80), 0.4, (source, options, asked, only, rows) => {
      const ready = prepared(source, options, asked, only, rows);
      const { build, row, question } = ready;
      const tests = testsOf(ready, rows);
      const found = tests && orNothing(testShare(build, row, question, question.subject.goal));
      if (!found) return false;
      const met = tests.filter(({ rows }) => asked.of(rows));
      expect(found.share).toBeCloseTo(sum(met.map(({ chance }) => chance)), 11);
      expect([met.length > 0, undefined]).toContain(found.canHold);
      expect([met.length < tests.length, undefined]).toContain(found.canFail);
      return true;
    });
  });

  test('a total alone', () => {
    holds([...cases, total, given, length], runs(60), 0.3, (source, options, asked, only, rows) => {
      const ready = prepared(source, options, asked, only, rows);
      const tests = testsOf(ready, rows);
      const found = tests && orNothing(totalShares(ready.build, ready.row, ready.question));
      if (!found) return false;
      const shares = new Map();
      for (const { chance, rows } of tests)
        shares.set(asked.of(rows), (shares.get(asked.of(rows)) ?? 0) + chance);
      for (const [each, share] of shares)
        expect(found.shares[(each - found.first) / found.step]).toBeCloseTo(share, 11);
      expect(sum([...found.shares])).toBeCloseTo(1, 11);
      expect([Math.max(...shares.keys()), undefined]).toContain(found.greatest);
      return true;
    });
  });

  test('a share or a mean with past, in the long run', () => {
    const mean = fc.oneof(
      value.map((v) => ({ ...v, text: `mean(${v.text})` })),
      value.map((v) => part(`mean(signed(${v.text}))`, v.back, (at) => v.of(at) | 0)),
    );
    holds(
      [...cases, fc.oneof(condition, mean), given],
      runs(50),
      0.3,
      (source, options, asked, only) => {
        const { build, question, row, read, counted, back } = prepared(
          source,
          options,
          asked,
          only,
        );
        const ways = waysOf(row, read, 400);
        const starts = ways && longRunOf(ways);
        const windows = starts && sequencesOf(ways, back + 1, starts, 4000);
        const figure = windows && exactFigure(build, question);
        if (figure === undefined) return false;
        const all = windows.flatMap(({ chance, rows }) =>
          counted(rows)(back).map((at) => [chance, Number(asked.of(at))]),
        );
        const [weight, scale] = [
          sum(all.map(([chance]) => chance)),
          Math.max(1, ...all.map(([, v]) => Math.abs(v))),
        ];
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
    [programs(), settings, goal, given, fc.constantFrom(3, 9, 30)],
    runs(50),
    0.3,
    (source, options, asked, only, rows) => {
      const { build, question, row, read, counted } = prepared(source, options, asked, only, rows);
      const found = orNothing(testShare(build, row, question, question.subject.goal));
      const tests = new Tests(build, row, question);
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
          expect(met).toBe(asked.of(counted(keys)));
        }
      });
      if (!found || failed) return false;
      expect(binomialTail(hits, SEEDS, found.share)).toBeGreaterThan(1e-8);
      return true;
    },
  );
});

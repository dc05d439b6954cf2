import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { rowOf, Rows } from '../../model/rows.js';
import { bruteForce } from '../../testing/bruteForce.js';
import { errorOf } from '../../testing/draws.js';
import { holds, questionIn } from '../../testing/exactShares.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { evaluator } from '../questions/evaluate.js';
import { analyse } from './analyse.js';
import { conditionShare } from './conditionShare.js';
import { jointShares } from './jointShares.js';
import { possibleValues } from './possibleValues.js';

/** A rule that gives up at build leaves nothing to test. */
function buildOf(source, options) {
  let build;
  const fault = errorOf(() => (build = compileBuild(source, options)));
  fc.pre(fault?.code !== 'no-value');
  expect(fault).toBeUndefined();
  return build;
}

function cardOf(source, options, name = 'x') {
  const build = buildOf(source, options);
  const target = variableNamed(build, name);
  return [build, target, rowOf(build, [target])];
}

const LANGUAGES = [
  { language: 'as first described', additions: false },
  { language: 'with conditions, choices, memory, rules and shapes', additions: true },
];

describe.each(LANGUAGES)('against brute force on small programs $language', ({ additions }) => {
  const small = programs({ depth: additions ? 1 : 2, additions });
  const asStruct = small
    .filter((source) => !source.includes('struct'))
    .map((source) => `struct S { ${source} }`);
  const seed = settings.map(({ seed }) => ({ seed }));
  const valuesOf = (key) => key.split(',').map(Number);
  const sum = (rows, test) =>
    [...rows].reduce((all, [key, share]) => all + (test(valuesOf(key)) ? share : 0), 0);
  const some = (rows, test) => [...rows.keys()].some((key) => test(valuesOf(key)));

  function checkCard(build, target, row) {
    const rows = bruteForce(row);
    const analysis = rows && analyse(build, target, row);
    if (!analysis?.exact) return false;
    const at = row.indexOf(target);
    const possible = possibleValues(build, target, row);
    for (const value of new Set([...rows.keys()].map((key) => valuesOf(key)[at]))) {
      expect(analysis.shares.between(value, value)).toBeCloseTo(
        sum(rows, (v) => v[at] === value),
        9,
      );
      expect(possible?.between(value, value)).not.toBe(0);
    }
    return true;
  }

  test('a variable in its row', () => {
    holds([small, seed], runs(100), 0.6, (source, options) =>
      checkCard(...cardOf(source, options)),
    );
  });

  test('a field of a struct', () => {
    holds([asStruct, seed, fc.constantFrom('S::a', 'S::b', 'S::x')], runs(50), 0.4, (...args) =>
      checkCard(...cardOf(...args)),
    );
  });

  test('a question', () => {
    const term = fc.constantFrom('a', 'b', 'x', 'a.prev', 'b.prev', 'a + x', 'x & 3', 'b * a', '2');
    const comparison = fc
      .tuple(
        term,
        fc.constantFrom('==', '!=', '<', '<=', '>', '>='),
        fc.constantFrom('a', 'b', 'x', 'a.prev', '1', '3'),
      )
      .map((parts) => parts.join(' '));
    const text = fc
      .tuple(comparison, fc.constantFrom('&&', '||', 'given'), comparison)
      .map((parts) => `${parts.join(' ')} && x >= x`);
    holds([small, seed, text], runs(70), 0.4, (source, options, text) => {
      const build = buildOf(source, options);
      const question = questionIn(build, text);
      const { row, readings } = question;
      const states = readings.map(({ variable }) => variableNamed(build, variable.name));
      const rows = bruteForce(
        row,
        states.filter((_, i) => readings[i].kind === 'prev'),
      );
      const answer = rows && conditionShare(build, question);
      if (!answer?.exact) return false;
      let next = row.length;
      const places = readings.map(({ kind }, i) =>
        kind === 'draw' ? row.indexOf(states[i]) : next++,
      );
      const evaluate = evaluator(question);
      const is = (finding) => (values) =>
        evaluate(places.map((place) => values[place] | 0)) === finding;
      const [yes, no] = [sum(rows, is('holds')), sum(rows, is('fails'))];
      expect(answer.givenShare).toBeCloseTo(yes + no, 9);
      expect((answer.share || 0) * answer.givenShare).toBeCloseTo(yes, 9);
      expect(answer.impossible && some(rows, is('holds'))).toBe(false);
      expect(answer.certain && some(rows, is('fails'))).toBe(false);
      if (answer.never) return true;
      const witness = readings.map((reading) => answer.witness(true).get(reading));
      expect(evaluate(witness.map((value) => value | 0))).toBe('holds');
      expect(some(rows, (values) => places.every((place, i) => values[place] === witness[i]))).toBe(
        true,
      );
      return true;
    });
  });

  test('a pair of variables', () => {
    const intervals = [
      [0, 0],
      [1, 1],
      [2, 4],
      [5, 2 ** 32 - 1],
    ].map(([low, high]) => ({ low, high }));
    holds([small, seed, fc.constantFrom('a', 'b')], runs(40), 0.5, (source, options, other) => {
      const build = buildOf(source, options);
      const pair = [other, 'x'].map((name) => variableNamed(build, name));
      const row = rowOf(build, pair);
      const rows = bruteForce(row);
      const joint =
        rows && jointShares(build, row, ...pair.map((variable) => ({ variable, intervals })));
      if (!joint?.exact) return false;
      const bin = (values, side) =>
        intervals.findIndex(({ high }) => values[row.indexOf(pair[side])] <= high);
      joint.shares.forEach((line, i) =>
        line.forEach((share, j) => {
          const inCell = (values) => bin(values, 0) === i && bin(values, 1) === j;
          expect(share).toBeCloseTo(sum(rows, inCell), 9);
          expect(joint.impossible[i][j] && some(rows, inCell)).toBe(false);
        }),
      );
      return true;
    });
  });
});

describe.each(LANGUAGES)('against long runs, in both dialects, $language', ({ additions }) => {
  const BATCHES = 16;
  const BATCH = 2520;

  /** Whether it answered. Draws may depend on one another, so batches measure their spread. */
  function check(build, target, row) {
    const analysis = analyse(build, target, row);
    if (!analysis.exact) return false;

    const rows = new Rows(row);
    const column = rows.column(target);
    const [first, ...batches] = Array.from({ length: BATCHES + 1 }, () => {
      const values = new Uint32Array(BATCH);
      for (let i = 0, count; i < BATCH; i += count) {
        count = rows.draw(BATCH - i);
        values.set(column.subarray(0, count), i);
      }
      return values;
    });
    const ruledOut = (values, shares) =>
      [...new Set(values.slice(0, 100))].filter((v) => shares?.between(v, v) === 0);
    expect(ruledOut(first, possibleValues(build, target, row))).toEqual([]);
    expect(ruledOut(batches.at(-1), analysis.shares)).toEqual([]);
    expect(analysis.shares.between(0, 2 ** 32 - 1)).toBeCloseTo(1, 9);
    for (const batch of batches) batch.sort();
    for (const cut of new Set(batches[0].filter((_, i) => i % 250 === 0))) {
      const seen = batches.map((batch) => (batch.findLastIndex((v) => v <= cut) + 1) / BATCH);
      const mean = seen.reduce((a, b) => a + b) / BATCHES;
      const spread = Math.sqrt(seen.reduce((sum, s) => sum + (s - mean) ** 2, 0) / BATCHES ** 2);
      expect(Math.abs(mean - analysis.shares.between(0, cut))).toBeLessThan(8 * spread + 0.001);
    }
    return true;
  }

  const any = programs({ additions, depth: additions ? 2 : 3 });

  test('most programs are answered', () => {
    holds([any, settings], runs(100), additions ? 0.5 : 0.9, (source, options) =>
      check(...cardOf(source, options)),
    );
  });

  test('with wide words', () => {
    holds(
      [programs({ wide: true, depth: 2, additions }), settings],
      runs(30),
      additions ? 0.4 : 0.8,
      (source, options) => check(...cardOf(source, options)),
    );
  });

  test('as a field of a struct', () => {
    holds(
      [
        any.filter((source) => !source.includes('struct')),
        settings,
        fc.constantFrom('S::a', 'S::x'),
      ],
      runs(20),
      additions ? 0.4 : 0.7,
      (source, options, name) => check(...cardOf(`struct S { ${source} }`, options, name)),
    );
  });
});

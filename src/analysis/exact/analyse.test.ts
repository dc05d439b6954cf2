import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, expected } from '../../index.js';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { Rows, withStructs } from '../../model/rows.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { compileVector, readVectors } from '../../testing/vectors.js';
import { analyse } from './analyse.js';

const of = (source, options) => expected(compile(source, options), 'x');

function expectShare(actual, share) {
  expect(Math.abs(actual - share)).toBeLessThanOrEqual(1e-9 * share);
}

test.each(readVectors('probabilities'))('probabilities.jsonl: $name', (vector) => {
  const result = expected(compileVector(vector), 'x');
  if (!result.exact && vector.mayDecline) return expect(result.reason).toMatch(/depend/);
  for (const [low, high, fraction] of vector.probabilities) {
    const [top, bottom = 1] = fraction.split('/').map(Number);
    expectShare(result.probability(low, high), top / bottom);
  }
});

test.each([
  ['[0, 0xffff_ffff] & ~3', 4, 7, 2 ** -30],
  ['[0, 0xffff_ffff] & 0xff00_ff00', 0, 0xff, 2 ** -16],
  ['[0, 0xffff_ffff] << 16', 0, 0, 2 ** -16],
  ['[0, 0xffff_ffff] >> 4', 1, 2, 2 ** -27],
  ['[0, 0xffff_ffff] % 1000', 999, 999, 4294967 / 2 ** 32],
  ['[0, 0xffff_ffff] * 0x9e37_79b9', 7, 7, 2 ** -32],
  ['([0, 0xffff] << 16) | [0, 0xffff]', 5, 6, 2 ** -31],
  ['0x8000_0000 | ([0, 999_999] * 12)', 2 ** 31, 2 ** 31 + 12, 2e-6],
  ['0xffff_ff00 + [0, 0xff_ffff]', 0, 255, 2 ** -16],
  ['[0, 999] + [0, 999] + [0, 999]', 1, 1, 3e-9],
  ['Sequence([0, 0xff_ffff] << 4, 4, 4)', 4, 4, 2 ** -26],
  ['Sequence(0xffff_ffff)', 0, 2, 3 / (2 ** 32 - 1)],
  ['Sequence([1, 3])', 0, 0, 1 / 2],
  ['Pattern([0, 3], 5) + Pattern(0, 10)', 15, 15, 1 / 2],
  ['Pattern({0, 1}, 5) + Sequence(0, 10, 3)', 25, 25, 1 / 3],
  ['Pattern(Sequence(3) + 10, 99)', 99, 99, 1 / 2],
  ['{0, 1} + {0, 1}', 1, 1, 1 / 2],
  ['{Expand(Sequence(100_000))}', 0, 9, 1e-4],
])('%s', (expression, low, high, share) => {
  expectShare(of(`x = ${expression};`).probability(low, high), share);
});

test.each([
  ['x = [0, 0xff_ffff] + [0, 0xff_ffff];', /too many combinations/],
  ['x = 1 / [0, 1000000];', /divisor can be 0/],
  ['x = r{Pattern(0, 1), Pattern(2, 3)} + Pattern(0, 9);', /in step/],
  ['p = {0, 1, 2}; x = Pattern(p.done, p.done + 5);', /`p` is drawn from several places/],
  ['a = [0, 9]; x = r{a.prev, 5};', /never be done/],
  ['x = r{1: Once([0, 9]), 4000000000: 5};', /Once/],
])('declines %s', (source, reason) => {
  expect(of(source).reason).toMatch(reason);
});

test('variables that share a seed are not independent', () => {
  const source = 'a = [0, 1]; b = [0, 1]; x = a + b;';
  expect(of(source).probability(1)).toBe(0.5);
  expect(of(source, { dialect: 'rvs-0.5' }).reason).toMatch(/`a` and `b` share a seed/);
});

test("Once counts as this seed's constant, says so, and is not disturbed", () => {
  const source = 'x = r{1: Once([100, 1000000]), 50: [0, 9]};';
  const model = compile(source, { seed: 3 });
  const result = expected(model, 'x');
  const drawn = model.get('x').fill(new Uint32Array(2000));
  expect(drawn).toEqual(compile(source, { seed: 3 }).get('x').fill(new Uint32Array(2000)));
  expectShare(result.probability(Math.max(...drawn)), 1 / 51);
  expect(result.note).toMatch(/this seed/);
  expect(of('x = [0, 9];').note).toBeUndefined();
});

test('an unknown name is a RangeError', () => {
  expect(() => of('a = 1;')).toThrow(RangeError);
});

describe('every exact answer agrees with a large sample', () => {
  const BATCHES = 20;
  const BATCH = 5040;

  /** Whether it answered. Draws may depend on one another, so batches measure their spread. */
  function check(source, options, name) {
    const build = compileBuild(source, options);
    const target = variableNamed(build, name);
    const row = withStructs(build, [target]);
    const analysis = analyse(build, target, row);
    if (!analysis.exact) return false;

    const rows = new Rows(row);
    const column = rows.column(target);
    const batches = Array.from({ length: BATCHES + 1 }, () => {
      const values = new Uint32Array(BATCH);
      for (let i = 0, count; i < BATCH; i += count) {
        count = rows.draw(BATCH - i);
        values.set(column.subarray(0, count), i);
      }
      return values.sort();
    }).slice(1);

    const impossible = [...new Set(batches[0])].filter(
      (value) => analysis.shares.between(value, value) === 0,
    );
    expect(impossible).toEqual([]);
    expect(analysis.shares.between(0, 2 ** 32 - 1)).toBeCloseTo(1, 9);
    for (const cut of new Set(batches[0].filter((_, i) => i % 250 === 0))) {
      const seen = batches.map((batch) => (batch.findLastIndex((v) => v <= cut) + 1) / BATCH);
      const mean = seen.reduce((a, b) => a + b) / BATCHES;
      const spread = Math.sqrt(seen.reduce((sum, s) => sum + (s - mean) ** 2, 0) / BATCHES ** 2);
      expect(Math.abs(mean - analysis.shares.between(0, cut))).toBeLessThan(8 * spread + 0.001);
    }
    return true;
  }

  test('drawn alone, and it answers for at least two thirds', () => {
    const answers = [];
    fc.assert(
      fc.property(programs(), settings, (source, options) => {
        answers.push(check(source, options, 'x'));
      }),
      runs(300),
    );
    const answered = answers.filter(Boolean).length / answers.length;
    if (process.env.FUZZ_RUNS) console.log(`answered for ${answered} of ${answers.length}`);
    expect(answered).toBeGreaterThan(2 / 3);
  });

  test('as a field of a struct', () => {
    fc.assert(
      fc.property(
        programs(),
        settings,
        fc.constantFrom('S::a', 'S::x'),
        (source, options, name) => {
          check(`struct S { ${source} }`, options, name);
        },
      ),
      runs(100),
    );
  });
});

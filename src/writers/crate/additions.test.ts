// Conditions, choices, shapes, rules and memory, in the text for the crate.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, expected, toCrate } from '../../index.js';
import { draws, errorOf, marked } from '../../testing/draws.js';
import { programs, runs, settings } from '../../testing/programs.js';

const CRATE = { dialect: 'rvs-0.5' } as const;
const AXI = readFileSync('src/app/examples/axi.rvs', 'utf8');

/** What the crate would refuse fails the test. */
function convert(source, options = {}) {
  const { text, notes } = toCrate(compile(source, options));
  const model = compile(text, CRATE);
  expect(
    model.warnings.filter(({ code }) => code === 'not-in-crate'),
    text,
  ).toEqual([]);
  return { text, model, placed: notes.filter((note) => note.startsWith('main.rvs:')), notes };
}

test.each([
  ['die = [1, 6]; x = die == 6;', 'x = Done(~(die.prev ^ 6) / 0xffff_ffff);'],
  ['wr = r{0, 1}; x = wr ? [1, 15] : 0;', 'x = Done(wr.prev * [1, 15]);'],
  ['n = [0, 9]; x = n > TOP; TOP = 7;', 'x = Done((TOP - n.prev) >> 31);'],
  ['x = [0, 99] inside {[10, 19]};', 'x = ~(([0, 99] - 10) / 10) / 0xffff_ffff;'],
  ['a = [0, 1]; x = 2 * !a;', 'x = 2 * (Done(1 - a.prev));'],
  ['x = Zipf(3);', 'x = r{545455: 1, 272727: 2, 181818: 3};'],
  ['M = 1; x = r{(M == 1 ? 5 : 0): 1, 2};', 'x = r{5: 1, 2};'],
])('%s ends in %s', (source, line) => {
  expect(convert(source).text.trimEnd().split('\n').at(-1)).toBe(line);
});

test.each([
  [AXI, '(len + 1) << size <= 4096', 'a rule draws again'],
  ['struct S { a = [0, 9]; where a > 2; }', 'a > 2', 'a rule draws again'],
  ['a = b.prev + 1; b = a;', 'b', '`a` reads its own past'],
  ['x = x == 0;', 'x', '`x` reads its own past'],
  ['x = r{0, 1} ? {1, 2} : 0;', '{1, 2}', 'its place in a pool'],
  ['s = Sequence(4); x = r{0, 1} && s.copy;', 's.copy', 'its place in a pool'],
  ['d = [1, 6]; x = d == 6 ? d : 0;', 'd', 'the last value of `d`'],
  ['a = [0, 3]; q = 12 / a.prev; x = a ? q : 0;', 'q', 'may divide by 0'],
  ['p = {1, 2}; c = p; x = c.copy == 1;', 'c.copy == 1', 'draws other variables'],
  ['a = Min({1, 5}, 3); x = a.copy;', 'a', 'a copy would share'],
])('refusal %# has its place and its reason', (source, place, cause) => {
  const { from, to, code, message } = errorOf(() => convert(source));
  expect([source.slice(from, to), code]).toEqual([place, 'not-in-crate']);
  expect(message).toContain(cause);
});

test.each([
  ['x = 1 + Poisson(2);', 'standard', '1:9', 'right to 1 in 1,000,000'],
  ['a = [0, 3]; x = a != 0 && 12 / a > 4;', 'standard', '1:32', 'counts as 1'],
  ['p = {1, 2}; x = Pattern(r{0, 1} ? p.prev : 0, 7);', 'standard', '1:35', 'no list waits'],
  ['x = Min([0, 9], 5) + [0, 9];', 'standard', '1:5', 'shares may differ'],
  ['a = [0, 1]; x = a ? [0, 9] : 0;', 'rvs-0.5', '1:17', 'other values'],
])('%s in %s has a note with its place', (source, dialect, place, cause) => {
  const { placed } = convert(source, { dialect });
  expect(placed).toEqual([expect.stringMatching(`^main.rvs:${place}: .*${cause}`)]);
});

test('a constant that became a number is named, since an override no longer reaches it', () => {
  const { notes } = convert('N = 3; M = 2; x = Zipf(N) inside {M};');
  expect(notes).toContainEqual(expect.stringContaining('an override of `M` and `N`'));
});

test.each([
  ['x = Max([1, 6], [1, 6]);', 161 / 36],
  ['x = [0, 9] < 5 ? [0, 9] : 20 + [0, 9];', 14.5],
])('the shared seed does not tie the operands of %s together', (source, mean) => {
  const values = draws(convert(source).text, 20_000, CRATE);
  expect(values.reduce((a, b) => a + b) / values.length / mean).toBeCloseTo(1, 1.5);
});

test.each(['Normal(50, 10)', 'Exponential(200)', 'Poisson(2.5)', 'Zipf(1000)'])(
  "each interval's share of %s is right to 1 in 1,000,000",
  (shape) => {
    const source = `x = ${shape};`;
    const [before, after] = [compile(source), convert(source).model].map((m) => expected(m, 'x'));
    for (let low = 0; low < 1000; low += 7) {
      const error = after.probability(low, 2 * low) - before.probability(low, 2 * low);
      expect(Math.abs(error)).toBeLessThan(1e-6);
    }
  },
);

test('the AXI master without its rules keeps its shares', () => {
  const source = AXI.replace(/\s+where [^;]*/g, '');
  const [before, after] = [compile(source), convert(source).model].map((m) => expected(m, 'bytes'));
  for (const high of [1, 16, 100, 4096]) {
    expect(after.probability(0, high)).toBeCloseTo(before.probability(0, high), 9);
  }
});

test('a long set and a long `Max` stay within the limits', () => {
  const odd = Array.from({ length: 1000 }, (_, i) => 2 * i + 1);
  const source = `k = 3; x = Sequence(9) inside {${odd}}; y = Max(${Array(20).fill('k')});`;
  const { model } = convert(source);
  expect([marked(model.get('x'), 4), model.get('y').next()]).toEqual([
    marked(compile(source).get('x'), 4),
    3,
  ]);
});

describe('laws', () => {
  const join = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => all.join(''));
  const EDGES = [0, 1, 2, 3, 7, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2, 2 ** 32 - 1];
  const number = fc.constantFrom(...EDGES, 'K', '(-2)');
  const sign = fc.constantFrom(' == ', ' != ', ' < ', ' <= ', ' > ', ' >= ');

  /** Any of the forms that become arithmetic. Only the leaves of a side are among `calm`. */
  const formulas = (calm, lively) =>
    fc.letrec((tie) => {
      const forms = (any, leaf) => {
        const value = join('(', any, ')');
        const side = join('(', tie('side'), ')');
        return fc.oneof(
          { maxDepth: 2, depthSize: 'large' },
          leaf,
          join(fc.constantFrom('', 'signed'), value, sign, value),
          join(value, ' inside {', number, ', [', number, ', ', number, ']}'),
          join('!', value, fc.constantFrom('', ' + 1')),
          join(value, fc.constantFrom(' && ', ' || '), side),
          join(value, ' ? ', tie('side'), ' : ', tie('side')),
          join(fc.constantFrom('Min(', '-Min(', '3 * Max(', 'Max('), any, ', ', any, ')'),
          join(value, fc.constantFrom(' / ', ' % ', ' - '), value),
        );
      };
      const still = fc.oneof(
        number.map(String),
        fc.constantFrom(...calm),
        fc.constantFrom(...calm),
      );
      return {
        side: forms(tie('side'), still),
        any: forms(tie('any'), fc.oneof(still, fc.constantFrom(...lively))),
      };
    }).any;

  /** Undefined where the program is at fault, or cannot be said. */
  function tryConvert(source, options) {
    if (errorOf(() => compile(source, options))) return undefined;
    let result;
    const error = errorOf(() => (result = convert(source, options)));
    if (error) expect(error.message).toMatch(/^this cannot be said in the crate: (?!once it)/);
    return result;
  }

  /** Up to the first fault. */
  function rows(model, names, count) {
    const all = [];
    errorOf(() => {
      while (all.length < count)
        all.push(names.map((name) => marked(model.get(name), 1)).join(' '));
    });
    return all;
  }

  test('where no chance is involved, rows draw the same values and done marks', () => {
    const inputs = `K = 2 + 1; a = Pattern(${EDGES}); b = Pattern(${EDGES}, 5); c = Pattern(0, 1, 1, 0, 1, 0, 0);`;
    const formula = formulas(
      ['a.prev', 'b.prev', 'c.prev'],
      ['a', 'b', 'c', 'a.copy', 'Pattern(c, 2)'],
    );
    const law = fc.property(formula, settings, (text, options) => {
      const source = `${inputs} x = ${text}; y = Pattern(x.prev, 9);`;
      const result = tryConvert(source, options);
      fc.pre(result !== undefined);
      const marksDiffer = result.placed.some((note) => note.includes('no list waits'));
      const names = marksDiffer ? ['a', 'b', 'c', 'x'] : ['a', 'b', 'c', 'x', 'y'];
      const shown = (all) => (marksDiffer ? all.map((row) => row.match(/\d+/g)) : all);
      const before = rows(compile(source, options), names, 90);
      expect(shown(rows(result.model, names, before.length))).toEqual(shown(before));
    });
    fc.assert(law, runs(200));
  });

  /** In rows, and drawn alone too, unless a list would then wait for ever on a `.prev`. */
  function expectSameShares(source, model) {
    const original = compile(source);
    const mayStick = original.warnings.some(({ code }) => code === 'stuck-entry');
    const pairs = (mayStick ? [true] : [true, false])
      .map((row) => [original, model].map((each) => expected(each, 'x', { row })))
      .filter(([before, after]) => before.exact && after.exact && !before.note);
    fc.pre(pairs.length > 0);
    for (const [before, after] of pairs)
      for (const high of [0, 1, 2, 3, 5, 8, 20, 2 ** 31])
        expect(after.probability(0, high)).toBeCloseTo(before.probability(0, high), 5);
  }

  test('elsewhere, exact shares are the same', () => {
    const formula = formulas(['a.prev', '[0, 3]', 'r{1, 2: ~0}', 'Zipf(3)'], ['a', 'b', '{0, 2}']);
    const law = fc.property(formula, (text) => {
      const source = `K = 3; a = [0, 4]; b = r{0, 1}; x = ${text};`;
      const result = tryConvert(source);
      fc.pre(result !== undefined);
      // Read in `standard`, the text has no shared seed.
      expectSameShares(source, compile(result.text));
      const tied = /\b[ab]\b/.test(text) || result.placed.some((note) => /shared seed/.test(note));
      if (!tied) expectSameShares(source, result.model);
    });
    fc.assert(law, runs(60));
  });

  test('so they are among all the other forms', () => {
    // What would lead in a circle reads `p` instead.
    const plain = programs({ additions: true, depth: 2 })
      .filter((source) => !source.includes('struct'))
      .map((source) => {
        const lines = source.replace(/ where [^;]*/g, '').split('\n');
        const later = [/(?!^)\b[abx]\b/g, /(?!^)\b[bx]\b/g, /(?!^)\bx\b/g];
        return `p = [0, 3];\n${lines.map((line, i) => line.replace(later[i], 'p')).join('\n')}`;
      });
    const law = fc.property(plain, (source) => {
      const result = tryConvert(source);
      fc.pre(result?.placed.every((note) => /tickets|shared seed/.test(note)) === true);
      const tied = result.model.warnings.some(({ code }) => code === 'shared-seed');
      fc.pre(!tied || !result.text.includes('Sequence'));
      expectSameShares(source, tied ? compile(result.text) : result.model);
    });
    fc.assert(law, runs(40));
  });
});

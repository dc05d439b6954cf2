import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../app/examples/examples.js';
import { compile, expected } from '../../index.js';
import { compileBuild } from '../../model/compileBuild.js';
import { notInCrate } from '../../model/notInCrate.js';
import { errorOf, marked } from '../../testing/draws.js';
import { programs, runs, settings } from '../../testing/programs.js';
import { readVectors } from '../../testing/vectors.js';
import { buildWorkspace } from '../../workspace/buildWorkspace.js';
import { writeCrate } from './writeCrate.js';

const CRATE = { dialect: 'rvs-0.5' } as const;
const convert = (source, options = {}) => writeCrate(compileBuild(source, options));
const refusals = (text) => notInCrate(compileBuild(text, CRATE).program);

describe('the text', () => {
  test.each([
    ['x = Sequence(8);', 'x = Sequence(7);'],
    ['x = Sequence(0x1000, 64, 32);', 'x = Sequence(0x1000, 0x17c0, 64);'],
    ['x = Sequence(64, -4, 8);', 'x = Sequence(64, 36, -4);'],
    ['n = 4; x = Sequence(n);', 'n = 4;\nx = Sequence(n - 1);'],
    ['b = 16; x = Sequence(b, 4, 3);', 'b = 16;\nx = Sequence(b, b + 8, 4);'],
    ['x = Sequence([1, 4]);', 'x = Sequence([1, 4] - 1);'],
    ['x = Sequence(5, 0, 3);', 'x = Pattern(5, 5, 5);'],
    [
      'x = Sequence(0xffff_fffe, 4);',
      'x = Pattern(Sequence(0xfffffffe, 0xffffffff, 1), Sequence(0, 1, 1));',
    ],
    [
      'x = Sequence([0, 7] << 4, 4, 4);',
      'x_first = [0, 7] << 4;\nx = Sequence(x_first, x_first.prev + 12, 4);',
    ],
    ['x = [7, 7] + [0x10, 16];', 'x = 7 + 0x10;'],
    ['x = {2: Expand(Sequence(3)), [8 , 9]};', 'x = {2: 0, 2: 1, 2: 2, [8, 9]};'],
    ['enum E {} x = Sample (E, 0x10: 1, 2 * 3: 2.done);', 'enum E {}\nx = r{16: 1, 6: Done(2)};'],
    ['x = (y .prev + 1).once; y = 1;', 'y = 1;\nx = Once(y.prev + 1);'],
    [
      'x = r{op_e}; enum op_e { READ_OP, ReadOp, _1 = 4 };',
      'enum OpE { ReadOp2, ReadOp, N1 = 4 }\nx = r{OpE::ReadOp2, OpE::ReadOp, OpE::N1};',
    ],
    ['x = r{0x1000_0000: 0, 0: 1, 0x4000_0000: 2};', 'x = r{1: 0, 0: 1, 4: 2};'],
    [
      'x = r{40: 0, 60: 1} + {80_000: 0, 20_000: 1};',
      'x = r{40: 0, 60: 1} + {80_000: 0, 20_000: 1};',
    ],
    [
      'a = 0; x = Pattern(a.prev, Sequence(a + 1, 2, 2));',
      'a = 0;\nx_first = a + 1;\nx = Pattern(a.prev, Pattern(Done(x_first), Done(x_first.prev + 2)));',
    ],
    ['x =\f1; // a\u2028b', 'x = 1; // a b'],
    ['a = 1; b = 5; a = b;', '// Overridden: a = 1;\nb = 5;\na = b;'],
  ])('of %s', (source, text) => {
    expect(convert(source).text).toBe(`${text}\n`);
  });

  test('keeps comments, and questions go on asking the same', () => {
    const main = `// Heading

import lib;
/* Two
 * lines */
struct S { // record
  a = r{ // list
    1: E::a_b /* inner */ , 2 // two
    , 3
  }; /* beside */
  //? a == E::a_b
}
// end`;
    const { text } = convert(main, { readFile: () => '// Kinds\r\nenum E { a_b }\r\n' });
    expect(text).toBe(`// Heading

// Kinds
enum E { AB }

// Two
// lines
// record
// inner
S::a = r{ // list
    1: E::AB, 2, // two
 3
  }; // beside
//? S::a == E::AB
// end
`);
  });

  test('of what the crate takes already draws the same, bit for bit', () => {
    for (const { source, files = {}, searchPath, seed, error } of readVectors('crate')) {
      if (error) continue;
      const options = { ...CRATE, seed, searchPath, readFile: (path) => files[path] };
      const [before, after] = [source, convert(source, options).text].map((text) => {
        const model = compile(text, options);
        return model.names.map((name) => marked(model.get(name), 20));
      });
      expect(after, source).toEqual(before);
    }
  });

  test.each(EXAMPLES)(
    'of the example $title is taken, unless it has a rule or memory',
    ({ workspace }) => {
      const build = buildWorkspace(workspace);
      const write = () => writeCrate(build).text;
      const refused = [...build.variables.values()].some(
        ({ stream: { traits } }) => traits.ruled || traits.remembers,
      );
      if (refused) expect(errorOf(write).message).toMatch(/a rule draws again|its own past/);
      else expect(refusals(write())).toEqual([]);
    },
  );
});

test("a constant's `.prev` stays as it is where the draws at build stay", () => {
  const source = 'a = 255;\nb = Pattern(a.prev + a, 7);\nx = Sequence(b & 1, 2, 1);\n';
  expect(convert(source, CRATE).text).toBe(source);
});

test('the notes on a real bench say what will differ', () => {
  const { text, notes } = convert(readFileSync('src/testing/bench.rvs', 'utf8'));
  expect(refusals(text)).toEqual([]);
  expect(notes).toEqual([
    expect.stringContaining('a seed gives other values'),
    expect.stringContaining('shared seed'),
    expect.stringContaining('`Cmd::READ_AUTO_PRECHARGE` is `Cmd::ReadAutoPrecharge`'),
    expect.stringContaining('a record of `Aw`'),
  ]);
  expect(convert('x = Pattern(1, 2);').notes).toEqual([]);
});

test.each([
  ['x = r{0x1000_0001: 0, 0x4000_0000: 1};', 'standard', '1:5', 'needs 10.7 GB'],
  ['x = r{0x1000_0000: 0, 0x4000_0000: 1};', 'rvs-0.5', '1:5', 'needs 10.7 GB'],
  ['x = {10_000_000: 0, 1: 1};', 'standard', '1:5', 'needs 80 MB'],
  ['x = r{Expand(r{7}, 1), 1};', 'rvs-0.5', '1:7', 'other values'],
  ['w = r{7}; x = r{w: [0, 9], 1};', 'rvs-0.5', '1:17', 'other values'],
  [
    'a = Pattern(1, 2); b = Once(a.prev); x = {Expand(b, 1)};',
    'standard',
    '1:43',
    'go on otherwise',
  ],
  ['n = 2; x = Pattern(n.prev, Sequence(n));', 'standard', '1:37', '`n.prev` is done'],
])('%s in %s has a note with its place', (source, dialect, place, cause) => {
  const placed = convert(source, { dialect }).notes.filter((note) => note.startsWith('main.rvs'));
  expect(placed).toEqual([expect.stringMatching(`^main.rvs:${place}: .*${cause}`)]);
});

test.each([
  ['a = Pattern(1, 2) + 1; b = a; x = {Expand(b.copy, 2), b};', 'Expand(b.copy, 2)', '`a.copy`'],
  ['x = r{[1, 5]: 0, 1: 1};', '[1, 5]', 'depends on the seed'],
  ['x = {Expand([0, 9], 3)};', '[0, 9]', 'depend on the seed'],
  ['s = Sequence(4); x = {Expand(s, 2)};', 'Expand(s, 2)', '`s.copy`'],
  ['n = [1, 4]; x = Sequence(n.prev + 1);', 'n', 'a cycle early'],
  ['x = Sequence([0, ~0], 4, [1, 8]);', 'Sequence([0, ~0], 4, [1, 8])', 'may wrap'],
  ['x = Sequence(0, [0, 2], 3);', '[0, 2]', 'may be 0'],
  ['x = Sequence(0);', '0', 'at least 1'],
  ['x = Sequence(1, 0, 5000);', 'Sequence(1, 0, 5000)', 'more than 4,096'],
  ['a = Sequence(Pattern(1, 5), 2); x = a.copy;', 'a', 'a copy would share'],
  ['p = Pattern(1, 2); x = [p, y]; y = [p, 9];', 'p', 'order of the draws'],
  ['a = 1; big = {100_000_000: 0, 1: 1}; z = 1;', 'big', 'tickets'],
])('%s is an error with its place', (source, place, cause) => {
  const { from, to, message, severity } = errorOf(() => convert(source));
  expect([source.slice(from, to), severity]).toEqual([place, 'error']);
  expect(message).toContain(cause);
});

describe('laws', () => {
  /** Undefined where the program is at fault, or the user is told that it cannot be the same. */
  function sameText(source, options) {
    if (errorOf(() => compile(source, options))) return undefined;
    let result;
    const error = errorOf(() => (result = convert(source, options)));
    if (error) expect(error.message).toMatch(/^this cannot be said in the crate: (?!once it)/);
    if (result) expect(refusals(result.text)).toEqual([]);
    return result?.notes.some((note) => note.startsWith('main.rvs:')) ? undefined : result?.text;
  }

  /** The same programs with each random choice made a fixed one. */
  const chanceless = programs({ wide: true }).map((source) =>
    source
      .replace(/\[(\d+), (\d+)\]/g, (_, a, b) => (a === b ? `[${a}, ${a}]` : `Pattern(${a}, ${b})`))
      .replace(/r?\{/g, 'Pattern(')
      .replaceAll('}', ')')
      .replace(/\d+: /g, ''),
  );
  const reordered = fc
    .tuple(chanceless, fc.shuffledSubarray([0, 1, 2], { minLength: 3 }))
    .map(([source, order]) => order.map((i) => source.split('\n')[i]).join('\n'));

  test('where no chance is involved, rows draw the same', () => {
    const law = fc.property(reordered, settings, (source, options) => {
      const text = sameText(source, options);
      fc.pre(text !== undefined);
      // Expanding a variable whole leaves its values alone, but not always its first done marks.
      const show = (variable) =>
        /Expand\([ab],/.test(source) ? variable.next() : marked(variable, 1);
      const [before, after] = [compile(source, options), compile(text, CRATE)].map((model) =>
        Array.from({ length: 120 }, (_, i) => show(model.get('xabx'[i % 4]))),
      );
      expect(after).toEqual(before);
    });
    fc.assert(law, runs(150));
  });

  test('in rvs-0.5, rows draw the same under any seed', () => {
    const law = fc.property(programs({ wide: true }), fc.nat(), (source, seed) => {
      const text = sameText(source, CRATE);
      fc.pre(text !== undefined && !errorOf(() => compile(source, { ...CRATE, seed })));
      const [before, after] = [source, text].map((each) => {
        const model = compile(each, { ...CRATE, seed });
        return Array.from({ length: 80 }, (_, i) => model.get('xabx'[i % 4]).next());
      });
      expect(after).toEqual(before);
    });
    fc.assert(law, runs(100));
  });

  test('elsewhere, exact shares are the same', () => {
    const law = fc.property(programs(), (source) => {
      const text = sameText(source, {});
      fc.pre(text !== undefined);
      const [before, after] = [compile(source), compile(text, CRATE)].map((m) => expected(m, 'x'));
      fc.pre(before.exact && after.exact && !before.note && !after.note);
      for (const high of [0, 1, 2, 3, 5, 8, 20, 2 ** 31]) {
        expect(after.probability(0, high)).toBeCloseTo(before.probability(0, high), 9);
      }
    });
    fc.assert(law, runs(50));
  });

  test('a Sequence with any constant arguments draws the same', () => {
    const word = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer());
    const law = fc.property(word, word, fc.integer({ min: 1, max: 20 }), (...args) => {
      const source = `x = Sequence(${args.join(', ')});`;
      const after = compile(convert(source).text, CRATE);
      expect(marked(after.get('x'), 45)).toBe(marked(compile(source).get('x'), 45));
    });
    fc.assert(law, runs(200));
  });

  test('the shared seed does not tie the arguments of a Sequence together', () => {
    const x = compile(convert('x = Sequence([0, 1] * 10, [1, 2]);').text, CRATE).get('x');
    expect(new Set(x.fill(new Uint32Array(200)))).toEqual(new Set([0, 1, 10, 11]));
  });
});

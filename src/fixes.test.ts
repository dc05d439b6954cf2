// The law of fixes: each compiles, takes its diagnostic away, and does what its label says.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from './index.js';
import { applyFix, errorsOf } from './syntax/diagnostic.js';
import { draws } from './testing/draws.js';
import { programs, runs, settings } from './testing/programs.js';

/** The text after a fix, once it is seen to be what the label says. */
function fixed(source, { fix }) {
  const [, said] = /^(?:Change to|Add) (.*)$/s.exec(fix.label) ?? [];
  if (said) expect(fix.edits.map(({ insert }) => insert)).toEqual([said]);
  return applyFix(source, fix);
}

function warningsOf(source, options, code) {
  return compile(source, options).warnings.filter((warning) => warning.code === code);
}

const compiles = (source, options) => errorsOf(() => compile(source, options)).length === 0;

test("a warning's fix compiles, and leaves one such warning fewer", () => {
  const limit = fc.constantFrom(
    ...'0,5,-8,-(2 + 1),n,n - 9,a,~0,0x100_0000,E::B,Once(a)'.split(','),
  );
  const range = fc.tuple(limit, limit).map(([a, b]) => `[${a}, ${b}]`);
  const entry = fc.oneof(
    range,
    range.map((text) => `Expand(${text})`),
    fc.constantFrom('0', '3', '0xffff_ffff', 'f', 'g', 'a.prev', '-f.prev', '(g.prev) + 1'),
  );
  const weighted = fc.tuple(fc.constantFrom('', '', '9_999: ', 'E::B: ', 'f: '), entry);
  const list = fc
    .tuple(fc.constantFrom('', 'r'), fc.array(weighted, { minLength: 1, maxLength: 2 }))
    .map(([kind, all]) => `${kind}{${all.map((parts) => parts.join('')).join(', ')}}`);
  const field = fc.oneof(
    list,
    range,
    range.map((text) => `3 * ${text}.done`),
  );
  const seen = new Set();
  fc.assert(
    fc.property(programs(), field, settings, (program, text, options) => {
      const source = `${program} n = 6; enum E { A, B } struct S { f = [1, 4]; y = ${text}; g = {1, 2}; }`;
      fc.pre(compiles(source, options));
      for (const warning of compile(source, options).warnings.filter(({ fix }) => fix)) {
        const { code } = warning;
        seen.add(code);
        expect(warningsOf(fixed(source, warning), options, code).length).toBeLessThan(
          warningsOf(source, options, code).length,
        );
      }
    }),
    runs(300),
  );
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'range-in-pool',
      'redrawn-field',
      'stuck-entry',
      'swapped-weight',
      'wrapped',
    ]),
  );
});

test("an error's fix compiles, where that error is the only fault", () => {
  const slips = fc.constantFrom(
    [' = ', ' := '],
    [' = ', ' == '],
    [';', ''],
    [', ', ':'],
    [', ', '..'],
    [' + ', ' # '],
    [' + ', ' == '],
    [' - ', ' – '],
    ['>>', '>>>'],
    ['1', "4'b1"],
    ['1', '$urandom_range(1, 3)'],
    ['a', 'A'],
    ['a', 'B'],
    ['b', 'X'],
    ['.prev', '.perv'],
    ['Pattern', 'patern'],
    ['Sequence', 'Expnd'],
  );
  let offered = 0;
  fc.assert(
    fc.property(programs(), slips, fc.nat(), (program, [right, wrong], which) => {
      const parts = program.split(right);
      const at = 1 + (which % (parts.length - 1));
      fc.pre(parts.length > 1 && compiles(program));
      const source = parts.slice(0, at).join(right) + wrong + parts.slice(at).join(right);
      const [error, another] = errorsOf(() => compile(source));
      if (!error?.fix || another) return;
      offered++;
      compile(fixed(source, error));
    }),
    runs(300),
  );
  expect(offered).toBeGreaterThan(50);
});

test.each([
  ['x = {[0, 0xffff_ffff]};', 'standard'],
  ['x = {Expand([0, 3_000_000])};', 'standard'],
  ['x = {1_000_000: [0, 99]};', 'rvs-0.5'],
  ['a = [1, 9]; x = {[a, 20]};', 'standard'],
  ['n = 0; x = [0, n - 1];', 'standard'],
  ['x = [-8, 0xffff_fffe];', 'standard'],
  ['enum E { A = 1 } x = r{E::A: 0};', 'standard'],
  ['struct S { a = [1, 9]; b = r{a: 1}; }', 'standard'],
])('the warnings of %s have no fix in %s', (source, dialect) => {
  const warnings = compile(source, { dialect }).warnings.filter((w) => w.code !== 'not-in-crate');
  expect(new Set(warnings.map(({ fix }) => fix))).toEqual(new Set([undefined]));
});

test.each([
  'x = 1 # 2;',
  'x = [1, 2:3];',
  'x = (1).perv;',
  'x = Expnd(1);',
  'enum Mode { A } x = mode;',
  'total = x + 1; x = totl;',
])('the error of %s has no fix', (source) => {
  expect(errorsOf(() => compile(source)).map(({ fix }) => fix)).toEqual([undefined]);
});

test('the largest pool that is offered compiles', () => {
  const source = 'x = {[0, 0xf_ffff]};';
  expect(compile(fixed(source, compile(source).warnings[0])).warnings).toEqual([]);
});

test('a fix is offered though another fault follows', () => {
  for (const source of ["x = r{8'hff, 8'h00};", 'x = [0:1]; y = z;', 'len = 1; x = lne + nope;']) {
    expect(errorsOf(() => compile(source))[0].fix).toBeDefined();
  }
});

describe.each(['standard', 'rvs-0.5'])('in %s, the fix', (dialect) => {
  function cured(source, code) {
    return fixed(source, warningsOf(source, { dialect }, code)[0]);
  }

  test.each(['{[3, 6]}', '{[6, 3]}', '{Expand([n >> 1, n])}'])(
    'of %s gives each value once',
    (pool) => {
      const model = compile(cured(`n = 6; x = ${pool};`, 'range-in-pool'), { dialect });
      expect(model.get('x').toString()).toBe('{1: 0x3, 1: 0x4, 1: 0x5, 1: 0x6, }');
    },
  );

  test.each([
    ['[-2, 1]', [-2, -1, 0, 1]],
    ['[n & 1, -(n - 1)]', [-2, -1, 0, 1]],
    ['2 * [-1, 1]', [-2, 0, 2]],
  ])('of %s gives the values around zero', (range, values) => {
    const source = cured(`n = 3; x = ${range};`, 'wrapped');
    expect(new Set(draws(source, 200, { dialect }).map((v) => v | 0))).toEqual(new Set(values));
  });

  test('of a stuck entry lets the list move on', () => {
    const source = cured('d = [1, 6]; x = Pattern(d.prev + 1, 9);', 'stuck-entry');
    expect(draws(source, 4, { dialect })).toEqual([1, 9, 1, 9]);
  });

  test('of a field that is drawn again reads the value in the record', () => {
    const source = cured('struct S { a = [0, 999]; b = a + 15; }', 'redrawn-field');
    const { a, b } = compile(source, { dialect }).struct('S').next();
    expect(b).toBe(a + 15);
  });

  test('of a swapped weight gives the member that weight', () => {
    const source = cured('enum E { A = 7 } x = r{E::A: 3, 9};', 'swapped-weight');
    expect(compile(source, { dialect }).get('x').toString()).toBe('r{3: 0x7, 1: 0x9, }');
  });
});

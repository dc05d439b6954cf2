// Conditions, choices, memory, rules and shapes, as they draw.

import { describe, expect, test } from 'vitest';
import { ask, compile } from '../index.js';
import { applyFix, draws, errorOf, marked } from '../testing/draws.js';

const of = (source, count = 6, options = {}) => marked(compile(source, options).get('x'), count);
const codes = (source, options) => compile(source, options).warnings.map(({ code }) => code);

/** Each row's values of these variables. */
function rows(source, names, count) {
  const model = compile(source);
  return Array.from({ length: count }, () => names.map((name) => model.get(name).next()).join(''));
}

test.each([
  ['x = Sequence(4) >= 2;', '0! 0! 1! 1! 0! 0!'],
  ['x = signed(Sequence(4) - 2) < 0;', '1! 1! 0! 0! 1! 1!'],
  ['enum E { A = 4 } x = Sequence(6) inside {E, [2, 1]};', '0! 1! 1! 0! 1! 0!'],
  ['x = signed(Sequence(6) - 3) inside {[-1, 1]};', '0! 0! 1! 1! 1! 0!'],
  ['x = !Sequence(3);', '1! 0! 0! 1! 0! 0!'],
  ['x = Sequence(2) && Pattern(7, 0);', '0! 1! 0! 0! 0! 1!'],
  ['x = Sequence(2) || Pattern(7, 0);', '1! 1! 0! 1! 1! 1!'],
  ['x = Sequence(2) ? Pattern(1, 2) : 9;', '9! 1 9! 2! 9! 1'],
  ['x = Sequence(3) == 0 ? 7 : Sequence(2) == 0 ? 8 : 9;', '7! 8! 9! 7! 8! 9!'],
  ['x = Min(Sequence(4), 2, -1);', '0 1 2 2! 0! 1!'],
  ['a = Sequence(9); x = Max(a, a);', '1 3 5 7 8 2'],
  ['x = 5 > LIMIT; LIMIT = TOP - 1; TOP = 7;', '0! 0! 0! 0! 0! 0!'],
  ['x = x.prev + 2;', '2! 4! 6! 8! 10! 12!'],
  ['x = Pattern(y, x.prev + 1); y = x.prev * 10;', '0 1! 10 11! 110 111!'],
  ['x = Sequence(5) where x % 2 == 0;', '0! 2! 4! 0! 2! 4!'],
  ['x = Pattern(1, 1, 2, 2, 2, 3) where x != x.prev;', '1! 2! 3! 1! 2! 3!'],
  ['a = Sequence(5) where a > 2; x = a.copy;', '3! 4! 3! 4! 3! 4!'],
])('%s', (source, wanted) => {
  expect(of(source)).toBe(wanted);
  expect(of(compile(source).toString())).toBe(wanted);
});

test('a name within a condition draws nothing, even in a list or a side', () => {
  const model = compile('a = Sequence(1, 9); x = Pattern(a, 0 ? 0 : a) == a;');
  model.get('a').next();
  expect(marked(model.get('x'), 3)).toBe('1! 1! 1!');
  expect(model.get('a').next()).toBe(2);
});

test('a rule draws again nothing that it only looks at', () => {
  const source = 'a = Sequence(4); x = [0, 3] where x == a;';
  expect(rows(source, ['a', 'x'], 5)).toEqual(['00', '11', '22', '33', '00']);
});

describe('a struct with rules', () => {
  const SOURCE = 'struct S { a = Sequence(6); b = a.prev + 1; where a % 2 == 1; }';

  test('gives fields that fit together, in any order', () => {
    expect(rows(SOURCE, ['S::a', 'S::b'], 3)).toEqual(['12', '34', '56']);
    expect(rows(SOURCE, ['S::b', 'S::a'], 3)).toEqual(['21', '43', '65']);
  });

  test('starts the next record when a field is asked again', () => {
    const model = compile(SOURCE);
    const [a, b] = ['S::a', 'S::b'].map((name) => model.get(name));
    expect([a.next(), b.prev(), a.next(), b.next(), b.next(), a.next()]).toEqual([
      1, 2, 3, 4, 6, 5,
    ]);
    a.reset();
    expect(b.next()).toBe(2);
  });

  test('reads the last record through a field that is not yet drawn', () => {
    const source = 'struct S { a = b.prev; b = Sequence(1, 9); where b % 3 == 0; }';
    expect(rows(source, ['S::a', 'S::b'], 3)).toEqual(['03', '36', '69']);
    const above = 'struct S { where a != a.prev; a = Pattern(1, 1, 2); }';
    expect(rows(above, ['S::a'], 4)).toEqual(['1', '2', '1', '2']);
  });

  test('draws as it would without a rule that always holds', () => {
    const fields = 'a = [0, 99]; b = {1, 2, 3};';
    expect(rows(`struct S { ${fields} where a < 100; }`, ['S::a', 'S::b'], 9)).toEqual(
      rows(`struct S { ${fields} }`, ['S::a', 'S::b'], 9),
    );
  });

  test('refuses a field that draws another, and a copy', () => {
    const source = 'struct S { a = [0, 9]; b = a + 1; where a > 2; }';
    const { code, fix } = errorOf(() => compile(source));
    expect([code, applyFix(source, fix)]).toEqual(['misplaced', source.replace('a +', 'a.prev +')]);
    expect(errorOf(() => compile(`${SOURCE} x = S::a.copy;`)).code).toBe('misplaced');
    expect(errorOf(() => compile('struct S { a = 1; b = o; where a; } o = S::a;')).code).toBe(
      'cycle',
    );
  });

  test('may have thousands of fields', () => {
    const fields = Array.from({ length: 5000 }, (_, i) => `f${i} = [0, 9];`).join('');
    expect(compile(`struct S { ${fields} where f0 > 8; }`).struct('S').next().f0).toBe(9);
  });
});

test('a circle of memories may be longer than the limit of depth', () => {
  const count = 20_000;
  const source = Array.from({ length: count }, (_, i) => `v${i} = v${(i + 1) % count}.prev + 1;`);
  const first = compile(source.join('\n')).get('v0');
  expect(first.next()).toBe(1);
  first.reset();
  expect(first.prev()).toBe(0);
});

describe('giving up', () => {
  const failure = (source, name = 'x') => errorOf(() => compile(source).get(name).next());

  test('names the rule and what it looked at', () => {
    expect(
      failure('n = 20; m = n + r{0}; y = [0, 9] where y > m + y.prev; x = m + y;'),
    ).toMatchObject({
      code: 'no-value',
      column: 40,
      message:
        'the rule `y > m + y.prev` held in none of 1,048,576 tries, where `m` is 20 and `y.prev` is 0, on draw 1 of `y`, on draw 1 of `x`',
    });
  });

  test('comes at the same draw in `fill`', () => {
    const source = 'x = Sequence(2_000_000) where x < 500 || x inside {[600, 700]};';
    const [x, out] = [compile(source).get('x'), new Uint32Array(1000)];
    expect(errorOf(() => x.fill(out)).message).toContain('1,048,576 tries, on draw 602 of `x`');
    expect([out[600], x.prev()]).toEqual([700, 700]);
  });

  test('blames the outer rule, where an inner one passes often', () => {
    expect(failure('a = [0, 9] where a > 4; x = a where x > 9;').message).toContain('`x > 9`');
  });

  test('blames the first rule of a struct that no try passed', () => {
    const source = 'struct S { a = [0, 9]; where a > 4; where a < 3; where a > 0; }';
    expect(failure(source, 'S::a').message).toContain('`a < 3`');
  });

  test('counts all rules of one draw together, and each draw afresh', () => {
    const rare = 'a = Sequence(400_000) where a == 399_999;';
    expect(draws(`${rare} x = a + a;`, 2)).toEqual([799_998, 799_998]);
    expect(failure(`${rare} x = a + a + a;`).code).toBe('no-value');
    expect(errorOf(() => compile(`${rare} x = {Expand(a, 3)};`)).code).toBe('no-value');
  });
});

describe('warnings', () => {
  test.each([
    ['x = y > 3; y = [0, 9];', 'x = y.prev > 3; y = [0, 9];'],
    ['x = x > 3 ? 0 : [0, 9];', 'x = x.prev > 3 ? 0 : [0, 9];'],
    ['y = [0, 9]; x = y > 3 ? y : 0;', 'y = [0, 9]; x = y.prev > 3 ? y : 0;'],
  ])('%s looks back', (source, meant) => {
    const [{ code, fix }, ...others] = compile(source).warnings;
    expect([code, applyFix(source, fix), others, codes(meant)]).toEqual([
      'looks-back',
      meant,
      [],
      [],
    ]);
  });

  test.each([
    'y = [0, 9]; x = y > 3;',
    'x = y + (y > 3); y = [0, 9];',
    'x = [0, 9] > N; N = 2 + 2;',
    'x = [0, 9999] where x == 5;',
    'x = Normal(31, 10);',
    'x = r{x.prev, 1};',
  ])('%s has none', (source) => expect(codes(source)).toEqual([]));

  test.each([
    ['x = [0, 9] where x > 9;', 'no try passes this rule;'],
    ['x = [0, 19999] where x == 5;', 'only 1 try in 20,000 passes'],
    ['n = [0, 9]; x = [0, 9] where x > n;', 'where `n` is 9'],
    ['n = [0, 999]; x = [0, 999] where x < n;', 'where `n` is 0'],
    ['n = [0, 0xffff_ffff]; x = [0, 0xffff_ffff] where x > n;', 'where `n` is 4294967295'],
    ['x = [0, 9] where x > x.prev;', 'where `x.prev` is 9'],
    ['struct S { a = [0, 9]; where a != a.prev; }', 'move the rule above'],
    ['x = {Expand(Sequence(99))} where x > 99;', 'held in none of'],
    ['struct S { a = [0, 9]; where a > 4; where a < 3; }', 'no try passes these rules'],
  ])('%s has a rare rule', (source, words) => {
    const { warnings } = compile(source);
    expect(warnings).toMatchObject([
      { code: 'rare-rule', message: expect.stringContaining(words) },
    ]);
  });

  test('a rule that lacks the `;` before it is offered one', () => {
    const source = 'struct W { lo = [0, 9]; hi = [0, 9]\n where lo < hi; }';
    const [{ fix }] = compile(source).warnings;
    expect(codes(applyFix(source, fix))).toEqual([]);
  });

  test('a bell that is cut is shown how to lie around zero', () => {
    const source = 'x = 2 * Normal(0, 10);';
    const [{ code, fix }] = compile(source).warnings;
    expect([code, applyFix(source, fix)]).toEqual(['clipped', 'x = 2 * (Normal(100, 10) - 100);']);
  });

  test.each(['[0, 9] > 1', '1 ? 2 : 3', 'Min(1, 2)', 'x.prev', '1 where x', 'Poisson(1)'])(
    'the crate has no %s',
    (text) => expect(codes(`x = ${text};`, { dialect: 'rvs-0.5' })).toEqual(['not-in-crate']),
  );
});

describe('shapes', () => {
  const figure = (shape, question) => {
    const answer = ask(compile(`x = ${shape};`), question);
    return answer.mean ?? answer.share;
  };

  test.each([
    ['Exponential(1000)', 'x >= 3000', (1000 / 1001) ** 3000],
    ['Exponential(0.5)', 'x inside {1, 2}', 2 / 9 + 2 / 27],
    ['Exponential(8)', 'mean(x)', 8],
    ['Exponential(70000)', 'x < 70000', 1 - (70000 / 70001) ** 70000],
    ['Poisson(1000)', 'mean(x)', 1000],
    ['Poisson(3)', 'x == 2', 4.5 * Math.exp(-3)],
    ['Normal(1000.5, 100)', 'x > 900 && x <= 1100', 0.682689492137],
    ['Normal(0xffff_ffff, 1)', 'x == 0xffff_ffff', 0.382924922548 / 0.691462461274],
    ['Normal(2.5, 0)', 'x == 3', 1],
    ['Zipf(3, 1.5)', 'x == 1', 1 / (1 + 2 ** -1.5 + 3 ** -1.5)],
    ['Zipf(4, 0)', 'x == 4', 0.25],
    ['Exponential(0)', 'x == 0', 1],
    ['Poisson(0)', 'x == 0', 1],
  ])('%s: %s', (shape, question, wanted) => {
    expect(Math.abs(figure(shape, question) - wanted)).toBeLessThan(1e-6);
  });

  test.each([
    ['Exponential(1000000)', 'limit', '`Exponential(1000) * 1000`'],
    ['Normal(50_000_000, 2_000_000)', 'limit', '`Normal(50000, 2000) * 1000`'],
    ['Zipf(0)', 'empty-pool', 'no values'],
    ['Zipf(2.5)', 'syntax', 'whole number'],
    ['Normal(-1, 2)', 'misplaced', 'negative'],
    ['Poisson([1, 2])', 'misplaced', 'constants'],
  ])('%s is refused', (shape, code, words) => {
    const error = errorOf(() => compile(`x = ${shape};`));
    expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  });
});

test.each([
  ['standard', [3602472172, 192643338, 1753839471, 620955219, 1191406486, 3301893167, 3068697010]],
  ['rvs-0.5', [912502967, 3941654170, 1508309966, 2387165725, 375859859, 2362682006, 653710922]],
])('links depend on these draws in %s', (dialect, sums) => {
  const sources = [
    'x = Normal(1000, 99.5);',
    'x = Exponential(1000);',
    'x = Poisson(1000.5);',
    'x = Zipf(100000, 0.9);',
    'x = [0, 2] == 1 ? [0, 9] : [10, 99];',
    'x = [0, 99] where x % 3 != x.prev % 3;',
    'struct S { a = [0, 99]; b = [0, 999]; where a + [0, 9] > b; } x = S::a + S::b;',
  ];
  const sum = (source) =>
    draws(source, 10_000, { dialect, seed: 7 }).reduce((a, b) => (a * 31 + b) >>> 0);
  expect(sources.map(sum)).toEqual(sums);
});

test('a fault in a record stops all of its fields', () => {
  const model = compile('struct S { a = {1 / Pattern(0, 1)}; b = [0, 9]; where b < 20; }');
  const [first, second] = ['S::a', 'S::b'].map((name) => errorOf(() => model.get(name).next()));
  expect(second.message).toBe(`${first.message}, on draw 1 of \`S::b\``);
});

import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { applyFix, errorOf } from '../testing/draws.js';

test.each([
  ['struct S { a = 1; a = 2; }', 'duplicate', 'defined twice'],
  ['struct S {} enum S {}', 'duplicate', 'already a struct'],
  ['E = 1; enum E { A }', 'duplicate', 'already an enum'],
  ['enum E { A } E::A = 1;', 'duplicate', 'already an enum member'],
  ['struct S { a = 1; } x = S;', 'misplaced', 'not a value'],
  ['enum E { A } x = {(E)};', 'misplaced', 'directly inside'],
  ['x = {Expand(Expand(1))};', 'misplaced', 'directly inside'],
  ['enum E { A } x = E::A.prev;', 'unknown-name', 'needs a variable'],
  ['enum E {} x = {E};', 'empty-pool', 'no entries'],
  ['a = b.copy; b = [0, c]; c = {a: 1};', 'cycle', 'a → b → c → a'],
  ['a = b.prev + c; b = 1; c = a;', 'cycle', 'a → c → a'],
  ['a = c == 1 ? a : 0; c = 1;', 'cycle', 'write `a.prev`'],
  ['a = a.copy where a > 1;', 'cycle', 'a → a'],
  ['x = [0, 7] where y > 1;', 'unknown-name', '`y` is not defined'],
  ['struct S { a = [0, 9]; where b < 5; }', 'unknown-name', '`b` is not defined'],
  ['struct S { a = [0, 9]; b = a; where a < 5; }', 'misplaced', 'write `a.prev`'],
  ['struct S { a = [0, 9]; where a < 5; } x = S::a.copy;', 'misplaced', 'cannot be copied'],
  ['a = [0, 9]; x = 1 inside {a};', 'misplaced', 'lists constants'],
  ['a = [0, 9]; x = Poisson(a);', 'misplaced', 'are constants'],
  ['a = [0, 9]; x = a - 5 < 0;', 'syntax', '`signed(a - 5)`'],
  ['a = [0, 9]; x = 1 < a < 5;', 'syntax', '`1 < a && a < 5`'],
  ['import a::b;', 'import-not-found', 'tried `a/b.rvs`'],
  ['x = [0, 1 / 0];', 'division-by-zero', 'while building `x`'],
])('%s is %s', (source, code, message) => {
  expect(errorOf(() => compile(source))).toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test.each([
  ['length = 1; x = lenght;', 'length = 1; x = length;'],
  ['enum Op { Load } x = Load;', 'enum Op { Load } x = Op::Load;'],
  ['struct S { size = 1; b = szie; }', 'struct S { size = 1; b = size; }'],
])('%s offers the nearest name', (source, fixed) => {
  expect(applyFix(source, errorOf(() => compile(source)).fix)).toBe(fixed);
});

test.each([
  ['n = n.prev + 1;', [1, 2, 3]],
  ['n = n < 2 ? n.prev + 1 : 0;', [1, 2, 0]],
  ['m = n.prev + 2; n = m;', [2, 4, 6]],
  ['n = Sequence(9) where n > n.prev + 1;', [2, 4, 6]],
  ['n = LIMIT > 3 ? 1 : 0; LIMIT = 2 * 2;', [1, 1, 1]],
  ['where = 2; inside = 2; Normal = 1; n = where inside {inside} where Normal;', [1, 1, 1]],
])('%s draws %j', (source, values) => {
  const n = compile(source).get('n');
  expect(values.map(() => n.next())).toEqual(values);
});

test.each([
  ['choices', (n) => `${'a == 9 ? 0 : '.repeat(n)}1`],
  ['first sides', (n) => `${'a < 9 ? '.repeat(n)}1${' : 0'.repeat(n)}`],
  ['`&&`', (n) => `${'a < 9 && '.repeat(n)}1`],
  ['`||` in a rule', (n) => `1 where ${'a == 9 || '.repeat(n)}1`],
  ['`!`', (n) => `${'!'.repeat(n)}1`],
])('a chain of %s counts towards the depth', (_, chain) => {
  const program = (n) => `a = [0, 3]; x = ${chain(n)};`;
  expect(compile(program(250)).get('x').next()).toBe(1);
  for (const n of [258, 20_000]) expect(errorOf(() => compile(program(n))).code).toBe('limit');
});

test('two habits in one expression are mended one after the other', () => {
  const mend = (source) => applyFix(source, errorOf(() => compile(source)).fix);
  expect(mend(mend('n = 1; x = if (n) gauss(99, 9) else 0;'))).toBe(
    'n = 1; x = n ? Normal(99, 9) : 0;',
  );
});

test('a losing definition is parsed but not built', () => {
  expect(compile('x = nope / {}; x = 2;').get('x').next()).toBe(2);
  expect(errorOf(() => compile('x = 1 +; x = 2;')).code).toBe('syntax');
});

test('later sources override earlier ones, and have names of their own', () => {
  expect(compile(['a = 1; x = a;', 'a = 2;']).get('x').next()).toBe(2);
  expect(errorOf(() => compile(['a = 1;', 'b = c;'])).file).toBe('<source 2>');
});

test('readFile gets tidy paths in order, and a file that two paths reach is read once', () => {
  const asked = [];
  const readFile = (path) => {
    asked.push(path);
    return path === 'ip/x.rvs' ? 'enum E { A }' : undefined;
  };
  compile('import x; import ::k::x;', {
    fileName: './t/main.rvs',
    searchPath: ['lib/', 'k=./lib/../ip'],
    readFile,
  });
  expect(asked).toEqual(['t/x.rvs', 'lib/x.rvs', 'ip/x.rvs']);
});

test("names that JavaScript's objects have are ordinary names", () => {
  const model = compile('struct S { __proto__ = 1; constructor = 2; } toString = 3;');
  expect(Object.entries(model.struct('S').next())).toEqual([
    ['__proto__', 1],
    ['constructor', 2],
  ]);
  expect(model.get('valueOf')).toBeUndefined();
});

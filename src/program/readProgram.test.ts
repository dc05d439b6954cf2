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

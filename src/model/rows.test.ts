import { expect, test } from 'vitest';
import { variableNamed } from './build.js';
import { compileBuild } from './compileBuild.js';
import { rowOf } from './rows.js';

test.each([
  ['a = [0, 9]; x = a + 1;', 'x'],
  ['a = [0, 9]; x = a.prev + 1;', 'a x'],
  ['x = a.prev + 1; a = [0, 9];', 'x a'],
  ['a = [0, 9]; x = a + a.prev;', 'x'],
  ['a = [0, 9]; x = r{0: a, 1: a.prev};', 'a x'],
  ['a = [0, 9]; b = a + 1; x = a.prev + b.prev;', 'b x'],
  ['a = [0, 9]; c = a; b = c.prev; x = a.prev + b.prev;', 'c b x'],
  ['struct S { f = [0, 9]; g = f + 1; } x = S::f.prev;', 'S::f S::g x'],
  ['struct S { f = [0, 9]; g = 1; } b = S::f; x = S::f.prev + b.prev;', 'b x'],
  ['a = [0, 9]; struct S { f = 1; g = a.prev; } x = S::f.prev;', 'a S::f S::g x'],
])('in %s the row of x is %s', (source, names) => {
  const build = compileBuild(source);
  const row = rowOf(build, [variableNamed(build, 'x')]);
  expect(row.map(({ name }) => name).join(' ')).toBe(names);
});

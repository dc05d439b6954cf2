import { expect, test } from 'vitest';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { rowOf } from '../../model/rows.js';
import { entryShares } from './entryShares.js';

function of(source, name = 'x') {
  const build = compileBuild(source);
  const target = variableNamed(build, name);
  return entryShares(target, rowOf(build, [target]));
}

test.each([
  ['x = r{1: Pattern(0, 0, 0), 1: 1, 0: 2};', [3 / 4, 1 / 4, 0]],
  ['l = {2: Sequence([1, 3]), 4: 9}; x = 0x1000 + l.done;', [1 / 2, 1 / 2]],
  ['x = Pattern(Sequence(3) + 10, 99);', [1 / 2, 1 / 2]],
  ['a = [0, 0xffff_ffff]; x = r{a.prev * a.prev, Sequence(3)};', [1 / 4, 3 / 4]],
  ['x = [0, 9];', undefined],
  ['x = r{0, 1} + r{0, 1};', undefined],
  ['d = {1, 2, 3}; x = r{d.done, d.prev};', undefined],
])('%s', (source, shares) => {
  expect(of(source)).toEqual(shares);
});

test('a list that two fields draw is known only where it has no order', () => {
  expect(of('l = {3: 0, 1: 1}; struct S { a = l; b = l; }', 'S::a')).toEqual([3 / 4, 1 / 4]);
  expect(of('l = Pattern(0, 1); struct S { a = l; b = l; }', 'S::a')).toBeUndefined();
});

import { expect, test } from 'vitest';
import { variableNamed } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import { rowOf } from '../../model/rows.js';
import { jointShares } from './jointShares.js';
import { possibleValues } from './possibleValues.js';

test.each([
  ['a = [1, 3]; x = a.prev * 2;', [2, 4, 6]],
  ['x = a.prev * 2; a = [1, 3];', [0, 2, 4, 6]],
  ['a = [1, 2]; x = r{a.prev.done, a + 10};', [0, 1, 2, 11, 12]],
  ['x = Once([1, 3]);', [1, 2, 3]],
  ['x = Pattern(0, 1) + Pattern(0, 10);', [0, 11]],
])('all that %s can ever give', (source, values) => {
  const build = compileBuild(source);
  const x = variableNamed(build, 'x');
  expect([
    ...possibleValues(build, x, rowOf(build, [x]))
      .list(99)
      .keys(),
  ]).toEqual(values);
});

test('a pair is impossible only if the first rows cannot give it either', () => {
  const build = compileBuild('b = a.prev; a = Pattern(1, 2);');
  const row = [...build.variables.values()].reverse();
  const intervals = [0, 1, 2].map((value) => ({ low: value, high: value }));
  const { shares, impossible } = jointShares(
    build,
    row,
    ...row.map((variable) => ({ variable, intervals })),
  );
  expect(shares).toEqual([
    [0, 0, 0],
    [0, 0, 1 / 2],
    [0, 1 / 2, 0],
  ]);
  expect(impossible).toEqual([
    [true, false, true],
    [true, true, false],
    [true, false, true],
  ]);
});

test('pairs of wide words that share a draw', () => {
  const build = compileBuild('a = [0, 0xffff_ffff]; b = a.prev & [0, 0xffff_ffff];');
  const row = [...build.variables.values()];
  const intervals = [0, 2 ** 31].map((low) => ({ low, high: low + 2 ** 31 - 1 }));
  const { shares, impossible } = jointShares(
    build,
    row,
    ...row.map((variable) => ({ variable, intervals })),
  );
  expect(shares).toEqual([
    [1 / 2, 0],
    [1 / 4, 1 / 4],
  ]);
  expect(impossible).toEqual([
    [false, true],
    [false, false],
  ]);
});

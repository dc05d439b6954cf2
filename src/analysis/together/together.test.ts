import { expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { finish } from '../../testing/summaries.js';
import { together } from './together.js';

const draw = (source, names, options) =>
  finish(together(compileBuild(source, options), { names, pair: names, draws: 2000 }));

test.each([
  ['standard', 8],
  ['rvs-0.5', 4],
])('op and bank in %s fill %i of 8 cells', (dialect, filled) => {
  const cells = draw('op = [0, 1]; bank = [0, 3];', ['op', 'bank'], {
    dialect,
  }).heatMap.counts.flat();
  expect([cells.length, cells.filter(Boolean).length]).toEqual([8, filled]);
});

test('a name takes every other draw from the variable beside it', () => {
  const { columns } = draw('a = Sequence(4); b = a;', ['a', 'b']);
  expect(columns.map(({ values }) => values.slice(0, 3).join())).toEqual(['0,2,0', '1,3,1']);
});

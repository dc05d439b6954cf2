import { expect, test } from 'vitest';
import { together } from '../../analysis/together/together.js';
import { compileBuild } from '../../model/compileBuild.js';
import { finish } from '../../testing/summaries.js';
import { describePairs, describeWait } from './pairs.js';

function describe(source) {
  const pair = ['before', 'size'];
  const found = finish(together(compileBuild(source), { names: pair, pair, draws: 1000 }));
  const { heatMap } = found;
  const [down, across] = [heatMap.rows, heatMap.columns].map((bins) => bins.map(({ low }) => low));
  return [describePairs(heatMap, down, across).map(({ text }) => text), describeWait(found)];
}

test('a pair of the first row alone is set apart, and no question counts it', () => {
  const [lines, wait] = describe('before = size.prev; size = Pattern(1, 2, 4, 8);');
  expect(lines.slice(0, 2)).toEqual([
    '4 of 4 long-run pairs seen.',
    'Only in the first rows: (0, 1)',
  ]);
  expect(wait).toEqual({ text: 'It takes 5 rows to see all 4, in 99% of tests.' });
});

test('where the first rows are like the rest, the question says what the wait does', () => {
  const [lines, wait] = describe('size = Pattern(1, 2, 4, 8); before = size.prev;');
  expect([lines[0], wait.question]).toEqual([
    '4 of 4 possible pairs seen.',
    'distinct(before, size) == 4 in 4 rows',
  ]);
});

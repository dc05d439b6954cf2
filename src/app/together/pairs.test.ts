import { expect, test } from 'vitest';
import { replyTo } from '../../analysis/questions/replies.js';
import { together } from '../../analysis/together/together.js';
import { compileBuild } from '../../model/compileBuild.js';
import { finish } from '../../testing/summaries.js';
import { outline } from '../../worker/outline.js';
import { Labels } from '../cards/labels.js';
import { coverOfPair, describePairs, describeWait } from './pairs.js';

function describe(source, others = []) {
  const [build, pair] = [compileBuild(source), ['a', 'b']];
  const { heatMap, columns, disturbed } = finish(
    together(build, { names: [...pair, ...others], pair, draws: 1000 }),
  );
  const [down, across] = [heatMap.rows, heatMap.columns].map((bins) => bins.map(({ low }) => low));
  const labels = columns.map(({ names, notation }) => new Labels(names, notation));
  const wording = coverOfPair(heatMap, labels, outline(build));
  const { answer } = finish(replyTo(build, { wording }));
  const lines = describePairs(heatMap, down, across).map(({ text }) => text);
  return { lines, wording, wait: describeWait(answer), disturbed };
}

test('a pair of the first row alone is set apart, and the cover counts it', () => {
  const { lines, wait } = describe('a = b.prev; b = Pattern(1, 2, 4, 8);');
  expect(lines.slice(0, 2)).toEqual([
    '4 of 4 long-run pairs seen. 15 more cannot come.',
    'Only in the first rows: (0, 1)',
  ]);
  expect(wait).toBe('It takes 5 rows to see all 5, in 99% of tests.');
});

test('where each value has a bin, the cover names the two', () => {
  const { lines, wording, wait } = describe('b = Pattern(1, 2, 4, 8); a = b.prev;');
  expect([lines[0], wording, wait]).toEqual([
    '4 of 4 possible pairs seen. 12 more cannot come.',
    'cover(a, b)',
    'It takes 4 rows to see all 4, in 99% of tests.',
  ]);
});

test('a member that never comes is no hole, and signed bins keep their signs', () => {
  const { lines, wording, wait } = describe(
    'enum E { A, B, C } a = r{E::A, E::C}; b = [0, 199] - 100;',
  );
  expect(wording).toMatch(/^cover\(bins\(a, E::A, E::C\), bins\(signed\(b\), \[-100, -\d+\], /);
  expect(wait).toMatch(/^It takes \d+ rows/);
  expect(lines[0]).toContain('your own coverage may still be open');
});

test('it is known whether the other chosen variables take draws from the pair', () => {
  const source = 'k = 3; a = {0, 1, k}; b = [0, 1]; looks = a.prev + k; draws = a + 1;';
  expect(['looks', 'draws'].map((name) => describe(source, [name]).disturbed)).toEqual([
    false,
    true,
  ]);
});

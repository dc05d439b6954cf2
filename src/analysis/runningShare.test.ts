import { expect, test } from 'vitest';
import { compileBuild } from '../model/compileBuild.js';
import { finish } from '../testing/summaries.js';
import { runningShare } from './runningShare.js';

test('a pool of thousands is back at its weights at the end of each cycle', () => {
  const request = { name: 'x', draws: 10_000, bins: [{ low: 0, high: 0 }] };
  const { points, cycleEnds } = finish(
    runningShare(compileBuild('x = {751: 0, 2253: 1};'), request),
  );
  expect(cycleEnds).toEqual([3004, 6008, 9012]);
  expect(points.filter(({ draw }) => draw % 3004 === 0).map(({ shares }) => shares[0])).toEqual([
    0.25, 0.25, 0.25,
  ]);
});

import { expect, test } from 'vitest';
import { weightShares } from '../analysis/written/weightShares.js';
import { compileBuild } from '../model/compileBuild.js';
import { shareLabel } from './annotations.js';

test.each([
  ['r{3: 0, 1: 1}', '75% · 25%'],
  ['r{9: r{3: 0, 1: 1}, 1: 2}', '90% {75% · 25%} · 10%'],
  ['r{1: 2, 9: r{3: 0, 1: r{1: 4, 1: 5}}}', '10% · 90% {75% · 25% {50% · 50%}}'],
  ['r{r{3: 0, 1: 1}, 3: 2}', '{75% · 25%} · 75%'],
  ['r{3: 0, 1: 1} + r{1: 0, 1: 1}', '75% · 25% | 50% · 50%'],
  ['r{85: [0, 1], 15: rare}', '53.1% · 46.9% of draws, 85% · 15% of picks'],
  ['r{85: [0, 1], 15: rare.done}', '85% · 15%'],
  ['r{1: rare, 1: 0} + [0, 1]', '50% · 50% of picks'],
])('the label of %s', (expression, label) => {
  const weights = weightShares(compileBuild(`rare = {2, 2, 3, 3, 4}; x = ${expression};`));
  expect(shareLabel(weights.sort((a, b) => a.to - b.to))).toBe(label);
});

import { expect, test } from 'vitest';
import { summaryOf } from '../../testing/summaries.js';
import { abbreviate } from './abbreviate.js';
import { axisLabels } from './axisLabels.js';
import { colouring } from './colours.js';
import { Labels } from './labels.js';
import { plotOf } from './plot.js';

function plot(expression, view = {}, format = 'decimal') {
  const summary = summaryOf(`x = ${expression};`, { draws: 1000 });
  return plotOf(summary, view, new Labels(summary.names, format), colouring(summary.bars));
}

test('signed values run from the most negative, and sums follow that order', () => {
  const { bars } = plot('Pattern(1, -1, 0, -2)', { cumulative: true }, 'signed');
  expect(bars.map(({ tick, count, expected }) => [tick, count, expected])).toEqual([
    ['-2', 250, 0.25],
    ['-1', 500, 0.5],
    ['0', 750, 0.75],
    ['1', 1000, 1],
  ]);
});

test('every scale starts from zero', () => {
  const ticks = (view) =>
    plot('{0, 1}', view)
      .ticks.map(({ text }) => text)
      .join(' ');
  expect([{}, { percent: true }, { log: true }].map(ticks)).toEqual([
    '0 200 400',
    '0% 20% 40%',
    '0 1 10 100',
  ]);
});

test('on a narrow axis, each cluster keeps a label', () => {
  const labels = axisLabels(plot('r{[0, 15], [0xffff_fff0, 0xffff_ffff]}', {}, 'hex').bars, 280);
  expect([...labels.values()].map(({ text }) => text)).toEqual(['0x0', '0xfffffff0', '0xffffffff']);
});

test('long names are cut so that they still differ', () => {
  expect(abbreviate(['STATUS_OK', 'STATUS_RETRY', 'STATUS_BUSY'], 3)).toEqual(['OK', 'RET', 'BUS']);
  expect(abbreviate(['READ_UNIQUE', 'READ_SHARED', 'WRITE'], 5)).toEqual([
    'RE…UE',
    'RE…ED',
    'WRITE',
  ]);
  expect(abbreviate(['ReadOnce', 'ReadUnique', 'Write'], 2)).toEqual(['RO', 'RU', 'W']);
  expect(abbreviate(['Read', 'Reset'], 1)).toEqual(undefined);
});

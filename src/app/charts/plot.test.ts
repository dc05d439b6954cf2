import { expect, test } from 'vitest';
import { summaryOf } from '../../testing/summaries.js';
import { abbreviate } from './abbreviate.js';
import { axisLabels, figuresOver } from './axisLabels.js';
import { placeBars } from './placeBars.js';
import { plotOf } from './plot.js';
import { Labels } from '../cards/labels.js';

function plot(expression, view = {}) {
  const summary = summaryOf(`x = ${expression};`, { draws: 1000 });
  return plotOf(summary, view, new Labels(summary.names, summary.notation));
}

const texts = (labels) => labels.map(({ text }) => text);

test('signed values run from the most negative, and sums follow that order', () => {
  const { bars } = plot('Pattern(1, -1, 0, -2)', { cumulative: true });
  expect(bars.map(({ first, count, expected }) => [first, count, expected])).toEqual([
    ['-2', 250, 0.25],
    ['-1', 500, 0.5],
    ['0', 750, 0.75],
    ['1', 1000, 1],
  ]);
});

test('every scale is in percent, and starts from zero', () => {
  const ticks = (view) => texts(plot('{0, 1}', view).ticks).join(' ');
  expect([{}, { log: true }].map(ticks)).toEqual(['0% 20% 40%', '0% 0.1% 1% 10%']);
});

test('a short bin is narrower, and no lower', () => {
  const [{ bars }] = placeBars(plot('[0, 130]').bars, 400);
  expect(bars.at(-1).width).toBeLessThan(bars[0].width);
  expect(bars.at(-1).expectedHeight).toBeCloseTo(bars[0].expectedHeight, 12);
});

test('each stretch has its limits as written, and its share', () => {
  const stretches = placeBars(
    plot('r{5: [0, 0xfff], 3: [0x4000_0000, 0x4000_ffff], 2: 0xffff_ffff}').bars,
    360,
  );
  expect(texts(axisLabels(stretches, 360)).join(' ')).toBe(
    '0xffff_ffff 0x0 to 0xfff 0x4000_0000 to 0x4000_ffff',
  );
  expect(texts(figuresOver(stretches, false))).toEqual([
    '50% · 128 values a bar',
    '30% · 2,048 values a bar',
    '20%',
  ]);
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

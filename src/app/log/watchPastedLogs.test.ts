import { expect, test } from 'vitest';
import bench from '../../testing/bench.rvs?raw';
import driver from '../../testing/logs/driver.log?raw';
import sheet from '../../testing/logs/sheet.csv?raw';
import weights from '../../testing/logs/weights.txt?raw';
import { isPastedLog } from './watchPastedLogs.js';

test.each([driver, sheet, weights, '[{"op":1},{"op":2}]'])('a log is taken (%#)', (text) => {
  expect(isPastedLog(text)).toBe(true);
});

const UNFINISHED = Array.from({ length: 12 }, (_, i) => `v${i} = [0, ${i}]`).join('\n');

test.each([
  bench,
  UNFINISHED,
  '  1: 0x10,\n'.repeat(40),
  '// step 1\n'.repeat(40),
  'x = 1\ny = 2',
  '{1: 2}',
])('a program, or a part of one, is left to the editor (%#)', (text) =>
  expect(isPastedLog(text)).toBe(false),
);

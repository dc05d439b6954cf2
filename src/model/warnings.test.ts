import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { applyFix } from '../testing/draws.js';

test.each([
  ['standard', 'x = r{[1, 3]: 1, 2};', 'frozen-limit'],
  ['standard', 'n = Once([1, 9]); x = [0, n.copy * 2 + Done(n)];', ''],
  ['standard', 'b = Sequence(3) + 1; x = r{-b, 9};', 'sticky-done'],
  ['standard', 'x = r{[0, 3] + 1, (Sequence(3) + 1).done, -Sequence(2)};', ''],
  ['standard', 'x = {[0, 7], 9}; y = r{[0, 7]}; z = {Expand([0, 7], 2)};', ''],
  ['rvs-0.5', 'a = [0, 9]; x = a + 1; y = [1, 1];', ''],
  ['rvs-0.5', 'a = [0, 9]; x = a.copy;', 'shared-seed'],
  ['rvs-0.5', 'x = Sequence(3, 0);', 'runaway-sequence'],
  ['rvs-0.5', 'x = Sequence(0, 0xffff_ffff, 2);', 'runaway-sequence'],
  ['rvs-0.5', 'x = Sequence(13, 8, -2); y = Sequence(4, 0, -2); z = Sequence(0, 7, 3);', ''],
])('%s: %s', (dialect, source, codes) => {
  expect(
    compile(source, { dialect })
      .warnings.map(({ code }) => code)
      .join(),
  ).toBe(codes);
});

test.each(['standard', 'rvs-0.5'])(
  'in %s, the fix for a range in a pool gives each value once',
  (dialect) => {
    for (const range of ['{[3, 6]}', '{[6, 3]}', '{Expand([n >> 1, n])}']) {
      const source = `n = 6; x = ${range};`;
      const fixed = compile(applyFix(source, compile(source, { dialect }).warnings[0].fix), {
        dialect,
      });
      expect(fixed.get('x').toString()).toBe('{1: 0x3, 1: 0x4, 1: 0x5, 1: 0x6, }');
    }
  },
);

import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { applyFix } from '../testing/draws.js';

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

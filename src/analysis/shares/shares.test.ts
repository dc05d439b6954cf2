import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../testing/programs.js';
import { Shares } from './shares.js';

test('a quantile is the least value with that share at or below it', () => {
  const words = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(words, fc.nat(100), fc.boolean(), (all, percent, signed) => {
      const points = all.map((word) => ({
        start: word >>> 0,
        step: 1,
        count: 1,
        share: 1 / all.length,
      }));
      const shares = new Shares(points.sort((a, b) => a.start - b.start));
      const sorted = all.map((word) => (signed ? word : word >>> 0)).sort((a, b) => a - b);
      const rank = Math.max(1, Math.ceil((percent * all.length) / 100));
      expect(shares.quantile(percent / 100, signed)).toBe(sorted[rank - 1]);
    }),
    runs(300),
  );
});

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ask, compile } from '../../index.js';
import { readVectors } from '../../testing/vectors.js';

const AXI = readFileSync(new URL('../../app/examples/axi.rvs', import.meta.url), 'utf8');

describe('conditions, choices, memory, rules and shapes', () => {
  it.each(readVectors('depend'))(
    '$name',
    ({ source, question, share, mean, within, mayEstimate }) => {
      const answer = ask(compile(source === 'axi.rvs' ? AXI : source), question);
      if (!mayEstimate) expect(answer.reason).toBeUndefined();
      expect(Math.abs((answer.mean ?? answer.share) - (mean ?? share))).toBeLessThan(
        within ?? 1e-9,
      );
    },
  );
});

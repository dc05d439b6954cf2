import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ask, compile } from '../../index.js';
import { readVectors } from '../../testing/vectors.js';

const AXI = readFileSync(new URL('../../app/examples/axi.rvs', import.meta.url), 'utf8');

const GACHA = `win = [0, 999] < (m.prev >= 73 ? 6 + 60 * (m.prev - 72) : 6); m = win ? 0 : m.prev + 1;
  featured = win && (owed.prev || [0, 1] == 1); owed = win ? !featured : owed.prev;`;

it.each([
  [GACHA, 'featured == 1 in 180 rows', 1],
  [GACHA, 'featured == 1 given win == 1', 2 / 3],
  [
    'a = Exponential(199); b = Exponential(299);',
    'a < b',
    299 / 300 / 200 / (1 - (199 / 200) * (299 / 300)),
  ],
  ['lo = [0, 255]; hi = [0, 255] where hi >= lo;', 'mean(hi - lo)', 255 / 4],
  ['d = r{3: 1, 1: 0} ? d.prev : [0, 0xffff_ffff];', 'd == past(d)', 0.75 + 2 ** -34],
  ['op = {100: 0, 50: 1, 30: 2}; len = op == 1 ? [64, 1500] : 0;', 'mean(len)', (782 * 5) / 18],
  [
    'n = [0, 99]; a = [0, 99] where a >= n; b = a where b % 2 == n % 2 || b == 99;',
    'b == 99 given n == 96',
    1 / 3,
  ],
  ['struct R { id = {Expand(Sequence(16))}; a = [0, 9]; where a > 4; }', 'R::id == 3', 1 / 16],
])('%s: %s', (source, question, wanted) => {
  const answer = ask(compile(source), question);
  expect(answer.reason).toBeUndefined();
  expect(answer.mean ?? answer.share).toBeCloseTo(wanted, 8);
});

it('follows a rule within a rule, where the outer one learns of the row halfway', () => {
  const source = `a = r{Done(Min(x.prev + 0, 4)), {0, 1, 3}} where a > 2;
    b = r{Done(a == b.prev ? r{a} : a / 3), [0, 3]} where b != a.prev; x = Zipf(3);`;
  const model = compile(source, { seed: 2 ** 32 - 1 });
  const row = ['b', 'x'].map((name) => model.get(name));
  const drawn = Array.from({ length: 40_000 }, () => row.map((each) => each.next())[0]);
  expect(ask(model, 'b == 1').share).toBeCloseTo(drawn.filter((b) => b === 1).length / 40_000, 1.7);
});

it('declines a memory that never repeats, and claims no interval', () => {
  const answer = ask(compile('n = n.prev + [0, 1];'), 'n % 2 == 0');
  expect(answer).toMatchObject({ exact: false, low: 0, high: 1 });
});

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

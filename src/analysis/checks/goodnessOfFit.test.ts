import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { describe, expect, test } from 'vitest';
import { namedGenerator } from '../../random/namedGenerator.js';
import { runs } from '../../testing/programs.js';
import { aroundMode, binomialTail, sum } from './binomial.js';
import { goodnessOfFit, LEVEL } from './goodnessOfFit.js';

/** Each count that is not vanishingly rare, with its chance. */
function binomial(draws, share) {
  const { mode, up, down, total } = aroundMode(draws, share);
  return [...down.toReversed(), 1, ...up].map((chance, i) => [
    mode - down.length + i,
    chance / total,
  ]);
}

test.each([
  [0, 10, 0.5, 2 / 1024],
  [9, 10, 0.5, 22 / 1024],
  [5, 10, 0.5, 1],
  [1, 10_000, 1e-6, 2 * (1 - (1 - 1e-6) ** 10_000)],
  [0, 10_000, 0.01, 2 * 0.99 ** 10_000],
  [200, 200, 0.25, 2 * 0.25 ** 200],
])('the tail of %i in %i at %f', (count, draws, share, p) => {
  expect(binomialTail(count, draws, share) / p).toBeCloseTo(1, 8);
});

test('too few draws are no pass, but can still refute', () => {
  expect(goodnessOfFit([4, 4], [1, 1])).toMatchObject({ kind: 'too-few', p: 1 });
  expect(goodnessOfFit([0, 0], [1, 1])).toMatchObject({ kind: 'too-few', p: 1 });
  const { kind, p } = goodnessOfFit([3, 9997], [1, 1e6]);
  expect([kind, p < 1e-6]).toEqual(['too-few', true]);
  expect(goodnessOfFit([99, 1], [1, 0])).toEqual({ kind: 'impossible', cell: 1 });
});

test('rare cells are counted, and are held against their weights both alone and together', () => {
  expect(goodnessOfFit([50, 46, 3, 1], [49, 49, 1, 1])).toMatchObject({ kind: 'tested', rare: 2 });
  const alone = goodnessOfFit([5000, 4990, 10], [5000, 5000, 1]);
  expect([alone.farthest, alone.p < 1e-5]).toEqual([2, true]);
  const ones = Array(12).fill(1);
  expect(goodnessOfFit([9988, ...ones], [120_000, ...ones]).p).toBeLessThan(1e-6);
});

test('small departures add up, where no cell is far out by itself', () => {
  const counts = Array.from({ length: 64 }, (_, i) => (i % 2 ? 115 : 85));
  expect(goodnessOfFit(counts, Array(64).fill(1)).p).toBeLessThan(1e-6);
});

describe('the chance of a false alarm', () => {
  /** Summed over every outcome, so it is no estimate. */
  function falseAlarms(weights, draws, level) {
    const over = (counts, left) => {
      const rest = weights.slice(counts.length);
      if (rest.length === 1) return Number(goodnessOfFit([...counts, left], weights).p < level);
      const outcomes = binomial(left, rest[0] / sum(rest));
      return sum(outcomes.map(([n, chance]) => chance * over([...counts, n], left - n)));
    };
    return over([], draws);
  }

  function expectWithin(level, shapes) {
    const rates = shapes.map(([weights, draws]) => falseAlarms(weights, draws, level));
    if (process.env.FUZZ_RUNS)
      console.log(`${shapes.length} shapes: ${Math.max(...rates)} at worst`);
    expect(Math.max(...rates)).toBeLessThanOrEqual(level);
    expect(Math.max(...rates)).toBeGreaterThan(level / 4);
  }

  test('is within the level for one entry in 2 to one in ten million', () => {
    const odds = [1900, ...Array.from({ length: 170 }, (_, i) => 1.1 ** i)];
    expectWithin(
      LEVEL,
      odds.flatMap((weight) => [30, 1000, 10_000].map((draws) => [[1, weight], draws])),
    );
  });

  test.each([LEVEL, LEVEL / 100])(
    'is within %f for two rare entries beside a common one',
    (level) => {
      const expected = [0.01, 1, 5, 7.9, 10, 11, 13, 20];
      const pairs = expected.flatMap((a, i) => expected.slice(i).map((b) => [a, b]));
      expectWithin(
        level,
        pairs.flatMap(([a, b]) => [50, 1000].map((draws) => [[a, b, draws - a - b], draws])),
      );
    },
  );

  test('is within the level for long lists, in a sample', () => {
    const { seed, numRuns } = runs(2500);
    const generator = namedGenerator(seed, 'counts');
    const shapes = [8, 64].flatMap((length) =>
      [() => 1, (i) => 1 / (i + 1), (i) => 0.7 ** i, (i) => (i ? 1 : 1000)].flatMap((weigh) =>
        [100, 640].map((draws) => [Array.from({ length }, (_, i) => weigh(i)), draws]),
      ),
    );
    const flagged = shapes.map(([weights, draws]) => {
      let total = 0;
      const edges = weights.map((weight) => (total += weight));
      return Array.from({ length: numRuns }, () => {
        const counts = new Float64Array(weights.length);
        for (let draw = 0; draw < draws; draw++) {
          const at = uniformFloat64(generator) * total;
          let cell = 0;
          while (edges[cell] <= at) cell++;
          counts[cell]++;
        }
        return goodnessOfFit(counts, weights).p;
      }).filter((p) => p < LEVEL).length;
    });
    if (process.env.FUZZ_RUNS) console.log(`flagged ${flagged} of ${numRuns} each`);
    expect(sum(flagged)).toBeLessThanOrEqual(LEVEL * numRuns * shapes.length);
    expect(sum(flagged)).toBeGreaterThan(0);
  });
});

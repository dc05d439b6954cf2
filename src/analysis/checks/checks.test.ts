import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { DeckBag } from '../../random/deckBag.js';
import { StandardPicker } from '../../random/standardPicker.js';
import { Tickets } from '../../random/tickets.js';
import { runs } from '../../testing/programs.js';
import { finish, summaryOf } from '../../testing/summaries.js';
import { summarise } from '../summary/summarise.js';
import { sum } from './binomial.js';
import { CycleCounter } from './cycleCounter.js';
import { LEVEL } from './goodnessOfFit.js';
import { noiseBand } from './noiseBand.js';
import { upperTail } from './upperTail.js';

// Critical values of χ², as statistical tables print them.
test.each([
  [1, 3.841, 6.635, 10.828],
  [2, 5.991, 9.21, 13.816],
  [5, 11.07, 15.086, 20.515],
  [10, 18.307, 23.209, 29.588],
  [30, 43.773, 50.892, 59.703],
  [100, 124.342, 135.807, 149.449],
])('p-values for %i degrees of freedom', (degrees, ...critical) => {
  [0.05, 0.01, 0.001].forEach((p, i) =>
    expect(upperTail(critical[i], degrees) / p).toBeCloseTo(1, 2),
  );
});

test('a p-value survives very many degrees of freedom', () => {
  expect(upperTail(100_001, 100_001)).toBeCloseTo(0.4994, 4);
});

test('the band is the binomial 0.05% and 99.95% points', () => {
  expect(noiseBand(100, 0.5)).toEqual([34, 66]);
  expect(noiseBand(10_000, 1e-6)).toEqual([0, 1]);
  expect(noiseBand(1e8, 0.5).map((count) => Math.round((count - 5e7) / 50))).toEqual([-329, 329]);
});

describe('over many seeds', () => {
  function flagged(seeds, verdictOf) {
    const verdicts = Array.from({ length: seeds }, (_, seed) => verdictOf(seed));
    return verdicts.filter(({ kind }) => kind === 'inconsistent').length;
  }

  test('correct programs are flagged no more often than the level allows', () => {
    const expressions = [
      'r{40: 0, 50: 1, 10: 2}',
      '[0, 3_000_000_000]',
      'r{380: 0, 1: 1}',
      'r{380: 0, 380: 1, 2: 2, 2: 3}',
      'r{1: 0, 499_999: 1, 500_000: 2}',
      'r{80: 0, 15: [1, 4], 4: [5, 50], 1: [200, 1000]}',
      'r{3000: 0, Expand(Sequence(1, 40))}',
      '[1, 6] + [1, 6] + [1, 6] + [1, 6]',
      'r{1: Pattern(0, 0, 0), 2: Sequence([1, 9]), 5: r{1, 2}}',
      'r{1: Sequence(200), 199: 0}',
      'r{{40: 0, 50: 1, 10: 2}, {2: Pattern(3, 4), [5, 9]}}',
      'r{200: r{99: 0, 1: 1}, 200: r{2, 3, 4}, 1: r{5, 6}}',
    ];
    const seeds = runs(100).numRuns;
    const counts = expressions.map((expression) =>
      flagged(seeds, (seed) => summaryOf(`x = ${expression};`, { seed, draws: 2000 }).verdict),
    );
    if (process.env.FUZZ_RUNS) console.log(`flagged ${counts} of ${seeds} each`);
    expect(sum(counts)).toBeLessThanOrEqual(noiseBand(seeds * counts.length, LEVEL)[1]);
  });

  test.each([
    [[45, 45, 10], 'r{40: 0, 50: 1, 10: 2}'],
    [[999, 5], 'r{999: 0, 1: 1}'],
    [[1, 1, 0], 'r{499: 0, 499: 1, 2: 2}'],
  ])('picks by %j, held against %s, are flagged nearly always', (weights, list) => {
    const wrong = new StandardPicker(new Tickets(weights));
    const seeds = runs(50).numRuns;
    const count = flagged(seeds, (seed) => {
      const build = compileBuild(`x = ${list};`, { seed });
      build.variables.get('x').stream.picker = wrong;
      return finish(summarise(build, { name: 'x', draws: 10_000 })).verdict;
    });
    if (process.env.FUZZ_RUNS) console.log(`flagged ${count} of ${seeds}`);
    expect(count).toBeGreaterThanOrEqual(0.99 * seeds);
  });
});

test('one repeated, dropped or swapped ticket is always caught', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(
      weights,
      fc.nat(),
      fc.nat(19),
      fc.constantFrom('repeat', 'drop', 'swap'),
      (all, at, bad, fault) => {
        const counter = new CycleCounter(all);
        for (let cycle = 0; cycle < 20; cycle++) {
          const tickets = [...new Tickets(all).layOut()];
          const ticket = tickets[at % tickets.length];
          const instead = { repeat: [ticket, ticket], drop: [], swap: [(ticket + 1) % all.length] }[
            fault
          ];
          if (cycle === bad) tickets.splice(at % tickets.length, 1, ...instead);
          tickets.forEach((entry, i) => counter.drew(entry, entry, true, i === tickets.length - 1));
        }
        expect(counter.count).toMatchObject({ finished: 20, whole: 19 });
      },
    ),
    runs(300),
  );
});

test("a faulty pool shows in the card's verdict", () => {
  const build = compileBuild('x = {40: 0, 50: 1, 10: 2};');
  build.variables.get('x').stream.bag = new DeckBag(new Tickets([41, 49, 10]));
  const { verdict } = finish(summarise(build, { name: 'x', draws: 1000 }));
  expect(verdict).toEqual({
    kind: 'inconsistent',
    text: '0 of 10 cycles hold exactly 40 × 0, 50 × 1, 10 × 2',
  });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { DeckBag } from '../../random/deckBag.js';
import { StandardPicker } from '../../random/standardPicker.js';
import { Tickets } from '../../random/tickets.js';
import { runs } from '../../testing/programs.js';
import { finish, summaryOf } from '../../testing/summaries.js';
import { summarise } from '../summary/summarise.js';
import { CycleCounter } from './cycleCounter.js';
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

describe('over 1,000 seeds', () => {
  function flagged(verdictOf) {
    const count = Array.from({ length: 1000 }, (_, seed) => verdictOf(seed)).filter(
      ({ kind }) => kind === 'inconsistent',
    ).length;
    if (process.env.FUZZ_RUNS) console.log(`flagged ${count}`);
    return count;
  }

  test.each([
    ['plain weights', 'r{40: 0, 50: 1, 10: 2}'],
    ['bursts', 'r{1: Pattern(0, 0, 0), 2: Sequence([1, 9]), 5: r{1, 2}}'],
    ['pools', 'r{{40: 0, 50: 1, 10: 2}, {2: Pattern(3, 4), [5, 9]}}'],
    ['a wide range', '[0, 3_000_000_000]'],
    ['a one-in-a-million entry', 'r{1: 0, 499_999: 1, 500_000: 2}'],
  ])('a correct program with %s is flagged at most 5 times', (_, expression) => {
    expect(
      flagged((seed) => summaryOf(`x = ${expression};`, { seed }).verdict),
    ).toBeLessThanOrEqual(5);
  });

  test('45/45/10 held against 40/50/10 is flagged at least 990 times', () => {
    const wrong = new StandardPicker(new Tickets([45, 45, 10]));
    const count = flagged((seed) => {
      const build = compileBuild('x = r{40: 0, 50: 1, 10: 2};', { seed });
      build.variables.get('x').stream.picker = wrong;
      return finish(summarise(build, { name: 'x', draws: 10_000 })).verdict;
    });
    expect(count).toBeGreaterThanOrEqual(990);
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
        expect(counter.count.rows.find(({ state }) => state === 'broken').number).toBe(bad + 1);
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

test.each([
  [
    'enum Op { Read, Write, Erase } x = {40: Op::Read, 50: Op::Write, 10: Op::Erase};',
    '100 of 100 cycles hold exactly 40 Read, 50 Write, 10 Erase',
  ],
  ['x = {1, 2, 3}; y = [x, 9];', '3,332 of 3,332 cycles hold exactly one each of 1, 2, 3'],
  ['x = {20000: 1, 2};', 'Too few draws to finish a cycle'],
  ['x = r{1: 0, 1000000: 1};', 'Too few draws to judge'],
  [
    'p = {0, 1}; x = p << 8 | [0, 9];',
    'In `p`: 5,000 of 5,000 cycles hold exactly one each of 0, 1',
  ],
  ['x = Pattern(1, 2);', 'Nothing random to test'],
  ['x = Pattern([0, 9], 2);', 'No test of noise applies here'],
])('%s: %s', (source, text) => {
  expect(summaryOf(source).verdict.text).toBe(text);
});

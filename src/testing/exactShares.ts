import fc from 'fast-check';
import { expect } from 'vitest';
import { variableNamed } from '../model/build.js';
import { rowOf } from '../model/rows.js';
import { readQuestion } from '../program/question.js';
import { scopeOf } from '../program/readQuestions.js';
import { Source } from '../syntax/source.js';

/** To a relative 1e-9, so a share of 0 must be exactly that. */
export function expectShare(actual, share) {
  expect(Math.abs(actual - share), `${actual} for ${share}`).toBeLessThanOrEqual(1e-9 * share);
}

export function fraction(text) {
  const [top, bottom = 1] = text.split('/').map(Number);
  return top / bottom;
}

/** A question, with its row. */
export function questionIn(build, text) {
  const question = readQuestion(new Source('question', text), scopeOf(build.program.symbols));
  const [drawn, read] = ['draw', 'prev'].map((wanted) =>
    question.readings
      .filter(({ kind }) => kind === wanted)
      .map(({ variable }) => variableNamed(build, variable.name)),
  );
  return { ...question, row: rowOf(build, drawn, read) };
}

/** Holds a law for generated cases. It tells whether it was put to the test, and `least` must be. */
export function holds(arbitraries, runs, least, law) {
  const tested = [];
  fc.assert(
    fc.property(...arbitraries, (...args) => void tested.push(law(...args))),
    runs,
  );
  const share = tested.filter(Boolean).length / tested.length;
  if (process.env.FUZZ_RUNS)
    console.log(`${expect.getState().currentTestName}: ${share} of ${tested.length}`);
  // All the cases of the usual seed meet `least`. Half of them, or another seed's, may miss it by chance.
  const deviations = process.env.FUZZ_SEED ? 4 : process.env.FUZZ_RUNS ? 0 : 1;
  const noise = deviations * Math.sqrt((least * (1 - least)) / tested.length);
  expect(share).toBeGreaterThanOrEqual(least - noise);
}

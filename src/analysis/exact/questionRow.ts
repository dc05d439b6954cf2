import { variableNamed, type Build } from '../../model/build.js';
import { rowOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import type { Reading } from '../../program/condition.js';
import type { Meaning } from '../../program/question.js';
import { remember } from './remember.js';

/** The variables that a question takes in one way. */
export function variablesOf(
  build: Build,
  { readings }: Meaning,
  kind: Reading['kind'],
): VariableState[] {
  return readings
    .filter((reading) => reading.kind === kind)
    .map(({ variable }) => variableNamed(build, variable.name));
}

/** The variables that are drawn for each row of a question. */
export function questionRow(build: Build, question: Meaning): readonly VariableState[] {
  const key = question.readings.map(({ kind, variable }) => `${kind} ${variable.name}`).join();
  return remember(build, `row ${key}`, () =>
    rowOf(build, variablesOf(build, question, 'draw'), variablesOf(build, question, 'prev')),
  );
}

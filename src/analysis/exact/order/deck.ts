import { variableNamed, type Build } from '../../../model/build.js';
import { knownValue } from '../../../model/streams/knownValue.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import type { TestQuestion } from '../../../program/question.js';
import { Census } from '../census.js';
import { questionRow } from '../questionRow.js';

/**
 * Where a question's one total looks at a **deck** in every row: that variable, and its number of tickets. A deck
 * takes one ticket a row from a fresh pool of constants, and depends on that alone, as `base + (pool << 2)` does.
 */
export function deckOf(
  build: Build,
  question: TestQuestion,
): { variable: VariableState; tickets: number } | undefined {
  const { subject, given, lookBack } = question;
  const [term, another] = subject.totals.flatMap(({ measures }) => measures);
  if (term.kind !== 'draw' || another || given || lookBack > 0) return undefined;
  const { advanced } = new Census(questionRow(build, question));
  const ofVariable = (variable: VariableState): number | undefined =>
    advanced.get(variable) === 1 ? ofStream(variable.stream) : undefined;

  function ofStream(stream: Stream): number | undefined {
    if (stream.kind === 'reference') return ofVariable(stream.variable);
    if (stream.kind === 'pool')
      return stream.shape.constants && !stream.midCycle ? stream.shape.tickets.total : undefined;
    if (!['done', 'unary', 'binary'].includes(stream.kind)) return undefined;
    const open = stream.children().filter((child) => knownValue(child) === undefined);
    return open.length === 1 ? ofStream(open[0]) : undefined;
  }

  const variable = variableNamed(build, term.variable.name);
  const tickets = ofVariable(variable);
  return tickets === undefined ? undefined : { variable, tickets };
}

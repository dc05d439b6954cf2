import { RvsError, type Diagnostic } from '../syntax/diagnostic.js';
import { parseQuestion } from '../syntax/parse.js';
import { textOf, type Source, type Span } from '../syntax/source.js';
import type { Condition, Reading } from './condition.js';
import { ConditionReader } from './conditionReader.js';
import { readExpectation, type Expectation } from './expectation.js';
import { partsOf, type QuestionScope } from './termReader.js';

export interface Question {
  /** As written, up to any `expect`. */
  readonly text: string;
  /** Of that text, in a source that holds the question alone. */
  readonly span: Span;
  readonly event: Condition;
  readonly given: Condition | undefined;
  readonly expectation: Expectation | undefined;
  /** All that it needs of a row, each once. */
  readonly readings: readonly Reading[];
}

/** Whatever its cause, a fault in a question has the code `question`. */
export function asQuestionError(fault: Diagnostic): RvsError {
  return new RvsError([{ ...fault, severity: 'error', code: 'question' }]);
}

/** Reads a source that is one question, without its `//?`. Throws RvsError. */
export function readQuestion(source: Source, scope: QuestionScope): Question {
  try {
    return read(source, scope);
  } catch (cause) {
    throw cause instanceof RvsError ? asQuestionError(cause.diagnostics[0]) : cause;
  }
}

function read(source: Source, scope: QuestionScope): Question {
  const top = parseQuestion(source);
  const [event] = partsOf(top);
  const given = top.getChild('Given');
  const expectation = top.getChild('Expectation');
  const reader = new ConditionReader(source, scope);
  const span = { source, from: event.from, to: (given ?? event).to };
  return {
    text: textOf(span).replace(/\s+/g, ' '),
    span,
    event: reader.condition(event),
    given: given ? reader.condition(partsOf(given)[1]) : undefined,
    expectation: expectation ? readExpectation(source, expectation) : undefined,
    readings: reader.readings,
  };
}

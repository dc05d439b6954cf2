import { parseQuestion } from '../syntax/parse.js';
import type { Source } from '../syntax/source.js';
import type { Condition, Reading } from './condition.js';
import { ConditionReader } from './conditionReader.js';
import { readExpectation, type Expectation } from './expectation.js';
import { partsOf, type Scope } from './termReader.js';

export interface Question {
  /** As written, up to any `expect`. */
  readonly text: string;
  readonly event: Condition;
  readonly given: Condition | undefined;
  readonly expectation: Expectation | undefined;
  /** All that it needs of a row, each once. */
  readonly readings: readonly Reading[];
}

/** Reads a source that is one question, without its `//?`. Throws RvsError. */
export function readQuestion(source: Source, scope: Scope): Question {
  const top = parseQuestion(source);
  const [event] = partsOf(top);
  const given = top.getChild('Given');
  const expectation = top.getChild('Expectation');
  const reader = new ConditionReader(source, scope);
  return {
    text: source.text.slice(event.from, (given ?? event).to).replace(/\s+/g, ' '),
    event: reader.condition(event),
    given: given ? reader.condition(partsOf(given)[1]) : undefined,
    expectation: expectation ? readExpectation(source, expectation) : undefined,
    readings: reader.readings,
  };
}

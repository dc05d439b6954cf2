import { RvsError, type Diagnostic } from '../syntax/diagnostic.js';
import { parseQuestion } from '../syntax/parse.js';
import { textOf, type Source, type Span } from '../syntax/source.js';
import type { Condition, Reading, Subject, TestSubject } from './condition.js';
import { readExpectation, type Expectation } from './expectation.js';
import type { VariableSymbol } from './symbols.js';
import { SubjectReader } from './subjectReader.js';
import { childrenOf, type QuestionScope, type UnsignedUse } from './termReader.js';

export interface Question {
  /** As written, up to any `expect`. */
  readonly text: string;
  /** Of that text, in a source that holds the question alone. */
  readonly span: Span;
  readonly subject: Subject;
  readonly given: Condition | undefined;
  /** What follows `given`, as written. */
  readonly givenText?: string;
  readonly expectation: Expectation | undefined;
  /** All that it needs of a row and of those before it, each once. */
  readonly readings: readonly Reading[];
  /** Where each `.prev` is written. */
  readonly prevs: readonly { readonly reading: Reading; readonly span: Span }[];
  readonly unsigned: readonly UnsignedUse[];
  /** The most rows that any `past` goes back. */
  readonly lookBack: number;
  /**
   * For each total, or for the one share or value: the rows at the start that it passes over, since a
   * `past` of its own or one in `given` would lie before the first.
   */
  readonly passedOver: readonly number[];
  /** The constant variables that a total is compared with, or that an `inside` lists. */
  readonly constants: readonly VariableSymbol[];
}

/** All that an exact answer needs of a question. */
export type Meaning = Pick<Question, 'subject' | 'given' | 'readings' | 'lookBack' | 'passedOver'>;

export type TestQuestion = Question & { readonly subject: TestSubject };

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
  const [asked] = childrenOf(top);
  const [given, length, expectation] = ['Given', 'TestLength', 'Expectation'].map((name) =>
    top.getChild(name),
  );
  const reader = new SubjectReader(source, scope);
  const span = { source, from: asked.from, to: (length ?? given ?? asked).to };
  const subject = reader.subject(asked, length, span, expectation !== null);
  const backs = reader.totalsBack.length > 0 ? reader.totalsBack : [reader.lookBack];
  const [condition, givenBack] = reader.withLookBack(() =>
    given ? reader.condition(childrenOf(given)[1]) : undefined,
  );
  return {
    text: textOf(span).replace(/\s+/g, ' '),
    span,
    subject,
    given: condition,
    ...(given && { givenText: reader.text(childrenOf(given)[1]) }),
    expectation: expectation ? readExpectation(source, expectation, subject) : undefined,
    readings: reader.readings,
    prevs: reader.prevs,
    unsigned: reader.unsigned,
    lookBack: reader.lookBack,
    passedOver: backs.map((back) => Math.max(back, givenBack)),
    constants: [...reader.constants],
  };
}

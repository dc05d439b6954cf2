import type { Build } from '../../model/build.js';
import type { Expectation } from '../../program/expectation.js';
import { wordingOf } from '../../program/readQuestions.js';
import { nameOfQuestion } from '../../syntax/comments.js';
import { MOST_QUESTIONS } from '../../syntax/questionLines.js';
import { labelOf, placeOf, type Place } from '../../syntax/source.js';
import type { Wording } from './readAsked.js';

/** A question of the files, as plain data. Its place runs from the `//?` on. */
export interface ListedQuestion extends Wording, Place {
  /** As written, up to any `expect` unless it is faulty. */
  readonly text: string;
  readonly name: string | undefined;
  readonly expectation: Expectation | undefined;
  readonly line: number;
  readonly column: number;
  readonly faulty: boolean;
}

export function listQuestions({ program }: Build): ListedQuestion[] {
  const sound = new Map(program.questions.map((question) => [question.line, question]));
  return program.questionLines.slice(0, MOST_QUESTIONS).map((line) => ({
    text: sound.get(line)?.text ?? labelOf(wordingOf(line), 200),
    name: nameOfQuestion(line),
    expectation: sound.get(line)?.expectation,
    faulty: !sound.has(line),
    wording: wordingOf(line),
    struct: line.struct,
    ...placeOf(line),
    ...line.source.locate(line.from),
  }));
}

import type { Build } from '../../model/build.js';
import { readQuestion, type Question } from '../../program/question.js';
import { scopeOf } from '../../program/readQuestions.js';
import { QUESTION_MARK } from '../../syntax/questionLines.js';
import { Source } from '../../syntax/source.js';

/** A question as text, which can cross to another thread and be put to any program. */
export interface Wording {
  /** With or without its `//?`. */
  readonly wording: string;
  /** The struct whose fields its bare names can mean. */
  readonly struct?: string;
}

/** Throws RvsError, with offsets in the wording. */
export function readAsked({ program }: Build, { wording, struct }: Wording): Question {
  const marked = wording.trimStart().startsWith(QUESTION_MARK);
  const text = marked ? wording.replace(QUESTION_MARK, ' '.repeat(QUESTION_MARK.length)) : wording;
  return readQuestion(new Source('<question>', text), scopeOf(program.symbols, struct));
}

import type { Build } from '../../model/build.js';
import { wordingOf } from '../../program/readQuestions.js';
import { placeOf, type Place } from '../../syntax/source.js';
import type { Wording } from './readAsked.js';

/** A question of the files that is not faulty, as plain data. Its place runs from the `//?` on. */
export interface ListedQuestion extends Wording, Place {
  /** As written, up to any `expect`. */
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export function listQuestions({ program }: Build): ListedQuestion[] {
  return program.questions.map(({ text, line }) => ({
    text,
    wording: wordingOf(line),
    struct: line.struct,
    ...placeOf(line),
    ...line.source.locate(line.from),
  }));
}

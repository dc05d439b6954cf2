import { errorOf, warning, type Diagnostic } from '../syntax/diagnostic.js';
import { MOST_QUESTIONS, QUESTION_MARK, type QuestionLine } from '../syntax/questionLines.js';
import { formatCount, Source } from '../syntax/source.js';
import { readQuestion, type Question } from './question.js';
import type { QuestionScope } from './termReader.js';

/** Faults past this many are not offered the nearest name. */
const MOST_SUGGESTIONS = 20;

/** A question that stands in a file. */
export interface WrittenQuestion extends Question {
  readonly line: QuestionLine;
}

export interface FaultyQuestion {
  readonly line: QuestionLine;
  readonly warning: Diagnostic;
}

export interface ProgramQuestions {
  /** Those that are not faulty. */
  readonly questions: readonly WrittenQuestion[];
  /** The others. */
  readonly faultyQuestions: readonly FaultyQuestion[];
}

/** The scope of a question in the struct of that name, or outside any. */
export function scopeOf(symbols: QuestionScope['symbols'], struct?: string): QuestionScope {
  const symbol = symbols.get(struct ?? '');
  return { symbols, struct: symbol?.kind === 'struct' ? symbol : undefined };
}

/** What follows the line's `//?`. */
export function wordingOf({ source, from, to }: QuestionLine): string {
  return source.text.slice(from + QUESTION_MARK.length, to);
}

export function readQuestions(
  symbols: QuestionScope['symbols'],
  lines: readonly QuestionLine[],
): ProgramQuestions {
  const questions: WrittenQuestion[] = [];
  const faultyQuestions: FaultyQuestion[] = [];
  for (const line of lines.slice(0, MOST_QUESTIONS)) {
    const source = new Source(line.source.file, wordingOf(line));
    const hasty = faultyQuestions.length >= MOST_SUGGESTIONS;
    const scope = { ...scopeOf(symbols, line.struct), hasty };
    const fault = errorOf(() => questions.push({ ...readQuestion(source, scope), line }));
    if (fault) faultyQuestions.push({ line, warning: warningOn(line, fault) });
  }
  if (lines.length > MOST_QUESTIONS) {
    const message = `only the first ${formatCount(MOST_QUESTIONS)} questions are read, so this one and those after it are not`;
    const line = lines[MOST_QUESTIONS];
    faultyQuestions.push({ line, warning: warning('question', line, message) });
  }
  return { questions, faultyQuestions };
}

/** Moves a diagnostic from the question's own text to its place in the file, as a warning. */
export function warningOn(line: QuestionLine, found: Diagnostic): Diagnostic {
  const { from, to, message, fix } = found;
  const start = line.from + QUESTION_MARK.length;
  const span = from < to ? { source: line.source, from: start + from, to: start + to } : line;
  const moved = fix && {
    label: fix.label,
    edits: fix.edits.map((edit) => ({ ...edit, from: start + edit.from, to: start + edit.to })),
  };
  return { ...warning('question', span, message, moved), code: found.code };
}

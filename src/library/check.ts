import {
  askedOf,
  earlyErrors,
  listQuestions,
  replyTo,
  type Asked,
  type QuestionAnswer,
} from '../analysis/onDemand.js';
import { finish } from '../analysis/work.js';
import { describeAnswer, describeWitness, figureText } from '../formats/answerText.js';
import { rarestBins } from '../formats/coverText.js';
import type { CompileOptions, Model, SourceFile } from '../model/api.js';
import { LiveModel } from '../model/liveModel.js';
import { RvsError, type Diagnostic } from '../syntax/diagnostic.js';
import { compile } from './core.js';

export interface CheckOptions extends CompileOptions {
  /** Whether a faulty question or an open expectation fails the check too. */
  readonly strict?: boolean;
}

/** What `ask` gives for a question of the files, with its place and the answer in words. */
export type CheckedQuestion = Asked & {
  /** As written, up to any `expect`. */
  readonly question: string;
  /** The plain comment at the end of its line, or on the line just above. */
  readonly name?: string;
  /** What follows its `expect`. */
  readonly expected?: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The answer on one line: `4% (99% of tests see it by row 113)`. */
  readonly text: string;
  /** A cover's five rarest bins, a row that breaks the expectation, and what else there is to say. */
  readonly remarks: readonly string[];
};

export interface Checked {
  /** False for an error or a broken expectation. Warnings alone pass. */
  readonly passed: boolean;
  /** Errors first. A faulty question is a warning with the code `question`, and has no answer. */
  readonly diagnostics: readonly Diagnostic[];
  readonly answers: readonly CheckedQuestion[];
}

/**
 * Compiles, draws each variable that could fail for a while, and answers the files' questions. A
 * fault in the program is a diagnostic, and is not thrown. Throws RangeError for a bad seed or dialect.
 */
export function check(
  source: string | readonly (string | SourceFile)[],
  options: CheckOptions = {},
): Checked {
  let found: Omit<Checked, 'passed'>;
  try {
    found = examine(compile(source, options));
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    found = { diagnostics: cause.diagnostics, answers: [] };
  }
  const { strict = false } = options;
  const failed =
    found.diagnostics.some(
      ({ severity, code }) => severity === 'error' || (strict && code === 'question'),
    ) ||
    found.answers.some(
      ({ expectation }) => expectation === 'broken' || (strict && expectation === 'open'),
    );
  return { passed: !failed, ...found };
}

function examine(model: Model): Omit<Checked, 'passed'> {
  const build = LiveModel.buildOf(model);
  const diagnostics = [...earlyErrors(model), ...model.warnings];
  const answers: CheckedQuestion[] = [];
  const sound = listQuestions(build).filter(({ faulty }) => !faulty);
  for (const [i, listed] of sound.entries()) {
    const { answer, expected, fault } = finish(replyTo(build, listed));
    const { text: question, name, file, line, column, from, to } = listed;
    const place = { file, line, column };
    if (answer) {
      const asked = { question, ...(name && { name }), ...(expected && { expected }), ...place };
      answers.push({
        ...asked,
        ...askedOf(build, build.program.questions[i], answer),
        ...inWords(answer),
      });
    } else if (fault) {
      const { message } = fault;
      diagnostics.push({ severity: 'warning', code: 'question', message, ...place, from, to });
    }
  }
  return { diagnostics, answers };
}

function inWords(answer: QuestionAnswer): Pick<CheckedQuestion, 'text' | 'remarks'> {
  const text = describeAnswer(answer);
  const { odds, aside, sentences, remarks } = text;
  const { witness, cover } = answer;
  const asides = [odds, aside].filter(Boolean).join('; ');
  const rarest = cover ? rarestBins(cover).map(({ name, share }) => `${name}: ${share}`) : [];
  return {
    text: sentences?.join(' ') ?? figureText(text) + (asides && ` (${asides})`),
    remarks: [
      ...(rarest.length > 1 ? rarest : []),
      ...(witness ? [describeWitness(witness)] : []),
      ...remarks,
    ],
  };
}

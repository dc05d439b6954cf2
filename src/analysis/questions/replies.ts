import type { Build } from '../../model/build.js';
import { RvsError, type Fix } from '../../syntax/diagnostic.js';
import { mapWork, type Work } from '../work.js';
import { answer, type QuestionAnswer } from './answer.js';
import { questionWarnings } from './questionWarnings.js';
import { readAsked, type Wording } from './readAsked.js';

/** What comes back for a question's wording: an answer or a fault, or for now neither. */
export interface Reply {
  readonly wording: string;
  /** What follows its `expect`. */
  readonly expected?: string;
  readonly answer?: QuestionAnswer;
  /** The fix is to the wording. */
  readonly fault?: { readonly message: string; readonly fix?: Fix };
  /** It has an answer, but is hardly what was meant. */
  readonly warning?: Reply['fault'];
}

/** Its partial results are replies too. */
export function* replyTo(build: Build, asked: Wording): Work<Reply> {
  const { wording } = asked;
  try {
    const question = readAsked(build, asked);
    const trap = questionWarnings(build, question).at(0);
    const known = {
      wording,
      expected: question.expectation?.text,
      ...(trap && { warning: { message: trap.message, fix: trap.fix } }),
    };
    return yield* mapWork(answer(build, question), (answer) => ({ ...known, answer }));
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    const [{ code, message, fix }] = cause.diagnostics;
    if (code === 'question') return { wording, fault: { message, fix } };
    return { wording, fault: { message: `drawing stops with an error: ${message}` } };
  }
}

/** One for each question, in their order. They take turns, so no quick answer waits for a slow one. */
export function* replies(build: Build, asked: readonly Wording[]): Work<Reply[]> {
  const latest = asked.map(({ wording }): (() => Reply) => () => ({ wording }));
  const partial = (): Reply[] => latest.map((reply) => reply());
  const fractions = asked.map(() => 0);
  const open = new Map(asked.map((each, i) => [i, replyTo(build, each)]));
  let fraction = 0;
  while (open.size > 0) {
    for (const [i, work] of open) {
      const step = work.next();
      if (step.done) open.delete(i);
      latest[i] = step.done ? () => step.value : (step.value.partial ?? latest[i]);
      const now = step.done ? 1 : step.value.fraction;
      fraction += (now - fractions[i]) / asked.length;
      fractions[i] = now;
      yield { fraction, partial };
    }
  }
  return partial();
}

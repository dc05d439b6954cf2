import type { Build } from '../../model/build.js';
import { RvsError, type Fix } from '../../syntax/diagnostic.js';
import type { Steps, Work } from '../work.js';
import { answer, type QuestionAnswer } from './answer.js';
import { readAsked, type Wording } from './readAsked.js';

/** What comes back for a question's wording: an answer or a fault, or for now neither. */
export interface Reply {
  readonly wording: string;
  /** What follows its `expect`. */
  readonly expected?: string;
  readonly answer?: QuestionAnswer;
  /** The fix is to the wording. */
  readonly fault?: { readonly message: string; readonly fix?: Fix };
}

export function* replyTo(build: Build, asked: Wording): Steps<Reply> {
  const { wording } = asked;
  try {
    const question = readAsked(build, asked);
    const expected = question.expectation?.text;
    return { wording, expected, answer: yield* answer(build, question) };
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    const [{ code, message, fix }] = cause.diagnostics;
    if (code === 'question') return { wording, fault: { message, fix } };
    return { wording, fault: { message: `drawing stops with an error: ${message}` } };
  }
}

/** One for each question, in their order. No exact answer waits for an estimate. */
export function* replies(build: Build, asked: readonly Wording[]): Work<Reply[]> {
  const all: Reply[] = asked.map(({ wording }) => ({ wording }));
  const partial = (): Reply[] => [...all];
  const slow: [number, Steps<Reply>][] = [];
  for (const [i, each] of asked.entries()) {
    const work = replyTo(build, each);
    const step = work.next();
    if (step.done) all[i] = step.value;
    else slow.push([i, work]);
    yield { fraction: 0, partial };
  }
  for (const [finished, [i, work]] of slow.entries()) {
    let step = work.next();
    for (; !step.done; step = work.next()) {
      yield { fraction: (finished + step.value.fraction) / slow.length, partial };
    }
    all[i] = step.value;
  }
  return all;
}

import type { Reply, RequestOf } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';

export interface Replies {
  /** Until new ones come, these may be to the questions that were asked before. */
  readonly now: readonly Reply[];
  /** From the pinned program, if there is one. */
  readonly before: readonly Reply[];
  /** What to say in place of a reply that has not come. */
  readonly pending: string;
}

export function useReplies(answers: Answers, asked: RequestOf<'questions'>): Replies {
  const pinned = useWhole(useServices().evaluation.pinned);
  const request = asked.length > 0 ? asked : undefined;
  const { state, value, message } = useAnswer(answers, 'questions', request);
  const before = useAnswer(pinned, 'questions', request).value;
  const pending =
    message ?? (state === 'stopped' ? 'stopped' : state === 'running' ? 'estimating…' : '…');
  return { now: value ?? [], before: (pinned && before) ?? [], pending };
}

import { useMemo, useState } from 'react';
import type { Outline, Reply } from '../../worker/results.js';
import { pairQuestions, rankOf, type QuestionPair } from '../../workspace/pairQuestions.js';
import type { Answers } from '../state/answers.js';
import { requestOf } from './inlineAnswers.js';
import { useReplies } from './useReplies.js';

type Judgement = NonNullable<Reply['answer']>['judgement'];

/** A line of the card of questions. */
export interface Row extends QuestionPair {
  readonly key: number;
  /** From the present program, and from the pinned one. */
  readonly reply: Reply | undefined;
  readonly before: Reply | undefined;
  /** While its reply is awaited, the last one and its judgement stand, so that an edit moves no line. */
  readonly last?: Reply;
  readonly judgement: Judgement;
  readonly awaited: boolean;
  readonly rank: number;
  /** How the pinned expectation that it no longer has would be judged now. */
  readonly old: Judgement;
}

function hasCome(reply: Reply | undefined): boolean {
  return (reply?.answer ?? reply?.fault) !== undefined;
}

/** The questions with their replies, and the deleted expectations. Those that need attention come first. */
export function useRows(
  answers: Answers,
  pinned: Outline['questions'] | undefined,
): { rows: Row[]; pending: string } {
  const { questions } = answers.outline;
  const pairs = useMemo(() => pairQuestions(pinned, questions), [pinned, questions]);
  const { now, before, pending } = useReplies(answers, requestOf(questions));
  // An expectation that no longer stands is still asked, to tell whether it would hold.
  const dropped = pairs.flatMap(({ was }) => was ?? []);
  const asBefore = useReplies(answers, requestOf(dropped));
  const [settled, setSettled] = useState(now);
  if (now !== settled && now.length > 0 && now.every(hasCome)) setSettled(now);
  const lastReplies = new Map(settled.map((reply) => [reply.wording, reply]));

  const rows = pairs.map((pair, key): Row => {
    const { question, index, was } = pair;
    const at = (replies: readonly Reply[], i: number, wording: string): Reply | undefined =>
      replies.at(i)?.wording === wording ? replies[i] : undefined;
    const [oldNow, oldBefore] = [asBefore.now, asBefore.before].map(
      (all) => was && at(all, dropped.indexOf(was), was.wording),
    );
    const old = oldNow?.answer?.judgement;
    if (index === undefined) {
      const [reply, before] = [oldNow, oldBefore].map(withoutJudgement);
      return {
        ...pair,
        key,
        reply,
        before,
        old,
        judgement: undefined,
        awaited: false,
        rank: rankOf(pair),
      };
    }
    const reply = at(now, index, question.wording);
    const awaited = !hasCome(reply);
    const last = awaited && pending.endsWith('…') ? lastReplies.get(question.wording) : reply;
    const judgement = last?.answer?.judgement;
    // A question that is being edited keeps its place, though it is not counted until it has an answer.
    const standing = awaited ? (judgement ?? settled.at(index)?.answer?.judgement) : judgement;
    const asPinned = at(before, index, question.wording);
    return {
      ...pair,
      key,
      reply,
      before: asPinned,
      old,
      last,
      judgement,
      awaited,
      rank: rankOf(pair, standing, asPinned?.answer?.judgement),
    };
  });
  return { rows: rows.sort((a, b) => a.rank - b.rank), pending };
}

function withoutJudgement(reply: Reply | undefined): Reply | undefined {
  return reply?.answer ? { ...reply, answer: { ...reply.answer, judgement: undefined } } : reply;
}

// The questions of the present program beside those of the pinned one, for the page and for Markdown.

import type { Judgement, ListedQuestion } from '../analysis/results.js';
import { capitalise } from '../formats/words.js';
import type { Expectation } from '../program/expectation.js';
import { withoutComments } from '../syntax/source.js';

/** A question of the present program, or an expectation that only the pinned one has. */
export interface QuestionPair {
  /** The present question, or else the pinned one. */
  readonly question: ListedQuestion;
  /** Its place among the present questions. */
  readonly index?: number;
  readonly change?: 'new' | 'loosened' | 'tightened' | 'rewritten' | 'deleted';
  /** The pinned question, where its expectation no longer stands as it was. */
  readonly was?: ListedQuestion;
}

function formulaOf({ struct, text }: ListedQuestion): string {
  return `${struct} ${withoutComments(text).replace(/\s/g, '')}`;
}

/** The ways to know a question again, the surest first. */
const IDENTITIES: readonly ((question: ListedQuestion) => string | undefined)[] = [
  (question) => `${formulaOf(question)} ${question.expectation?.text}`,
  formulaOf,
  ({ name }) => name,
];

/** How much one end of an expectation demands: first by its figure, then by leaving that figure out. */
function demandOf(expectation: Expectation, end: 'low' | 'high'): [number, number] {
  const sign = end === 'low' ? 1 : -1;
  if (expectation.kind === 'between') {
    const edge = expectation[end];
    return edge ? [sign * edge.figure, edge.included ? 0 : 1] : [-Number.MAX_VALUE, 0];
  }
  const bounded = (expectation.kind === 'always') === (end === 'low');
  return bounded ? [end === 'low' ? 1 : 0, 1] : [-Number.MAX_VALUE, 0];
}

function changeOf(was: ListedQuestion, now: ListedQuestion): QuestionPair['change'] {
  const [old, present] = [was.expectation, now.expectation];
  const same = formulaOf(was) === formulaOf(now);
  if (!old) return same && !present ? undefined : 'new';
  if (!present) return 'deleted';
  if (!same) return 'rewritten';
  const moves = (['low', 'high'] as const).map((end) => {
    const [a, b] = [demandOf(old, end), demandOf(present, end)];
    return Math.sign(b[0] - a[0] || b[1] - a[1]);
  });
  if (!moves.includes(-1)) return moves.includes(1) ? 'tightened' : undefined;
  return moves.includes(1) ? 'rewritten' : 'loosened';
}

/** The present questions in their order, and then the expectations whose lines are gone. */
export function pairQuestions(
  then: readonly ListedQuestion[] | undefined,
  now: readonly ListedQuestion[],
): QuestionPair[] {
  if (!then) return now.map((question, index) => ({ question, index }));
  const unpaired = new Set(then);
  const partners = new Map<ListedQuestion, ListedQuestion>();
  for (const identityOf of IDENTITIES) {
    const waiting = new Map<string | undefined, ListedQuestion[]>();
    for (const was of unpaired) {
      const identity = identityOf(was);
      if (identity) waiting.set(identity, [...(waiting.get(identity) ?? []), was]);
    }
    for (const question of now) {
      const was = partners.has(question) ? undefined : waiting.get(identityOf(question))?.shift();
      if (!was) continue;
      partners.set(question, was);
      unpaired.delete(was);
    }
  }
  const present = now.map((question, index): QuestionPair => {
    const was = partners.get(question);
    const change = was ? changeOf(was, question) : 'new';
    return { question, index, change, was: change && change !== 'new' ? was : undefined };
  });
  const gone = [...unpaired].filter(({ expectation }) => expectation);
  return [...present, ...gone.map((was) => ({ question: was, change: 'deleted', was }) as const)];
}

/**
 * Where a question stands in a review: what the edits broke first, and what holds last. `asPinned` is
 * its judgement by the pinned program.
 */
export function rankOf(
  { question, change, was }: QuestionPair,
  judgement?: Judgement,
  asPinned?: Judgement,
): number {
  if (judgement === 'broken')
    return asPinned === 'broken' && !change ? RANKS.stillBroken : RANKS.broken;
  if (judgement === 'open' || question.faulty) return RANKS.open;
  return was ? RANKS.changed : question.expectation ? RANKS.holds : RANKS.plain;
}

export const RANKS = {
  broken: 0,
  stillBroken: 1,
  open: 2,
  changed: 3,
  plain: 4,
  holds: 5,
} as const;

const WOULD = {
  holds: 'would still hold',
  broken: 'would now be broken',
  open: 'would now be open',
};

/** "Loosened from `>= 55%`, which would now be broken." `old` judges that by the present program. */
export function describeChange({ question, change, was }: QuestionPair, old?: Judgement): string {
  if (!was || !change) return '';
  const formula = formulaOf(was) === formulaOf(question) ? '' : `${withoutComments(was.text)} `;
  const text = `\`${formula}expect ${was.expectation?.text}\``;
  const how = change === 'deleted' ? 'Deleted:' : `${capitalise(change)} from`;
  return `${how} ${text}${old ? `, which ${WOULD[old]}` : ''}.`;
}

import { answerAlone } from '../analysis/questions/answer.js';
import { during, type Steps } from '../analysis/work.js';
import { WORD } from '../model/bounds.js';
import type { Build } from '../model/build.js';
import type { ListShape } from '../model/streams/list.js';
import type { Condition } from '../program/condition.js';
import type { WeightedList } from './knobs.js';
import { Wish } from './wish.js';

/**
 * A percentile moves in steps, so it has no slope to follow. Each edge of its expectation is a wish on
 * a share instead: a median is at most 9 where at least half of the rows are. Other wishes stay.
 */
export function* edgeWishes(
  build: Build,
  lists: ReadonlyMap<ListShape, WeightedList>,
  wish: Wish,
): Steps<Wish[]> {
  const { subject } = wish.question;
  if (subject.kind !== 'percentile' || wish.expectation.kind !== 'between') return [wish];
  const { value: left, signed, share: figure } = subject;
  const { text, low, high } = wish.expectation;
  const least = signed ? -WORD / 2 : 0;
  const upTo = (edge: number, taken: boolean): number =>
    taken ? Math.floor(edge) : Math.ceil(edge) - 1;
  const edges = [
    low && { most: upTo(low.figure, !low.included), high: { figure, included: false } },
    high && { most: upTo(high.figure, high.included), low: { figure, included: true } },
  ];
  const wishes = [];
  for (const { most, ...end } of edges.filter((edge) => edge !== undefined)) {
    const value = Math.min(least + WORD - 1, Math.max(least, most)) >>> 0;
    const [operator, right] = [most < least ? '<' : '<=', { kind: 'number', value }] as const;
    const event: Condition = { kind: 'compare', operator, signed, left, right };
    const expectation = { kind: 'between', text, ...end } as const;
    const question = { ...wish.question, subject: { kind: 'share', event } as const, expectation };
    const before = yield* during(answerAlone(build, question), { fraction: 0 });
    wishes.push(new Wish(build, lists, question, expectation, before, most));
  }
  return wishes;
}

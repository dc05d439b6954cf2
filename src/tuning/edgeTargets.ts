import { answerAlone } from '../analysis/onDemand.js';
import { during, type Steps } from '../analysis/work.js';
import { WORD } from '../model/bounds.js';
import type { Build } from '../model/build.js';
import type { ListShape } from '../model/streams/list.js';
import type { Condition } from '../program/condition.js';
import type { WeightedList } from './knobs.js';
import { Target } from './target.js';

/**
 * A percentile moves in steps, so it has no slope to follow. Each edge of its expectation is a target on
 * a share instead: a median is at most 9 where at least half of the rows are. Other targets stay.
 */
export function* edgeTargets(
  build: Build,
  lists: ReadonlyMap<ListShape, WeightedList>,
  target: Target,
): Steps<Target[]> {
  const { subject } = target.question;
  if (subject.kind !== 'percentile' || target.expectation.kind !== 'between') return [target];
  const { value: left, signed, share: figure } = subject;
  const { text, low, high } = target.expectation;
  const least = signed ? -WORD / 2 : 0;
  const upTo = (edge: number, taken: boolean): number =>
    taken ? Math.floor(edge) : Math.ceil(edge) - 1;
  const edges = [
    low && { most: upTo(low.figure, !low.included), high: { figure, included: false } },
    high && { most: upTo(high.figure, high.included), low: { figure, included: true } },
  ];
  const targets = [];
  for (const { most, ...end } of edges.filter((edge) => edge !== undefined)) {
    const value = Math.min(least + WORD - 1, Math.max(least, most)) >>> 0;
    const [operator, right] = [most < least ? '<' : '<=', { kind: 'number', value }] as const;
    const event: Condition = { kind: 'compare', operator, signed, left, right };
    const expectation = { kind: 'between', text, ...end } as const;
    const question = {
      ...target.question,
      subject: { kind: 'share', event } as const,
      expectation,
    };
    const before = yield* during(answerAlone(build, question), { fraction: 0 });
    targets.push(new Target(build, lists, question, expectation, before, most));
  }
  return targets;
}

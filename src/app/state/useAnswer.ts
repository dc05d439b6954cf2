import { useCallback, useState, useSyncExternalStore } from 'react';
import type { Kind, RequestOf, ResultOf } from '../../worker/results.js';
import type { Answers } from './answers.js';
import { WAITING, type Answer } from './querySet.js';

function idOf(value: unknown): unknown {
  return (value as { id?: unknown } | undefined)?.id ?? value;
}

/**
 * Asks the worker, unless `answers` or `request` is undefined. Until the new answer has a value the
 * last one's stands in, so that a chart does not blink while the user types. It also stands in for
 * a value with the same `id`, so that nothing is rendered again.
 */
export function useAnswer<K extends Kind>(
  answers: Answers | undefined,
  kind: K,
  request: RequestOf<K> | undefined,
): Answer<ResultOf<K>> {
  const key = request === undefined ? undefined : JSON.stringify([kind, request]);
  const queries = answers?.queries;
  const subscribe = useCallback(
    (listener: () => void) => (key && queries ? queries.watch(key, listener) : () => undefined),
    [queries, key],
  );
  const answer = useSyncExternalStore(subscribe, () =>
    key && queries ? queries.answer<K>(key) : WAITING,
  );
  const [last, setLast] = useState(answer.value);
  const fresh = answer.value !== undefined && idOf(answer.value) !== idOf(last);
  if (fresh) setLast(answer.value);
  return fresh || answer.state === 'failed' ? answer : { ...answer, value: last };
}

import { useCallback, useState, useSyncExternalStore } from 'react';
import type { Kind, RequestOf, ResultOf } from '../../worker/results.js';
import { WAITING, type Answer, type Answers } from './answers.js';

/**
 * Asks the worker, unless `request` is undefined. Until the new answer has a value the last one's
 * stands in, so that a chart does not blink while the user types.
 */
export function useAnswer<K extends Kind>(
  answers: Answers,
  kind: K,
  request: RequestOf<K> | undefined,
): Answer<ResultOf<K>> {
  const key = request === undefined ? undefined : JSON.stringify([kind, request]);
  const subscribe = useCallback(
    (listener: () => void) => (key ? answers.watch(key, listener) : () => undefined),
    [answers, key],
  );
  const answer = useSyncExternalStore(subscribe, () => (key ? answers.answer<K>(key) : WAITING));
  const [last, setLast] = useState(answer.value);
  if (answer.value !== undefined && answer.value !== last) setLast(answer.value);
  return answer.value !== undefined || answer.state === 'failed'
    ? answer
    : { ...answer, value: last };
}

import type { Stream } from './stream.js';

const KINDS: readonly Stream['kind'][] = ['done', 'once', 'compare', 'inside', 'rule', 'field'];

/** Whether it marks every draw as done, whatever its parts or its variable do. */
export function isAlwaysDone(stream: Stream): boolean {
  return stream.kind === 'prev' ? stream.alwaysDone : KINDS.includes(stream.kind);
}

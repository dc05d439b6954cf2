import type { Stream } from './stream.js';

/** The stream's one value as a signed word, where that is known without drawing. */
export function knownValue(stream: Stream): number | undefined {
  return stream.kind === 'constant' ? stream.value : stream.traits.value;
}

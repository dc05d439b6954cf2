import { formatCount, quote } from '../../syntax/source.js';
import type { Loggable } from '../read/inputs.js';
import type { Source } from './survey.js';

const MOST_NAMED = 3;

/**
 * An echo is not judged, so a note tells where its sampled lines first have a value that cannot be drawn.
 * That is no finding, since the draws were right. A 0 is what a monitor prints while nothing happens.
 */
export function strayEchoNotes(
  sources: readonly Source[],
  loggables: readonly Loggable[],
): string[] {
  const notes = sources.flatMap(({ name, original, isRead, rows }) => {
    for (const { values } of original && !isRead ? rows : []) {
      for (let i = 0; i < values.length; i += 3) {
        const [loggable, value, line] = [loggables[values[i]], values[i + 1], values[i + 2]];
        if (values[i] < 0 || value === 0 || loggable.canGive(value)) continue;
        return `On line ${formatCount(line)}, the echo ${quote(name)} has a value that ${quote(loggable.name)} cannot have. To judge it, choose that source.`;
      }
    }
    return [];
  });
  return notes.slice(0, MOST_NAMED);
}

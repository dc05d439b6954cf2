import type { Stream } from './streams/stream.js';
import type { VariableState } from './variableState.js';

/**
 * Which streams a walk visits: `live` ones, which a later draw can reach, or `all`, which also
 * takes in entries of weight 0, what `Once` has finished with, and variables read only by `.prev`.
 */
export type Reach = 'live' | 'all';

/**
 * Visits each stream under `roots`, parents first, and the streams of the variables that they name,
 * each variable once. The constants of a list that has nothing else are passed over.
 * Returns the variables that it entered.
 */
export function walk(
  roots: readonly VariableState[],
  reach: Reach,
  visit: (stream: Stream, owner: VariableState) => void = () => undefined,
): Set<VariableState> {
  const entered = new Set<VariableState>();

  function enter(variable: VariableState): void {
    if (entered.has(variable)) return;
    entered.add(variable);
    descend(variable.stream, variable);
  }

  function descend(stream: Stream, owner: VariableState): void {
    visit(stream, owner);
    if (stream.kind === 'reference' || (stream.kind === 'prev' && reach === 'all')) {
      enter(stream.variable);
    } else if (!('shape' in stream && stream.shape.constants)) {
      const children = reach === 'live' ? stream.liveChildren() : stream.children();
      for (const child of children) descend(child, owner);
    }
  }

  roots.forEach(enter);
  return entered;
}

import type { Stream } from './streams/stream.js';
import type { VariableState } from './variableState.js';

/**
 * Which streams a walk visits: `live` ones, which a later draw can reach; those that may be live
 * under `any-seed`; or `all`, which takes in every entry of weight 0, all that `Once` has finished
 * with, and variables read only by `.prev`.
 */
export type Reach = 'live' | 'any-seed' | 'all';

/**
 * Visits each stream under `roots`, parents first, and the streams of the variables that they name,
 * each variable once. A field of a struct with rules brings the others, since it draws them.
 * The constants of a list that has nothing else are passed over.
 * Returns the variables that it entered.
 */
export function walk(
  roots: readonly VariableState[],
  reach: Reach,
  visit: (stream: Stream, owner: VariableState) => void = () => undefined,
): Set<VariableState> {
  const entered = new Set<VariableState>();
  /** Those that may lead in a circle wait their turn, so that the stack stays shallow. */
  const waiting = [...roots];

  function enter(variable: VariableState): void {
    if (entered.has(variable)) return;
    entered.add(variable);
    descend(variable.stream, variable);
  }

  function descend(stream: Stream, owner: VariableState): void {
    visit(stream, owner);
    if (stream.kind === 'field') waiting.push(stream.following);
    if (stream.kind === 'prev' && reach === 'all' && stream.access.memory) {
      waiting.push(stream.variable);
    } else if (stream.kind === 'reference' || (stream.kind === 'prev' && reach === 'all')) {
      enter(stream.variable);
    } else if (!('shape' in stream && stream.shape.constants)) {
      const whole = reach === 'all' || (reach === 'any-seed' && stream.traits.frozen);
      const children = whole ? stream.children() : stream.liveChildren();
      for (const child of children) descend(child, owner);
    }
  }

  for (const variable of waiting) enter(variable);
  return entered;
}

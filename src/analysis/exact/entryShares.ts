import { isAlwaysDone } from '../../model/streams/alwaysDone.js';
import { knownValue } from '../../model/streams/knownValue.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { Budget } from '../shares/budget.js';
import { Census } from './census.js';
import { Profiler } from './parts/profiler.js';

/**
 * Where `target` is a list, through names and operations with a constant: the long-run share of its
 * draws that each entry gives, which is its picks times the mean length of its bursts. Undefined
 * where it is no list, or that is not known.
 */
export function entryShares(
  target: VariableState,
  row: readonly VariableState[],
): number[] | undefined {
  const budget = new Budget();
  return budget.attempt(Infinity, () => {
    const census = new Census(row, budget);
    const profiler = new Profiler(row, census, budget, target, () => true);
    let [stream, owner]: [Stream | undefined, VariableState] = [target.stream, target];
    let shared = census.advanced.get(target) !== 1;
    for (; stream && !('shape' in stream); stream = inside(stream)) {
      if (stream.kind !== 'reference') continue;
      owner = stream.variable;
      shared ||= census.advanced.get(owner) !== 1;
    }
    if (!stream) return undefined;

    const { weights } = stream.shape.tickets;
    const draws = stream.entries.map((entry, i) => {
      if (weights[i] === 0 || isSingle(entry, census)) return weights[i];
      return weights[i] * profiler.stream(entry, owner).burst;
    });
    const total = draws.reduce((sum, each) => sum + each, 0);
    // Another place could take every other draw of a `Pattern`, or of a burst.
    const flat = stream.kind !== 'pattern' && total === stream.shape.tickets.total;
    return total < Infinity && (flat || !shared) ? draws.map((each) => each / total) : undefined;
  });
}

function inside(stream: Stream): Stream | undefined {
  if (stream.kind === 'reference') return stream.variable.stream;
  if (stream.kind === 'done' || stream.kind === 'unary') return stream.operand;
  if (stream.kind !== 'binary') return undefined;
  if (knownValue(stream.right) !== undefined) return stream.left;
  return knownValue(stream.left) === undefined ? undefined : stream.right;
}

/** Whether in the long run each of its draws is done. A `.prev` is only once its variable is drawn. */
function isSingle(stream: Stream, census: Census): boolean {
  if (isAlwaysDone(stream)) return true;
  if (stream.kind === 'prev' && !census.advanced.has(stream.variable)) return stream.variable.done;
  if (stream.traits.burst) return false;
  const parts = 'variable' in stream ? [stream.variable.stream] : stream.liveChildren();
  return stream.traits.reads === 0 || parts.every((part) => isSingle(part, census));
}

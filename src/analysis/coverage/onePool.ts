import { knownValue } from '../../model/streams/knownValue.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { Census } from '../exact/census.js';

/**
 * The number of tickets of a fresh pool of constants, where each row takes one of them and the
 * value of `target` depends on that ticket alone, as in `base + (pool << 2)`.
 */
export function ticketsOfOnePool(
  target: VariableState,
  row: readonly VariableState[],
): number | undefined {
  const { advanced } = new Census(row);
  const ofVariable = (variable: VariableState): number | undefined =>
    advanced.get(variable) === 1 ? ofStream(variable.stream) : undefined;

  function ofStream(stream: Stream): number | undefined {
    switch (stream.kind) {
      case 'pool':
        return stream.shape.constants && !stream.midCycle ? stream.shape.tickets.total : undefined;
      case 'reference':
        return ofVariable(stream.variable);
      case 'done':
      case 'unary':
      case 'binary': {
        const open = stream.children().filter((child) => knownValue(child) === undefined);
        return open.length === 1 ? ofStream(open[0]) : undefined;
      }
      case 'compare':
      case 'inside':
      case 'choice':
      case 'rule':
      case 'field':
      case 'trial':
      case 'shape':
      case 'constant':
      case 'range':
      case 'prev':
      case 'once':
      case 'sequence':
      case 'crate-sequence':
      case 'pattern':
      case 'sample':
        return undefined;
    }
  }

  return ofVariable(target);
}

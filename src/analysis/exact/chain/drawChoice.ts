import type { Choice } from '../../../model/streams/choice.js';
import { knownValue } from '../../../model/streams/knownValue.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import { both, compare, select } from '../formulas/conditions.js';
import { operate, rollsIn, type Formula } from '../formulas/formula.js';
import type { Draw, Machine } from './machine.js';

/**
 * The row branches on the condition, as it does on a pick. Where drawing a side has no effect, it can
 * instead draw both and stay one formula. That is better for `&&` and `||`, and for a condition on a
 * surrogate, which a branch would force the chain to follow in full.
 */
export function drawChoice(machine: Machine, choice: Choice, owner: VariableState): Draw {
  const { path } = machine;
  const test = drawCondition(machine, choice.condition, owner);
  const sides = choice.sides.map((side) => machine.stream(side, owner));
  if (knownValue(choice.condition) !== undefined) return () => (test(), sides[0]());
  const [yes, no] = sides;
  const { node } = choice;
  const idle = !machine.dones.matter(choice) && choice.sides.every((side) => isIdle(machine, side));
  return () => {
    const [holds] = path.resolve([test()]);
    const joins = node.kind === 'junction';
    if (
      typeof holds === 'number' ||
      !idle ||
      !(joins || rollsIn([holds]).some(({ source }) => source))
    ) {
      return path.branch(holds) === 0 ? no() : yes();
    }
    const [a, b] = [yes(), no()];
    path.done = true;
    if (!joins) return select(holds, a, b);
    return node.operator === '&&' ? both(holds, a) : operate('|', holds, b);
  };
}

/** Gives 1 where the stream's value is not 0, and otherwise 0. */
export function drawCondition(machine: Machine, stream: Stream, owner: VariableState): Draw {
  const draw = machine.stream(stream, owner);
  const isFlag =
    stream.kind === 'compare' ||
    stream.kind === 'inside' ||
    (stream.kind === 'choice' && stream.node.kind === 'junction');
  return isFlag ? draw : (): Formula => compare('!=', false, draw(), 0);
}

/** Whether a draw that nobody asked for would change nothing, and could not fail. */
export function isIdle(machine: Machine, stream: Stream): boolean {
  const { traits, kind } = stream;
  machine.task.budget.spend(1);
  if (traits.mayFail || (traits.random && machine.task.sharesSeed)) return false;
  if (kind === 'reference' || kind === 'once' || (traits.burst && kind !== 'prev')) return false;
  return (
    ('shape' in stream && !!stream.shape.constants) ||
    stream.children().every((child) => isIdle(machine, child))
  );
}

import type { Pattern } from '../../../model/streams/pattern.js';
import type { Pool } from '../../../model/streams/pool.js';
import type { Sample } from '../../../model/streams/sample.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Formula } from '../formulas/formula.js';
import type { Draw, Machine } from './machine.js';
import { STATE_STEPS } from './plan.js';

/** The state holds the entry that the list is on, and for a pool each entry's tickets left. */
export function drawList(
  machine: Machine,
  list: Pattern | Pool | Sample,
  owner: VariableState,
): Draw {
  const { path, task } = machine;
  const { constants, tickets } = list.shape;
  const { weights, total } = tickets;
  task.budget.spend(constants ? 1 : weights.length);
  const entries = constants
    ? []
    : list.entries.map((entry, i) => (weights[i] > 0 ? machine.stream(entry, owner) : () => 0));
  const drawEntry = (index: number): Formula => {
    path.done = true;
    return constants ? constants[index] : entries[index]();
  };
  const at = machine.slots(list.current);

  if (list.kind === 'pattern') {
    return () => {
      const index = Number(path.state[at]);
      const value = drawEntry(index);
      if (path.done) path.state[at] = (index + 1) % weights.length;
      path.done &&= index + 1 === weights.length;
      return value;
    };
  }

  const pick = machine.chance.pick(list, owner);
  const drawPicked = (newPick: () => number): Formula => {
    const index = path.state[at] === -1 ? newPick() : Number(path.state[at]);
    const value = drawEntry(index);
    path.state[at] = path.done ? -1 : index;
    return value;
  };
  if (list.kind === 'sample') return () => drawPicked(() => pick(weights, total));

  // Every order of taking tickets passes through this many states at least.
  const states = weights.reduce((all, weight) => all * (weight + 1), 1);
  task.budget.foresee(STATE_STEPS * states);
  const sum = machine.slots(list.bag.left, ...ticketsLeft(list));
  const take = (): number => {
    const { state } = path;
    const left = state.slice(sum + 1, sum + 1 + weights.length).map(Number);
    const index = pick(left, Number(state[sum]));
    state[sum] = Number(state[sum]) - 1;
    state[sum + 1 + index] = left[index] - 1;
    return index;
  };
  return () => {
    const value = drawPicked(take);
    path.done &&= path.state[sum] === 0;
    if (path.done) path.state.splice(sum, 1 + weights.length, total, ...weights);
    return value;
  };
}

function ticketsLeft({ bag, generator, shape }: Pool): number[] {
  const left = shape.tickets.weights.map(() => 0);
  const [copy, bits] = [bag.copy(), generator.clone()];
  while (copy.left > 0) left[copy.take(bits)]++;
  return left;
}

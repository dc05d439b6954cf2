import type { Pattern } from '../../../model/streams/pattern.js';
import type { Pool } from '../../../model/streams/pool.js';
import type { Sample } from '../../../model/streams/sample.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Formula } from '../formulas/formula.js';
import type { Draw, Machine } from './machine.js';
import { groupsOf, ticketOf } from './ticketGroups.js';

/** Slots: the entry that the list is on, or −1 between picks. A pool adds its tickets left, in all and for each entry. */
export function drawList(
  machine: Machine,
  list: Pattern | Pool | Sample,
  owner: VariableState,
): Draw {
  const { path, task } = machine;
  const { constants, tickets } = list.shape;
  // From here on, a group of entries counts as one entry.
  const inOrder = task.purpose.kind === 'in-order';
  const groups = inOrder && list.kind === 'pool' && constants && groupsOf(machine.plan, list);
  const byGroup = (counts: readonly number[]): readonly number[] =>
    groups ? groups.map((group) => group.reduce((sum, i) => sum + counts[i], 0)) : counts;
  const [weights, total] = [byGroup(tickets.weights), tickets.total];
  task.budget.spend(constants && !groups ? 1 : tickets.weights.length);
  const at = machine.slots(list.current);
  const entries = groups
    ? groups.map((group) => ticketOf(list, group, at))
    : constants
      ? []
      : list.entries.map((entry, i) => (weights[i] > 0 ? machine.stream(entry, owner) : () => 0));
  const drawEntry = (index: number): Formula => {
    path.done = true;
    return constants && !groups ? constants[index] : entries[index]();
  };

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
  machine.foresee(weights.reduce((all, weight) => all * (weight + 1), 1));
  if (list.midCycle) task.budget.spend(list.bag.left);
  const sum = machine.slots(
    list.bag.left,
    ...(list.midCycle ? byGroup(ticketsLeft(list)) : weights),
  );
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

import type { CrateSequence } from '../../../model/streams/crateSequence.js';
import type { Sequence } from '../../../model/streams/sequence.js';
import type { VariableState } from '../../../model/variableState.js';
import { canBeZero } from '../../shares/budget.js';
import { WORD } from '../../../model/bounds.js';
import { operate } from '../formulas/formula.js';
import { stepsOnOneSide } from '../parts/sequenceProfile.js';
import type { Draw, Machine } from './machine.js';

/**
 * The state holds the draws left, and the next value and the increment as formulas. Where nothing
 * else can see the count, it is left open: the state holds minus the draws so far, and each draw
 * decides whether it is the last. Counts up to n then take n states, and not n² / 2.
 */
export function drawSequence(machine: Machine, sequence: Sequence, owner: VariableState): Draw {
  const { path } = machine;
  const count = sequence.args[2];
  const surrogate = count.traits.varies ? machine.surrogate(count, owner) : undefined;
  const open = surrogate?.independent ? surrogate.shares : undefined;
  const use = { stream: count, owner, surrogate: true };
  const args = sequence.args.slice(0, open ? 2 : 3).map((arg) => machine.stream(arg, owner));
  const at = machine.slots(...sequence.position());
  return () => {
    let [left, value, increment] = [Number(path.state[at]), path.state[at + 1], path.state[at + 2]];
    if (left === 0) {
      [value, increment] = [args[0](), args[1]()];
      if (open) path.uses.push(use);
      else left = path.decide(args[2]()) >>> 0;
      if ((open?.min ?? left) === 0) throw canBeZero("a `Sequence`'s count");
      machine.foresee(open?.max ?? left);
    }
    const { state, budget } = path;
    path.done = left === 1;
    if (open && left <= 0) {
      budget.spend(open.runs.length);
      const [more, last] = [open.between(2 - left, WORD), open.between(1 - left, 1 - left)];
      path.done = path.choose([more, last], more + last) === 1;
    }
    state[at] = path.done ? 0 : left - 1;
    state[at + 1] = path.done ? 0 : operate('+', value, increment);
    state[at + 2] = path.done ? 0 : increment;
    return value;
  };
}

/** All three arguments decide where a cycle ends, so the state holds numbers only. */
export function drawCrateSequence(
  machine: Machine,
  sequence: CrateSequence,
  owner: VariableState,
): Draw {
  const { path } = machine;
  const args = sequence.args.map((arg) => machine.stream(arg, owner));
  const at = machine.slots(...sequence.position());
  return () => {
    const [value, increment, last, startedBelow] = path.state.slice(at, at + 4).map(Number);
    machine.foresee(stepsOnOneSide(value >>> 0, last >>> 0, increment));
    const sum = (value + increment) | 0;
    const done = value === last || (sum !== last && +(sum >>> 0 < last >>> 0) !== startedBelow);
    path.state[at] = sum;
    if (done) {
      const [first, end, step] = args.map((arg) => path.decide(arg()));
      if (step === 0) throw canBeZero("a `Sequence`'s increment");
      path.state.splice(at, 4, first, step, end, Number(first >>> 0 < end >>> 0));
    }
    path.done = done;
    return value;
  };
}

// A rule's tries are a small Markov chain of their own, within one row: a try that fails leads to the
// state that the next starts from, which for fresh draws is the same state. The row then branches on the
// try that passes.

import type { Field } from '../../../model/streams/field.js';
import type { Rule } from '../../../model/streams/rule.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import { Decline } from '../../shares/budget.js';
import { both } from '../formulas/conditions.js';
import { casesIn, rollsIn, type Formula, type Roll } from '../formulas/formula.js';
import { tie } from '../formulas/ties.js';
import { OutOfLockstep } from './chance.js';
import { drawCondition, isIdle } from './drawChoice.js';
import { Catalogue } from './explore.js';
import { recurrentClasses, stationary, type Edge } from './graph.js';
import type { Draw, Machine } from './machine.js';
import { PlanTooSmall } from './plan.js';

/** Where fewer tries pass, most draws give up. */
const LEAST_CHANCE = 1e-6;
/** Up to so many values of a roll that a rule looks at, and cases of its try, the row branches and does not `tilt`. */
const FEW_LOOKED_AT = 64;
const FEW_TRIED = 4096;

/** A way through a try that passes, `from` a state of the chain of tries. */
interface Pass {
  readonly from: number;
  readonly chance: number;
  readonly state: Formula[];
  readonly ties: readonly Formula[];
}

export function drawRule(machine: Machine, rule: Rule, owner: VariableState): Draw {
  const { path } = machine;
  const at = machine.trial(rule.of);
  const operand = machine.stream(rule.operand, owner);
  const condition = drawCondition(machine, rule.condition, owner);
  return () => {
    retry(machine, rule, [at], () => {
      const value = operand();
      path.state[at] = value;
      return condition();
    });
    return path.state.splice(at, 1, 0)[0];
  };
}

/** For each field of a struct with rules, the state holds its value of the present record until it is given. */
export function drawFields(machine: Machine, fields: readonly Field[]): Draw[] {
  const { path, task } = machine;
  const last = fields[fields.length - 1];
  const trials = fields.map(({ of }) => machine.trial(of));
  const operands = fields.map(({ of, operand }) => {
    const unseen = !task.wanted.includes(of) && !task.census.named.has(of) && isAlone(operand);
    return unseen ? () => 0 : machine.stream(operand, of);
  });
  const rules = last.rules.map(({ condition }) => ({
    test: drawCondition(machine, condition, last.of),
    idle: isIdle(machine, condition),
  }));
  const keeps = fields.map(({ of }) => machine.keep(of));
  const places = fields.map(({ of, given }) => {
    const asked = (task.census.advanced.get(of) ?? 0) > 1;
    return asked ? machine.slots(Number(given), given ? 0 : of.prev) : undefined;
  });

  function drawRecord(): void {
    retry(machine, last, trials, () => {
      operands.forEach((draw, i) => {
        const value = draw();
        path.state[trials[i]] = value;
      });
      let passes: Formula = 1;
      for (const { test, idle } of rules) {
        if (!idle && (passes = path.branch(passes)) === 0) break;
        passes = both(passes, test());
      }
      return passes;
    });
    places.forEach((at, i) => {
      const value = keeps[i](path.state.splice(trials[i], 1, 0)[0]);
      if (at !== undefined) path.state.splice(at, 2, 0, value);
    });
  }

  return places.map((at = -1) => () => {
    if (path.state[at] === 1) drawRecord();
    path.done = true;
    return path.state.splice(at, 2, 1, 0)[1];
  });
}

/** Whether its draws move nothing else, and cannot fail. */
function isAlone(stream: Stream): boolean {
  return (
    !stream.traits.mayFail &&
    stream.kind !== 'reference' &&
    (stream.traits.reads === 0 || stream.children().every(isAlone))
  );
}

/** Leaves the path just after a try that passed. `attempt` makes one, and fills the slots `trials`. */
function retry(
  machine: Machine,
  rule: Rule | Field,
  trials: readonly number[],
  attempt: Draw,
): void {
  const { path, task } = machine;
  if (task.lockstep?.size) throw new OutOfLockstep();
  const first = [...path.state];
  const starts = new Catalogue(task.budget);
  const graph: Edge[][] = [];
  const passes: Pass[] = [];
  let worst: Worst | undefined;
  // A state's key does not tell rolls apart by itself. With `first` in it, it shows which were there before the tries.
  const indexOf = (state: Formula[]): number => starts.add(path.resolve([...state, ...first]));

  indexOf(first);
  for (const [from, start] of starts.all.entries()) {
    const edges: Edge[] = (graph[from] = []);
    const whole = path.eachTry(first, from === 0 ? first : start.slice(0, first.length), () => {
      const test = attempt();
      requireOrderless(machine);
      const fresh =
        from === 0 && path.state.every((slot, i) => slot === first[i] || trials.includes(i));
      if (fresh && !path.branched) worst = tilt(machine, test);
      if (worst || path.branch(test) !== 0) {
        passes.push({
          from,
          chance: path.chance,
          state: path.resolve(path.state),
          ties: path.ties,
        });
        return void edges.push({ to: 0, chance: path.chance });
      }
      for (const at of trials) path.state[at] = 0;
      path.untieState();
      edges.push({ to: fresh ? 0 : indexOf(path.state), chance: path.chance });
    });
    if (whole || worst) continue;
    // The try has branched on a roll of the row, so the tries start over with that known.
    path.state = first;
    return retry(machine, rule, trials, attempt);
  }

  // With each pass leading back to the start, the share of passes is one over the mean number of tries.
  const ends = graph.length === 1 || recurrentClasses(graph)[0].length === graph.length;
  const visits = ends ? stationary(graph, task.budget) : [];
  const weights = passes.map(({ from, chance }) => (visits[from] ?? 0) * chance);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const chance = worst?.chance ?? total;
  path.state = first;
  if (task.purpose.kind === 'rules')
    task.purpose.onRule(rule, chance, (variable) => machine.lastValue(variable, worst?.values));
  if (chance < LEAST_CHANCE)
    throw new Decline('a rule can fail so often that drawing stops with an error');
  const pass = passes[passes.length > 1 ? path.choose(weights, total) : 0];
  path.state = [...pass.state];
  for (const each of pass.ties) path.assume(each);
  path.done = true;
}

/** The tries take any number of draws, so a surrogate among them may have no phase or cycle. Throws PlanTooSmall. */
function requireOrderless({ path, plan, periods, dones }: Machine): void {
  for (const { stream, surrogate } of path.uses) {
    if (!surrogate || !periods.has(stream)) continue;
    const hasCycle = plan.formOf(stream).kind === 'cycle' || dones.matter(stream);
    if (periods.get(stream) !== 1 || hasCycle)
      throw new PlanTooSmall(plan.withStream(stream, { kind: 'full' }));
  }
}

/** The looked-at value at which the fewest tries pass, and their share. */
interface Worst {
  readonly chance: number;
  readonly values: ReadonlyMap<Roll, number>;
}

/**
 * For `hi = [0, 9999] where hi > lo`, the row would branch on each value of `lo`. This makes the try pass with
 * no such branch, by reweighting `lo` (see tilt.ts). Undefined where the branches are few, or it cannot be done.
 */
function tilt({ path }: Machine, test: Formula): Worst | undefined {
  const rolls = rollsIn(path.resolve([test]));
  const [look, ...others] = rolls
    .filter((roll) => path.isOuter(roll))
    .sort((a, b) => casesIn(b) - casesIn(a));
  const own = rolls.filter((roll) => !path.isOuter(roll));
  const tried = own.reduce((all, roll) => all * casesIn(roll), 1);
  if (!look || rolls.some(({ source }) => source)) return undefined;
  if (casesIn(look) <= FEW_LOOKED_AT && tried <= FEW_TRIED) return undefined;
  for (const other of others) path.branch(other);
  const [passes] = path.resolve([test]);
  // The roll must come from just outside this rule, not from outside an enclosing one, and have no tie there.
  const isFree = (): boolean => !path.isOuter(look) && tie(look, path.ties) === look;
  const free = rollsIn([passes]).includes(look) && path.outside(isFree);
  const found = free ? path.splits.tilt(passes, look) : undefined;
  if (!found) return undefined;
  const tilted = found.tilted?.() ?? look;
  path.outside(() => path.narrow(look, tilted));
  path.assume(passes);
  return { chance: found.chance, values: new Map([[tilted as Roll, found.worst]]) };
}

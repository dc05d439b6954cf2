import type { Pool } from '../../../model/streams/pool.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Shares } from '../../shares/shares.js';
import type { Roll } from '../formulas/formula.js';
import type { Counter } from './counters.js';
import type { Draw, Machine } from './machine.js';
import { PlanTooSmall } from './plan.js';

/** What is known of a stream that has its variables to itself, so that a roll can replace it. */
export interface Surrogate {
  readonly shares: Shares;
  readonly counter: Counter | undefined;
  readonly independent: boolean;
  /** The shares at a draw depend only on its number modulo this, or 0 where that is not known. */
  readonly period: number;
  /** Its first draws can give nothing that later ones cannot. */
  readonly steady: boolean;
  /** The variables that it draws, and its owner if it uses that one's generator. */
  readonly variables: readonly VariableState[];
  /** Its shares at each draw, modulo any number that divides the period, starting with the next. */
  phases(modulus: number): readonly Shares[] | undefined;
}

/**
 * Draws a list or a `Sequence` as a roll with its long-run shares, which spares the chain all of its
 * states. That is right as long as no outcome holds two of its draws and it is not in step with
 * anything else; `refine` checks both afterwards. Undefined where it must be followed in full.
 */
export function drawSurrogate(
  machine: Machine,
  stream: Stream,
  owner: VariableState,
): Draw | undefined {
  const { path, plan, dones } = machine;
  const { kind } = plan.formOf(stream);
  if (!('shape' in stream || 'args' in stream) || kind === 'full') return undefined;
  const needsCycle = dones.matter(stream) || kind === 'cycle';
  const pool =
    needsCycle && stream.kind === 'pool' && takesOneDraw(machine, stream) ? stream : undefined;
  if (needsCycle && !pool) return undefined;
  const surrogate = machine.surrogate(stream, owner);
  if (!surrogate || (pool && surrogate.period !== 1)) return undefined;
  const phases = surrogate.phases(plan.modulusOf(stream));
  if (!phases) return undefined;
  // `Dones` relies on a `.prev` that is read before its draw being noticed, and a surrogate hides that.
  for (const variable of surrogate.variables) {
    if (variable === owner || variable.done || plan.prevOf(variable) !== 'nothing') continue;
    if (machine.task.census.read.has(variable))
      throw new PlanTooSmall(plan.withPrev(variable, 'formula'));
  }

  const { independent, steady, period, counter } = surrogate;
  const source = independent ? undefined : stream;
  if (source) machine.periods.set(source, period);
  if (counter) machine.knownCounters.set(stream, counter);
  const use = { stream, owner, surrogate: true };
  // Slots: its place in the pool's cycle or its phase, and the roll that names the present cycle.
  const at = machine.slots(pool ? pool.shape.tickets.total - pool.bag.left : 0, 0);
  const length = pool ? pool.shape.tickets.total : phases.length;
  const roll = (shares: Shares, phase: number, cycle?: Roll): Roll => {
    return { kind: 'roll', shares, label: `${at}.${phase}`, source, cycle };
  };

  return () => {
    const { state } = path;
    const place = Number(state[at]);
    state[at] = (place + 1) % length;
    path.done = !pool || state[at] === 0;
    path.uses.push(use);
    const phase = pool ? 0 : place;
    const shares = phases[phase];
    if (shares.only !== undefined && (independent || steady)) return shares.only | 0;
    if (!pool?.shape.constants) return roll(shares, phase);
    // Only the identity of this roll matters: draws that share it cannot take the same ticket.
    const cycle = (state[at + 1] || roll(shares, -1)) as Roll;
    state[at + 1] = path.done ? 0 : cycle;
    return roll(shares, phase, cycle);
  };
}

/** Whether each ticket takes one draw, so that the cycle has a fixed length and the same shares at each place. */
function takesOneDraw({ dones }: Machine, pool: Pool): boolean {
  if (pool.shape.constants) return true;
  return pool.current < 0 && pool.liveChildren().every((entry) => dones.always(entry));
}

import type { Pool } from '../../../model/streams/pool.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Shares } from '../../shares/shares.js';
import type { Roll } from '../formulas/formula.js';
import type { Draw, Machine } from './machine.js';
import { Replan } from './plan.js';

/**
 * Draws a list or a `Sequence` as a roll with its long-run shares, which spares the chain all of its
 * states. That is right as long as no outcome holds two of its draws and it is not in step with
 * anything else; `refine` checks both afterwards. Undefined where it has to be spelt out.
 */
export function drawStandIn(
  machine: Machine,
  stream: Stream,
  owner: VariableState,
): Draw | undefined {
  const { path, plan, dones } = machine;
  if (!('shape' in stream || 'args' in stream) || plan.spelt.has(stream)) return undefined;
  const counted = dones.matter(stream) || plan.counted.has(stream);
  const pool =
    counted && stream.kind === 'pool' && takesOneDraw(machine, stream) ? stream : undefined;
  if (counted && !pool) return undefined;
  const standIn = machine.standIn(stream, owner);
  if (!standIn || (pool && standIn.period !== 1)) return undefined;
  const phases = standIn.phases(plan.moduli.get(stream) ?? 1);
  if (!phases) return undefined;
  // `Dones` relies on a `.prev` that is read before its draw being noticed, and a stand-in hides that.
  for (const variable of standIn.variables) {
    if (variable === owner || variable.done || plan.carried.has(variable)) continue;
    if (!machine.task.census.read.has(variable)) continue;
    plan.carried.add(variable);
    throw new Replan();
  }

  const { independent, steady, period, counter } = standIn;
  const source = independent ? undefined : stream;
  if (source) machine.periods.set(source, period);
  if (counter) machine.knownCounters.set(stream, counter);
  const use = { stream, owner, standIn: true };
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
    // A roll that is never looked at names the cycle.
    const cycle = (state[at + 1] || roll(shares, -1)) as Roll;
    state[at + 1] = path.done ? 0 : cycle;
    return roll(shares, phase, cycle);
  };
}

/** Then its cycle has a fixed length, and each place in it has the same shares. */
function takesOneDraw({ dones }: Machine, pool: Pool): boolean {
  if (pool.shape.constants) return true;
  return pool.current < 0 && pool.liveChildren().every((entry) => dones.always(entry));
}

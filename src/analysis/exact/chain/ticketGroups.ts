// When rows are followed in order, the state holds a pool's tickets, and a deck of 52 would have 2⁵²
// states. So entries that the question cannot tell apart are counted as one **group**. All start in one,
// and a group is split once something depends on which of its entries came.

import type { Pool } from '../../../model/streams/pool.js';
import { Shares } from '../../shares/shares.js';
import { replaceParts, rollsIn, valuesOf, type Formula, type Roll } from '../formulas/formula.js';
import type { Machine } from './machine.js';
import { PlanTooSmall, type Plan } from './plan.js';

/** Indexes of a pool's entries. */
export type Group = readonly number[];

/** For a pool of constants. */
export function groupsOf(plan: Plan, pool: Pool): readonly Group[] {
  const [form, { weights }] = [plan.formOf(pool), pool.shape.tickets];
  return (
    (form.kind === 'full' && form.groups) || [[...weights.keys()].filter((i) => weights[i] > 0)]
  );
}

/** Makes the value of a ticket of this group. The roll's shares only say which values it can have. */
export function ticketOf(pool: Pool, entries: Group, place: number): () => Formula {
  const values = [...new Set(entries.map((i) => valueAt(pool, i) >>> 0))].sort((a, b) => a - b);
  if (values.length === 1) return () => values[0] | 0;
  const share = 1 / values.length;
  const shares = new Shares(values.map((start) => ({ start, step: 1, count: 1, share })));
  const label = `${place} kind ${entries[0]}`;
  return () => ({ kind: 'roll', shares, label, source: pool, entries });
}

function valueAt(pool: Roll['source'], entry: number): number {
  return (pool?.kind === 'pool' && pool.shape.constants?.[entry]) || 0;
}

/** The value of a formula whose only roll is this ticket. Throws PlanTooSmall where that splits its group. */
export function valueForGroup(plan: Plan, formula: Formula, ticket: Roll): number {
  const { source, entries = [] } = ticket;
  const byValue = new Map<number, number[]>();
  for (const entry of entries) {
    const [value] = valuesOf([formula], new Map([[ticket, valueAt(source, entry)]]));
    if (!byValue.get(value)?.push(entry)) byValue.set(value, [entry]);
  }
  if (byValue.size === 1 || source?.kind !== 'pool') return [...byValue.keys()][0];
  const others = groupsOf(plan, source).filter(([first]) => first !== entries[0]);
  const groups = [...others, ...byValue.values()];
  throw new PlanTooSmall(plan.withStream(source, { kind: 'full', groups }));
}

/** Makes an outcome independent of the next state: it then has no ticket, and no roll that the state keeps. */
export function detachFromState({ path, plan, task }: Machine, outcome: Formula[]): Formula[] {
  const kept = rollsIn(path.state);
  for (const roll of kept.length > 0 ? rollsIn(outcome) : []) {
    if (!roll.entries && kept.includes(roll)) path.decide(roll);
  }
  const resolved = path.resolve(outcome);
  if (!rollsIn(resolved).some(({ entries }) => entries)) return resolved;
  return replaceParts(
    resolved,
    (roll) => roll.entries && roll,
    (part, ticket) => {
      task.budget.spend(4 * (ticket.entries?.length ?? 0));
      return valueForGroup(plan, part, ticket);
    },
  );
}

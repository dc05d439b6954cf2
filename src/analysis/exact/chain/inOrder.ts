// What following rows in order needs beyond the long run. A pool has no stand-in then, so its entries
// start as one kind, and are told apart only where an outcome depends on which of them came.

import type { Pool } from '../../../model/streams/pool.js';
import { Shares } from '../../shares/shares.js';
import { replaceParts, rollsIn, valuesOf, type Formula, type Roll } from '../formulas/formula.js';
import type { Machine } from './machine.js';
import { Replan, type Plan } from './plan.js';

type Kind = readonly number[];

/** For a pool of constants. */
export function kindsOf({ plan }: Machine, pool: Pool): readonly Kind[] {
  const { weights } = pool.shape.tickets;
  const kinds = plan.kinds.get(pool) ?? [[...weights.keys()].filter((i) => weights[i] > 0)];
  plan.kinds.set(pool, kinds);
  return kinds;
}

/** Makes the value of a ticket of this kind. The roll's shares only say which values it can have. */
export function ticketOf(pool: Pool, entries: Kind, place: number): () => Formula {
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

/** What `see` makes of a ticket. Where that differs within its kind, it splits it and throws Replan. */
export function tellApart(plan: Plan, ticket: Roll, see: (value: number) => number): number {
  const { source, entries = [] } = ticket;
  const split = new Map<number, number[]>();
  for (const entry of entries) {
    const seen = see(valueAt(source, entry));
    if (!split.get(seen)?.push(entry)) split.set(seen, [entry]);
  }
  if (split.size === 1 || !source) return [...split.keys()][0];
  const others = plan.kinds.get(source)?.filter((kind) => kind !== entries) ?? [];
  plan.kinds.set(source, [...others, ...split.values()]);
  throw new Replan();
}

/** The same outcome with no tickets in it, and no roll that the state keeps. */
export function observed({ path, plan, task }: Machine, outcome: Formula[]): Formula[] {
  const kept = rollsIn(path.state);
  for (const roll of kept.length > 0 ? rollsIn(outcome) : []) {
    if (!roll.entries && kept.includes(roll)) path.decide(roll);
  }
  const resolved = path.resolve(outcome);
  if (plan.kinds.size === 0) return resolved;
  return replaceParts(
    resolved,
    (roll) => roll.entries && roll,
    (part, ticket) => {
      task.budget.spend(4 * (ticket.entries?.length ?? 0));
      return tellApart(plan, ticket, (value) => valuesOf([part], new Map([[ticket, value]]))[0]);
    },
  );
}

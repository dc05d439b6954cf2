import type { ShapeTable } from '../../model/streams/shape.js';
import type { Run } from './run.js';
import { Shares } from './shares.js';

const known = new WeakMap<ShapeTable, Shares>();

/** Those of its tickets, which are what is drawn. */
export function sharesOfShape(table: ShapeTable): Shares {
  let shares = known.get(table);
  if (shares) return shares;
  const { weights, total } = table.tickets;
  const runs: Run[] = [];
  weights.forEach((weight, i) => {
    if (weight > 0) runs.push({ start: table.low + i, step: 1, count: 1, share: weight / total });
  });
  known.set(table, (shares = new Shares(runs)));
  return shares;
}

import { requireConstant, type Scope } from '../program/constants.js';
import {
  exponentialWeights,
  MOST_VALUES,
  normalWeights,
  poissonWeights,
  zipfWeights,
  type ShapeWeights,
} from '../random/shapes.js';
import { Tickets } from '../random/tickets.js';
import { negativeIn } from '../syntax/astReader.js';
import type { ShapeExpression, ShapeName } from '../syntax/ast.js';
import { fail } from '../syntax/diagnostic.js';
import { formatCount, quote } from '../syntax/source.js';
import type { ShapeTable } from './streams/shape.js';

const WEIGHTS: Record<ShapeName, (...args: number[]) => ShapeWeights | undefined> = {
  Normal: normalWeights,
  Exponential: exponentialWeights,
  Poisson: poissonWeights,
  Zipf: (count, exponent = 1) => zipfWeights(count, exponent),
};

/** A program is built again for each seed of an estimate, and a wide shape takes a while. */
const tables = new WeakMap<ShapeExpression, ShapeTable>();

/** Throws RvsError. */
export function shapeTable(node: ShapeExpression, scope: Scope): ShapeTable {
  let table = tables.get(node);
  if (table) return table;
  const { name } = node;
  const args = node.args.map((arg) => {
    if (negativeIn(arg) === arg) {
      fail(
        'misplaced',
        arg,
        `${quote(name)} takes no negative number: for values below 0, subtract from it, as in \`Normal(100, 10) - 120\``,
      );
    }
    return requireConstant(arg, scope, `the arguments of ${quote(name)} are constants`);
  });
  if (name === 'Zipf' && !Number.isInteger(args[0])) {
    fail(
      'syntax',
      node.args[0],
      'the first argument of `Zipf` counts its values, so it is a whole number',
    );
  }
  if (name === 'Zipf' && args[0] === 0)
    fail('empty-pool', node, '`Zipf(0)` has no values: it needs one');
  const found = WEIGHTS[name](...args);
  if (!found) {
    const message = `this shape spans more than ${formatCount(MOST_VALUES)} values: take a multiple of a narrower one, as in ${quote(narrower(name, args))}`;
    fail('limit', node, message);
  }
  const { low, weights } = found;
  const values = new Int32Array(weights.length).map((_, i) => low + i);
  tables.set(node, (table = { node, args, low, tickets: new Tickets(weights), values }));
  return table;
}

function narrower(name: ShapeName, args: readonly number[]): string {
  const width = args[name === 'Normal' ? 1 : 0];
  const factor = 10 ** (String(Math.floor(width)).length - 4);
  const scaled = args.map((arg, i) => (name === 'Zipf' && i > 0 ? arg : Math.round(arg / factor)));
  return `${name}(${scaled.join(', ')}) * ${factor}`;
}

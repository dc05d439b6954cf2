import { belowNormal } from '../../random/shapes.js';
import type { Expression, RangeExpression } from '../../syntax/ast.js';
import { replaceWith, warning, type Diagnostic } from '../../syntax/diagnostic.js';
import { quote } from '../../syntax/source.js';
import type { BuildSite } from '../buildContext.js';
import type { CrateSequence } from '../streams/crateSequence.js';
import { plainly, type ShapeTable } from '../streams/shape.js';
import type { Stream } from '../streams/stream.js';

/** `value` was drawn from `stream`, which was built from `node`. */
export function frozenLimit(
  what: 'limit' | 'weight',
  node: Expression,
  stream: Stream,
  value: number,
): Diagnostic | undefined {
  if (!stream.traits.varies) return undefined;
  const message = `this ${what} can vary, but is drawn only once (with this seed it is ${value}); if that is meant, put it in \`Once(…)\``;
  return warning('frozen-limit', node, message);
}

export function equalLimits(
  node: RangeExpression,
  limit: number,
  value: number,
): Diagnostic | undefined {
  if (limit === value) return undefined;
  const message = `in rvs-0.5 a range with equal limits yields ${value}, not ${limit}`;
  return warning('equal-limits', node, message);
}

/** The sequence has just drawn its arguments. */
export function runawaySequence(sequence: CrateSequence): Diagnostic | undefined {
  if (sequence.args.some(({ traits }) => traits.varies)) return undefined;
  const first = sequence.value >>> 0;
  const distance = (sequence.last >>> 0) - first;
  const { increment } = sequence;
  if (distance === 0) return undefined;
  const away = distance * increment < 0;
  const stop = first + Math.ceil(distance / increment) * increment;
  if (!away && stop >= 0 && stop < 2 ** 32) return undefined;
  const cause = away
    ? `the increment, ${increment}, points away from the last value`
    : `steps of ${increment} miss the last value and wrap around`;
  const message = `${cause}, so this sequence does not stop where it says (in rvs-0.5 the arguments are first, last, increment)`;
  return warning('runaway-sequence', sequence.node, message);
}

export function clipped({ owner }: BuildSite, { node, args }: ShapeTable): Diagnostic | undefined {
  const [mean, deviation] = args;
  const lost = node.name === 'Normal' && deviation > 0 ? belowNormal((-0.5 - mean) / deviation) : 0;
  if (lost <= 0.001) return undefined;
  const shift = Math.ceil(10 * deviation);
  const meant = `Normal(${plainly(Number((mean + shift).toPrecision(15)))}, ${plainly(deviation)}) - ${shift}`;
  const message = `${Number((100 * lost).toPrecision(2))}% of this bell lies below 0 and is left out, which raises its mean; for values on both sides of zero, write ${quote(meant)}`;
  const whole = node === owner.definition.expression;
  return warning('clipped', node, message, replaceWith(node, whole ? meant : `(${meant})`));
}

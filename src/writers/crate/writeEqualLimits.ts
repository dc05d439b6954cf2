import { partsOf } from '../../syntax/partsOf.js';
import type { RangeExpression } from '../../syntax/ast.js';
import type { ExpressionWriter } from './expressionWriter.js';
import { mayMeet } from './survey.js';

/** The constant for a range of `standard` whose limits are equal, for which the crate yields 1. */
export function writeEqualLimits(
  writer: ExpressionWriter,
  node: RangeExpression,
): string | undefined {
  const { first, second } = node;
  const { low, high } = writer.facts(node);
  if (low < high) {
    if (mayMeet(writer.facts(first), writer.facts(second))) {
      writer.note(node, 'should the limits of this range come out equal, the crate yields 1');
    }
    return undefined;
  }
  writer.drop(node);
  // Only a number or a member is a bare constant, as the range was.
  const isBare = partsOf(first).length === 0 && writer.facts(first).draws.size === 0;
  return isBare ? writer.write(first) : String(low);
}

import { shifts } from '../../program/operators.js';
import type { BinaryExpression, Expression, RangeExpression } from '../../syntax/ast.js';
import { isInfix, withoutParentheses } from '../../syntax/ast.js';
import { replaceWith, warning, type Diagnostic, type Fix } from '../../syntax/diagnostic.js';
import { formatCount, quote, textOf } from '../../syntax/source.js';
import type { BuildSite } from '../buildContext.js';
import { knownValue } from '../streams/knownValue.js';
import type { Stream } from '../streams/stream.js';
import { unwrapped } from './unwrapped.js';

const LARGEST = 2n ** 32n - 1n;

/** `value` is what `node` gives, where that is known. */
export function wrapped(
  site: BuildSite,
  what: 'limit' | 'weight' | 'count',
  node: Expression,
  value: number | undefined,
): Diagnostic | undefined {
  const meant = node.kind === 'number' ? undefined : unwrapped(site, node);
  if (value === undefined || meant === undefined || (meant >= 0n && meant <= LARGEST)) return;
  const where = meant < 0n ? 'below 0' : 'past 0xffff_ffff';
  const message = `this ${what} lies ${where}, so it wraps around to ${formatCount(value >>> 0)}`;
  return warning('wrapped', node, message);
}

/** `values` are the limits as drawn. Two negative limits keep their order, and so their meaning. */
export function wrappedLimits(
  site: BuildSite,
  range: RangeExpression,
  values: readonly number[],
): (Diagnostic | undefined)[] {
  const limits = [range.first, range.second];
  if (limits.every(({ kind }) => kind === 'number')) return [];
  if (limits.every((limit) => (unwrapped(site, limit) ?? 0n) < 0n)) return [];
  return limits.map((limit, i) => {
    const found = wrapped(site, 'limit', limit, values[i]);
    const fix = found && aroundZero(site, range, limit, limits[1 - i]);
    if (!fix) return found;
    const cure = `for values around zero, write ${quote(fix.edits[0].insert)}`;
    return { ...found, message: `${found.message}; ${cure}`, fix };
  });
}

/** `[-8, 8]` is meant as `[0, 16] - 8`. A limit with no minus sign, such as `n - 1`, has no one cure. */
function aroundZero(
  site: BuildSite,
  range: RangeExpression,
  low: Expression,
  high: Expression,
): Fix | undefined {
  const negative = withoutParentheses(low);
  if (negative.kind !== 'unary') return undefined;
  const { operand } = negative;
  const [below = -1n, above = -1n] = [operand, high].map((node) => unwrapped(site, node));
  if (below <= 0n || above < 0n || below + above > LARGEST) return undefined;
  const plain = operand.kind === 'number' && high.kind === 'number';
  const width = plain ? below + above : `${asOperand(high)} + ${textOf(operand)}`;
  const meant = `[0, ${width}] - ${textOf(operand)}`;
  return replaceWith(range, range === site.owner.definition.expression ? meant : `(${meant})`);
}

/** The text of an expression, fit to stand beside any binary operator. */
export function asOperand(node: Expression): string {
  return isInfix(node) ? `(${textOf(node)})` : textOf(node);
}

/** `right` was built from the right side. */
export function wideShift(node: BinaryExpression, right: Stream): Diagnostic | undefined {
  const count = (knownValue(right) ?? 0) >>> 0;
  if (!shifts(node.operator) || count < 32) return undefined;
  const message = `a shift count is taken modulo 32, so this shifts by ${count % 32}, not by ${formatCount(count)}`;
  return warning('wide-shift', node.right, message);
}

/** Either reading may be the one that is meant, so there is no fix. */
export function mixedShift(node: BinaryExpression): Diagnostic | undefined {
  if (!shifts(node.operator)) return undefined;
  const { left, operator, right } = node;
  const sum = [left, right].find(
    (side): side is BinaryExpression =>
      side.kind === 'binary' && (side.operator === '+' || side.operator === '-'),
  );
  if (!sum) return undefined;
  const reading = quote(`${asOperand(left)} ${operator} ${asOperand(right)}`);
  const message = `${quote(sum.operator)} comes before ${quote(operator)}, so this is ${reading}; say what is meant with parentheses`;
  return warning('mixed-shift', node, message);
}

import { lookUp } from '../../program/symbols.js';
import type { Entry, Expression, ListExpression, RangeExpression } from '../../syntax/ast.js';
import { withoutParentheses } from '../../syntax/ast.js';
import { replaceWith, warning, type Diagnostic } from '../../syntax/diagnostic.js';
import { formatCount, quote, textOf } from '../../syntax/source.js';
import type { BuildSite } from '../buildContext.js';
import type { Stream } from '../streams/stream.js';
import { asOperand } from './arithmeticTraps.js';
import { unwrapped } from './unwrapped.js';

/** A fix adds no more entries or tickets than this, which leaves room for the rest of the program. */
const MOST_ADDED = 2 ** 20;
/** Node visits for a draw of the `Sequence` in a fix, with room for its arguments. */
const SEQUENCE_COST = 12;

/** In a switch, such as `r{on: a, 1 - on: b}`, the weights are worked out and add up to 1. */
export function maySwitch({ context, owner }: BuildSite, list: ListExpression): boolean {
  const isWorkedOut = ({ weight }: Entry): boolean =>
    weight?.kind === 'name'
      ? lookUp(context.program, weight.name, owner)?.kind === 'variable'
      : weight !== undefined && weight.kind !== 'number';
  return list.kind === 'sample' && list.entries.every(isWorkedOut);
}

export function zeroWeight(node: Expression, weight: number): Diagnostic | undefined {
  if (weight > 0) return undefined;
  return warning('zero-weight', node, 'this weight is 0, so its entry is never picked');
}

export function stickyDone({ value }: Entry, stream: Stream): Diagnostic | undefined {
  if (!stream.traits.sticky) return undefined;
  const message =
    'only the first burst of this entry runs whole; after it, an operation is done on every draw. Move the operation inside the burst, or outside the list';
  return warning('sticky-done', value, message);
}

export function swappedWeight(
  { context: { program, rules }, owner }: BuildSite,
  entry: Entry,
): Diagnostic | undefined {
  const weight = entry.weight && withoutParentheses(entry.weight);
  const value = withoutParentheses(entry.value);
  if (weight?.kind !== 'name' || value.kind !== 'number') return undefined;
  if (lookUp(program, weight.name, owner)?.kind !== 'member') return undefined;
  const meant = `${textOf(value)}: ${weight.name}`;
  const message = `the weight comes first, so ${quote(weight.name)} is the weight here and ${quote(textOf(value))} the value; did you mean ${quote(meant)}?`;
  // A weight of 0 could leave the list empty.
  const safe = value.value > 0 && (!rules.storesTickets || value.value <= MOST_ADDED);
  return warning('swapped-weight', entry, message, safe ? replaceWith(entry, meant) : undefined);
}

/** For a pool's only entry, which gave `stream`, or an `Expand` with no count, which drew from it. */
export function rangeInPool(
  site: BuildSite,
  { value }: Entry,
  weight: number,
  stream: Stream,
): Diagnostic | undefined {
  const range = withoutParentheses(value.kind === 'expand' ? value.operand : value);
  if (range.kind !== 'range') return undefined;
  const cause =
    value.kind === 'expand'
      ? 'a range is done on every draw, so this expands to one value'
      : 'a range is one entry, so this pool repeats values';
  const size = stream.kind === 'range' ? stream.size : 1;
  const added = site.context.rules.storesTickets ? size * Math.max(1, weight) : size;
  if (added > MOST_ADDED || size > site.context.meter.room(SEQUENCE_COST)) {
    const advice = `a pool that gives each value once would hold ${formatCount(size * weight)} tickets, so use a smaller range, or the range alone`;
    return warning('range-in-pool', value, `${cause}; ${advice}`);
  }
  const descending = stream.kind === 'range' && stream.limits.first !== stream.low;
  const meant = everyValueOf(site, range, descending, size);
  const message = `${cause}; for every value once, write ${quote(meant ?? 'Expand(Sequence(…))')}`;
  return warning('range-in-pool', value, message, meant ? replaceWith(value, meant) : undefined);
}

/** Undefined where the lower limit is no constant, since a second mention would draw it again. */
function everyValueOf(
  site: BuildSite,
  { first, second }: RangeExpression,
  descending: boolean,
  size: number,
): string | undefined {
  const [low, high] = descending ? [second, first] : [first, second];
  if (unwrapped(site, low) === undefined) return undefined;
  if (site.inCrateDialect) return `Expand(Sequence(${textOf(low)}, ${textOf(high)}))`;
  const fromZero = low.kind === 'number' && low.value === 0;
  const count =
    low.kind === 'number' && high.kind === 'number'
      ? size
      : `${asOperand(high)}${fromZero ? '' : ` - ${asOperand(low)}`} + 1`;
  return `Expand(Sequence(${fromZero ? '' : `${textOf(low)}, `}${count}))`;
}

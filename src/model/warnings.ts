import type { VariableSymbol } from '../program/program.js';
import type { Entry, Expression, RangeExpression } from '../syntax/ast.js';
import { withoutParentheses } from '../syntax/ast.js';
import { replaceWith, warning, type Diagnostic } from '../syntax/diagnostic.js';
import { quote, textOf, type Span } from '../syntax/source.js';
import type { Dialect } from './settings.js';
import type { CrateSequence } from './streams/crateSequence.js';
import type { Stream } from './streams/stream.js';

/** Each method looks at something just built, and warns if it is unlikely to be what was meant. */
export class Warnings {
  readonly list: Diagnostic[] = [];

  constructor(private readonly dialect: Dialect) {}

  drawnOnce(what: 'limit' | 'weight', node: Expression, stream: Stream, value: number): void {
    if (!stream.traits.varies) return;
    const message = `this ${what} can vary, but is drawn only once (with this seed it is ${value}); if that is meant, put it in \`Once(…)\``;
    this.list.push(warning('frozen-limit', node, message));
  }

  weight(node: Expression, weight: number): void {
    if (weight > 0) return;
    this.list.push(warning('zero-weight', node, 'this weight is 0, so its entry is never picked'));
  }

  entry({ value }: Entry, stream: Stream): void {
    if (!stream.traits.sticky) return;
    const message =
      'only the first burst of this entry runs whole: after it, an operation is done on every draw. Move the operation inside the burst, or outside the list';
    this.list.push(warning('sticky-done', value, message));
  }

  equalLimits(node: RangeExpression, limit: number, value: number): void {
    if (limit === value) return;
    const message = `in rvs-0.5 a range with equal limits yields ${value}, not ${limit}`;
    this.list.push(warning('equal-limits', node, message));
  }

  /** `entry` is a pool's only entry, or an `Expand` with no count; `stream` was built from `inner`. */
  rangeInPool(entry: Entry, inner: Expression, stream: Stream): void {
    const range = withoutParentheses(inner);
    if (range.kind !== 'range') return;
    const blamed: Span = entry.value;
    const meant = this.everyValueOf(range, stream);
    const cause =
      entry.value.kind === 'expand'
        ? 'a range is done on every draw, so this expands to one value'
        : 'a range is one entry, so this pool repeats values';
    const message = `${cause}; for every value once, write \`${meant}\``;
    this.list.push(warning('range-in-pool', blamed, message, replaceWith(blamed, meant)));
  }

  private everyValueOf(range: RangeExpression, stream: Stream): string {
    const ascending = stream.kind !== 'range' || stream.limits.first === stream.low;
    const limits = ascending ? [range.first, range.second] : [range.second, range.first];
    const [low, high] = limits.map(textOf);
    if (this.dialect === 'rvs-0.5') return `Expand(Sequence(${low}, ${high}))`;
    const [lowTerm, highTerm] = limits.map((l) =>
      l.kind === 'binary' ? `(${textOf(l)})` : textOf(l),
    );
    const fromZero = limits[0].kind === 'number' && limits[0].value === 0;
    const size = stream.kind === 'range' ? stream.size : 1;
    const count = limits.every((limit) => limit.kind === 'number')
      ? String(size)
      : `${highTerm}${fromZero ? '' : ` - ${lowTerm}`} + 1`;
    return `Expand(Sequence(${fromZero ? '' : `${low}, `}${count}))`;
  }

  /** The sequence has just drawn its arguments. */
  runaway(sequence: CrateSequence): void {
    if (sequence.args.some(({ traits }) => traits.varies)) return;
    const first = sequence.value >>> 0;
    const distance = (sequence.last >>> 0) - first;
    const { increment } = sequence;
    if (distance === 0) return;
    const away = distance * increment < 0;
    const stop = first + Math.ceil(distance / increment) * increment;
    if (!away && stop >= 0 && stop < 2 ** 32) return;
    const cause = away
      ? `the increment, ${increment}, points away from the last value`
      : `steps of ${increment} miss the last value and wrap around`;
    const message = `${cause}, so this sequence does not stop where it says (in rvs-0.5 the arguments are first, last, increment)`;
    this.list.push(warning('runaway-sequence', sequence.node, message));
  }

  /** `random` are the variables that draw on their own generators, in a dialect that shares a seed. */
  sharedSeed(random: readonly VariableSymbol[]): void {
    if (random.length < 2) return;
    const [a, b] = random.slice(0, 2).map(({ name }) => quote(name));
    const names = random.length > 2 ? `${a}, ${b} and ${random.length - 2} more` : `${a} and ${b}`;
    const message = `in rvs-0.5 every variable starts from the same random state, so ${names} are correlated`;
    this.list.push(warning('shared-seed', random[1].definition.name, message));
  }
}

import { SMALL } from '../../random/fairWords.js';
import type { Uniform } from '../../random/uniform.js';
import type { ChoiceExpression, JunctionExpression } from '../../syntax/ast.js';
import { traitsOver, type Traits } from '../traits.js';
import { BaseStream, type CopyContext } from './baseStream.js';
import { knownValue } from './knownValue.js';
import type { Range } from './range.js';
import type { Stream } from './stream.js';

/** The side for each value of a range. */
interface Picks {
  readonly range: Range;
  readonly sides: readonly Uniform[];
}

/** `c ? yes : no`. So are `a && b`, as `a ? b : 0`, and `a || b`, as `a ? 1 : b`, where `b` is 1 or 0. */
export class Choice extends BaseStream {
  readonly kind = 'choice';
  done = false;
  private picks: Picks | false | undefined;

  private constructor(
    readonly node: ChoiceExpression | JunctionExpression,
    readonly condition: Stream,
    readonly yes: Stream,
    readonly no: Stream,
    readonly traits: Traits,
  ) {
    super();
  }

  static of(node: Choice['node'], condition: Stream, yes: Stream, no: Stream): Choice {
    const traits = traitsOver([condition, { traits: traitsOver([yes, no], 'one') }], 'all');
    const sides = liveSides(condition, yes, no);
    const values = new Set(sides.map(knownValue));
    traits.size--;
    traits.value = values.size === 1 ? [...values][0] : undefined;
    traits.varies =
      traits.value === undefined && [condition, ...sides].some((each) => each.traits.varies);
    traits.burst = sides.some((side) => side.traits.burst);
    traits.sticky = sides.some((side) => side.traits.sticky);
    return new Choice(node, condition, yes, no, traits);
  }

  /** Those that it can draw. */
  get sides(): Stream[] {
    return liveSides(this.condition, this.yes, this.no);
  }

  next(): number {
    const side = this.condition.next() === 0 ? this.no : this.yes;
    const value = side.next();
    this.done = side.done;
    return value;
  }

  override fill(out: Int32Array, count: number): void {
    const { condition } = this;
    const picks = (this.picks ??= this.asPicks());
    if (picks) {
      picks.range.generator.drawMany(
        picks.sides,
        picks.range.uniform().unfairHalves,
        out,
        0,
        count,
      );
      this.done = true;
      return;
    }
    // An index costs less than a branch that cannot be predicted.
    const sides = [this.no, this.yes];
    let side = this.no;
    for (let i = 0; i < count; i++) out[i] = (side = sides[+(condition.next() !== 0)]).next();
    this.done = side.done;
  }

  /** `[0, 9] < 3 ? a : b` takes the same random bits in `standard` as `r{3: a, 7: b}`, and is as quick. */
  private asPicks(): Picks | false {
    const { condition } = this;
    const [no, yes] = [this.no.uniform(), this.yes.uniform()];
    if (condition.kind !== 'compare' || !no || !yes) return false;
    const { left: range, right } = condition;
    if (
      range.kind !== 'range' ||
      range.limits.wholeWords ||
      range.size > SMALL ||
      right.kind !== 'constant'
    )
      return false;
    const sideAt = (_: unknown, i: number): Uniform =>
      condition.between(range.low + i, right.value) ? yes : no;
    return { range, sides: Array.from({ length: range.size }, sideAt) };
  }

  copy(context: CopyContext): Choice {
    const [condition, yes, no] = this.children().map((child) => child.copy(context));
    return new Choice(this.node, condition, yes, no, this.traits);
  }

  override children(): readonly Stream[] {
    return [this.condition, this.yes, this.no];
  }

  override liveChildren(): readonly Stream[] {
    return [this.condition, ...this.sides];
  }

  toString(): string {
    const { node } = this;
    const [condition, yes, no] = this.children().map(String);
    if (node.kind === 'choice') return `(${condition} ? ${yes} : ${no})`;
    return `(${condition} ${node.operator} ${node.operator === '&&' ? yes : no})`;
  }
}

function liveSides(condition: Stream, yes: Stream, no: Stream): Stream[] {
  const known = knownValue(condition);
  return known === undefined ? [yes, no] : [known === 0 ? no : yes];
}

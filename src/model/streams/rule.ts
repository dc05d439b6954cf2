import type { Expression } from '../../syntax/ast.js';
import { formatCount, labelOf, quote, textOf } from '../../syntax/source.js';
import type { Trying } from '../allowance.js';
import { BLOCK_SIZE, type Block } from '../block.js';
import { blockTest, type BlockTest } from '../blockTest.js';
import { DrawFault } from '../drawFault.js';
import { traitsOver, type DraftTraits, type Traits } from '../traits.js';
import type { VariableState } from '../variableState.js';
import type { CopyContext } from './baseStream.js';
import type { Prev } from './prev.js';
import type { Stream } from './stream.js';
import { Wrapper } from './wrapper.js';

const MOST_NAMED = 4;
/** Two blocks of such tries are well within a draw's allowance. */
const MOST_QUICK_COST = 1000;
const FEW_LEFT = 16;

/** What follows a `where`. */
export interface Test {
  readonly node: Expression;
  readonly condition: Stream;
}

/** Of something that draws these, and then again until it passes. */
export function traitsOfTries(parts: readonly Stream[]): DraftTraits {
  return { ...traitsOver(parts, 'all'), ruled: true, mayFail: true, burst: false };
}

/** What a condition reads that no try changes, in the order written, each once. */
export function looksIn(condition: Stream): Prev[] {
  const looks = new Map<string, Prev>();
  const visit = (stream: Stream): void => {
    if (stream.kind !== 'prev') stream.children().forEach(visit);
    else if (!looks.has(stream.variable.name)) looks.set(stream.variable.name, stream);
  };
  visit(condition);
  return [...looks.values()];
}

/** The end of a sentence about a rule: ", where `size` is 7 and `tag.prev` is 3". */
export function whereLooks(looks: readonly (readonly [Prev, number])[]): string {
  const each = looks
    .slice(0, MOST_NAMED)
    .map(([look, value]) => `${quote(look.toString())} is ${value >>> 0}`);
  return each.length > 0 ? `, where ${each.join(' and ')}` : '';
}

export function noValue({ node, condition }: Test, tries: number): DrawFault {
  const where = whereLooks(looksIn(condition).map((look) => [look, look.variable.prev]));
  const message = `the rule ${quote(labelOf(textOf(node)))} held in none of ${formatCount(tries)} tries${where},`;
  return new DrawFault('no-value', node, message);
}

/** `operand where condition`. */
export class Rule extends Wrapper implements Trying, Test {
  readonly kind = 'rule';
  done = true;
  readonly cost: number;
  /** Tries so far, those that passed included. */
  tries = 0;
  /** Tries of the next draw that `fillQuickly` has made in vain. */
  private failed = 0;
  private test: BlockTest | false | undefined;

  private constructor(
    /** Of the condition. */
    readonly node: Expression,
    /** The one whose `trial` the condition reads. */
    readonly of: VariableState,
    operand: Stream,
    readonly condition: Stream,
    traits: Traits,
    /** It stands in another variable, by `.copy`, where a rule cannot be written. */
    private readonly copied = false,
  ) {
    super(operand, traits);
    this.cost = traits.cost;
  }

  static of(variable: VariableState, operand: Stream, { node, condition }: Test): Rule {
    const traits = traitsOfTries([operand, condition]);
    traits.varies = operand.traits.varies;
    return new Rule(node, variable, operand, condition, traits);
  }

  next(): number {
    const { of, operand, condition } = this;
    if (!of.allowance.open) return of.allowance.during(this);
    let tries = 1;
    for (; this.failed > 0; this.failed--) of.allowance.failed(this, tries++);
    for (; ; tries++) {
      const value = (of.trial = operand.next());
      this.tries++;
      if (condition.next() !== 0) return value;
      of.allowance.failed(this, tries);
    }
  }

  /**
   * Starts on `count` draws, a block of tries at a time, and returns how many it has made. It leaves the
   * rest to `next`: all, unless the tries are plain, and any that come near to giving up.
   */
  fillQuickly(out: Int32Array, count: number, spare: Block): number {
    const { operand } = this;
    const plain =
      operand.traits.reads === 0 && !operand.traits.mayFail && this.cost <= MOST_QUICK_COST;
    const test = (this.test ??= (plain && blockTest(this.condition)) || false);
    const [tries, passes] = [spare.values, spare.below.values];
    let [filled, failed] = [0, 0];
    // Each draw takes a try at least, so no round draws one too many.
    for (
      let round;
      test && (round = count - filled) > FEW_LEFT && failed < BLOCK_SIZE;
      this.tries += round
    ) {
      operand.fill(tries, round, spare.below);
      test(tries, passes, round, spare.below.below);
      for (let i = 0; i < round; i++) {
        const passed = +(passes[i] !== 0);
        out[filled] = tries[i];
        filled += passed;
        failed = (failed + 1) & (passed - 1);
      }
    }
    this.failed = failed;
    return filled;
  }

  giveUp(tries: number): DrawFault {
    return noValue(this, tries);
  }

  copy(context: CopyContext): Rule {
    const [operand, condition] = this.children().map((child) => child.copy(context));
    const of = context.variable(this.of);
    return new Rule(this.node, of, operand, condition, this.traits, this.copied || of === this.of);
  }

  override children(): readonly Stream[] {
    return [this.operand, this.condition];
  }

  toString(): string {
    if (this.copied) return `${this.of.name}.copy`;
    return `${this.operand.toString()} where ${this.condition.toString()}`;
  }
}

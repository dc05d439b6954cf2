import { formatValue } from '../../formats/numbers.js';
import type { Expression, SequenceExpression } from '../../syntax/ast.js';
import { formatCount, textOf } from '../../syntax/source.js';
import { sequenceBounds, WORD } from '../../model/bounds.js';
import { cannotSay } from './cannotSay.js';
import type { ExpressionWriter } from './expressionWriter.js';
import { joinEntries } from './joinEntries.js';
import { allArguments, type Facts } from './survey.js';

/** The most entries of a `Pattern` that stands for a `Sequence`. */
const MOST_ENTRIES = 4096;

interface Argument {
  readonly node: Expression;
  readonly facts: Facts;
  readonly fixed: boolean;
}

/** Text that can be an operand, or a number that was written out: a negative one as below 0. */
type Written = string | number;

/**
 * A `Sequence` of `standard`, for the crate. That one takes a last value in place of a count, ends a
 * cycle early where a step wraps, and draws its arguments a cycle ahead. Where the last two could
 * show, the values become a `Pattern`.
 */
export function writeSequence(writer: ExpressionWriter, node: SequenceExpression): string {
  const { survey } = writer;
  const { source, from } = node;
  const args = allArguments(node.args, (value): Expression => {
    return { kind: 'number', source, from, to: from, value };
  }).map((arg): Argument => {
    const facts = writer.facts(arg);
    return { node: arg, facts, fixed: survey.isFixed(facts) };
  });
  const [offset, increment, count] = args;
  if (count.facts.high === 0) cannotSay(count.node, "a `Sequence`'s count must be at least 1");
  const sequence = new SequenceWriter(writer, node, offset, increment, count);
  const straight =
    increment.facts.low > 0 && sequenceBounds(offset.facts, increment.facts, count.facts);
  if (straight && args.every(({ facts }) => survey.isQuiet(facts))) return sequence.byLastValue();
  if (args.every(({ fixed }) => fixed)) return sequence.inPieces();
  if (increment.fixed && count.fixed && count.facts.low <= MOST_ENTRIES)
    return sequence.stepByStep();
  if (straight) return writer.drawingAhead(() => sequence.byLastValue());
  if (increment.facts.low === 0) cannotSay(increment.node, 'this increment may be 0');
  const cause = 'its values may wrap past 0 or 0xffff_ffff, where the crate would end the cycle';
  cannotSay(node, `${cause}; narrow the offset, or make the increment and the count constant`);
}

class SequenceWriter {
  constructor(
    private readonly writer: ExpressionWriter,
    private readonly node: SequenceExpression,
    private readonly offset: Argument,
    private readonly increment: Argument,
    private readonly count: Argument,
  ) {}

  /**
   * The last value needs the offset and the increment again. Where they vary, one new variable yields
   * all that vary in turn, to be read again by `.prev`: two would be correlated by the shared seed.
   */
  byLastValue(): string {
    const { writer, offset, increment, count } = this;
    if (count.facts.low === 0) {
      writer.note(
        count.node,
        'should this count be 0, the crate runs on where the playground stops',
      );
    }
    const held = offset.fixed && increment.fixed ? [] : [offset, count, increment];
    const varying = held.filter(({ fixed }) => !fixed);
    const name = varying.length > 0 ? this.hold(varying, false) : '';
    const [first, step, length] = [offset, increment, count].map((arg) =>
      varying.includes(arg) ? name : this.term(arg),
    );
    const steps = typeof length === 'number' ? length - 1 : `(${length} - 1)`;
    const last = this.sum(offset.fixed ? first : `${name}.prev`, steps, step);
    const args = [this.print(first), last, this.print(increment.fixed ? step : `${name}.prev`)];
    const needed = step !== 1 ? args : args.slice(first === 0 ? 1 : 0, 2);
    return `Sequence(${needed.join(', ')})`;
  }

  /** Constant arguments: a piece for each run of values that does not wrap. */
  inPieces(): string {
    const step = this.increment.facts.low | 0;
    const pieces: string[] = [];
    for (let first = this.offset.facts.low, left = this.count.facts.low; left > 0;) {
      const room = step && Math.floor((step > 0 ? WORD - 1 - first : first) / Math.abs(step));
      const steps = Math.min(room, left - 1);
      const last = first + steps * step;
      const args = [first, last, step].map((term) => this.print(term));
      pieces.push(steps === 0 ? args[0] : `Sequence(${args.join(', ')})`);
      if (pieces.length > MOST_ENTRIES) {
        const most = formatCount(MOST_ENTRIES);
        cannotSay(this.node, `it repeats or wraps its value more than ${most} times in a cycle`);
      }
      first = (last + step) >>> 0;
      left -= steps + 1;
    }
    return `Pattern(${joinEntries(pieces)})`;
  }

  /** The offset is drawn on a cycle's first draw, as in `standard`, and each value is made from it. */
  stepByStep(): string {
    const name = this.hold([this.offset], true);
    const step = this.term(this.increment);
    const values = Array.from({ length: this.count.facts.low }, (_, i) =>
      i === 0 ? name : this.sum(`${name}.prev`, i, step),
    );
    return `Pattern(${joinEntries(values.map((value) => `Done(${value})`))})`;
  }

  private hold(args: readonly Argument[], forWholeCycle: boolean): string {
    const { writer } = this;
    if (forWholeCycle || args.some(({ facts }) => facts.memory)) writer.forbidCopies();
    return writer.define(args.length === 1 && args[0] === this.offset ? 'first' : 'args', () => {
      const texts = args.map(({ node }) => writer.write(node));
      return args.length > 1 ? `Pattern(${texts.map((t) => `Done(${t})`).join(', ')})` : texts[0];
    });
  }

  private term({ node }: Argument): Written {
    if (node.kind === 'number') return node.value;
    if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'number') {
      return -node.operand.value;
    }
    return this.writer.operand(node);
  }

  /** `first + steps * step`, as short as it can be with the names kept. */
  private sum(first: Written, steps: Written, step: Written): string {
    if (typeof steps === 'number' && typeof step === 'number') {
      const distance = Math.imul(steps, step);
      if (typeof first === 'number') return this.print((first + distance) >>> 0);
      if (distance === 0) return first;
      return `${first} ${distance < 0 ? '-' : '+'} ${this.print(Math.abs(distance))}`;
    }
    const product = step === 1 ? this.print(steps) : `${this.print(steps)} * ${this.print(step)}`;
    if (first === 0) return step === 1 ? product.slice(1, -1) : product;
    return `${this.print(first)} + ${product}`;
  }

  private print(term: Written): string {
    if (typeof term === 'string') return term;
    const hex = Math.abs(term) > 255 && /\b0x/i.test(textOf(this.node));
    return (term < 0 ? '-' : '') + formatValue(Math.abs(term), hex ? 'hex' : 'decimal');
  }
}

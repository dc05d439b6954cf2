import { quote, textOf } from '../../syntax/source.js';
import type { Remark } from '../notes.js';
import {
  childOf,
  childrenOf,
  lineOf,
  operatorOf,
  withoutGroups,
  type Node,
} from '../read/parse.js';
import { attempt, TOO_WIDE, Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { all, among, compare, not, truthOf } from '../values/conditions.js';
import type { Expressions } from '../values/expressions.js';
import { ABOVE_ALL, BELOW_ALL, type ValueRange } from '../values/ranges.js';
import { COMPARISON, isTest, readCondition, related } from '../values/readCondition.js';
import { readNumber, type NumberShape } from '../values/readNumber.js';
import {
  ALL_ONES,
  cut,
  drawsOf,
  fitsWord,
  isNegative,
  ONE,
  ZERO,
  type Snippet,
} from '../values/snippet.js';
import { typeOfWidth } from '../values/type.js';
import { Arithmetic, isSelection, type Drawn } from './arithmetic.js';
import { halvesAmong, halvesOf, relatedHalves } from './halves.js';
import { cutToType, isNeverPicked, readSet, type SetItem } from './readSet.js';
import { ValueReader } from './valueReader.js';

export interface Dist {
  /** What it weighs, as it is written. */
  readonly text: string;
  readonly draws: readonly string[];
  readonly items: readonly (SetItem & { readonly condition: Snippet })[];
}

/** A value that is held against constants. */
interface Tested {
  readonly reader: ValueReader;
  isIn(ranges: readonly ValueRange[]): Snippet;
}

/** Turns the expressions of one constraint into conditions of Rvs. Throws Unsupported. */
export class Translator {
  readonly assumptions = new Assumptions();
  readonly remarks: Remark[] = [];
  /** The variables that it holds against values below 0. */
  readonly negatives = new Set<Drawn>();
  private readonly arithmetic: Arithmetic;

  constructor(
    private readonly expressions: Expressions,
    private readonly draws: ReadonlyMap<Node, Drawn>,
  ) {
    this.arithmetic = new Arithmetic(expressions, draws, (node) => this.truthOf(node));
  }

  truthOf(node: Node): Snippet {
    const truth = readCondition(node, {
      whole: (part) => this.withDivisors(() => this.plainTest(part)),
      compared: (left, operator, right) =>
        this.withDivisors(() => this.compared(left, operator, right)),
      nonZero: (value) => this.withDivisors(() => this.nonZero(value)),
    });
    this.assumptions.admit([truth]);
    return truth;
  }

  /** What an assignment leaves in a variable of this shape. */
  assigned(node: Node, shape: NumberShape): Snippet {
    const { arithmetic } = this;
    const own = arithmetic.shapeOf(node);
    const value = arithmetic.word(node, { ...own, width: Math.max(own.width, shape.width) });
    if (arithmetic.divisors.some(({ least }) => least <= 0n))
      throw new Unsupported('it may divide by 0');
    return cut(value, shape.width, shape.signed);
  }

  /** Its weights, and the condition that the value is one that they can pick. */
  distOf(node: Node): { body: Snippet; dist: Dist } {
    const [weighed, ...list] = node.children;
    if (list.some((item) => this.arithmetic.isRandom(item)))
      throw new Unsupported('the items or weights of its `dist` are random');
    const { reader, isIn } = this.tested(withoutGroups(weighed), limitsOf(node));
    const items = readSet(node, reader).map((item) => ({ ...item, condition: isIn(item.ranges) }));
    this.remarks.push(...reader.remarks);
    if (this.arithmetic.divisors.some(({ least }) => least <= 0n))
      throw new Unsupported('it may divide by 0');
    const picked = items.filter((item) => !isNeverPicked(item));
    if (picked.length === 0 && items.length > 0) throw new Unsupported('it has no weight above 0');
    const draws = drawsOf(items.map(({ condition }) => condition));
    return {
      body: isIn(picked.flatMap(({ ranges }) => ranges)),
      dist: { text: lineOf(weighed), draws, items },
    };
  }

  /** `unique {a, b, c}`. */
  uniqueOf({ children }: Node): Snippet {
    return all(
      children.flatMap((a, i) => children.slice(0, i).map((b) => this.compared(a, '!=', b))),
    );
  }

  checkNumbers(node: Node): void {
    for (const child of node.children) this.checkNumbers(child);
    if (node.type !== 'Number' || /^'[01]/.test(textOf(node)) || !readNumber(textOf(node)).cut)
      return;
    const predicate = '{does|do} not fit in {its|their} bits';
    this.remarks.push({ span: node, subject: quote(textOf(node)), predicate });
  }

  /** A test fails where it would divide by 0. */
  private withDivisors<T extends Snippet | undefined>(read: () => T): Snippet | T {
    const { divisors } = this.arithmetic;
    const before = divisors.length;
    const test = read();
    const needed = divisors.splice(before).flatMap((divisor) => {
      if (divisor.draws.length > 0) return divisor.least > 0n ? [] : compare(divisor, '!=', ZERO);
      if (divisor.isOpen) this.assumptions.assume(ONE, divisor);
      return [];
    });
    return test && all([...needed, test]);
  }

  /** A condition on settings alone, or one that holds a random value against constants. */
  private plainTest(node: Node): Snippet | undefined {
    const { arithmetic } = this;
    if (!arithmetic.isRandom(node)) return this.expressions.truthOf(node);
    const operator = operatorOf(node);
    if (node.type !== 'Inside' && !COMPARISON.test(operator)) return undefined;
    const sides =
      node.type === 'Inside'
        ? [node.children[0], ...limitsOf(node)]
        : [node.children[0], node.children[2]];
    const [random, ...more] = sides.filter((side) => arithmetic.isRandom(side));
    if (more.length > 0 || (node.type === 'Inside' && random !== sides[0])) return undefined;
    const subject = withoutGroups(random);
    const constants = sides.filter((side) => side !== random);
    // Each item of an `inside` meets the value in a shape of its own.
    const shapes = this.shaping(subject, constants).map((one) => arithmetic.shapeOf(subject, one));
    if (
      shapes.some(({ width, signed }) => width !== shapes[0].width || signed !== shapes[0].signed)
    )
      return undefined;
    const { reader, isIn } = this.tested(subject, constants);
    let truth: Snippet;
    if (node.type === 'Inside') {
      truth = isIn(
        readSet(node, reader).flatMap(({ ranges, span }) =>
          ranges.map((one) => ({ ...one, span })),
        ),
      );
    } else {
      const { ranges = [], excludes } = reader.testOf(node, true, (one) => one === subject) ?? {};
      truth = isIn(operator === '==' ? cutToType(ranges, constants[0], reader) : ranges);
      if (excludes) truth = not(truth);
    }
    this.remarks.push(...reader.remarks);
    return truth;
  }

  /** Those of the constants that widen `node` before it is worked out. */
  private shaping(node: Node, constants: readonly Node[]): Node[] {
    const { symbols, scope } = this.expressions;
    if (this.draws.has(node) || isSelection(node) || node.type === 'Join' || isTest(node))
      return [];
    return constants.filter((one) => one.type !== 'Dollar' && !symbols.isArray(one, scope));
  }

  private tested(node: Node, constants: readonly Node[]): Tested {
    const { arithmetic, expressions, assumptions } = this;
    const drawn = this.draws.get(node);
    const readerOf = (type: Drawn['type']): ValueReader => {
      const subject = { name: lineOf(node), type, largest: drawn?.largest ?? (() => ALL_ONES) };
      return new ValueReader(expressions, subject, { assumptions, mayBeEnum: !type });
    };
    if (drawn) {
      const { type, low, high } = drawn;
      const isIn = (ranges: readonly ValueRange[]): Snippet => {
        const ends = ranges
          .flatMap((one) => [one.low, one.high])
          .filter((end) => end !== BELOW_ALL);
        if (ends.some(isNegative)) this.negatives.add(drawn);
        if (high) return halvesAmong({ high, low }, ranges);
        if (!type && ends.some((end) => end !== ABOVE_ALL && !fitsWord(end.value)))
          throw new Unsupported(TOO_WIDE);
        return among(low, ranges);
      };
      return { reader: readerOf(type), isIn };
    }
    const shape = arithmetic.shapeOf(node, ...this.shaping(node, constants));
    const reader = readerOf(typeOfWidth(shape.width, shape.signed));
    const word = attempt(() => arithmetic.word(node, shape));
    if (!(word instanceof Unsupported)) return { reader, isIn: (ranges) => among(word, ranges) };
    if (shape.width <= 32) throw word;
    const halves = arithmetic.halves(node, shape);
    return { reader, isIn: (ranges) => halvesAmong(halves, ranges) };
  }

  private compared(left: Node, operator: string, right: Node): Snippet {
    const { arithmetic, expressions } = this;
    if (!this.draws.has(right) && expressions.symbols.isArray(right, expressions.scope))
      throw new Unsupported(`the elements of ${quote(textOf(right))} are not in this text`);
    const shape = arithmetic.shapeOf(left, right);
    if (shape.width > 32)
      return relatedHalves(
        arithmetic.halves(left, shape),
        operator,
        arithmetic.halves(right, shape),
      );
    return related(arithmetic.word(left, shape), operator, arithmetic.word(right, shape));
  }

  private nonZero(node: Node): Snippet {
    const shape = this.arithmetic.shapeOf(node);
    if (shape.width <= 32) return truthOf(this.arithmetic.word(node));
    return relatedHalves(this.arithmetic.halves(node, shape), '!=', halvesOf(ZERO));
  }
}

/** The values, and the limits of the ranges, that a set lists. */
function limitsOf(set: Node): Node[] {
  return childrenOf(set, 'Item').flatMap((item) => {
    const [member] = item.children;
    return childOf(item, 'default') ? [] : member.type === 'Range' ? member.children : member;
  });
}

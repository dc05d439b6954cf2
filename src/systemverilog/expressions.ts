import { BINARY_OPERATORS } from '../syntax/ast.js';
import { quote, textOf } from '../syntax/source.js';
import { ARITHMETIC, common, Evaluator } from './evaluate.js';
import type { Node } from './parse.js';
import { isOpen } from './pieces.js';
import { INT, readNumber, type NumberShape } from './readNumber.js';
import { readType } from './readType.js';
import type { Scope } from './scope.js';
import type { NamedConstant, Symbols } from './symbols.js';
import { fitsWord, joined, literal, negated, WORDS, type ConstantTerm } from './term.js';
import { Unsupported } from './unsupported.js';

/** For an unknown name in a larger expression: `N / 2` and `N - 4` then make sense too. */
const STAND_IN = 16n;

/** Reads the constant expressions of one scope. */
export class Expressions {
  readonly evaluator: Evaluator;

  constructor(
    readonly symbols: Symbols,
    readonly scope: Scope,
  ) {
    this.evaluator = new Evaluator({
      constant: (node) => {
        const { term, ...shape } = symbols.constant(node, scope, STAND_IN);
        if (!term.open) return { ...shape, value: term.value };
        throw new Unsupported(`the value of ${quote(textOf(node))} is not in this text`);
      },
      shape: (node) => {
        const isWidth = node.type === 'Name' && symbols.declaration(textOf(node), scope)?.value;
        if (isWidth) return { width: Number(this.evaluator.valueOf(node)), signed: false };
        return readType([node], scope, symbols) ?? INT;
      },
      bits: (node) => {
        const declared = symbols.declaration(textOf(node), scope);
        const type =
          node.type === 'Type'
            ? readType(node.children, scope, symbols)
            : declared && !declared.isArray && symbols.typeOf(declared);
        return type && !type.values.some(isOpen) ? type.width : undefined;
      },
    });
  }

  /**
   * The value of `node` where it meets something of the shape `around`, and its own shape. It keeps
   * its names and operators where Rvs gets the same value from them, and is a number otherwise.
   */
  read(node: Node, around: NumberShape, standIn = STAND_IN): NamedConstant {
    const term = this.termOf(node, standIn);
    if (term?.open) return { ...INT, term };
    const { width, signed } = this.evaluator.shapeOf(node);
    const value = this.evaluator.valueOf(node, common({ width, signed }, around));
    const hex = /'s?[hbo]|'1|"/i.test(textOf(node)) || (value > 0xffffn && !term);
    return { width, signed, term: term?.value === value ? term : literal(value, hex || undefined) };
  }

  /** Undefined where Rvs has no such operation, or would wrap on the way. */
  private termOf(node: Node, standIn: bigint): ConstantTerm | undefined {
    const [a, b, c] = node.children;
    if (node.type === 'Name') return this.symbols.constant(node, this.scope, standIn).term;
    if (node.type === 'Group') return this.termOf(a, standIn);
    if (node.type === 'Number') {
      if (textOf(node) === "'1") return undefined;
      const { term, wild } = readNumber(textOf(node).replace(/^'0$/, '0'));
      return wild === 0n ? term : undefined;
    }
    if (node.type === 'Unary' && '+-'.includes(textOf(a))) {
      const term = this.termOf(b, STAND_IN);
      return term && textOf(a) === '-' ? negated(term) : term;
    }
    if (node.type !== 'Binary') return undefined;
    this.checkMacro(a, '+-'.includes(textOf(b)));
    this.checkMacro(c, textOf(b) === '+');
    const inner = standIn > STAND_IN ? standIn : STAND_IN;
    const [left, right] = [this.termOf(a, inner), this.termOf(c, STAND_IN)];
    return left && right && operation(left, textOf(b), right);
  }

  /** A macro is text: after `define N 4 + 1`, twice `N` is 9, so only adding it is safe. */
  private checkMacro(operand: Node, isTerm: boolean): void {
    const name = textOf(operand);
    const body = name.startsWith('`') && this.symbols.declaration(name, this.scope)?.value;
    if (!body || (body.type !== 'Binary' && body.type !== 'Choice')) return;
    if (isTerm && body.type === 'Binary' && /^[-+*/%]/.test(textOf(body.children[1]))) return;
    throw new Unsupported(`the macro ${quote(name.slice(1))} has no parentheses around its value`);
  }
}

function operation(a: ConstantTerm, written: string, b: ConstantTerm): ConstantTerm | undefined {
  if (written === '**') return a.text === '2' ? operation(literal(1n), '<<', b) : undefined;
  const operator = BINARY_OPERATORS.find((one) => one === written.slice(0, 2));
  if (!operator || !fitsWord(a.value) || !fitsWord(b.value)) return undefined;
  if (!'+-*'.includes(operator) && (a.value < 0n || b.value < 0n)) return undefined;
  let value = ARITHMETIC[operator]?.(a.value, b.value);
  if (value === undefined && b.value >= 32n) return undefined;
  value ??= operator === '<<' ? a.value << b.value : a.value >> b.value;
  return value < WORDS ? joined(a, operator, b, value) : undefined;
}

import type { Program } from '../../program/program.js';
import { lookUp, type EnumSymbol, type VariableSymbol } from '../../program/symbols.js';
import type { BinaryOperator, Entry, Expression, Name } from '../../syntax/ast.js';
import type { Span } from '../../syntax/source.js';

const UNARY_KINDS = { '-': 'negate', '~': 'invert' };
const BINARY_KINDS: Record<BinaryOperator, string> = {
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
  '+': 'add',
  '-': 'subtract',
  '<<': 'shift_left',
  '>>': 'shift_right',
  '&': 'and',
  '^': 'xor',
  '|': 'or',
};

/** The tables `nodes` and `members` of runtime/rvs_program.h, as initialisers. */
export class NodeTable {
  readonly nodes: string[] = [];
  readonly members: number[] = [];
  private readonly enums = new Map<EnumSymbol, number>();

  constructor(private readonly program: Program) {}

  /** Returns the index of its first node. */
  define(variable: VariableSymbol): number {
    const first = this.nodes.length;
    this.expression(variable.definition.expression, variable);
    return first;
  }

  private expression(node: Expression, owner: VariableSymbol): void {
    const add = (kind: string, operands: readonly Expression[]): void => {
      this.add(kind, operands.length, node);
      for (const operand of operands) this.expression(operand, owner);
    };
    switch (node.kind) {
      case 'number':
        return this.add('number', node.value, node);
      case 'name':
        return this.name(node.kind, node, node, owner);
      case 'prev':
      case 'copy':
        return this.name(node.kind, node.variable, node, owner);
      // A group is kept for its place: a fault in `1 / (a - b)` is shown at the parenthesis.
      case 'group':
      case 'done':
      case 'once':
        return add(node.kind, [node.operand]);
      case 'unary':
        return add(UNARY_KINDS[node.operator], [node.operand]);
      case 'binary':
        return add(BINARY_KINDS[node.operator], [node.left, node.right]);
      case 'range':
        return add(node.kind, [node.first, node.second]);
      case 'sequence':
        return add(node.kind, node.args);
      case 'expand':
        return add(node.kind, node.count ? [node.operand, node.count] : [node.operand]);
      case 'pattern':
      case 'pool':
      case 'sample':
        this.add(node.kind, node.entries.length, node);
        for (const entry of node.entries) this.entry(entry, owner);
    }
  }

  private entry({ weight, value }: Entry, owner: VariableSymbol): void {
    if (weight) {
      this.add('weight', 0, weight);
      this.expression(weight, owner);
    }
    this.expression(value, owner);
  }

  private name(kind: string, { name }: Name, span: Span, owner: VariableSymbol): void {
    const symbol = lookUp(this.program, name, owner);
    if (symbol?.kind === 'variable') this.add(kind, symbol.index, span);
    else if (symbol?.kind === 'member') this.add('number', symbol.value, span);
    else if (symbol?.kind === 'enum') this.add('enum', this.indexOf(symbol), span);
    else throw new TypeError(`${name} is not a value`);
  }

  private indexOf(symbol: EnumSymbol): number {
    let index = this.enums.get(symbol);
    if (index === undefined) {
      this.enums.set(symbol, (index = this.members.length));
      this.members.push(symbol.members.length);
      for (const { value } of symbol.members) this.members.push(value);
    }
    return index;
  }

  private add(kind: string, argument: number, { source, from }: Span): void {
    const { line, column } = source.locate(from);
    this.nodes.push(`{RVS_${kind.toUpperCase()}, ${wordLiteral(argument)}, ${line}, ${column}}`);
  }
}

/** In hex past 2³¹ − 1, where a decimal literal would be a `long`. */
export function wordLiteral(word: number): string {
  return word < 2 ** 31 ? String(word) : `0x${word.toString(16)}`;
}

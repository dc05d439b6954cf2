import { shapeTable } from '../../model/buildShape.js';
import { intervalsOf } from '../../program/constants.js';
import type { Program } from '../../program/program.js';
import { fieldsOf, lookUp } from '../../program/symbols.js';
import type { EnumSymbol, StructSymbol, VariableSymbol } from '../../program/symbols.js';
import { isConditionNode, type BinaryOperator, type Comparator } from '../../syntax/ast.js';
import type { Entry, Expression, JunctionExpression, Name } from '../../syntax/ast.js';
import { labelOf, quote, textOf, type Span } from '../../syntax/source.js';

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
  Min: 'min',
  Max: 'max',
};

/** The bits of `rvs_comparison`. */
const HOLDS: Record<Comparator, number> = { '<': 1, '==': 2, '<=': 3, '>': 4, '!=': 5, '>=': 6 };
const SIGNED = 8;

/** The tables `nodes`, `numbers` and `rules` of runtime/rvs_program.h. */
export class NodeTable {
  readonly nodes: string[] = [];
  readonly numbers: number[] = [];
  readonly rules: string[] = [];
  private readonly enums = new Map<EnumSymbol, number>();

  constructor(private readonly program: Program) {}

  /** Returns the index of its first node. */
  define(variable: VariableSymbol): number {
    const first = this.nodes.length;
    this.expression(variable.definition.expression, variable);
    return first;
  }

  /** The same for a struct with rules. */
  defineRecord(struct: StructSymbol): number {
    const first = this.nodes.length;
    const fields = fieldsOf(this.program, struct);
    this.add('record', struct.rules.length, struct.declaration);
    for (const { index } of fields) this.add('field', index, struct.declaration);
    for (const { condition } of struct.rules) this.where(condition, fields[fields.length - 1]);
    return first;
  }

  private expression(node: Expression, owner: VariableSymbol): void {
    const scope = { symbols: this.program.symbols, struct: owner.struct };
    const add = (
      kind: string,
      operands: readonly Expression[],
      argument = operands.length,
    ): void => {
      this.add(kind, argument, node);
      for (const operand of operands) this.expression(operand, owner);
    };
    switch (node.kind) {
      case 'number':
        return this.add('number', node.value, node);
      case 'name':
        return this.name(node.looks ? 'look' : 'name', node, node, owner);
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
      case 'compare':
        return add(
          node.kind,
          [node.left, node.right],
          HOLDS[node.operator] + (node.signed ? SIGNED : 0),
        );
      case 'inside': {
        const limits = intervalsOf(node, scope).flatMap(({ low, high }) => [low, high]);
        return add(node.kind, [node.operand], this.row(limits));
      }
      case 'not':
        add('compare', [node.operand], HOLDS['==']);
        return this.implied('number', 0, node);
      case 'junction':
        return this.junction(node, owner);
      case 'choice':
        return add(node.kind, [node.condition, node.yes, node.no]);
      case 'rule':
        add(node.kind, [node.operand]);
        return this.where(node.condition, owner);
      // No seed changes the tickets, and a table cannot round otherwise under another compiler.
      case 'shape': {
        const { low, tickets } = shapeTable(node, scope);
        return add(node.kind, [], this.row([low].concat(tickets.weights)));
      }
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

  /** As the choice that the model builds for it, since a try's cost counts the nodes of that. */
  private junction(node: JunctionExpression, owner: VariableSymbol): void {
    const isTruth = isConditionNode(node.right);
    this.add('choice', 0, node);
    this.expression(node.left, owner);
    if (node.operator === '||') this.implied('number', 1, node);
    if (!isTruth) this.implied('compare', HOLDS['!='], node);
    this.expression(node.right, owner);
    if (!isTruth) this.implied('number', 0, node);
    if (node.operator === '&&') this.implied('number', 0, node);
  }

  private where(condition: Expression, owner: VariableSymbol): void {
    this.add('where', this.rules.length, condition);
    this.rules.push(quote(labelOf(textOf(condition))));
    this.expression(condition, owner);
  }

  private entry({ weight, value }: Entry, owner: VariableSymbol): void {
    if (weight) {
      this.add('weight', 0, weight);
      this.expression(weight, owner);
    }
    this.expression(value, owner);
  }

  private name(kind: string, node: Name, span: Span, owner: VariableSymbol): void {
    const symbol = lookUp(this.program, node.name, owner);
    if (symbol?.kind === 'member') return this.add('number', symbol.value, span);
    if (symbol?.kind === 'enum') return this.add('enum', this.rowOf(symbol), span);
    if (symbol?.kind !== 'variable') throw new TypeError(`${node.name} is not a value`);
    const { constant, index } = symbol;
    if (kind === 'look' && constant !== undefined) return this.add('number', constant, span);
    const read = this.program.reads.get(node);
    this.add(read === 'memory' ? `memory_${kind}` : (read ?? kind), index, span);
  }

  private rowOf(symbol: EnumSymbol): number {
    const row = this.enums.get(symbol) ?? this.row(symbol.members.map(({ value }) => value));
    this.enums.set(symbol, row);
    return row;
  }

  private row(numbers: readonly number[]): number {
    const start = this.numbers.length;
    this.numbers.push(numbers.length);
    for (const number of numbers) this.numbers.push(number);
    return start;
  }

  private implied(kind: string, argument: number, span: Span): void {
    this.add('implied', 0, span);
    this.add(kind, argument, span);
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

import type { Tree, TreeCursor } from '@lezer/common';
import type {
  BinaryOperator,
  Definition,
  Entry,
  EnumItem,
  Expression,
  Item,
  Name,
  StructItem,
  UnaryOperator,
} from './ast.js';
import { BINARY_OPERATORS } from './ast.js';
import { makeCall, makeMethod } from './calls.js';
import { fail } from './diagnostic.js';
import { checkLimit, LIMITS } from './limits.js';
import { quote, textOf, type Source, type Span } from './source.js';

const LARGEST = 0xffff_ffff;

/** The value of a Number token. Throws RvsError. */
export function numberAt(span: Span): number {
  const text = textOf(span);
  const value = Number(text.includes('_') ? text.replaceAll('_', '') : text);
  if (value <= LARGEST) return value;
  const message = `${quote(text)} does not fit in 32 bits: the largest value is 4294967295 (0xffff_ffff)`;
  fail('number-too-large', span, message);
}

/**
 * Turns a tree that has no error nodes into the AST. Each method starts with the cursor on its
 * node, and leaves it there.
 */
export class AstReader {
  private readonly cursor: TreeCursor;

  constructor(
    private readonly source: Source,
    tree: Tree,
  ) {
    this.cursor = tree.cursor();
  }

  items(): Item[] {
    const items: Item[] = [];
    if (!this.cursor.firstChild()) return items;
    do {
      if (!this.cursor.type.isSkipped) items.push(this.item());
    } while (this.cursor.nextSibling());
    return items;
  }

  private item(): Item {
    const node = this.cursor.name;
    if (node === 'Definition') return this.definition();
    this.cursor.firstChild();
    const name = this.skip(1).name();
    let item: Item;
    if (node === 'Import') item = { kind: 'import', path: name };
    else if (node === 'Enum') item = this.skip(1).members(name);
    else item = this.skip(1).fields(name);
    this.cursor.parent();
    return item;
  }

  private definition(): Definition {
    const { from, to } = this.cursor;
    this.cursor.firstChild();
    const name = this.name();
    const expression = this.skip(2).expression(0);
    this.cursor.parent();
    return { kind: 'definition', source: this.source, from, to, name, expression };
  }

  private fields(name: Name): StructItem {
    return { kind: 'struct', name, fields: this.each('Definition', () => this.definition()) };
  }

  private members(name: Name): EnumItem {
    let value = -1;
    const members = this.each('Member', () => {
      const end = this.cursor.to;
      this.cursor.firstChild();
      const member = this.name();
      value = member.to < end ? this.skip(2).number() : value + 1;
      if (value > LARGEST) {
        const message = `${quote(member.name)} would be one more than the largest value, 0xffff_ffff`;
        fail('number-too-large', member, message);
      }
      this.cursor.parent();
      return { name: member, value };
    });
    return { kind: 'enum', name, members };
  }

  private expression(depth: number): Expression {
    const { cursor, source } = this;
    const { from, to, name: node } = cursor;
    if (depth > LIMITS.depth) checkLimit('depth', depth, this.span());
    if (node === 'Number') return { kind: 'number', source, from, to, value: this.number() };
    if (node === 'Name') return this.name();
    if (node === 'Pool' || node === 'Sample') {
      const entries = this.each('Entry', () => this.entry(depth + 1));
      return { kind: node === 'Pool' ? 'pool' : 'sample', source, from, to, entries };
    }
    if (node === 'Call') return this.call(depth + 1);
    cursor.firstChild();
    const expression = this.compound(node, from, to, depth + 1);
    cursor.parent();
    return expression;
  }

  /** Starts on the node's first child. */
  private compound(node: string, from: number, to: number, depth: number): Expression {
    const { source } = this;
    switch (node) {
      case 'Binary': {
        const left = this.expression(depth);
        // The table's own strings compare by identity, and every draw compares them.
        const operator =
          BINARY_OPERATORS[BINARY_OPERATORS.indexOf(this.skip(1).cursor.name as BinaryOperator)];
        const right = this.skip(1).expression(depth);
        return { kind: 'binary', source, from, to, operator, left, right };
      }
      case 'Unary': {
        const operator = source.text[from] as UnaryOperator;
        const operand = this.skip(1).expression(depth);
        return { kind: 'unary', source, from, to, operator, operand };
      }
      case 'Range': {
        const first = this.skip(1).expression(depth);
        return { kind: 'range', source, from, to, first, second: this.skip(2).expression(depth) };
      }
      case 'Method':
        return makeMethod({ source, from, to }, this.expression(depth), this.skip(2).name());
      default: {
        // Printed definitions put each operation in parentheses, and must not grow deeper by it.
        const operand = this.skip(1).expression(this.cursor.name === 'Binary' ? depth - 1 : depth);
        return { kind: 'group', source, from, to, operand };
      }
    }
  }

  private call(depth: number): Expression {
    const span = this.span();
    this.cursor.firstChild();
    const callee = this.name();
    const entries: Entry[] = [];
    let comma: Span | undefined;
    while (this.cursor.nextSibling()) {
      if (this.cursor.name === 'Entry') entries.push(this.entry(depth));
      else if (this.cursor.name === ',' && entries.length === 1) comma = this.span();
    }
    this.cursor.parent();
    return makeCall(span, callee, entries, comma);
  }

  private entry(depth: number): Entry {
    const { from, to } = this.cursor;
    this.cursor.firstChild();
    const first = this.expression(depth);
    const weight = first.to < to ? first : undefined;
    const value = weight ? this.skip(2).expression(depth) : first;
    this.cursor.parent();
    return { source: this.source, from, to, weight, value };
  }

  private number(): number {
    return numberAt(this.span());
  }

  private name(): Name {
    const { from, to } = this.cursor;
    return { kind: 'name', source: this.source, from, to, name: textOf(this.span()) };
  }

  private span(): Span {
    return { source: this.source, from: this.cursor.from, to: this.cursor.to };
  }

  /** Reads each child of one kind. */
  private each<T>(node: string, read: () => T): T[] {
    const results: T[] = [];
    this.cursor.firstChild();
    do {
      if (this.cursor.name === node) results.push(read());
    } while (this.cursor.nextSibling());
    this.cursor.parent();
    return results;
  }

  /** Moves on by `count` siblings, not counting comments. */
  private skip(count: number): this {
    while (count > 0 && this.cursor.nextSibling()) {
      if (!this.cursor.type.isSkipped) count--;
    }
    return this;
  }
}

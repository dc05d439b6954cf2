import { isMinOrMax } from '../program/operators.js';
import type { Program } from '../program/program.js';
import { lookUp, type VariableSymbol } from '../program/symbols.js';
import { isConditionNode, type Definition, type Expression } from '../syntax/ast.js';
import { warning, type Diagnostic } from '../syntax/diagnostic.js';
import { formatCount, quote, textOf, withoutComments, type Span } from '../syntax/source.js';
import { codeOf } from '../syntax/syntaxError.js';
import { partsOf } from '../syntax/partsOf.js';
import type { ListShape } from './streams/list.js';

/** What the crate takes as the name of an enum or a member. */
export const CRATE_NAME = /^[A-Z][A-Za-z0-9]*$/;

const COMMENT_OR_ODD_SPACE = /\/\/[^\r\n]*|\/\*[^]*?\*\/|[\v\f\u0085]/g;
/** The crate ends a line at these two as well. Space or another comment may follow. */
const TEXT_AFTER_LINE_END =
  /[\u2028\u2029](?!(?:[^\S\v\f\u2028\u2029]|\u180e)*(?:\/\/|[\u2028\u2029]|$))/;

/** Generated text can have millions of places, which nobody reads. */
const MOST_PLACES = 1000;

function additionIn(node: Expression): string | undefined {
  if (node.kind !== 'group' && isConditionNode(node)) return 'conditions';
  if (node.kind === 'shape') return quote(node.name);
  if (node.kind === 'binary' && isMinOrMax(node.operator)) return quote(node.operator);
  return node.kind === 'choice' ? '`?:`' : node.kind === 'rule' ? 'rules' : undefined;
}

/** A warning for each place in the program's text that the crate itself would refuse. */
export function notInCrate(program: Program): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const above = new Set<unknown>();

  function refuse({ source, from, to }: Span, what: string, start = from, end = to): void {
    if (warnings.length === MOST_PLACES) return;
    const message = `the crate itself refuses ${what}; export the program for the crate to get text that it takes`;
    warnings.push(warning('not-in-crate', { source, from: start, to: end }, message));
  }

  /** The crate parses a definition that loses, which has no `owner`, but looks up no name in it. */
  function check(node: Expression, owner?: VariableSymbol): void {
    const { kind, source, from, to } = node;
    const parts = partsOf(node);
    const addition = additionIn(node);
    if (addition) {
      refuse(kind === 'rule' ? node.condition : node, `${addition}, which this playground adds`);
      // The whole of it is rewritten or refused, so its parts need no warnings of their own.
      if (kind === 'rule') check(node.operand, owner);
      return;
    }
    if (kind === 'prev' && program.reads.has(node.variable)) {
      return refuse(node, 'a variable that reads its own past, which this playground adds');
    }
    if (kind === 'name') {
      const symbol = owner && lookUp(program, node.name, owner);
      if (symbol?.kind === 'enum') refuse(node, "an enum's name in a list");
      else if (symbol && !above.has(symbol.kind === 'member' ? symbol.owner : symbol)) {
        refuse(node, `${quote(node.name)} above its first definition`);
      }
    } else if (kind === 'expand' || (kind === 'sample' && source.text[from] === 'S')) {
      refuse(node, quote(source.text.slice(from, from + 6)), from, from + 6);
    } else if (kind === 'sample' && source.text[from + 1] !== '{') {
      refuse(node, 'space between `r` and `{`', from, from + 2);
    } else if ((kind === 'done' || kind === 'once') && parts[0].from === from) {
      refuse(node, `\`.${kind}\``, to - 4);
    } else if ((kind === 'prev' || kind === 'copy') && to - parts[0].to > 5) {
      refuse(node, 'space around `.`', parts[0].to, to - 4);
    }
    const listed = 'entries' in node ? node.entries : kind === 'binary' ? [] : parts;
    listed.forEach((part, i) => {
      const weight = 'weight' in part && part.weight;
      if (weight && !/^[\d_]+$/.test(weight.kind === 'number' ? textOf(weight) : '')) {
        refuse(weight, 'a weight that is not a decimal number');
      }
      if (i + 1 < listed.length && source.text[part.to] !== ',') {
        refuse(part, 'space or a comment before a comma', part.to, part.to + 1);
      }
    });
    for (const part of parts) check(part, owner);
  }

  /** The definition that wins stands in the place of the first. */
  function define({ name }: Definition, prefix = ''): void {
    const variable = program.symbols.get(prefix + name.name);
    if (variable?.kind !== 'variable' || above.has(variable)) return;
    check(variable.definition.expression, variable);
    above.add(variable);
  }

  for (const item of program.items) {
    if (item.kind === 'definition') define(item);
    else if (item.kind === 'struct') {
      refuse(item.name, 'structs');
      for (const { condition } of item.rules)
        refuse(condition, 'rules, which this playground adds');
      for (const field of item.fields) define(field, `${item.name.name}::`);
    } else {
      above.add(program.symbols.get(item.name.name));
      for (const { name } of [item, ...item.members]) {
        if (CRATE_NAME.test(name.name)) continue;
        refuse(name, `${quote(name.name)}: it wants a capital, then only letters and digits`);
      }
    }
  }
  for (const { definition } of program.overridden) check(definition.expression);
  for (const { path } of program.imports) {
    if (/^::|\d/.test(textOf(path))) refuse(path, "a key or a digit in an import's path");
  }
  for (const source of program.sources) {
    const file = { source, from: 0, to: 0 };
    for (const { 0: text, index } of source.text.matchAll(COMMENT_OR_ODD_SPACE)) {
      const early = text.startsWith('//') ? text.search(TEXT_AFTER_LINE_END) : -1;
      if (early >= 0) {
        const what = `the rest of this comment, which ${codeOf(text[early])} ends there`;
        refuse(file, what, index + early, index + early + 1);
      } else if (text.startsWith('/*')) refuse(file, '`/* */`', index, index + 2);
      else if (text.length === 1) refuse(file, `${codeOf(text)} as space`, index, index + 1);
    }
    const enums = /(?<![\w:])enum\b[^\w;={}]+\w[\w:]*[^\w;={}]*\{[^{}]*\}[^\w;]*;/g;
    for (const { 0: text, index } of withoutComments(source.text).matchAll(enums)) {
      refuse(file, 'a `;` after an enum', index + text.length - 1, index + text.length);
    }
  }
  return warnings;
}

/** The crate stores an index for each ticket of a list, of an `r{}` too. */
const BYTES_PER_TICKET = 8;
const MOST_BYTES = 64e6;

/** What the crate needs for a list of so many tickets, in words, where that is a lot. */
export function crateMemory(tickets: number): string | undefined {
  const bytes = BYTES_PER_TICKET * tickets;
  if (bytes <= MOST_BYTES) return undefined;
  const size = bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
  return `the crate stores ${BYTES_PER_TICKET} bytes for each of these ${formatCount(tickets)} tickets, so this list needs ${size} there; use smaller weights`;
}

export function manyTickets({ node, tickets }: ListShape): Diagnostic[] {
  const message = crateMemory(tickets.total);
  return message ? [warning('many-tickets', node, message)] : [];
}

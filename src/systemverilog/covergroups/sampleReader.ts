import { quote, type Span } from '../../syntax/source.js';
import { codeOf, lineOf, operatorOf, pathOf, withoutGroups, type Node } from '../read/parse.js';
import { ValueReader } from '../translate/valueReader.js';
import { TOO_WIDE, Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { Expressions } from '../values/expressions.js';
import { ascending, isOpen, isSingle, within, type ValueRange } from '../values/ranges.js';
import { ALL_ONES, literal, ones } from '../values/snippet.js';
import { typeOfWidth, type Type } from '../values/type.js';
import type { Match, Matcher } from './matcher.js';

/** A variable or some of its bits, as a question writes it. Where the text has no type, it is a word. */
export interface Sampled {
  readonly text: string;
  readonly type: Type;
  readonly hasType: boolean;
  readonly isFree: boolean;
}

/** A point names something that is neither a constant nor a converted variable. */
export class NotStimulus extends Unsupported {}

/** Bins have known limits, so nothing is ever assumed of them. */
export const KNOWN = { assumptions: new Assumptions(), mayBeEnum: false };

export function unread(span: Span): never {
  throw new Unsupported(`${quote(lineOf(span))} is not read`);
}

export function rangesOf(ranges: readonly ValueRange[]): string {
  return ranges
    .map((one) => (isSingle(one) ? one.low.text : `[${one.low.text}, ${one.high.text}]`))
    .join(', ');
}

/** The condition that a value is one of these, or that it is none. */
export function isAmong(value: string, ranges: readonly ValueRange[], holds = true): string {
  const list = rangesOf(ranges);
  if (list.includes(','))
    return holds ? `${value} inside {${list}}` : `!(${value} inside {${list}})`;
  return `${value} ${holds === (list !== '') ? '==' : '!='} ${list || value}`;
}

/** Reads the expressions of one coverpoint or cross. */
export class SampleReader {
  readonly matches = new Map<Node, Match>();
  readonly expressions: Expressions;

  constructor(private readonly matcher: Matcher) {
    this.expressions = new Expressions(matcher.symbols, matcher.group.scope);
  }

  /** Comes before any other use of `node`. Throws NotStimulus. */
  findVariables(node: Node): void {
    const { symbols, scope } = this.expressions;
    const path = pathOf(node);
    const match = path && this.matcher.match(path);
    const { kind = '' } = symbols.declaration(path ?? '', scope) ?? {};
    if (match) this.matches.set(node, match);
    else if (!path || node.type === 'Index')
      node.children
        .slice(Number(/Call|Cast/.test(node.type)))
        .forEach((child) => this.findVariables(child));
    else if (!symbols.isMember(path, scope) && !/parameter|macro/.test(kind))
      throw new NotStimulus();
  }

  value(whole: Node): Sampled {
    const node = withoutGroups(whole);
    const isPart = /Index|Slice/.test(node.type) && !this.matches.has(node);
    const {
      name,
      type: own,
      isFree,
    } = this.matches.get(isPart ? node.children[0] : node) ?? unread(node);
    if (own && own.width > 32) throw new Unsupported(TOO_WIDE);
    if (isPart) {
      const { low, width } = this.expressions.evaluator.bitsOf(node);
      if (own?.isRenumbered || low + width > (own?.width ?? 32)) unread(node);
      const text = `${low > 0n ? `(${name} >> ${low})` : name} & ${ones(literal(width)).text}`;
      return {
        text,
        type: typeOfWidth(Number(width)),
        hasType: true,
        isFree: isFree && !own?.enumName,
      };
    }
    const type = own && !own.values.some(isOpen) ? own : typeOfWidth(32, own?.signed);
    const isSigned = type.values.some(({ low }) => low.value < 0n);
    return { text: isSigned ? `signed(${name})` : name, type, hasType: type === own, isFree };
  }

  /** That `whole` holds, or fails. It can stand beside `&&`. */
  condition(whole: Node, holds = true): string {
    const node = withoutGroups(whole);
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    if (operator === '!') return this.condition(b, !holds);
    if (operator === '&&' || operator === '||') {
      const sides = [a, c].map((side) => this.condition(side, holds));
      return (operator === '&&') === holds ? sides.join(' && ') : `(${sides.join(' || ')})`;
    }
    const subject = withoutGroups(/Binary|Inside/.test(node.type) ? a : node);
    const value = this.value(subject);
    const test = this.readerOf(value).testOf(node, holds, (one) => one === subject) ?? unread(node);
    return isAmong(value.text, known(test.ranges, node, value), !test.excludes);
  }

  /** The values and ranges in `list`, in their order, as far as the type can hold them. */
  valuesOf(list: Node, value: Sampled, kind = 'Bins'): ValueRange[] {
    const reader = this.readerOf(value);
    const ranges = list.children.flatMap((one) => known(reader.member(one, kind), one, value));
    return reader.remarks.length > 0 ? unread(list) : ranges;
  }

  private readerOf({ text: name, type }: Sampled): ValueReader {
    const cutter = { ...KNOWN, assumptions: new Assumptions() };
    return new ValueReader(this.expressions, { name, type, largest: () => ALL_ONES }, cutter);
  }
}

/** A range of an enum holds only members. A single value that is no member stays, as a hole. */
function known(
  ranges: readonly ValueRange[],
  span: Span,
  { type, hasType }: Sampled,
): ValueRange[] {
  if (ranges.some(isOpen) || (!hasType && /\$(?!\w)|'1|[~<>]/.test(codeOf(span))))
    throw new Unsupported(
      `${quote(lineOf(span))} needs a constant or a type that is not in this text`,
    );
  return within(ranges, typeOfWidth(type.width, type.signed).values, KNOWN).flatMap((range) => {
    const own = type.enumName ? ascending(within([range], type.values, KNOWN)) : [range];
    return own.length === 0 && isSingle(range) ? range : own;
  });
}

import type { SyntaxNode } from '@lezer/common';
import { AstReader } from '../syntax/astReader.js';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { MOST_BINS } from '../syntax/questionLines.js';
import { formatCount, quote, type Span } from '../syntax/source.js';
import type { AxisBin, CoverTotal, Measure, WrittenAxis } from './condition.js';
import { ConditionReader } from './conditionReader.js';
import { childrenOf, withoutGroups, type Call } from './termReader.js';

const A_BIN = 'a bin is a constant, a range of constants or a set of these in braces';
const EXAMPLE = '0, short: [1, 15], odd: {17, 19}';

/** Throws RvsError where axes with so many bins each have too many together. */
export function checkBins(span: Span, sizes: readonly number[]): void {
  const bins = sizes.reduce((all, size) => all * size, 1);
  if (bins <= MOST_BINS) return;
  const product = sizes.length > 1 ? `${sizes.map(formatCount).join(' × ')} = ` : '';
  const message = `this cover has ${product}${formatCount(bins)} bins, and the most is ${formatCount(MOST_BINS)}: put values together, as in \`bins(x, ${EXAMPLE})\`, or split it into several covers`;
  fail('limit', span, message);
}

/** Reads the axes of a cover. Throws RvsError. */
export class CoverReader extends ConditionReader {
  protected cover({ node, args }: Call, depth: number): CoverTotal {
    const read = args.map((arg) => this.axis(arg, depth));
    const [axes, span] = [read.map(({ axis }) => axis), this.span(node)];
    if (axes.every(({ bins }) => bins))
      checkBins(
        span,
        axes.map(({ bins = [] }) => bins.length),
      );
    return {
      kind: 'cover',
      measures: read.map(({ measure }) => measure),
      signed: false,
      axes,
      span,
    };
  }

  private axis(node: SyntaxNode, depth: number): { measure: Measure; axis: WrittenAxis } {
    const call = this.callAt(node);
    const [at, ...listed] = call?.name === 'bins' ? call.args : [node];
    if (call?.name === 'bins' && (listed.length === 0 || at.name === 'Entry')) {
      const value = at.name === 'Entry' ? 'x' : this.text(at);
      const message = `\`bins\` takes a value and then its bins, as in ${quote(`bins(${value}, ${EXAMPLE})`)}`;
      fail('syntax', this.span(call.node), message);
    }
    const bare = withoutGroups(at);
    const loose = bare.name === 'Choice' || this.isCondition(bare);
    const operand = loose ? `(${this.text(bare)})` : this.text(bare);
    const written = { span: this.span(bare), operand };
    if (listed.length === 0 && this.isCondition(at)) {
      const axis = { ...written, signed: false, bins: undefined };
      return { measure: this.condition(at, depth), axis };
    }
    const { value, signed } = this.signable(at, depth);
    const bins = listed.map((entry) => this.bin(entry, at, operand, signed, depth));
    return {
      measure: value,
      axis: { ...written, signed, bins: bins.length > 0 ? bins : undefined },
    };
  }

  private bin(
    entry: SyntaxNode,
    side: SyntaxNode,
    operand: string,
    signed: boolean,
    depth: number,
  ): AxisBin {
    const [name, , values] =
      entry.name === 'Entry' ? childrenOf(entry) : [undefined, undefined, entry];
    if (name && name.name !== 'Name') {
      const message = `a bin has no weight, and its name is a word, as in \`short: [1, 15]\``;
      fail('syntax', this.span(name), message, replaceWith(this.span(entry), this.text(values)));
    }
    if (values.name === 'Fraction') fail('syntax', this.span(values), A_BIN);
    const isSet = values.name === 'Pool';
    const entries = isSet ? values.getChildren('Entry') : [];
    if (isSet && entries.length === 0) {
      const message = 'this bin is empty: list its values, as in `{1, [4, 7]}`, or leave it out';
      fail('syntax', this.span(entry), message);
    }
    const weighted = entries.find((each) => each.getChild(':'));
    if (weighted) fail('syntax', this.span(weighted), `${A_BIN}, with no weights`);
    const reader = new AstReader(this.source, values);
    const items = isSet ? reader.set(depth) : [reader.expression(depth)];
    const intervals = this.listed(items, side, signed, A_BIN);
    const text = this.text(values).replace(/\s+/g, ' ');
    const isOne =
      !isSet &&
      intervals.length === 1 &&
      intervals[0].low === intervals[0].high &&
      values.name !== 'Range';
    return {
      label: name ? this.text(name) : values.name === 'Name' ? text.replace(/.*::/, '') : text,
      condition: isOne
        ? `${operand} == ${text}`
        : `${operand} inside ${isSet ? text : `{${text}}`}`,
      intervals,
    };
  }
}

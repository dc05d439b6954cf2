import { quote, textOf, type Span } from '../../syntax/source.js';
import { childOf, childrenOf, type Node } from '../read/parse.js';
import type { Declared } from '../read/scope.js';
import { Unsupported } from '../unsupported.js';
import type { Expressions, Operand } from './expressions.js';
import { plainName } from './names.js';
import { single } from './ranges.js';
import { inShape, INT } from './readNumber.js';
import { fitsWord, isHex, isNumber, literal, member, type Snippet } from './snippet.js';
import type { Type } from './type.js';

export interface EnumType extends Type {
  readonly enumName: string;
  readonly statement: Span;
  /** Each as it is written in Rvs, such as `BUSY = 2`. */
  readonly members: readonly { readonly text: string; readonly span: Span }[];
}

const MOST_MEMBERS = 1 << 16;

/** It adds each member to `known` as it goes, since the next may name it. */
export function readEnum(
  node: Node,
  { name: declaredName, kind, statement }: Declared,
  expressions: Expressions,
  known: Map<string, Operand>,
): EnumType {
  const enumName = expressions.symbols.names.free(
    plainName(kind === 'typedef' ? declaredName : `${declaredName}_e`),
  );
  const base = childOf(node, 'Type');
  const { width, signed } = (base && expressions.typeOf(base.children)) ?? INT;
  const members = new Map<string, { name: string; text: string; span: Span; snippet: Snippet }>();
  let value = -1n;

  function add(name: string, span: Span, written: Node | undefined): void {
    const given = written && expressions.read(written, { width, signed: true }).snippet;
    const next = value + 1n;
    value = inShape(given?.value ?? next, { width, signed });
    const word = name.replace(/\W/g, '_');
    if (given?.isOpen || !fitsWord(value) || members.has(word)) {
      throw new Unsupported(`${quote(name)} has no one known value of 32 bits`);
    }
    const unsigned = BigInt.asUintN(32, value);
    const asWritten = given && isNumber(given, unsigned);
    const number = asWritten ? given : literal(unsigned, value < 0n || (given && isHex(given)));
    // Rvs does not wrap from one member to the next.
    const implied = !given && value === next && (value !== 0n || members.size === 0);
    const snippet = member(`${enumName}::${word}`, value);
    members.set(word, { name, text: implied ? word : `${word} = ${number.text}`, span, snippet });
    known.set(name, { width, signed, snippet });
  }

  try {
    for (const span of childrenOf(node, 'Member')) {
      const name = textOf(span.children[0]);
      const written = span.children.slice(1).find(({ type }) => type !== 'Dimension');
      const limits = childOf(span, 'Dimension')?.children.map((n) =>
        Number(expressions.evaluator.valueOf(n)),
      );
      suffixes(limits).forEach((suffix, i) => add(name + suffix, span, i ? undefined : written));
    }
  } catch (cause) {
    for (const { name } of members.values()) known.delete(name);
    throw cause;
  }
  const all = [...members.values()];
  const values = all.map(({ snippet }) => single(snippet));
  return { width, signed, enumName, statement, members: all, values };
}

/** `S[3]` is `S0` to `S2`, and `S[3:1]` is `S3` to `S1`. */
function suffixes(limits: readonly number[] | undefined): string[] {
  if (!limits) return [''];
  const [first, last] = limits.length === 2 ? limits : [0, limits[0] - 1];
  const length = Math.abs(last - first) + 1;
  if (!(first >= 0 && last >= 0 && length <= MOST_MEMBERS)) {
    throw new Unsupported('a range of its members could not be read');
  }
  return Array.from({ length }, (_, i) => String(first + (last < first ? -i : i)));
}

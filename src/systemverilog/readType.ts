import { textOf } from '../syntax/source.js';
import { Expressions } from './expressions.js';
import type { Node } from './parse.js';
import type { Piece } from './pieces.js';
import { INT, MOST_BITS, type NumberShape } from './readNumber.js';
import type { Scope } from './scope.js';
import type { Symbols } from './symbols.js';
import { joined, literal, minus, negated, plus, times, WORDS, type ConstantTerm } from './term.js';
import { Unsupported } from './unsupported.js';

export interface Type extends NumberShape {
  /** All its values: one range, or an enum's members. */
  readonly values: readonly Piece[];
  /** The name in Rvs of the enum that it is. */
  readonly enumName?: string;
}

const WIDTHS: Partial<Record<string, number>> = {
  ...{ byte: 8, shortint: 16, int: 32, integer: 32, longint: 64, time: 64 },
};

const ONE = literal(1n);

/** The type that these children of a `Type` make. Undefined where the text does not say. */
export function readType(parts: readonly Node[], scope: Scope, symbols: Symbols): Type | undefined {
  const [first] = parts;
  if (first.type === 'Enum') return symbols.enums.get(first);
  if (first.type === 'Name') {
    const declared = symbols.declaration(textOf(first), scope);
    return declared?.kind === 'typedef' && !declared.isArray ? symbols.typeOf(declared) : undefined;
  }
  const word = textOf(first);
  const signing = parts.find(({ type }) => type === 'Signing');
  const signed = signing ? textOf(signing) === 'signed' : word in WIDTHS && word !== 'time';
  const expressions = new Expressions(symbols, scope);
  const width = parts
    .filter(({ type }) => type === 'Dimension')
    .map((dimension) => {
      const [a, b] = dimension.children.map((limit) => expressions.read(limit, INT).term);
      if (dimension.children.length < 2)
        throw new Unsupported('a width needs two limits, as in `[7:0]`');
      return plus(a.value < b.value ? minus(b, a) : minus(a, b), ONE);
    })
    .reduce(
      (a, b) => (a.isLiteral && b.isLiteral ? literal(a.value * b.value) : times(a, b)),
      literal(BigInt(WIDTHS[word] ?? (parts.length === 1 && signing ? 32 : 1))),
    );
  if (width.value > MOST_BITS) throw new Unsupported('it is too wide');
  return integerType(width, signed);
}

/** Where the width is yet to be filled in, values are checked as if it were 32. */
export function integerType(width: ConstantTerm, signed: boolean): Type {
  const bits = signed ? plus(width, literal(-1n)) : width;
  const most = (1n << bits.value) - 1n;
  let high = literal(most, most > 4095n);
  if (width.open || (!width.isLiteral && width.value === 32n)) {
    // `1 << 32` is 1 in Rvs.
    const count = minus(literal(32n), width);
    high = joined(literal((signed ? WORDS / 2n : WORDS) - 1n), '>>', count, most);
  } else if (!width.isLiteral && width.value < 32n) {
    high = minus(joined(ONE, '<<', bits, most + 1n), ONE);
  }
  const low = signed ? negated(plus(high, ONE)) : literal(0n);
  return { width: width.open ? 32 : Number(width.value), signed, values: [{ low, high }] };
}

import type { Dialect } from '../../model/settings.js';
import type { Span } from '../../syntax/source.js';
import { isSingle, sizeOf, type Piece } from '../values/pieces.js';
import {
  isNegative,
  isNumber,
  joined,
  literal,
  minus,
  ONE,
  plus,
  product,
  times,
} from '../values/term.js';
import { WORDS, type Term } from '../values/term.js';
import { fitWeights } from '../lists/fitWeights.js';
import { onOneLine, type EntryText, type ListText } from '../lists/layout.js';

type PlacedPiece = Piece & { readonly span?: Span };

/** Rvs orders values as unsigned, so a range across 0 is moved down from one that starts there. */
function writePiece(piece: Piece): Term {
  const { low, high, stride } = piece;
  const written = (text: string): Term => ({ text, value: 0n });
  if (stride) {
    const { step, offsets, range } = stride;
    const isOne = offsets.length === 1 && isSingle(offsets[0]);
    const offset = isOne ? offsets[0].low : written(onOneLine(writeEven(offsets)));
    const isAligned = range && step.isLiteral && (step.value & (step.value - 1n)) === 0n;
    const multiples = isAligned
      ? joined(writePiece(range), '&', written(`~${plus(step, -1n).text}`))
      : times(writePiece({ low, high }), step);
    return plus(multiples, offset);
  }
  if (isSingle(piece)) return low;
  if (!isNegative(low) || isNegative(high)) return written(`[${low.text}, ${high.text}]`);
  if (sizeOf(piece).value === WORDS && low.isLiteral) return written('[0, 0xffff_ffff]');
  return plus(written(`[0, ${minus(high, low).text}]`), low);
}

/** Each value is as likely as any other. */
export function writeEven(pieces: readonly PlacedPiece[]): ListText {
  const entries = pieces.map((piece) => ({ text: writePiece(piece).text, span: piece.span }));
  if (pieces.length === 1) return { entries };
  if (pieces.every(isSingle)) return { open: 'r{', entries };
  return fitWeights(
    entries.map((entry, i) => ({ ...entry, weight: sizeOf(pieces[i]) })),
    true,
  );
}

/** Whether `writePool` can write it. */
export function fitsPool({ stride }: Piece): boolean {
  return !stride || (stride.offsets.length === 1 && isSingle(stride.offsets[0]));
}

/** Each value comes once in a cycle. */
export function writePool(pieces: readonly PlacedPiece[], dialect: Dialect): ListText {
  const entries = pieces.flatMap((piece): EntryText[] => {
    const { low, high, span, stride } = piece;
    if (isSingle(piece)) return [{ text: low.text, span }];
    if (!stride && low.isLiteral && high.isLiteral && sizeOf(piece).value === 2n) {
      return [{ text: low.text }, { text: high.text, span }];
    }
    if (dialect === 'rvs-0.5' && isNegative(low) && !isNegative(high)) {
      const halves = [
        { low, high: literal(-1n), stride },
        { low: literal(0n), high, span, stride },
      ];
      return [...writePool(halves, dialect).entries];
    }
    const step = stride?.step ?? ONE;
    const [first, last] = [low, high].map((limit) =>
      stride ? plus(product(limit, step), stride.offsets[0].low) : limit,
    );
    const stepped = dialect === 'rvs-0.5' ? [first, last, step] : [first, step, sizeOf(piece)];
    const plain = [
      ...(isNumber(first, 0n) ? [] : [first]),
      dialect === 'rvs-0.5' ? last : sizeOf(piece),
    ];
    const list = (stride ? stepped : plain).map(({ text }) => text).join(', ');
    return [{ text: `Expand(Sequence(${list}))`, span }];
  });
  return { open: '{', entries };
}

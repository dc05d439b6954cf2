import type { Dialect } from '../model/settings.js';
import type { Span } from '../syntax/source.js';
import { countOf, isSingle, sizeOf, type Piece } from './pieces.js';
import { literal, minus, plus, WORDS, type ConstantTerm } from './term.js';
import { fitWeights } from './fitWeights.js';

/** An entry of a list in Rvs, with the text that it came from. */
export interface EntryText {
  readonly text: string;
  readonly span?: Span;
}

/** A list, or one expression where it has no brackets. */
export interface ListText {
  readonly open?: 'r{' | '{';
  readonly entries: readonly EntryText[];
  /** Sentences that help a reader to follow the weights. */
  readonly explanations?: readonly string[];
}

export type PlacedPiece = Piece & { readonly span?: Span };

export function onOneLine({ open, entries }: ListText): string {
  const text = entries.map((entry) => entry.text).join(', ');
  return open ? `${open}${text}}` : text;
}

/** Rvs orders values as unsigned, so a range across 0 is moved down from one that starts there. */
function writePiece(piece: Piece): string {
  const { low, high } = piece;
  if (isSingle(piece)) return low.text;
  if (low.value >= 0n || high.value < 0n) return `[${low.text}, ${high.text}]`;
  if (sizeOf(piece).value === WORDS && low.isLiteral) return '[0, 0xffff_ffff]';
  const range: ConstantTerm = { text: `[0, ${minus(high, low).text}]`, value: 0n };
  return plus(range, low).text;
}

/** Each value is as likely as any other. */
export function writeEven(pieces: readonly PlacedPiece[]): ListText {
  const entries = pieces.map((piece) => ({ text: writePiece(piece), span: piece.span }));
  if (pieces.length === 1) return { entries };
  if (pieces.every(isSingle)) return { open: 'r{', entries };
  return fitWeights(entries.map((entry, i) => ({ ...entry, weight: sizeOf(pieces[i]) })));
}

/** Each value comes once in a cycle. */
export function writePool(pieces: readonly PlacedPiece[], dialect: Dialect): ListText {
  const entries = pieces.flatMap((piece): EntryText[] => {
    const { low, high, span } = piece;
    if (isSingle(piece)) return [{ text: low.text, span }];
    if (low.isLiteral && high.isLiteral && countOf([piece]) === 2n) {
      return [{ text: low.text }, { text: high.text, span }];
    }
    if (dialect === 'rvs-0.5' && low.value < 0n && high.value >= 0n) {
      const halves = [
        { low, high: literal(-1n) },
        { low: literal(0n), high, span },
      ];
      return [...writePool(halves, dialect).entries];
    }
    const end = dialect === 'rvs-0.5' ? high : sizeOf(piece);
    return [
      { text: `Expand(Sequence(${low.text === '0' ? '' : `${low.text}, `}${end.text}))`, span },
    ];
  });
  return { open: '{', entries };
}

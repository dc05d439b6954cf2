import { replaceWith, type Fix } from './diagnostic.js';
import { quote, type Source, type Span } from './source.js';
import { wholeWeights } from './wholeWeights.js';

interface Sighting {
  readonly span: Span;
  readonly match: RegExpExecArray;
  /** Offset of the innermost open bracket. */
  readonly opener: number | undefined;
}

interface Advice {
  readonly message: string;
  readonly fix?: Fix;
}

/** Something that people bring from other languages or from documents. */
interface Habit {
  /** It counts where a match covers the place at which the parser got stuck. */
  readonly pattern: RegExp;
  /** It counts only directly inside one of these brackets. */
  readonly inside?: string;
  readonly advise: (sighting: Sighting) => Advice;
}

const RADIX: Record<string, number> = { h: 16, d: 10, o: 8, b: 2 };

function literal(kind: string, { span, match }: Sighting): Advice {
  const radix = RADIX[match[1].toLowerCase()];
  const digits = match[2].replaceAll('_', '');
  const value = parseInt(digits, radix);
  const message = `${quote(match[0])} is ${kind}, and Rvs numbers are decimal or hex`;
  if (![...digits].every((digit) => parseInt(digit, 36) < radix) || !(value < 2 ** 32)) {
    return { message: `${message}, such as \`255\` or \`0xff\`` };
  }
  const text = radix === 10 ? String(value) : `0x${value.toString(16)}`;
  return { message: `${message}: write ${quote(text)}`, fix: replaceWith(span, text) };
}

function replacing(message: string, text: string): Habit['advise'] {
  return ({ span }) => ({ message, fix: replaceWith(span, text) });
}

function saying(message: string): Habit['advise'] {
  return () => ({ message });
}

const HABITS: readonly Habit[] = [
  { pattern: /\/\*/g, advise: saying('this comment is never closed: add `*/`') },
  {
    pattern: /(?:\d*\.\d+\s*%?|\d+\s*%)\s*:/g,
    inside: '{(',
    advise: ({ span, opener }) => ({
      message:
        'a weight is a whole number, not a fraction or a percentage: for 40% and 60% write `40:` and `60:`',
      fix: opener === undefined ? undefined : wholeWeights(span.source.text, opener),
    }),
  },
  { pattern: /\d*['‘’]s?([hdob])(\w+)/gi, advise: (at) => literal('a Verilog literal', at) },
  { pattern: /\b0([bo])(\d\w*)/gi, advise: (at) => literal('in another base', at) },
  { pattern: /\b0x\w*/gi, advise: saying('a hex number is `0x` and then digits 0–9 and a–f') },
  {
    pattern: /:[=/]/g,
    inside: '{(',
    advise: ({ match }) => ({
      message: `Rvs has no ${quote(match[0])}; the weight comes first, then \`:\` and the value, as in \`r{40: 0, 60: 1}\``,
    }),
  },
  { pattern: /:=|<=|==/g, advise: replacing('a definition uses `=` alone, as in `a = 1;`', '=') },
  {
    pattern: /:|\.{2,3}/g,
    inside: '[',
    advise: replacing('a range has a comma between its limits, as in `[0, 7]`', ','),
  },
  { pattern: /\d*\.\d+/g, advise: saying('Rvs has whole numbers only') },
  {
    pattern: /[‐-―−]/g,
    advise: replacing('this is a long dash, as documents have: use a plain minus, `-`', '-'),
  },
  {
    pattern: /[‘’“”„]/g,
    advise: saying('this is a curly quote, as documents have; Rvs has no quotes: remove it'),
  },
  {
    pattern: /["']/g,
    advise: saying('Rvs has no quotes: names stand bare, as in `import bus::commands;`'),
  },
  { pattern: /#/g, advise: replacing('a comment starts with `//`', '//') },
];

const REACH = 80;

export function recogniseHabit(
  source: Source,
  offset: number,
  opener: number | undefined,
): (Advice & { span: Span }) | undefined {
  const start = Math.max(0, offset - REACH);
  const nearby = source.text.slice(start, offset + REACH);
  for (const { pattern, inside, advise } of HABITS) {
    if (inside && (opener === undefined || !inside.includes(source.text[opener]))) continue;
    for (const match of nearby.matchAll(pattern)) {
      const from = start + match.index;
      const span = { source, from, to: from + match[0].length };
      if (from <= offset && offset < span.to) return { span, ...advise({ span, match, opener }) };
    }
  }
  return undefined;
}

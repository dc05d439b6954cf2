import { implication, membership, negation } from './conditionHabits.js';
import { replaceWith, type Fix } from './diagnostic.js';
import { enumNameFor, inCapitals, joinEnum, makeEnum } from './makeEnum.js';
import { quote, withoutComments, type Span } from './source.js';
import { wholeWeights } from './wholeWeights.js';

export interface Sighting {
  readonly span: Span;
  readonly match: RegExpExecArray;
  /** Offset of the innermost open bracket. */
  readonly opener: number | undefined;
}

export interface Advice {
  readonly message: string;
  readonly fix?: Fix;
}

/** Something that people bring from other languages or from documents. */
interface Habit {
  /** It counts where a match covers the place at which the parser got stuck. */
  readonly pattern: RegExp;
  /** It counts only directly inside one of these brackets. */
  readonly inside?: string;
  /** It counts only where the `=` of a definition or a member belongs. */
  readonly defining?: true;
  /** It counts only where the parser has just taken a value. */
  readonly afterValue?: true;
  /** It counts in a question too. */
  readonly asked?: true;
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

/** Removes the first word of the match, or all of it. */
function removing(message: string): Habit['advise'] {
  return ({ span: { from }, match }) => {
    const [extra] = /^\S+\s*/.exec(match[0]) ?? [''];
    const edits = [{ from, to: from + extra.length, insert: '' }];
    return { message, fix: { label: `Remove ${extra.trim()}`, edits } };
  };
}

/** An operator of conditions, as other languages spell it. */
function spelling(pattern: RegExp, meaning: string, operator: string): Habit {
  return { pattern, asked: true, advise: replacing(`${meaning} is ${quote(operator)}`, operator) };
}

function saying(message: string): Habit['advise'] {
  return () => ({ message });
}

function lacking(instead: string): Habit['advise'] {
  return ({ match }) => ({ message: `Rvs has no ${quote(match[0])}: ${instead}` });
}

/** Its arguments are the largest value, and then the least, which is 0 unless given. */
function urandomRange({ span, match }: Sighting): Advice {
  const [, most, least = '0'] =
    /\(\s*([^,]*?[^,\s])\s*(?:,\s*([^,]*?[^,\s])\s*)?\)/.exec(match[0]) ?? [];
  const message = 'Rvs has no `$urandom_range`; write a range, which includes both limits';
  if (!most || match[0].includes('//')) return { message: `${message}, such as \`[0, 7]\`` };
  const descending = Number(least) > Number(most);
  const range = descending ? `[${most}, ${least}]` : `[${least}, ${most}]`;
  return { message: `${message}: ${quote(range)}`, fix: replaceWith(span, range) };
}

const QUOTED = /(?<!\w)["'‘“„]([A-Za-z_][\w -]{0,60})["'’”“]/g;

/** A list of names in quotes. The same names elsewhere in the file are taken along. */
function quotedNames({ span: { source, from } }: Sighting): Advice {
  const code = withoutComments(source.text);
  const end = code.indexOf(';', from) >>> 0;
  const all = Array.from(code.matchAll(QUOTED), ({ 0: text, 1: words, index }) => ({
    source,
    from: index,
    to: index + text.length,
    member: /\W/.test(words) ? inCapitals(words) : words,
  }));
  const members = new Set(all.filter(({ to }) => to <= end).map(({ member }) => member));
  const mentions = all.filter(({ member }) => members.has(member));
  const message = 'Rvs has no text in quotes: to name values, make them the members of an enum';
  if (mentions.length === 0) return { message };
  // The enum that has them all, or else one whose members stand beside them.
  const enums = [...code.matchAll(/\b(enum\s+)(\w+)\s*\{([^{}]*)\}/g)];
  const beside = new Set(code.slice(code.lastIndexOf('=', from) + 1, end).match(/\w+/g));
  const hasAll = (body: string): boolean => {
    const declared = new Set(body.match(/\w+/g));
    return [...members].every((member) => declared.has(member));
  };
  const found = enums.find((each) => hasAll(each[3])) ?? enums.find((each) => beside.has(each[2]));
  if (!found) return { message, fix: makeEnum(mentions, enumNameFor(mentions[0])) };
  const [start, name] = [found.index + found[1].length, found[2]];
  return {
    message: `Rvs has no text in quotes: write a member as ${quote(`${name}::${mentions[0].member}`)}`,
    fix: joinEnum(mentions, { source, from: start, to: start + name.length }),
  };
}

/** The first that matches is the one. */
export const HABITS: readonly Habit[] = [
  { pattern: /\/\*/g, advise: saying('this comment is never closed: add `*/`') },
  { pattern: QUOTED, inside: '{(', advise: quotedNames },
  {
    pattern: /(?:\d*\.\d+\s*%?|\d+\s*%)\s*:/g,
    inside: '{(',
    advise: ({ span, opener }) => ({
      message:
        'a weight is a whole number, not a fraction or a percentage: for 40% and 60% write `40:` and `60:`',
      fix: opener === undefined ? undefined : wholeWeights(span.source.text, opener),
    }),
  },
  {
    pattern: /\d*['‘’]s?([hdob])(\w+)/gi,
    asked: true,
    advise: (at) => literal('a Verilog literal', at),
  },
  { pattern: /\b0([bo])(\d\w*)/gi, asked: true, advise: (at) => literal('in another base', at) },
  { pattern: /\b0x\w*/gi, advise: saying('a hex number is `0x` and then digits 0–9 and a–f') },
  {
    pattern: /:[=/]/g,
    inside: '{(',
    advise: ({ match }) => ({
      message: `Rvs has no ${quote(match[0])}; the weight comes first, then \`:\` and the value, as in \`r{40: 0, 60: 1}\``,
    }),
  },
  {
    pattern: /:=|<=|==+/g,
    defining: true,
    advise: replacing('a definition uses `=` alone, as in `a = 1;`', '='),
  },
  {
    pattern: /(?:[-+*/%&|^]|<<|>>)=/g,
    defining: true,
    advise: lacking('a variable is defined once and for all, so give the new value a new name'),
  },
  {
    pattern: /<<<|>>>/g,
    advise: ({ span, match }) => {
      const plain = match[0].slice(1);
      const message = `Rvs has no ${quote(match[0])}: values are unsigned, so write ${quote(plain)}`;
      return { message, fix: replaceWith(span, plain) };
    },
  },
  { pattern: /->/g, asked: true, advise: implication },
  {
    pattern: /[<>]=?|!=/g,
    defining: true,
    advise: saying(
      'a condition cannot stand alone: make it a rule, as in `x = [0, 7] where x != 3;`, or a question, as in `//? x != 3`',
    ),
  },
  spelling(/=</g, '"at most"', '<='),
  spelling(/=>/g, '"at least"', '>='),
  spelling(/===/g, '"equals"', '=='),
  spelling(/!==|<>/g, '"differs"', '!='),
  spelling(/\band\b(?!\s*=)/gi, '"and"', '&&'),
  spelling(/\bor\b(?!\s*=)/gi, '"or"', '||'),
  {
    // Elsewhere, and after the first word of a line, it more likely starts the next definition.
    pattern:
      /(?<=(?:\bwhere\b|&&|\|\||(?:\W|\bif)\s*\()[^;]*)=|(?<!^\s*[\w:]+\s*)=(?=[^;]*(?:\?|&&|\|\|))/gm,
    afterValue: true,
    advise: replacing('a condition compares with `==`', '=='),
  },
  {
    pattern: /\bnot\s+in(?:side)?\b/g,
    asked: true,
    advise: saying('to leave values out, write `!(x inside {0, [4, 7]})`'),
  },
  { pattern: /\bnot\s+\w/gi, asked: true, advise: negation },
  {
    pattern: /(?<=[\w)\]}]\s+)(?:in(?:side)?\s*(\{|\[[^[\]]*\]|\([^()]*\))|inside\s+([\w:]+))/g,
    asked: true,
    advise: membership,
  },
  {
    pattern: /\bwith\s*\{\s*([^;{}]*[^;{}\s])[\s;]*\}/g,
    afterValue: true,
    advise: (at) => replacing('a rule starts with `where`', `where ${at.match[1]}`)(at),
  },
  {
    pattern: /\b(?:with|constraint(?:\s+\w+)?)\s*[{(]/g,
    advise: saying(
      'Rvs has rules in place of constraints: write one after a definition, as in `x = [0, 7] where x != 3;`, or among the fields of a struct',
    ),
  },
  {
    pattern: /\b(?:Math|math|random|np|numpy)(?:\.\w+)+\(/g,
    advise: saying('Rvs has no modules: write `Max(a, b)`, `Normal(100, 10)` or `[0, 7]` directly'),
  },
  {
    pattern: /(?<=\.(?:prev|copy|done|once))\(\)/g,
    asked: true,
    advise: removing('what follows a `.` takes no brackets'),
  },
  {
    pattern: /\b(?:let|var|const|int|unsigned|parameter|localparam)[ \t]+\w+(?=\s*=)/g,
    advise: removing('a definition starts with its name, and has no type'),
  },
  { pattern: /\*\*/g, advise: lacking('for a power of two, write `1 << n`') },
  { pattern: /\$urandom_range\b(?:\s*\([^();]*\))?/g, advise: urandomRange },
  {
    pattern: /\$u?random\b(?:\s*\(\s*\))?/g,
    advise: replacing(
      'Rvs has no system functions: any 32-bit value is `[0, 0xffff_ffff]`',
      '[0, 0xffff_ffff]',
    ),
  },
  { pattern: /\$\w+/g, advise: lacking('it has no system functions, and a name has no `$`') },
  {
    pattern: /[:,]\s*\$(?=\s*\])/g,
    inside: '[',
    advise: replacing(
      'Rvs has no `$`: a range up to the largest value is `[a, 0xffff_ffff]`',
      ', 0xffff_ffff',
    ),
  },
  {
    pattern: /(?<=\[\s*)\$\s*[:,]\s*/g,
    advise: replacing('Rvs has no `$`: a range from the least value is `[0, b]`', '0, '),
  },
  {
    pattern: /:|\.{2,3}/g,
    inside: '[',
    asked: true,
    advise: replacing('a range has a comma between its limits, as in `[0, 7]`', ','),
  },
  {
    pattern: /(?<![\w.]|::)((?:\w+::)*\w+)\s*\.{2,3}\s*((?:\w+::)*\w+)\b(?!\s*[({]|\.|::)/g,
    advise: (at) => {
      const range = `[${at.match[1]}, ${at.match[2]}]`;
      return replacing(`a range is ${quote(range)}, and includes both limits`, range)(at);
    },
  },
  {
    pattern: /\$/g,
    advise: lacking('a limit is written out, and the largest value is `0xffff_ffff`'),
  },
  {
    pattern: /\d*\.\d+(?:\s*[-+*/%])?/g,
    advise: saying(
      'Rvs has whole numbers only, except for a plain number as the argument of a shape, as in `Poisson(2.5)`: it takes no arithmetic',
    ),
  },
  {
    pattern: /[‐-―−]/g,
    advise: replacing('this is a long dash, as documents have: use a plain minus, `-`', '-'),
  },
  {
    pattern: /[‘’“”„]/g,
    advise: saying('this is a curly quote, as documents have; Rvs has no quotes: remove it'),
  },
  {
    pattern: /(?<=import\s*)["']/g,
    advise: saying('Rvs has no quotes: names stand bare, as in `import bus::commands;`'),
  },
  {
    pattern: /["']/g,
    advise: saying('Rvs has no quotes: values have names in an enum, as in `enum Op { Read }`'),
  },
  { pattern: /#/g, advise: replacing('a comment starts with `//`', '//') },
];

import { Source, type Span } from '../../syntax/source.js';

export interface Macro {
  /** With its backtick. */
  readonly name: string;
  /** All that follows the name: its parameters, if it has any, and its text. */
  readonly body: Span;
  readonly whole: Span;
}

export interface Preprocessed {
  /** The text with spaces in place of comments, directives and what they switch off. */
  readonly source: Source;
  /** The text at the same offsets, with its comments. */
  readonly written: string;
  readonly macros: readonly Macro[];
  /** What a conditional switched off, each with the macro that it asks about. */
  readonly inactive: readonly { macro: string; span: Span }[];
}

/** Strings are matched so that nothing in them is taken for a comment or a directive. */
const STRING = /"(?:[^"\\\n]|\\[^])*"?/;

/** The backslash that continues a macro is no part of a comment before it. */
export const COMMENT = new RegExp(`${STRING.source}|//(?:.*(?=\\\\ *$)|.*)|/\\*[^]*?\\*/`, 'gm');

const DIRECTIVE = new RegExp(
  [
    STRING,
    /`(?<branch>ifdef|ifndef|elsif|undef)\s+(?<asked>\w+)|`(?<end>else|endif)\b/,
    /`define[ \t]+(?<defined>\w+)(?<body>(?:\\[ \t]*\n|[^\n])*)/,
    /`include\s*"[^"\n]*"|`(?:timescale|default_nettype|pragma|resetall)\b[^\n]*|```\w*/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

// eslint-disable-next-line no-control-regex -- Text copied from a terminal has these.
const COLOUR_CODE = /\x1b\[[\d;]*[mK]/g;

/** Documents and chat programs put these in place of plain characters. Each keeps its length. */
function plainCharacters(text: string): string {
  // A comment that never ends would hide the rest, and its end would be looked for each time.
  const lastEnd = text.lastIndexOf('*/');
  return text
    .replace(/(?<!\/)\/\*/g, (start, at: number) => (at > lastEnd - 2 ? '  ' : start))
    .replace(COLOUR_CODE, blank)
    .replace(/\r\n?/g, (end) => (end.length === 2 ? ' \n' : '\n'))
    .replace(/[^\S\t\n ]|[\u0085\u180e\u200b]/g, ' ')
    .replace(/[‘’′]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐‑–−]/g, '-');
}

/** Blanks what a listing, a diff or a quotation puts at the start of every line. */
function withoutGutter(text: string): string {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  const numbers = lines.map((line) => Number(/^\s*(\d+)(?:[\s:|]|$)/.exec(line)?.[1]));
  if (lines.length > 1 && numbers.every((number, i) => number === numbers[0] + i)) {
    return text.replace(/^[ \t]*\d+(?::(?![=/])| ?\|)?/gm, blank);
  }
  return lines.every((line) => /^[+>]/.test(line)) ? text.replace(/^[+>]/gm, ' ') : text;
}

/** Follows directives as a compiler would with no `+define`. It adds to the names in `defined`. */
export function preprocess(original: Source, defined: Set<string>): Preprocessed {
  const written = withoutGutter(plainCharacters(original.text));
  const text = written.replace(COMMENT, (match) => (match[0] === '"' ? match : blank(match)));
  const plain = new Source(original.file, text.replace(/\\(?= *\n)/g, ' '));
  const span = (from: number, to: number): Span => ({ source: plain, from, to });
  const macros: Macro[] = [];
  const inactive: Preprocessed['inactive'][number][] = [];
  /** The conditionals around this place. One is `spent` when no later branch of it can be taken. */
  const open: { macro: string; on: boolean; spent: boolean }[] = [];
  let result = '';

  function copyUpTo(to: number): void {
    const { on, macro } = open.find((one) => !one.on) ?? { on: true, macro: '' };
    if (!on) inactive.push({ macro, span: span(result.length, to) });
    result += on ? text.slice(result.length, to) : blank(text.slice(result.length, to));
  }

  for (const { 0: match, index, groups = {} } of text.matchAll(DIRECTIVE)) {
    const { branch, asked, end, defined: name, body } = groups as Partial<Record<string, string>>;
    const inner = open.at(-1);
    const on = inner?.on ?? true;
    if (match[0] !== '`' || (!on && !branch && !end)) continue;
    copyUpTo(index);
    result += blank(match);
    if (name) {
      const to = index + match.length;
      defined.add(name);
      macros.push({
        name: `\`${name}`,
        body: span(to - (body?.length ?? 0), to),
        whole: span(index, to),
      });
    } else if (end === 'endif') {
      open.pop();
    } else if (asked && branch === 'undef') {
      if (on) defined.delete(asked);
    } else if (asked && branch !== 'elsif') {
      const taken = defined.has(asked) === (branch === 'ifdef');
      open.push({ macro: asked, on: on && taken, spent: !on || taken });
    } else if (inner && (asked ?? end)) {
      inner.on = !inner.spent && (!asked || defined.has(asked));
      inner.spent ||= inner.on;
      inner.macro = asked ?? inner.macro;
    }
  }
  copyUpTo(text.length);
  const source = new Source(original.file, result.replace(/\\(?= *\n)/g, ' '));
  return { source, written, macros, inactive };
}

export function withoutStrings(text: string): string {
  return text.replace(new RegExp(STRING, 'g'), blank);
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

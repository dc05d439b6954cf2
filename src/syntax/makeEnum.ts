import type { Edit, Fix } from './diagnostic.js';
import { shorten, withoutComments, type Span } from './source.js';

/** A place where the author named a value that no enum has yet. */
export interface Mention extends Span {
  readonly member: string;
}

/** `fair_op` and `rare sword` become `FairOp` and `RareSword`. */
export function inCapitals(words: string): string {
  return words.replace(/(?:^|[\W_]+)(\w?)/g, (_, first: string) => first.toUpperCase());
}

/** The name of the variable whose definition goes on at `from`, and where that name starts. */
function definedAt(code: string, from: number): { variable: string; start: number } {
  let equals = code.lastIndexOf('=', from);
  // A comparison has one too.
  while (equals > 0 && /[=!<>]=/.test(code.slice(equals - 1, equals + 2))) {
    equals = code.lastIndexOf('=', equals - 1);
  }
  const before = code.slice(0, Math.max(0, equals)).trimEnd();
  const variable = /[\w:]*$/.exec(before.slice(-200))?.[0] ?? '';
  return { variable, start: before.length - variable.length };
}

/** A free name for an enum, after `namesake` or else the variable that this place helps to define. */
export function enumNameFor(
  { source, from }: Span,
  taken?: (name: string) => boolean,
  namesake?: string,
): string {
  const code = withoutComments(source.text);
  const variable = namesake ?? definedAt(code, from).variable;
  const base = inCapitals(variable.replace(/.*:/, '')).replace(/^(?![A-Z])/, 'Value');
  let name = base;
  for (let n = 1; new RegExp(`\\b${name}\\b`).test(code) || taken?.(name); n++) {
    name = `${base}Kind${n > 1 ? n : ''}`;
  }
  return name;
}

/**
 * Declares an enum above the definition that the first of `mentions` stands in, and puts its members in
 * all these places. They are in one file, in the order of its text.
 */
export function makeEnum(mentions: readonly Mention[], name: string): Fix {
  const [{ source, from }] = mentions;
  const code = withoutComments(source.text);
  const at = aboveItem(source.text, code, definedAt(code, from).start);
  const insert = `enum ${name} { ${membersIn(mentions).join(', ')} }${lineEnd(source.text)}`;
  return {
    label: `Make the enum ${name}`,
    edits: [{ from: at, to: at, insert }, ...qualified(mentions, name)],
  };
}

/**
 * Puts members of the enum that is declared at `declaration` in all these places, and adds those that
 * it lacks at its end. They are in one file.
 */
export function joinEnum(mentions: readonly Mention[], declaration: Span): Fix {
  const { text } = declaration.source;
  const code = withoutComments(text);
  const name = text.slice(declaration.from, declaration.to);
  const [open, close] = ['{', '}'].map((brace) => code.indexOf(brace, declaration.to));
  const body = code.slice(open + 1, close);
  const declared = new Set<string>();
  let [next, free] = [0, 0];
  for (const [, member, value] of body.matchAll(/(\w+)(?:\s*=\s*(\w+))?/g)) {
    declared.add(member);
    next = (value ? Number(value.replaceAll('_', '')) : next) + 1;
    free = Math.max(free, next);
  }
  const added = membersIn(mentions).filter((member) => !declared.has(member));
  const uses = qualified(mentions, name);
  if (added.length === 0) return { label: `Use the members of ${name}`, edits: uses };

  // Counting on from the last member could meet the value of an earlier one.
  const written = next < free ? added.with(0, `${added[0]} = ${free}`) : added;
  const last = open + 1 + body.trimEnd().length;
  const [comma, trailing] = code[last - 1] === ',' ? ['', ','] : [declared.size > 0 ? ',' : '', ''];
  const lineBreak = code.slice(last, close).search(/[\r\n]/);
  const indent = /[\r\n]([ \t]*)[^\r\n]*$/.exec(code.slice(open, last))?.[1] ?? '  ';
  const gap = lineBreak < 0 ? ' ' : lineEnd(text) + indent;
  // A comment at the end of the last member's line stays with it, unless it goes on below.
  const keeps = lineBreak > 0 && !text.slice(last, last + lineBreak).includes('/*');
  const at = keeps ? last + lineBreak : last;
  const insert = comma + text.slice(last, at) + gap + written.join(`,${gap}`) + trailing;
  const what = added.length > 1 ? `${added.length} members` : shorten(added[0], 30);
  const edits = [{ from: last, to: at, insert }, ...uses].sort((a, b) => a.from - b.from);
  return { label: `Put ${what} in the enum ${name}`, edits };
}

function membersIn(mentions: readonly Mention[]): string[] {
  return [...new Set(mentions.map(({ member }) => member))];
}

/** What follows a name that is the whole of an entry but for a number, as in `r{Coin: 50}`. */
export function weightAfter({ source: { text }, from, to }: Span): RegExpExecArray | null {
  const startsEntry = /[{(,]\s*$/.test(withoutComments(text.slice(Math.max(0, from - 200), from)));
  return startsEntry
    ? /^\s*:\s*(\d\w*)(?=\s*(?:[,})]|\/[/*]))/.exec(text.slice(to, to + 200))
    : null;
}

/** Writes each as a member of the enum `name`. A weight that stands behind one moves to its front. */
export function qualified(mentions: readonly Mention[], name: string): Edit[] {
  return mentions.map((mention) => {
    const { from, to, member } = mention;
    const [written = '', weight] = weightAfter(mention) ?? [];
    const insert = `${weight ? `${weight}: ` : ''}${name}::${member}`;
    return { from, to: to + written.length, insert };
  });
}

function lineEnd(text: string): string {
  return /\r\n|\r/.exec(text)?.[0] ?? '\n';
}

/** Where the definition at `start` begins, or else its struct, with the comment lines above it. */
function aboveItem(text: string, code: string, start: number): number {
  let open = start - 1;
  for (let depth = 0; open >= 0; open--) {
    if (code[open] === '}') depth++;
    else if (code[open] === '{' && depth-- === 0) break;
  }
  const head = Math.max(0, open - 200);
  const struct = /struct\s+[\w:]+\s*$/.exec(code.slice(head, Math.max(0, open)));
  let at = struct ? head + struct.index : start;
  for (;;) {
    const from = Math.max(0, at - 200);
    const comment = /(?<=^|[\r\n])\/\/[^?\r\n].*(?:\r\n?|\n)$/.exec(text.slice(from, at));
    if (!comment || (from > 0 && comment.index === 0) || comment[0].includes('*/')) return at;
    at = from + comment.index;
  }
}

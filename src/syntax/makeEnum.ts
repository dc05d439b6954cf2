import type { Fix } from './diagnostic.js';
import { withoutComments, type Span } from './source.js';

/** A place where the author named a value that no enum has yet. */
export interface Mention extends Span {
  readonly member: string;
}

/** `fair_op` and `rare sword` become `FairOp` and `RareSword`. */
export function inCapitals(words: string): string {
  return words.replace(/(?:^|[\W_]+)(\w?)/g, (_, first: string) => first.toUpperCase());
}

/**
 * Declares an enum above the definition that the first of `mentions` stands in, names it after that
 * variable, and puts its members in all these places. They are in one file, in the order of its text.
 */
export function makeEnum(mentions: readonly Mention[], taken?: (name: string) => boolean): Fix {
  const [{ source, from }] = mentions;
  const code = withoutComments(source.text);
  const before = code.slice(0, code.lastIndexOf('=', from)).trimEnd();
  const variable = /[\w:]*$/.exec(before.slice(-200))?.[0] ?? '';
  const base = inCapitals(variable.replace(/.*:/, '')).replace(/^(?![A-Z])/, 'Value');
  let name = base;
  for (let n = 1; new RegExp(`\\b${name}\\b`).test(code) || taken?.(name); n++) {
    name = `${base}Kind${n > 1 ? n : ''}`;
  }
  const at = aboveItem(source.text, code, before.length - variable.length);
  const members = [...new Set(mentions.map(({ member }) => member))];
  const end = /\r\n|\r/.exec(source.text)?.[0] ?? '\n';
  return {
    label: `Make the enum ${name}`,
    edits: [
      { from: at, to: at, insert: `enum ${name} { ${members.join(', ')} }${end}` },
      ...mentions.map((each) => ({
        from: each.from,
        to: each.to,
        insert: `${name}::${each.member}`,
      })),
    ],
  };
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

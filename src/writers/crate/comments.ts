import type { Program } from '../../program/program.js';
import type { StructItem } from '../../syntax/ast.js';
import { textOf, withoutComments, type Source, type Span } from '../../syntax/source.js';
import type { Names } from './names.js';

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//g;

/** Turns comments into the crate's one kind, and sees that each is written once. */
export class Comments {
  private readonly taken = new Map<Source, Set<number>>();
  private readonly blanked = new Map<Source, string>();
  private readonly structs: readonly StructItem[];

  constructor(
    private readonly program: Program,
    private readonly names: Names,
  ) {
    this.structs = program.items.filter((item) => item.kind === 'struct');
    for (const source of program.sources) {
      this.taken.set(source, new Set());
      this.blanked.set(source, withoutComments(source.text));
    }
  }

  /** Where `char` next stands outside a comment. */
  find(source: Source, char: string, from: number): number {
    return this.blanked.get(source)?.indexOf(char, from) ?? -1;
  }

  /** Those in `span` that are not written yet. */
  within(span: Span): Span[] {
    const { source } = span;
    return Array.from(textOf(span).matchAll(COMMENT), ({ 0: text, index }) => {
      return { source, from: span.from + index, to: span.from + index + text.length };
    }).filter(({ from }) => !this.taken.get(source)?.has(from));
  }

  /** One line comment or several, with no line end after the last. */
  take(comment: Span): string {
    this.taken.get(comment.source)?.add(comment.from);
    const text = textOf(comment).replace(/[\u2028\u2029]/g, ' ');
    if (text.startsWith('//?')) return this.renamed(text, comment);
    if (text.startsWith('//')) return text;
    return text
      .slice(2, -2)
      .split(/\r\n?|\n/)
      .map((line) => line.replace(/^\s*\*+/, '').trim())
      .join('\n')
      .trim()
      .split('\n')
      .map((line) => `// ${line}`.trimEnd())
      .join('\n');
  }

  /**
   * The punctuation and space between two parts, with a comma moved to the front. A block comment
   * that does not end its line is left out, to be written above the definition.
   */
  gap(source: Source, from: number, to: number): string {
    const text = source.text.slice(from, to);
    if (/^,? ?$/.test(text)) return text;
    let written = '';
    let onlySpace = true;
    const add = (piece: string): void => {
      const plain = piece.replace(/\r\n?/g, '\n').replace(/[^\t\n -~]/g, ' ');
      const [head, space] = (onlySpace && /^(\s*),/.exec(plain)) || ['', ''];
      const before = head ? `,${(written + space).replace(/[ \t]+$/, '')}` : written;
      written = before + plain.slice(head.length);
      onlySpace &&= plain.trim() === '';
    };
    let at = from;
    for (const comment of this.within({ source, from, to })) {
      add(source.text.slice(at, comment.from));
      const [space, lineEnd] = /^[ \t]*([\r\n])?/.exec(source.text.slice(comment.to, to)) ?? [''];
      if (lineEnd) written += (written.endsWith('/') ? ' ' : '') + this.take(comment);
      at = comment.to + (lineEnd ? 0 : space.length);
    }
    add(source.text.slice(at, to));
    return written;
  }

  /** A question goes on asking the same, now that members have new names and structs are gone. */
  private renamed(question: string, { source, from }: Span): string {
    const struct = this.structs.find(
      ({ name, fields }) =>
        name.source === source &&
        name.from < from &&
        from < this.find(source, '}', (fields.at(-1) ?? name).to),
    );
    const { symbols } = this.program;
    return question.replace(/(?<![\w.])[A-Za-z_]\w*(?:::\w+)*/g, (name) => {
      const symbol = (struct && symbols.get(`${struct.name.name}::${name}`)) ?? symbols.get(name);
      return symbol ? this.names.of(symbol) : name;
    });
  }
}

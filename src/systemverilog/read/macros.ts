import { Source, textOf, type Span } from '../../syntax/source.js';
import { parseFile, type Node } from './parse.js';
import type { Macro } from './preprocess.js';
import { spanOf, splitAt, tokenOf } from './statements.js';

/** Macros may name each other without end, or double their text at each step. */
const MOST_NESTED = 8;
const MOST_EXPANDED = 1 << 20;

/** The text of a macro at one of its uses, which is where a note on any of it points. */
class Expansion extends Source {
  readonly depth: number;

  constructor(
    text: string,
    private readonly use: Span,
    readonly definition: Span,
  ) {
    super(use.source.file, text);
    this.depth = use.source instanceof Expansion ? use.source.depth + 1 : 1;
  }

  override locate(): { line: number; column: number } {
    return this.use.source.locate(this.use.from);
  }
}

/** The macros that the text defines, for where one is a whole statement or constraint. */
export class Macros {
  readonly all = new Map<string, Macro>();
  readonly used = new Set<Macro>();
  private room = MOST_EXPANDED;

  /** What a macro and its arguments stand for. Undefined where the text does not say. */
  expand([name, given]: readonly Node[]): readonly Node[] | undefined {
    const macro = this.all.get(tokenOf(name));
    const isDeep = name.source instanceof Expansion && name.source.depth >= MOST_NESTED;
    if (!macro || isDeep || this.room < 0) return undefined;
    this.used.add(macro);
    const { body } = macro;
    const list = textOf(body).startsWith('(') ? parseFile(body)[0] : undefined;
    const written = splitAt(',', given?.children ?? []);
    const values = new Map(
      splitAt(',', list?.children ?? []).map(([parameter, , ...usual], i) => {
        const value = written[i]?.length > 0 ? written[i] : usual;
        return [tokenOf(parameter), value.length > 0 ? textOf(spanOf(value)) : ''];
      }),
    );
    const text = textOf({ ...body, from: list?.to ?? body.from })
      .replace(/[\w$]+/g, (word) => values.get(word)?.slice(0, this.room) ?? word)
      .replace(/``|`(?=")/g, '');
    this.room -= text.length + 1;
    return parseFile({ source: new Expansion(text, name, body), from: 0, to: text.length });
  }
}

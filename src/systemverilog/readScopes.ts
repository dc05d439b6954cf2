import { textOf, withoutComments, type Source, type Span } from '../syntax/source.js';
import { parseAs, parseFile, type Node } from './parse.js';
import { preprocess } from './preprocess.js';
import { Scope, type Block } from './scope.js';
import {
  commaParts,
  constraintsIn,
  GOES_ON,
  inlineBlocks,
  spanOf,
  statementEnd,
  tokenOf,
} from './statements.js';

export interface Scopes {
  /** What stands outside classes, and then each class. */
  readonly scopes: readonly Scope[];
  /** The constraints of single calls, such as `randomize() with`. */
  readonly inline: readonly Block[];
  readonly comments: readonly Span[];
}

/** Text with one of these words is never skipped in silence. */
const RANDOM_WORD = /\b(?:dist|randc?|randcase|constraint)\b/;
/** Subroutines, coverage and messages, which are skipped whether or not they are switched off. */
const CODE =
  /^\s*(?:(?:virtual\s+)?(?:function|task|covergroup|import)\b|`[uo]vm_(?!do)|`include|\$\w|$)/;
const NO_MACROS = 'macros are not expanded';
const LEADING_WORD = /^(?:virtual|static|local|protected|automatic|extern|pure|default)$/;
const CONTAINER = /^(?:module|package|program|interface)$/;
const HAS_BODY = /^(?:function|task|covergroup|property|sequence|clocking)$/;
const SEPARATOR = /^(?:;|[)\]}]|begin|fork|join\w*|generate|end(?:case|generate|function|task)?)$/;

/** Finds the declarations and the constraints in some files, and skips the rest. */
export function readScopes(sources: readonly Source[]): Scopes {
  const reader = new ScopeReader();
  const defined = new Set<string>();
  for (const source of sources) reader.readFile(source, defined);
  return reader.finish();
}

function mentionsRandom(span: Span): boolean {
  return RANDOM_WORD.test(withoutComments(textOf(span).replace(/"(?:[^"\\\n]|\\.)*"/g, '')));
}

class ScopeReader {
  private readonly top = new Scope();
  private readonly classes = new Map<string, Scope>();
  private readonly scopes = [this.top];
  private readonly inline: Block[] = [];
  private comments: Span[] = [];
  /** Constraints that a class declares, to be defined outside it. */
  private readonly promised: Block[] = [];
  private openClasses: Scope[] = [];
  /** Whether this is a module or the like, where an unknown statement is no constraint. */
  private inContainer = false;

  private get scope(): Scope {
    return this.openClasses.at(-1) ?? this.top;
  }

  readFile(original: Source, defined: Set<string>): void {
    const { top } = this;
    const { source, macros, inactive } = preprocess(original, defined);
    for (const { name, body, whole } of macros) {
      const value = /^\s/.test(textOf(body)) ? parseAs('Value', body)?.children[0] : undefined;
      top.declared.set(name, { name, kind: 'macro', scope: top, statement: whole, value });
      if (mentionsRandom(body)) top.kept.push({ span: whole, reason: NO_MACROS });
    }
    for (const { macro, span } of inactive) {
      if (CODE.test(withoutComments(textOf(span))) && !mentionsRandom(span)) continue;
      const reason = `\`${macro}\` is taken as ${defined.has(macro) ? '' : 'not '}defined`;
      top.kept.push({ span, reason });
    }
    const { pieces, comments } = parseFile({ source, from: 0, to: source.text.length });
    this.comments = this.comments.concat(comments);
    this.openClasses = [];
    this.inContainer = false;
    for (let i = 0; i < pieces.length;) i = this.read(pieces, i);
  }

  finish(): Scopes {
    const { scopes, inline, comments } = this;
    for (const scope of scopes) scope.base = this.classes.get(scope.baseName ?? '');
    for (const { name, span, scope } of this.promised) {
      if (scope.blocks.some((block) => block.name === name)) continue;
      scope.kept.push({ span, reason: 'its body is not in this text' });
    }
    return { scopes, inline, comments };
  }

  /** Reads what starts at `start`, and returns the index after it. */
  private read(pieces: readonly Node[], start: number): number {
    const token = (i: number): string => tokenOf(pieces[i]);
    let at = start;
    while (LEADING_WORD.test(token(at)) || `${token(at)} ${token(at + 1)}` === 'interface class')
      at++;
    const word = token(at);
    const closesContainer = word.startsWith('end') && CONTAINER.test(word.slice(3));
    if (word === 'endclass') this.openClasses.pop();
    if (closesContainer) this.inContainer = false;
    if (word === 'endclass' || closesContainer || SEPARATOR.test(word)) {
      return at + (token(at + 1) === ':' && word !== ';' ? 3 : 1);
    }
    if (word === 'constraint') {
      const end = this.readConstraint(pieces, start, at + 1);
      if (end !== undefined) return end;
    }
    let end = statementEnd(pieces, Math.min(at, pieces.length - 1));
    if (word.startsWith('`') && !GOES_ON.test(token(at + 1))) {
      end = at + (token(at + 1) === '<Parens>' ? 2 : 1);
    } else if (
      HAS_BODY.test(word) &&
      !/extern|pure/.test(textOf(spanOf(pieces.slice(start, at + 1))))
    ) {
      while (end < pieces.length && token(end - 1) !== `end${word}` && token(end) !== 'endclass')
        end++;
      if (token(end) === ':') end += 2;
    }
    const statement = pieces.slice(start, end);
    if (word === 'class' || (CONTAINER.test(word) && at === start)) {
      this.readHeader(word, pieces.slice(at, end));
    } else {
      this.readStatement(word, statement);
    }
    return end;
  }

  private readHeader(word: string, pieces: readonly Node[]): void {
    const tokens = pieces.map(tokenOf);
    const split = tokens.includes('extends') ? tokens.indexOf('extends') : tokens.length;
    if (word === 'class') {
      const name = tokens
        .slice(1)
        .find((token) => /^[A-Za-z_]/.test(token) && !LEADING_WORD.test(token));
      const scope = new Scope(name ?? 'unnamed', this.top, pieces[0]);
      scope.baseName = /^(?:\w+::)*([\w$]+)/.exec(
        tokens
          .slice(split + 1)
          .join(' ')
          .replaceAll(' : : ', '::'),
      )?.[1];
      this.classes.set(scope.name, scope);
      this.scopes.push(scope);
      this.openClasses.push(scope);
    } else {
      this.inContainer = true;
    }
    const hash = tokens.indexOf('#');
    if (hash < 0 || hash + 1 >= split) return;
    for (const part of commaParts(pieces[hash + 1])) {
      const declaration = parseAs('Declaration', part) ?? parseAs('Untyped', part);
      if (declaration) this.scope.declare(declaration);
    }
  }

  /** Undefined where `constraint` is only a word in a sentence. */
  private readConstraint(pieces: readonly Node[], start: number, from: number): number | undefined {
    const tokens = pieces.slice(from, from + 5).map(tokenOf);
    const length = tokens.findIndex((token) => token === '<Braces>' || token === ';');
    const path =
      length < 0 ? undefined : /^(?:(\S+) : : )?(\S*)$/.exec(tokens.slice(0, length).join(' '));
    if (!path) return undefined;
    const last = pieces[from + length];
    const scope = this.classes.get(path[1]) ?? this.scope;
    const block = { name: path[2] || undefined, span: spanOf([pieces[start], last]), scope };
    if (last.type === 'Braces') scope.blocks.push({ ...block, constraints: constraintsIn(last) });
    else this.promised.push({ ...block, constraints: [] });
    return from + length + 1;
  }

  private readStatement(word: string, pieces: readonly Node[]): void {
    const { scope } = this;
    const span = spanOf(pieces);
    const inline = inlineBlocks(pieces);
    for (const block of inline)
      this.inline.push({ span: block, constraints: constraintsIn(block), scope });
    if (HAS_BODY.test(word)) return this.readBody(pieces, inline);
    if (inline.length > 0) return;
    const declaration = parseAs('Declaration', span);
    if (declaration) return scope.declare(declaration);
    const alone = scope === this.top && !this.inContainer;
    const isCode = /^(?:import|export|typedef|parameter|localparam|`(?:[uo]vm|vmm)_\w+)$/.test(
      word,
    );
    if (/^randc?$/.test(word)) {
      scope.kept.push({ span, reason: 'this declaration could not be read' });
    } else if (pieces.length <= 2 && word.startsWith('`') && !isCode && (alone || scope.outer)) {
      scope.kept.push({ span, reason: NO_MACROS });
    } else if (pieces.length === 1 && word === '<Braces>') {
      scope.blocks.push({ span, constraints: constraintsIn(pieces[0]), scope });
    } else if (
      (alone && !isCode) ||
      mentionsRandom(span) ||
      (scope !== this.top && /\binside\b/.test(textOf(span)))
    ) {
      scope.blocks.push({ span, constraints: [span], scope });
    }
  }

  /** Code is skipped, unless it weighs values itself or changes what `randomize` gives. */
  private readBody(pieces: readonly Node[], inline: readonly Node[]): void {
    const span = spanOf(pieces);
    const words = (all: readonly Node[]): string[] =>
      all.flatMap((piece) =>
        inline.includes(piece) ? [] : [tokenOf(piece), ...words(piece.children)],
      );
    const sign =
      /^(?:dist|randc?|randcase|constraint|(?:pre|post)_randomize|(?:constraint|rand)_mode)$/;
    const found = words(pieces).find((word) => sign.test(word));
    if (found) {
      this.scope.kept.push({ span, reason: `Rvs cannot follow code with \`${found}\`` });
    }
  }
}

import { textOf, type Source, type Span } from '../syntax/source.js';
import { openScope } from './openScope.js';
import { parseAs, parseFile, type Node } from './parse.js';
import { preprocess } from './preprocess.js';
import { Scope, type ConstraintBlock } from './scope.js';
import { mattersIfOn, mentionsRandom, tellingWord } from './skipped.js';
import { constraintsIn, inlineBlocks, itemAt, spanOf, tokenOf } from './statements.js';
import { NO_MACROS } from './unsupported.js';

export interface Scopes {
  /** What stands outside all others, and then each class, package and module. */
  readonly scopes: readonly Scope[];
  /** The constraints of single calls, such as `randomize() with`. */
  readonly inline: readonly ConstraintBlock[];
  readonly comments: readonly Span[];
}

const SCOPE_WORD = /^(end)?(class|package|module|program|interface)$/;
const NO_CONSTRAINT = /^(?:import|export|typedef|parameter|localparam|`(?:[uo]vm|vmm)_\w+)$/;

/** Finds the declarations and the constraints in some files, and skips the rest. */
export function readScopes(sources: readonly Source[]): Scopes {
  const reader = new ScopeReader();
  const defined = new Set<string>();
  for (const source of sources) reader.readFile(source, defined);
  return reader.finish();
}

class ScopeReader {
  private readonly top = new Scope('file');
  private readonly scopes = [this.top];
  private readonly classes = new Map<string, Scope>();
  private readonly inline: ConstraintBlock[] = [];
  private comments: Span[] = [];
  /** Constraints that a class declares, to be defined outside it. */
  private readonly promised: ConstraintBlock[] = [];
  private scope = this.top;

  readFile(original: Source, defined: Set<string>): void {
    const { top } = this;
    const { source, macros, inactive } = preprocess(original, defined);
    for (const { name, body, whole } of macros) {
      const value = /^\s/.test(textOf(body)) ? parseAs('Value', body)?.children[0] : undefined;
      top.declared.set(name, { name, kind: 'macro', scope: top, statement: whole, value });
      if (mentionsRandom(body)) top.kept.push({ span: whole, reason: NO_MACROS });
    }
    for (const { macro, span } of inactive) {
      const reason = `\`${macro}\` is taken as ${defined.has(macro) ? '' : 'not '}defined`;
      if (mattersIfOn(span)) top.kept.push({ span, reason });
    }
    const { pieces, comments } = parseFile({ source, from: 0, to: source.text.length });
    this.comments = this.comments.concat(comments);
    this.scope = top;
    for (let start = 0; start < pieces.length;) {
      const { kind, word, end } = itemAt(pieces, start);
      const item = pieces.slice(start, end);
      const [, closes, keyword] = SCOPE_WORD.exec(word) ?? [];
      if (closes) this.scope = this.scope.outer ?? top;
      else if (kind === 'constraint') this.readConstraint(item);
      else if (keyword && (keyword === 'class' || word === tokenOf(item[0]))) this.open(word, item);
      else if (kind !== 'separator') this.readStatement(word, item, kind === 'code');
      start = end;
    }
  }

  finish(): Scopes {
    const { scopes, inline, comments } = this;
    // Whether or not a package is imported, its names are the best guess. Imported ones come first.
    this.top.packages = scopes.filter(({ kind }) => kind === 'package');
    for (const scope of scopes) {
      scope.base = this.classes.get(scope.baseName ?? '');
      if (!scope.base || !scope.header || !/\bextends\b.*#/s.test(textOf(scope.header))) continue;
      scope.kept.push({
        span: scope.header,
        reason: 'a class is read with its default parameters',
      });
    }
    for (const { name, span, scope } of this.promised) {
      if (scope.blocks.some((block) => block.name === name)) continue;
      scope.kept.push({ span, reason: 'its body is not in this text' });
    }
    return { scopes, inline, comments };
  }

  private open(word: string, item: readonly Node[]): void {
    this.scope = openScope(item.slice(item.map(tokenOf).indexOf(word)), this.scope);
    this.scopes.push(this.scope);
    if (word === 'class') this.classes.set(this.scope.name, this.scope);
  }

  private readConstraint(item: readonly Node[]): void {
    const tokens = item.map(tokenOf);
    const path = tokens.slice(tokens.indexOf('constraint') + 1, -1);
    const scope = (path.length > 1 && this.classes.get(path[0])) || this.scope;
    const block = { name: path.at(-1), span: spanOf(item), scope };
    const last = item[item.length - 1];
    if (last.type === 'Braces') scope.blocks.push({ ...block, constraints: constraintsIn(last) });
    else this.promised.push({ ...block, constraints: [] });
  }

  private readStatement(word: string, item: readonly Node[], isCode: boolean): void {
    const { scope } = this;
    const span = spanOf(item);
    const keep = (reason: string): void => void scope.kept.push({ span, reason });
    const inline = inlineBlocks(item);
    for (const block of inline) {
      this.inline.push({ span: block, constraints: constraintsIn(block), scope });
    }
    if (isCode || inline.length > 0) {
      const telling = tellingWord(item, inline);
      if (telling) keep(`Rvs cannot follow code with \`${telling}\``);
      return;
    }
    const declaration = parseAs('Declaration', span);
    if (declaration) return scope.declare(declaration);
    if (word === 'import') {
      for (const [, name] of textOf(span).matchAll(/(\w+)\s*::/g)) scope.imports.add(name);
    }
    // Outside any scope, the text may be the inside of a constraint.
    const mayConstrain = !NO_CONSTRAINT.test(word) && /file|class/.test(scope.kind);
    const constrains = mayConstrain && (scope.kind === 'file' || /\binside\b/.test(textOf(span)));
    if (/^randc?$/.test(word)) {
      keep('this declaration could not be read');
    } else if (word === 'typedef' && mentionsRandom(span)) {
      keep('the fields of a struct are not read');
    } else if (mayConstrain && item.length <= 2 && word.startsWith('`')) {
      keep(NO_MACROS);
    } else if (item.length === 1 && word === '<Braces>') {
      scope.blocks.push({ span, constraints: constraintsIn(item[0]), scope });
    } else if (constrains || mentionsRandom(span)) {
      scope.blocks.push({ span, constraints: [span], scope });
    }
  }
}

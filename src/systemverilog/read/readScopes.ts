import { quote, Source, textOf, type Span } from '../../syntax/source.js';
import type { Notes } from '../notes.js';
import { CommentFinder } from './commentFinder.js';
import { findCalls, type CallText } from './findCalls.js';
import { Macros } from './macros.js';
import { codeOf, lineOf, parseAs, parseFile, type Node } from './parse.js';
import { preprocess, withoutStrings } from './preprocess.js';
import { readConstraints } from './readConstraints.js';
import { readDeclarations } from './readDeclarations.js';
import { readRandcase, type RandcaseItem } from './readRandcase.js';
import { Scope, type ConstraintBlock, type Declared, type Statement } from './scope.js';
import { hasWord, itemAt, macroEnd, spanOf, tokenOf } from './statements.js';

export type Call = CallText & { readonly block: ConstraintBlock };

export interface Randcase {
  readonly span: Span;
  readonly scope: Scope;
  readonly items: readonly RandcaseItem[];
}

export interface Scopes {
  /** What stands outside all others comes first. */
  readonly scopes: readonly Scope[];
  readonly calls: readonly Call[];
  readonly randcases: readonly Randcase[];
  /** In the order of the text. A whole covergroup is one. */
  readonly statements: readonly Statement[];
  readonly comments: CommentFinder;
}

const SCOPE_WORD = /^(?:class|package|module|program|interface)$/;
const RANDOM_WORD = /\b(?:dist|randc?|randcase|constraint)\b/;
const NO_CONSTRAINT = /^(?:import|export|typedef|parameter|localparam)$/;
const ITEM_PARAMETER =
  /\bextends\s+\w*(?:seq|sequence|driver)\s*#\s*\(\s*(?:\.REQ\s*\(\s*)?(?:\w+::)*(\w+)/;

/** In text that a conditional switched off, these show a constant or a constraint. */
const MATTERS =
  /\b(?:parameter|localparam|enum|define|inside|soft|coverpoint|bins)\b|^[^(]*[=!<>]=[^(]*$/;

export const DEFAULT_PARAMETERS = '{is|are} read with {its|their} default parameters';

/** The types of UVM (IEEE 1800.2) that benches draw from. */
const UVM_TYPES = {
  uvm_active_passive_enum: 'enum bit { UVM_PASSIVE, UVM_ACTIVE }',
  uvm_reg_addr_t: 'bit [63:0]',
  uvm_reg_data_t: 'bit [63:0]',
};

/** Blocks nest no deeper in any text that is meant. */
const MOST_NESTED = 100;

/**
 * Finds the declarations, constraints and calls in some files, and skips the rest. Where all that is
 * random stands under an `ifdef`, its macro is taken as defined.
 */
export function readScopes(sources: readonly Source[], notes: Notes): Scopes {
  const reader = new ScopeReader(notes);
  const defined = new Set<string>();
  const seen = new Set<string>();
  const plain = sources.map((source) => preprocess(source, seen));
  if (!plain.some(({ source }) => mentionsRandom({ source, from: 0, to: source.text.length }))) {
    for (const { macro, span } of plain.flatMap(({ inactive }) => inactive)) {
      if (seen.has(macro) || !mentionsRandom(span)) continue;
      defined.add(macro);
      notes.add(span, quote(macro), '{is|are} taken as defined, since nothing else is random');
    }
  }
  const widths = new Map(
    plain.flatMap(({ macros }) => macros.map(({ name, body }) => [name, textOf(body).trim()])),
  );
  for (const source of sources) reader.readFile(withWidths(source, widths), defined);
  for (const [name, text] of Object.entries(UVM_TYPES)) {
    const uses = RegExp(`\\b(?:${[name, ...(text.match(/UVM_\w+/g) ?? [])].join('|')})\\b`);
    const isUsed =
      sources.some(({ text: own }) => uses.test(own)) &&
      sources.some(({ text: own }) => RANDOM_WORD.test(own));
    if (isUsed)
      reader.readFile(
        new Source(sources[0].file, `package uvm_pkg; typedef ${text} ${name}; endpackage`),
        defined,
      );
  }
  return reader.finish();
}

function mentionsRandom(span: Span): boolean {
  return RANDOM_WORD.test(withoutStrings(textOf(span)));
}

/** A macro may give a number's width, as in `` `WIDTH'h1f ``. The text keeps its length. */
function withWidths({ file, text }: Source, macros: ReadonlyMap<string, string>): Source {
  const widthOf = (name: string): string =>
    /^\d+$/.exec(macros.get(name) ?? '')?.[0].padStart(name.length) ?? name;
  return new Source(
    file,
    text.replace(/`\w+(?='s?[bodh])/gi, (name) =>
      widthOf(name).length > name.length ? name : widthOf(name),
    ),
  );
}

/** The place of a task's or a function's name in its header. */
function nameAt(header: readonly Node[]): number {
  return header.findLastIndex(({ type }) => type === 'Word');
}

class ScopeReader {
  private readonly top = new Scope('file');
  private readonly scopes = [this.top];
  private readonly classes = new Map<string, Scope>();
  private readonly calls: Call[] = [];
  private readonly randcases: Randcase[] = [];
  private readonly statements: Statement[] = [];
  private readonly comments = new CommentFinder();
  private readonly macros = new Macros();
  /** Constraints that a class declares, and whose bodies have not come yet. */
  private readonly promised = new Map<ConstraintBlock, Span>();
  /** The scopes around this place. A method that stands outside its class is not among them. */
  private open: Scope[] = [];

  constructor(private readonly notes: Notes) {}

  private get scope(): Scope {
    return this.open.at(-1) ?? this.top;
  }

  private get inCode(): boolean {
    return this.scope.kind === 'task' || this.scope.kind === 'block';
  }

  readFile(original: Source, defined: Set<string>): void {
    const { top: scope } = this;
    const { source, written, macros, inactive } = preprocess(original, defined);
    this.comments.add(source, written);
    const own = macros.map((macro): Declared => {
      const { name, body, whole: statement } = macro;
      const value = /^\s/.test(textOf(body)) ? parseAs('Expression', body) : undefined;
      this.macros.all.set(name, macro);
      return { name, kind: 'macro', scope, statement, dimensions: 0, value };
    });
    const earlier = this.scopes.length;
    for (const { macro, span } of inactive) {
      if (!mentionsRandom(span) && !MATTERS.test(textOf(span))) continue;
      const taken = `{is|are} taken as ${defined.has(macro) ? '' : 'not '}defined`;
      this.notes.add(span, quote(macro), `${taken}, which switches off text that may matter`);
    }
    this.open = [];
    this.readItems(parseFile({ source, from: 0, to: source.text.length }));
    for (const macro of own) {
      // The scopes above a macro's second definition keep the first.
      const old = scope.declared.get(macro.name);
      const isAbove = ({ header }: Scope, i: number): boolean =>
        i < earlier || (header?.from ?? Infinity) < macro.statement.from;
      if (old && codeOf(old.statement) === codeOf(macro.statement)) continue;
      for (const { declared, header } of old ? this.scopes.filter(isAbove) : []) {
        if (old && header && !declared.has(old.name)) declared.set(old.name, old);
      }
      scope.declared.set(macro.name, macro);
    }
  }

  finish(): Scopes {
    const { scopes, calls, randcases, statements, comments, notes, macros } = this;
    // A macro that nothing uses is read once by itself, with its parameters for names.
    for (const macro of macros.all.values()) {
      if (macros.used.has(macro) || !mentionsRandom(macro.body)) continue;
      const pieces = parseFile(macro.body);
      this.open = [];
      this.enter(new Scope('file', macro.name.slice(1), this.top, macro.whole));
      this.readItems(pieces.slice(textOf(macro.body).startsWith('(') ? 1 : 0));
    }
    // Whether or not a package is imported, its names are the best guess. Imported ones come first.
    this.top.packages = scopes.filter(({ kind }) => kind === 'package');
    for (const scope of scopes) scope.base = this.classes.get(scope.baseName ?? '');
    for (const scope of scopes) this.declareItems(scope);
    for (const { header, base } of scopes) {
      if (!header || !base || !/\bextends\b.*#/s.test(textOf(header))) continue;
      notes.add(header, quote(base.name), DEFAULT_PARAMETERS);
    }
    for (const [{ name = '' }, span] of this.promised) {
      notes.add(
        span,
        quote(name),
        '{is a constraint|are constraints} whose body is not in this text',
      );
    }
    return { scopes, calls, randcases, statements, comments };
  }

  private readItems(pieces: readonly Node[]): void {
    for (let start = 0; start < pieces.length;) {
      const { kind, word, end } = itemAt(pieces, start);
      const item = pieces.slice(start, end);
      const opens = word === 'class' || (SCOPE_WORD.test(word) && word === tokenOf(item[0]));
      // None of these stands in code, so a task that was cut short ends here.
      if (kind === 'constraint' || kind === 'subroutine' || opens || /^randc?$/.test(word)) {
        while (this.inCode) this.open.pop();
      }
      if (kind === 'statement' || word === 'covergroup')
        this.statements.push({ pieces: item, scope: this.scope });
      if (kind === 'bracket') this.readBracket(word, spanOf(item), pieces, end);
      else if (kind === 'constraint') this.readConstraint(item);
      else if (kind === 'subroutine') this.openSubroutine(item);
      else if (/^(?:function|task)$/.test(word))
        this.scope.methods.set(tokenOf(item[nameAt(item)]), undefined);
      else if (opens) this.openScope(item.slice(item.map(tokenOf).indexOf(word)));
      else if (kind === 'statement') this.readStatement(word, item);
      start = end;
    }
  }

  private enter(scope: Scope): Scope {
    this.scopes.push(scope);
    if (this.open.length < MOST_NESTED) this.open.push(scope);
    return scope;
  }

  private readBracket(word: string, span: Span, pieces: readonly Node[], next: number): void {
    const { scope, open } = this;
    if (word === 'randcase')
      this.randcases.push({ span, scope, items: readRandcase(pieces, next) });
    if (word.endsWith('generate')) return;
    if (!/^(?:end|join)/.test(word)) this.enter(new Scope('block', '', scope));
    else if (/^end(?:function|task)/.test(word)) while (this.inCode) open.pop();
    else if (SCOPE_WORD.test(word.slice('end'.length))) {
      while (this.inCode) open.pop();
      open.pop();
    } else if (scope.kind === 'block') open.pop();
  }

  /** UVM's sequences and drivers have a `req` of the class that is their first parameter. */
  private declareItems(scope: Scope): void {
    const { header, base, declared } = scope;
    const [, item] = (header && !base && ITEM_PARAMETER.exec(textOf(header))) || [];
    const fields = this.classes.get(item);
    if (!header || !fields || declared.has('req')) return;
    declared.set('req', {
      name: 'req',
      kind: 'plain',
      scope,
      statement: header,
      fields,
      dimensions: 0,
    });
  }

  /** A header such as `class a #(W = 8) extends p::b #(4);`. */
  private openScope(header: readonly Node[]): void {
    const tokens = header.map(tokenOf);
    const [keyword, name = ''] = tokens.filter((token) => !/^(?:automatic|static)$/.test(token));
    const kind = keyword === 'class' || keyword === 'package' ? keyword : 'module';
    const title = /^[A-Za-z_]/.test(name) ? name : 'unnamed';
    const scope = this.enter(new Scope(kind, title, this.scope, spanOf(header)));
    if (kind === 'class') this.classes.set(title, scope);
    const split = tokens.includes('extends') ? tokens.indexOf('extends') : tokens.length;
    scope.baseName = /^(?:\w+ :: )*([\w$]+)/.exec(tokens.slice(split + 1).join(' '))?.[1];
    const hash = tokens.indexOf('#');
    if (hash < 0 || hash + 1 >= split) return;
    readDeclarations(header[hash + 1].children, scope, 'parameters');
  }

  private openSubroutine(header: readonly Node[]): void {
    const tokens = header.map(tokenOf);
    const at = nameAt(header);
    const outer = tokens[at - 1] === '::' ? this.classNamed(header[at - 2]) : this.scope;
    const scope = this.enter(new Scope('task', tokens[at], outer));
    outer.methods.set(tokens[at], scope);
    if (tokens[at + 1] === '<Parens>')
      readDeclarations(header[at + 1].children, scope, 'arguments');
  }

  /** A method or a constraint may be pasted without its class. */
  private classNamed(word: Node): Scope {
    const name = tokenOf(word);
    const scope = this.classes.get(name) ?? new Scope('class', name, this.scope, word);
    if (!this.classes.has(name)) this.scopes.push(scope);
    this.classes.set(name, scope);
    return scope;
  }

  private readConstraint(item: readonly Node[]): void {
    const path = item.slice(item.map(tokenOf).indexOf('constraint') + 1, -1);
    const scope = path.length > 1 ? this.classNamed(path[0]) : this.scope;
    const name = path.length > 0 ? tokenOf(path.at(-1)) : undefined;
    const { type, children } = item[item.length - 1];
    const block = {
      ...readConstraints(type === 'Braces' ? children : [], scope, this.macros),
      name,
    };
    // A body takes the place of its prototype, which decides the priority of its soft constraints.
    const at = scope.blocks.findIndex((one) => one.name === name && this.promised.delete(one));
    scope.blocks[at < 0 ? scope.blocks.length : at] = block;
    if (type !== 'Braces' && name) this.promised.set(block, spanOf(item));
  }

  private readStatement(word: string, item: readonly Node[]): void {
    const { scope, macros, notes, inCode } = this;
    const span = spanOf(item);
    const isMacro = macroEnd(item, 0) === item.length;
    const expanded = isMacro && macros.expand(item);
    if (expanded) return this.readItems(expanded);
    scope.enclosing('task')?.statements.push({ pieces: item, scope });

    const calls = findCalls(item);
    for (const call of calls) {
      this.calls.push({ ...call, block: readConstraints(call.pieces, scope, macros) });
    }
    const hasLoop = word === 'for' && item.length > 1;
    if (hasLoop) readDeclarations(item[1].children, scope, 'arguments');
    if (readDeclarations(item, scope) || calls.length > 0) return;
    if (word === 'import') {
      for (const [, name] of textOf(span).matchAll(/(\w+)\s*::/g)) scope.imports.add(name);
    }
    const [, switched] = /([\w$]+)\.(?:constraint|rand)_mode\([^)]/.exec(codeOf(span)) ?? [];
    if (switched) {
      notes.add(span, quote(switched), '{is|are} taken as on, although code switches {it|them}');
    } else if (/^randc?$/.test(word) || (inCode && hasWord(/^dist$/, item))) {
      notes.add(span, quote(lineOf(span)), 'could not be read');
    } else if (isMacro) {
      if (inCode || scope.kind === 'module' || /^`(?:[uo]vm|vmm)_/.test(word)) return;
      notes.add(
        span,
        quote(word.slice(1)),
        '{is a macro|are macros} from elsewhere, and may hold constraints',
      );
    } else if (!inCode && !NO_CONSTRAINT.test(word)) {
      // Outside any scope, the text may be the inside of a constraint.
      const isSet = scope.kind === 'class' && hasWord(/^inside$/, item);
      if (scope.kind !== 'file' && !isSet && !mentionsRandom(span)) return;
      const isLoose = word !== '<Braces>';
      scope.blocks.push({ ...readConstraints(item, scope, macros), isLoose });
    }
  }
}

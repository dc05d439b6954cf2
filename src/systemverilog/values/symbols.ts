import { quote, textOf, type Source, type Span } from '../../syntax/source.js';
import { codeOf, lineOf, pathOf, stepsOf, type Node } from '../read/parse.js';
import { isRandom, type Declared, type Scope } from '../read/scope.js';
import { attempt, Unsupported } from '../unsupported.js';
import { Expressions, type Operand } from './expressions.js';
import { Names, plainName } from './names.js';
import { isOpen } from './ranges.js';
import { readEnum, type EnumType } from './readEnum.js';
import { inShape, INT, WIDE } from './readNumber.js';
import { alias, ALL_ONES, fitsWord, isHex, literal, standInNamed } from './snippet.js';
import type { Snippet, StandIn } from './snippet.js';
import type { Type } from './type.js';

/** A constant that needs a line of its own, if anything uses it. */
export interface ConstantLine {
  readonly name: string;
  readonly snippet: Snippet;
  /** Its declaration, or the first use of what has none. */
  readonly span?: Span;
  /** What it stands for, where its name does not say. */
  readonly comment?: string;
  /** It is a variable's initial value, and the text also assigns to that name. */
  readonly changes?: boolean;
}

/** How far the declarations of the text explain a path. */
export interface Resolved {
  /** One for each of its first names. */
  readonly chain: readonly Declared[];
  /** How many indexes follow the last of those. */
  readonly depth: number;
  /** The steps after that. */
  readonly rest: readonly string[];
}

/** Rvs allows a depth of 256, of which each name in a chain takes a few. */
const MOST_CHAINED = 40;

/** What the names in the text mean. Each meaning is worked out when it is first needed. */
export class Symbols {
  readonly names: Names;
  /** Each after those that it names. */
  readonly lines: ConstantLine[] = [];
  readonly enums = new Map<Node, EnumType>();
  private readonly members = new Map<Scope, Map<string, Operand>>();
  private readonly constants = new Map<Declared | string, Operand>();
  /** The package that each undeclared name was first seen with. */
  private readonly packages = new Map<string, string>();
  private readonly assignments = new Map<Source, RegExpExecArray[]>();
  private readonly chain = new Set<Declared>();
  private readonly scopesByName: Map<string, Scope>;

  /** `defined` are the names of the program around the result. */
  constructor(scopes: readonly Scope[], defined: readonly string[] = []) {
    const all = scopes.flatMap(({ declared }) => [...declared.values()]);
    this.names = new Names(
      new Set(all.filter(isRandom).map(({ name }) => plainName(name))),
      new Set(defined),
    );
    const named = scopes.filter(({ kind }) => kind !== 'task' && kind !== 'block');
    this.scopesByName = new Map(named.map((scope) => [scope.name, scope]));
    for (const declared of all) this.declareEnum(declared);
  }

  declaration(name: string, scope: Scope): Declared | undefined {
    const found = this.find(name, scope);
    return found && 'kind' in found ? found : undefined;
  }

  isMember(path: string, scope: Scope): boolean {
    return 'snippet' in (this.find(path, scope) ?? {});
  }

  resolve(path: string, scope: Scope): Resolved {
    const [, self, own = path] = /^(this|super)\.(.*)/s.exec(path) ?? [];
    const [first, ...steps] = stepsOf(own);
    const inClass = self && (scope.kind === 'call' ? scope.base : scope.enclosing('class'));
    const root = inClass ? inClass.field(first) : this.declaration(first, scope);
    if (!root) return { chain: [], depth: 0, rest: [first, ...steps] };
    const chain = [root];
    let depth = 0;
    for (const [i, step] of steps.entries()) {
      const field = this.fieldsOf(chain[chain.length - 1])?.field(step);
      const isElement = depth >= this.dimensionsOf(chain[chain.length - 1]);
      if (step.startsWith('[')) depth++;
      else if (field && isElement) [depth] = [0, chain.push(field)];
      else return { chain, depth, rest: steps.slice(i) };
    }
    return { chain, depth, rest: [] };
  }

  /** That of its elements, for an array. Undefined where the text does not say, or it is no integer. */
  typeOf(declared: Declared): Type | undefined {
    const { type, scope } = declared;
    return (
      type && this.following(declared, () => new Expressions(this, scope).typeOf(type.children))
    );
  }

  /** The class or the struct that is its type. */
  fieldsOf(declared: Declared): Scope | undefined {
    const { fields, type } = this.withTypedefs(declared).at(-1) ?? declared;
    const found = fields ?? (type && this.scopesByName.get(plainName(codeOf(type.children[0]))));
    return found?.kind === 'class' || found?.kind === 'struct' ? found : undefined;
  }

  dimensionsOf(declared: Declared): number {
    return this.withTypedefs(declared).reduce((sum, { dimensions }) => sum + dimensions, 0);
  }

  isArray(node: Node, scope: Scope): boolean {
    const { chain, depth, rest } = this.resolve(pathOf(node) ?? '', scope);
    return rest.length === 0 && depth < this.dimensionsOf(chain[chain.length - 1]);
  }

  /** Whether an `Index` or a `Slice` selects bits of an integer that the text declares. */
  isBitOfConstant({ children: [whole] }: Node, scope: Scope): boolean {
    const { chain, depth, rest } = this.resolve(pathOf(whole) ?? '', scope);
    const declared = rest.length === 0 && depth === 0 ? chain.at(-1) : undefined;
    return declared?.value !== undefined && this.dimensionsOf(declared) === 0;
  }

  /** What a path names. What the text does not explain is a stand-in, which starts from `guess`. */
  constant(node: Node, scope: Scope, guess: bigint): Operand {
    const path = pathOf(node) ?? '';
    const member = this.find(path, scope);
    if (member && 'snippet' in member) return member;
    const { chain, depth, rest } = this.resolve(path, scope);
    const declared = chain.at(-1);
    if (!declared) return this.remembered(this.keyOf(path), () => this.foreign(node, guess));
    const isElement = depth > 0 || this.dimensionsOf(declared) > 0;
    const key = chain.length === 1 && !isElement && rest.length === 0 ? declared : undefined;
    return this.remembered(key ?? `${chain[0].scope.name} ${plainName(path)}`, () => {
      if (rest.length > 0) return { ...INT, snippet: this.standInFor(node, guess) };
      return this.define(node, isElement ? elementOf(declared, node, depth) : declared, guess);
    });
  }

  /** A stand-in for an expression as a whole. */
  standInFor(node: Node, guess: bigint): Snippet {
    return this.remembered(codeOf(node), () => {
      return { ...INT, snippet: this.standIn(textOf(node), guess, node, lineOf(node)) };
    }).snippet;
  }

  /** A stand-in for the largest value of the variable that is first named at `span`. */
  largest(name: string, span: Span, guess: bigint, meaning: string): Snippet {
    return this.remembered(`${name} at ${span.source.file}:${span.from}`, () => ({
      ...INT,
      snippet: this.standIn(`${name}_max`, guess, span, meaning),
    })).snippet;
  }

  /** `meaning` is what it stands for in SystemVerilog, or in words. */
  private standIn(
    wanted: string,
    guess: bigint,
    span: Span,
    meaning: string,
    { most: limit = ALL_ONES.value, isForeign = false }: Partial<StandIn> = {},
  ): Snippet {
    const name = this.names.forStandIn(plainName(wanted).slice(0, 60));
    const start = /(?:pct|_pc|percent\w*|ratio)$/i.test(name) ? 50n : guess;
    const snippet = standInNamed(name, {
      value: start < limit ? start : limit,
      most: limit,
      isForeign,
    });
    this.lines.push({ name, snippet, span, comment: meaning === name ? undefined : meaning });
    return snippet;
  }

  private remembered(key: Declared | string, make: () => Operand): Operand {
    const constant = this.constants.get(key) ?? make();
    this.constants.set(key, constant);
    return constant;
  }

  /** `A` and `p::A` are one, as an import makes them, but `q::A` is another. */
  private keyOf(path: string): string {
    const [, from, name] = /^(?:local::|this\.)*(?:(.*)::)?(.*)$/s.exec(path) ?? [];
    if (from && !this.packages.has(name)) this.packages.set(name, from);
    return from && from !== this.packages.get(name) ? `${from}::${name}` : name;
  }

  private foreign(use: Node, guess: bigint): Operand {
    const [meaning, isForeign] = [codeOf(use).replace(/^`/, ''), use.type === 'Name'];
    return { ...INT, snippet: this.standIn(textOf(use), guess, use, meaning, { isForeign }) };
  }

  private define(use: Node, declared: Declared, guess: bigint): Operand {
    const { kind, statement, value } = declared;
    if (kind === 'macro' && !value) {
      throw new Unsupported(`the macro ${quote(declared.name.slice(1))} is not a plain value`);
    }
    const read = attempt(() => this.typeOf(declared));
    const type = read instanceof Unsupported ? undefined : read;
    const isNarrow = type && !type.signed && type.width < 32 && !type.values.some(isOpen);
    const most = isNarrow ? (1n << BigInt(type.width)) - 1n : undefined;
    const changes = kind === 'plain' && [use, statement].some((at) => this.assigns(at, declared));
    // A field's first value is its default, but a local's is only where its code begins.
    const known =
      value &&
      !isRandom(declared) &&
      !(changes && declared.scope.enclosing('task')) &&
      attempt(() => this.following(declared, () => this.valueOf(declared, value, type)));
    if (!known || known instanceof Unsupported) {
      const { width, signed, isRenumbered } = type ?? INT;
      const meaning =
        value && !isRandom(declared) ? lineOf(statement).replace(/;$/, '') : codeOf(use);
      const snippet = this.standIn(textOf(use), guess, statement, meaning, { most });
      return { width, signed, isRenumbered, snippet };
    }
    if (!fitsWord(known.snippet.value)) return { ...known, snippet: literal(known.snippet.value) };
    const name = this.names.free(plainName(textOf(use)));
    this.lines.push({ name, snippet: known.snippet, span: statement, changes });
    // The user may change it, so only its type can make it a bit.
    const { least, isOpen: isFormula, most: own } = known.snippet;
    const bounds =
      most && !isFormula ? { least: 0n, most } : { least, most: isFormula || own > 1n ? own : 2n };
    return { ...known, snippet: alias(name, known.snippet, bounds) };
  }

  private valueOf({ kind, scope }: Declared, value: Node, type: Type | undefined): Operand {
    // A macro is text, so `2**32 - 1` in one is as wide as the place where it is used.
    const least = kind === 'macro' ? WIDE.width : (type?.width ?? 1);
    const expressions = new Expressions(this, scope);
    const [all] = type?.values ?? [];
    if (all && isOpen(all)) expressions.allOnes = () => (type?.signed ? literal(-1n) : all.high);
    const { snippet, ...shape } = expressions.readOrThrow(value, { width: least, signed: true });
    const held = type && !snippet.isOpen ? inShape(snippet.value, type) : snippet.value;
    const { width, signed, isRenumbered } = type ?? (inShape(held, shape) === held ? shape : WIDE);
    const own = held === snippet.value ? snippet : literal(held, isHex(snippet));
    return { width, signed, isRenumbered, snippet: own };
  }

  /** Whether the file of `place` assigns to that name anywhere but in its declaration. */
  private assigns({ source }: Span, { name, statement }: Declared): boolean {
    const all = this.assignments.get(source) ?? [
      ...source.text.matchAll(/(?<![\w$])([\w$]+)\s*(?:[-+*/]?=(?!=)|\+\+|--)/g),
    ];
    this.assignments.set(source, all);
    const isOwn = (at: number): boolean =>
      source === statement.source && at >= statement.from && at < statement.to;
    return all.some(({ 1: target, index }) => target === name && !isOwn(index));
  }

  /** It, the typedef that is its type, and so on. */
  private withTypedefs(declared: Declared): Declared[] {
    const all = new Set([declared]);
    for (const { type, scope } of all) {
      const next = type?.children.length === 1 && this.declaration(codeOf(type), scope);
      if (next && next.kind === 'typedef') all.add(next);
    }
    return [...all];
  }

  private following<T>(declared: Declared, read: () => T): T {
    if (this.chain.has(declared) || this.chain.size > MOST_CHAINED) {
      throw new Unsupported(
        `${quote(declared.name)} is defined by itself, or through too many names`,
      );
    }
    this.chain.add(declared);
    try {
      return read();
    } finally {
      this.chain.delete(declared);
    }
  }

  private find(path: string, scope: Scope): Declared | Operand | undefined {
    const [name = '', from] = path.split('::').reverse() as (string | undefined)[];
    let places = scope.searched();
    if (from === 'local') places = (scope.kind === 'call' ? scope.outer : scope)?.searched() ?? [];
    // What a package that is not here holds may have been pasted by itself.
    else if (from) places = this.scopesByName.get(from)?.searched() ?? scope.around().slice(-1);
    for (const place of places) {
      const found = place.declared.get(name) ?? this.members.get(place)?.get(name);
      if (found) return found;
    }
    return undefined;
  }

  private declareEnum(declared: Declared): void {
    const { type, scope, fields } = declared;
    fields?.declared.forEach((field) => this.declareEnum(field));
    const node = type?.children[0];
    if (node?.type !== 'Enum' || this.enums.has(node)) return;
    const owner = scope.around().find(({ kind }) => kind !== 'struct') ?? scope;
    const members = this.members.get(owner) ?? new Map<string, Operand>();
    this.members.set(owner, members);
    const read = attempt(() => readEnum(node, declared, new Expressions(this, scope), members));
    if (!(read instanceof Unsupported)) this.enums.set(node, read);
  }
}

/** One element of an array, with its value where the array lists them and the index is a number. */
function elementOf(array: Declared, use: Node, depth: number): Declared {
  const index = use.type === 'Index' && depth === 1 ? Number(codeOf(use.children[1])) : NaN;
  const isListed = array.value?.type === 'Join' && array.dimensions === 1;
  const countsDown = /\[[^\]]*:\s*0\s*\]\s*=/.test(textOf(array.statement));
  const value = isListed && !countsDown ? array.value?.children[index] : undefined;
  return { ...array, value, type: depth > array.dimensions ? undefined : array.type };
}

import { quote, textOf, type Span } from '../syntax/source.js';
import { Expressions } from './expressions.js';
import type { Node } from './parse.js';
import { readEnum, type EnumType } from './readEnum.js';
import { readType, type Type } from './readType.js';
import { inShape, INT, WIDE, type NumberShape } from './readNumber.js';
import { isRandom, type Declared, type Scope } from './scope.js';
import { isAssigned } from './skipped.js';
import { fitsWord, isHex, literal, type ConstantTerm } from './term.js';
import { attempt, NO_SOLVER, Unsupported } from './unsupported.js';

/** A parameter, a macro, a member, or a name that the text does not explain. */
export interface NamedConstant extends NumberShape {
  /** How Rvs names it. */
  readonly term: ConstantTerm;
}

/** A constant that needs a line of its own, if anything uses it. */
export interface ConstantLine {
  readonly name: string;
  readonly text: string;
  /** Its declaration, or its first use. */
  readonly span: Span;
  /** Why the user must fill it in. */
  readonly missing?: string;
  /** It is a variable's initial value, and the text also assigns to that name. */
  readonly changes?: boolean;
}

/** Rvs allows a depth of 256, of which each name in a chain takes a few. */
const MOST_CHAINED = 40;

/** The name without `this.`, and with `_` for what Rvs does not allow in one. */
export function plainName(path: string): string {
  const last =
    path
      .replace(/^(?:this|super)\./, '')
      .split('::')
      .at(-1) ?? '';
  return last.replace(/^`/, '').replace(/\W/g, '_');
}

/** What the names in the text mean. Each meaning is worked out when it is first needed. */
export class Symbols {
  /** Each after those that it names. */
  readonly lines: ConstantLine[] = [];
  readonly enums = new Map<Node, EnumType>();
  private readonly members = new Map<Scope, Map<string, NamedConstant>>();
  private readonly constants = new Map<Declared | string, NamedConstant>();
  private readonly chain = new Set<Declared>();
  private readonly taken: Set<string>;
  private readonly named: Map<string, Scope>;

  /** `variables` are the names that the text draws at random, whether it declares them or not. */
  constructor(
    scopes: readonly Scope[],
    private readonly variables: ReadonlySet<string>,
  ) {
    this.taken = new Set(variables);
    this.named = new Map(scopes.map((scope) => [scope.name, scope]));
    for (const scope of scopes) {
      for (const declared of scope.declared.values()) this.declareEnum(declared);
    }
  }

  /** `wanted`, or the same with a number, so that nothing else has that name. */
  free(wanted: string): string {
    let name = plainName(wanted);
    for (let n = 2; this.taken.has(name); n++) name = `${plainName(wanted)}_${n}`;
    this.taken.add(name);
    return name;
  }

  declaration(path: string, scope: Scope): Declared | undefined {
    const found = this.find(path, scope);
    return found && 'kind' in found ? found : undefined;
  }

  /** Undefined where the text does not say, or where it is no integer. */
  typeOf(declared: Declared): Type | undefined {
    const { type, scope } = declared;
    return type && this.following(declared, () => readType(type.children, scope, this));
  }

  /** A name that nothing explains gets the value `standIn`. */
  constant(node: Node, scope: Scope, standIn: bigint): NamedConstant {
    const path = textOf(node);
    const found = this.find(path, scope);
    if (found && !('kind' in found)) return found;
    const holder = found ?? this.declaration(path.split('.')[0], scope);
    const isVariable = holder ? isRandom(holder) : this.variables.has(plainName(path));
    if (isVariable || found?.isArray) throw new Unsupported(NO_SOLVER);
    const key = found ?? plainName(path);
    const constant = this.constants.get(key) ?? this.define(node, found, standIn);
    this.constants.set(key, constant);
    return constant;
  }

  private define(use: Node, declared: Declared | undefined, standIn: bigint): NamedConstant {
    if (declared?.kind === 'macro' && !declared.value) {
      throw new Unsupported(`the macro ${quote(declared.name.slice(1))} is not a plain value`);
    }
    const value = declared?.value;
    const read =
      value && attempt(() => this.following(declared, () => this.valueOf(declared, value)));
    const known = read instanceof Unsupported ? undefined : read;
    if (known && !fitsWord(known.term.value)) return { ...known, term: literal(known.term.value) };
    const name = this.free(textOf(use));
    const { term, width, signed } = known ?? { ...INT, term: { ...literal(standIn), open: true } };
    const cause = value ? 'has a value that could not be worked out' : 'has no value in this text';
    const missing = known ? undefined : cause;
    const changes = declared?.kind === 'plain' && isAssigned(declared);
    this.lines.push({ name, text: term.text, span: declared?.statement ?? use, missing, changes });
    return { width, signed, term: { text: name, value: term.value, open: term.open } };
  }

  private valueOf(declared: Declared, value: Node): NamedConstant {
    const { type: written, scope } = declared;
    const type = written && readType(written.children, scope, this);
    const expressions = new Expressions(this, scope);
    // A macro is text, so `2**32 - 1` in one is as wide as the place where it is used.
    const least = declared.kind === 'macro' ? WIDE.width : (type?.width ?? 1);
    const { term, ...shape } = expressions.read(value, { width: least, signed: true });
    const held = type && !term.open ? inShape(term.value, type) : term.value;
    const { width, signed } = type ?? (inShape(held, shape) === held ? shape : WIDE);
    return { width, signed, term: held === term.value ? term : literal(held, isHex(term)) };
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

  private find(path: string, scope: Scope): Declared | NamedConstant | undefined {
    const parts = path.replace(/^(?:this|super)\./, '').split('::');
    const name = parts[parts.length - 1];
    for (const place of (this.named.get(parts.at(-2) ?? '?') ?? scope).searched()) {
      const found = place.declared.get(name) ?? this.members.get(place)?.get(name);
      if (found) return found;
    }
    return undefined;
  }

  private declareEnum(declared: Declared): void {
    const { type, scope, statement } = declared;
    const node = type?.children[0];
    if (node?.type !== 'Enum' || this.enums.has(node)) return;
    const members = this.members.get(scope) ?? new Map<string, NamedConstant>();
    this.members.set(scope, members);
    const read = attempt(() => readEnum(node, declared, this, members));
    if (read instanceof Unsupported) scope.kept.push({ span: statement, reason: read.message });
    else this.enums.set(node, read);
  }
}

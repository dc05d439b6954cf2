import type { Span } from '../../syntax/source.js';
import type { Node } from './parse.js';

/** A name that the text declares. */
export interface Declared {
  readonly name: string;
  /** A `field` is a packed struct's, and is random where the struct is. */
  readonly kind: 'rand' | 'randc' | 'typedef' | 'parameter' | 'plain' | 'field' | 'macro';
  readonly scope: Scope;
  readonly statement: Span;
  readonly type?: Node;
  /** The fields of the struct that is its type. */
  readonly fields?: Scope;
  /** How many brackets follow its name. */
  readonly dimensions: number;
  /** Its initial value, or a macro's body. */
  readonly value?: Node;
}

/** The condition of an `if`, of an `else` or before `->`. */
export interface Guard {
  readonly span: Span;
  /** Absent where it could not be read. */
  readonly node: Node | undefined;
  readonly holds: boolean;
}

/** One expression or `dist`, with all that stands around it. */
export interface Constraint {
  readonly span: Span;
  readonly node: Node | undefined;
  readonly soft: boolean;
  readonly guards: readonly Guard[];
  /** Those of each `foreach` around it. */
  readonly indexes: readonly string[];
}

/** A named `constraint`, the constraints of a call, or some that stand alone. */
export interface ConstraintBlock {
  readonly name?: string;
  readonly scope: Scope;
  /** It stands in no braces, so it may be any other statement. */
  readonly isLoose?: boolean;
  readonly constraints: Constraint[];
  /** The paths of `solve first before then`. */
  readonly orders: { first: string; then: string }[];
  /** The paths after `disable soft`, each with the number of constraints before it. */
  readonly disabled: { path: string; after: number; guards: readonly Guard[] }[];
}

/** Words, marks and brackets, and where they stand. */
export interface Statement {
  readonly pieces: readonly Node[];
  readonly scope: Scope;
}

/** A class, a package, a module, a task or a block in one, or all that stands outside those. */
export class Scope {
  readonly declared = new Map<string, Declared>();
  readonly blocks: ConstraintBlock[] = [];
  /** The class that it extends, where that is in the text. In a call, the class of its object. */
  base: Scope | undefined;
  baseName: string | undefined;
  isPacked = false;
  readonly imports = new Set<string>();
  /** The outermost scope has all the packages of the text. */
  packages: readonly Scope[] = [];
  /** The tasks and functions that it declares. One whose body is not in the text has no scope. */
  readonly methods = new Map<string, Scope | undefined>();
  /** In a task or a function, its statements, with those of its blocks. */
  readonly statements: Statement[] = [];

  constructor(
    readonly kind: 'file' | 'class' | 'package' | 'module' | 'task' | 'block' | 'struct' | 'call',
    readonly name = '',
    readonly outer: Scope | undefined = undefined,
    readonly header: Span | undefined = undefined,
  ) {}

  /** The classes that it inherits from, the furthest first, and then itself. */
  lineage(): Scope[] {
    const scopes = new Set<Scope>([this]);
    for (const { base } of scopes) if (base) scopes.add(base);
    return [...scopes].reverse();
  }

  /** Itself and those around it, the nearest first. */
  around(): Scope[] {
    const scopes = new Set<Scope>([this]);
    for (const { outer } of scopes) if (outer) scopes.add(outer);
    return [...scopes];
  }

  enclosing(kind: Scope['kind']): Scope | undefined {
    return this.around().find((scope) => scope.kind === kind);
  }

  /** Where its names are looked for, in order. */
  searched(): Scope[] {
    const scopes = this.around();
    const { packages } = scopes[scopes.length - 1];
    const imported = packages.filter(({ name }) => scopes.some(({ imports }) => imports.has(name)));
    return [...scopes.flatMap((scope) => scope.lineage().reverse()), ...imported, ...packages];
  }

  /** Its own declaration of that name, or the one that it inherits. */
  field(name: string): Declared | undefined {
    return this.lineage()
      .findLast(({ declared }) => declared.has(name))
      ?.declared.get(name);
  }
}

export function isRandom({ kind }: Declared): boolean {
  return kind === 'rand' || kind === 'randc';
}

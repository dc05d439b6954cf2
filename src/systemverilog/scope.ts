import { textOf, type Span } from '../syntax/source.js';
import { childOf, childrenOf, type Node } from './parse.js';

/** A name that the text declares. */
export interface Declared {
  readonly name: string;
  readonly kind: 'rand' | 'randc' | 'typedef' | 'parameter' | 'plain' | 'macro';
  readonly scope: Scope;
  readonly statement: Span;
  readonly type?: Node;
  readonly isArray?: boolean;
  /** Its initial value, or a macro's body. */
  readonly value?: Node;
}

/** A named `constraint`, or constraints that stand alone. */
export interface ConstraintBlock {
  readonly name?: string;
  readonly span: Span;
  readonly constraints: readonly Span[];
  readonly scope: Scope;
}

/** Text that is not converted, and why: the end of the sentence "it stays as a comment, since…". */
export interface Kept {
  readonly span: Span;
  readonly reason: string;
}

/** A class, a package, a module or the like, or all that stands outside those. */
export class Scope {
  readonly declared = new Map<string, Declared>();
  readonly blocks: ConstraintBlock[] = [];
  readonly kept: Kept[] = [];
  /** The class that it extends, where that is in the text. */
  base: Scope | undefined;
  baseName: string | undefined;
  readonly imports = new Set<string>();
  /** The outermost scope has all the packages of the text. */
  packages: readonly Scope[] = [];

  constructor(
    readonly kind: 'file' | 'class' | 'package' | 'module',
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

  /** Where its names are looked for, in order. */
  searched(): Scope[] {
    const around = new Set<Scope>([this]);
    for (const { outer } of around) if (outer) around.add(outer);
    const scopes = [...around];
    const { packages } = scopes[scopes.length - 1];
    const imported = packages.filter(({ name }) => scopes.some(({ imports }) => imports.has(name)));
    return [...scopes.flatMap((scope) => scope.lineage().reverse()), ...imported, ...packages];
  }

  declare(statement: Node): void {
    const kind = kindOf(statement);
    for (const declarator of childrenOf(statement, 'Declarator')) {
      const { name, dimensions, value } = partsOfDeclarator(declarator);
      const type = childOf(statement, 'Type');
      const isArray = dimensions.length > 0;
      const known = this.declared.get(name);
      // The variables of a module's blocks land here too, and must not hide its parameters.
      if (known && kind === 'plain') continue;
      if (known && isRandom(known)) {
        this.kept.push({ span: known.statement, reason: `\`${name}\` is declared again` });
      }
      this.declared.set(name, { name, kind, scope: this, statement, type, isArray, value });
    }
  }
}

function kindOf(statement: Node): Declared['kind'] {
  const words = childrenOf(statement, 'Qualifier').map(textOf);
  if (words.includes('typedef') || words.includes('type')) return 'typedef';
  if (childOf(statement, 'Parameter')) return 'parameter';
  return (['rand', 'randc'] as const).find((word) => words.includes(word)) ?? 'plain';
}

export function isRandom({ kind }: Declared): boolean {
  return kind === 'rand' || kind === 'randc';
}

export function partsOfDeclarator(node: Node): { name: string; dimensions: Node[]; value?: Node } {
  const [name, ...rest] = node.children;
  const value = rest.find(({ type }) => type !== 'Dimension');
  return { name: textOf(name), dimensions: childrenOf(node, 'Dimension'), value };
}

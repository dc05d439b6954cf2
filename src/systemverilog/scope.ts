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
export interface Block {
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

/** A class, or all that stands outside classes. */
export class Scope {
  readonly declared = new Map<string, Declared>();
  readonly blocks: Block[] = [];
  readonly kept: Kept[] = [];
  /** The class that it extends, where that is in the text. */
  base: Scope | undefined;
  baseName: string | undefined;

  constructor(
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
    return [...this.lineage().reverse(), ...(this.outer ? [this.outer] : [])];
  }

  declare(statement: Node): void {
    const words = childrenOf(statement, 'Qualifier').map(textOf);
    const kind = childOf(statement, 'Parameter')
      ? 'parameter'
      : ((['rand', 'randc', 'typedef'] as const).find((word) => words.includes(word)) ?? 'plain');
    for (const declarator of childrenOf(statement, 'Declarator')) {
      const { name, dimensions, value } = partsOfDeclarator(declarator);
      const type = childOf(statement, 'Type');
      const isArray = dimensions.length > 0;
      const known = this.declared.get(name);
      // Modules share one scope, so a signal in one must not hide a parameter in another.
      if (known && kind === 'plain') continue;
      if (known && isRandom(known)) {
        this.kept.push({ span: known.statement, reason: `\`${name}\` is declared again` });
      }
      this.declared.set(name, { name, kind, scope: this, statement, type, isArray, value });
    }
  }
}

export function isRandom({ kind }: Declared): boolean {
  return kind === 'rand' || kind === 'randc';
}

export function partsOfDeclarator(node: Node): { name: string; dimensions: Node[]; value?: Node } {
  const [name, ...rest] = node.children;
  const value = rest.find(({ type }) => type !== 'Dimension');
  return { name: textOf(name), dimensions: childrenOf(node, 'Dimension'), value };
}

import { ContextTracker, type Stack } from '@lezer/lr';
import { checkLimit } from './limits.js';
import { parser } from './rvs.grammar';
import { conditional, space } from './rvs.grammar.terms';
import type { Source, Span } from './source.js';

const termOf = new Map(parser.nodeSet.types.map((type) => [type.name, type.id]));
const nameOf = parser.nodeSet.types.map((type) => type.name);
const skipped = parser.nodeSet.types.map((type) => type.isSkipped);

/** The name of what is being written: a definition, an import, an enum or a struct. */
export interface ItemName extends Span {
  readonly node: 'DefinedName' | 'ImportPath' | 'TypeName';
}

/**
 * Follows a parse token by token. It stops text that is too deep before Lezer gives up on it, and
 * knows where the parser stood if it gets stuck.
 */
export class ParseWatcher {
  /** Offsets of the brackets that are open, outermost first. */
  readonly openBrackets: number[] = [];
  itemName: ItemName | undefined;
  /** The `where` of the rule that is being written. */
  rule: Span | undefined;

  private stack: Stack | undefined;
  private tokenFrom = 0;
  private tokenTo = 0;
  private endedExpression = false;
  /** Signs, `!` and choices whose last operand is yet to end. */
  private signs = 0;

  /** Operator chains that may still grow, innermost last. */
  private readonly chains: { from: number; length: number }[] = [];

  readonly tracker = new ContextTracker<null>({
    start: null,
    strict: false,
    shift: (_, term, stack, input) => {
      this.shifted(term, stack, input.pos);
      return null;
    },
    reduce: (_, term, _stack, input) => {
      if (term < nameOf.length) this.reduced(nameOf[term], input.pos);
      else if (term === conditional) this.endedExpression = true;
      return null;
    },
  });

  constructor(readonly source: Source) {}

  /** The last token that the parser took; empty before the first. */
  get lastToken(): Span {
    return { source: this.source, from: this.tokenFrom, to: this.tokenTo };
  }

  /** Whether the parser could take this token next. */
  accepts(token: string): boolean {
    return this.stack?.canShift(termOf.get(token) ?? -1) ?? false;
  }

  /** Whether the last token ends a value. The parser may end the expression before it gets stuck. */
  get afterValue(): boolean {
    return this.endedExpression || this.accepts('&&');
  }

  /** Whether a choice has its first side, and must go on with `:`. */
  get withinChoice(): boolean {
    return this.accepts(':') && !this.accepts(',');
  }

  private shifted(term: number, stack: Stack, from: number): void {
    const token = term < nameOf.length ? nameOf[term] : '';
    if (term === space || skipped[term]) return;
    this.stack = stack;
    this.tokenFrom = from;
    this.tokenTo = stack.pos;
    this.endedExpression = false;
    if (token === '(' || token === '[' || token === '{') {
      this.openBrackets.push(from);
      this.checkNesting();
    } else if (token === ')' || token === ']' || token === '}') {
      this.openBrackets.pop();
    } else if (token === '?') {
      this.signs++;
      this.checkNesting();
    } else if (token === ';') {
      this.rule = undefined;
    }
  }

  private reduced(node: string, from: number): void {
    switch (node) {
      case 'Sign':
      case 'Not':
        this.signs++;
        this.checkNesting();
        break;
      case 'Unary':
      case 'Negation':
      case 'Choice':
        this.signs--;
        break;
      case 'Binary':
      case 'Method':
      case 'Comparison':
      case 'Inside':
      case 'Junction':
        this.extendChain(from);
        break;
      case 'where':
        this.rule = this.lastToken;
        break;
      case 'DefinedName':
      case 'ImportPath':
      case 'TypeName':
        this.itemName = { node, source: this.source, from, to: this.tokenTo };
        this.chains.length = 0;
    }
  }

  /** One short of the count, since a struct's brace is no level. The AST's check is exact. */
  private checkNesting(): void {
    checkLimit('depth', this.openBrackets.length + this.signs - 1, this.lastToken);
  }

  private extendChain(from: number): void {
    const { chains } = this;
    while (chains.length > 0 && chains[chains.length - 1].from > from) chains.pop();
    const chain = chains.at(-1);
    if (chain?.from === from) checkLimit('depth', ++chain.length, this.lastToken);
    else chains.push({ from, length: 1 });
  }
}

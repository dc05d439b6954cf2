import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import { lookUp, type MemberSymbol, type VariableSymbol } from '../../program/symbols.js';
import type { Expression } from '../../syntax/ast.js';
import { textOf } from '../../syntax/source.js';
import { countBetween, type Run } from '../shares/run.js';
import { spansOf, splitAtWrap } from './spans.js';

/** How a variable's values are written. */
export interface Notation {
  readonly format: 'decimal' | 'hex' | 'signed';
  /** Of hex digits: in capitals, and with `_` after every four. */
  readonly upper?: boolean;
  readonly grouped?: boolean;
}

// What the text shows of the numbers that become a variable's values, as bits.
const HEX = 1;
const UPPER = 2;
const GROUPED = 4;
const MINUS = 8;
/** A number with its top bit set, which a signed reading would turn into another. */
const LARGE = 16;

const SIGN_BIT = 2 ** 31;
/** Values this near to 2³¹ show that a variable does not lie around zero. */
const SEAM = 2 ** 28;

const known = new WeakMap<VariableSymbol, number>();

/** `runs` hold its values. Without them, the text alone decides. */
export function notationOf(build: Build, variable: VariableState, runs?: readonly Run[]): Notation {
  const habits = habitsOf(build, variable.symbol);
  const hex = (habits & HEX) !== 0;
  if (mayBeSigned(build, variable)) {
    const spans = runs ? { runs, whole: true } : spansOf(variable.stream);
    const values = splitAtWrap(spans.runs);
    const any = (low: number, high: number): boolean =>
      values.some((run) => countBetween(run, low, high) > 0);
    const negative = spans.whole ? any(SIGN_BIT, 2 * SIGN_BIT) : !hex;
    if (negative && !any(SIGN_BIT - SEAM, SIGN_BIT + SEAM)) return { format: 'signed' };
  }
  if (!hex) return { format: 'decimal' };
  return { format: 'hex', upper: (habits & UPPER) !== 0, grouped: (habits & GROUPED) !== 0 };
}

/** Whether its text would have it shown as signed, should it have negative values. */
export function mayBeSigned(build: Build, { symbol }: VariableState): boolean {
  return (habitsOf(build, symbol) & (MINUS | LARGE)) === MINUS;
}

function ofNumber(text: string): number {
  const large = Number(text.replaceAll('_', '')) >= SIGN_BIT ? LARGE : 0;
  if (!/^0x/i.test(text)) return large;
  return large | HEX | (/[A-F]/.test(text) ? UPPER : 0) | (text.includes('_') ? GROUPED : 0);
}

/** The number after a member's name, as written, or 0 where there is none. */
export function literalOf({ declaration: { source, to } }: MemberSymbol): string {
  return /^\s*=\s*(\w+)/.exec(source.text.slice(to, to + 80))?.[1] ?? '0';
}

/** Weights, counts, conditions and the right sides of shifts are no values, and so are passed over. */
function habitsOf(build: Build, variable: VariableSymbol): number {
  const all = (nodes: readonly Expression[]): number => nodes.reduce((sum, n) => sum | of(n), 0);

  function of(node: Expression): number {
    switch (node.kind) {
      case 'number':
        return ofNumber(textOf(node));
      case 'name': {
        const symbol = lookUp(build.program, node.name, variable);
        if (build.program.reads.get(node) === 'memory') return 0;
        if (symbol?.kind === 'variable') return habitsOf(build, symbol);
        if (symbol?.kind === 'member') return ofNumber(literalOf(symbol));
        return symbol?.kind === 'enum' && symbol.members[0]
          ? ofNumber(literalOf(symbol.members[0]))
          : 0;
      }
      case 'prev':
      case 'copy':
        return of(node.variable);
      case 'group':
      case 'done':
      case 'once':
      case 'expand':
      case 'rule':
        return of(node.operand);
      case 'choice':
        return of(node.yes) | of(node.no);
      case 'compare':
      case 'inside':
      case 'junction':
      case 'not':
      case 'shape':
        return 0;
      case 'unary':
        return of(node.operand) | (node.operator === '-' ? MINUS : 0);
      case 'binary':
        if (node.operator === '<<' || node.operator === '>>') return of(node.left);
        return of(node.left) | of(node.right) | (node.operator === '-' ? MINUS : 0);
      case 'range':
        return of(node.first) | of(node.second);
      case 'sequence':
        return all(
          build.dialect === 'standard' && node.args.length > 1 ? node.args.slice(0, -1) : node.args,
        );
      case 'pattern':
      case 'sample':
      case 'pool':
        return all(node.entries.map(({ value }) => value));
    }
  }

  const habits = known.get(variable) ?? of(variable.definition.expression);
  known.set(variable, habits);
  return habits;
}

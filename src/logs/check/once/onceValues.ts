import { build, type Build } from '../../../model/build.js';
import type { VariableState } from '../../../model/variableState.js';
import { walk } from '../../../model/walk.js';
import type { VariableSymbol } from '../../../program/symbols.js';
import type { Expression } from '../../../syntax/ast.js';
import { errorOf } from '../../../syntax/diagnostic.js';
import { partsOf } from '../../../syntax/partsOf.js';
import type { Supports } from '../../../analysis/onDemand.js';

/** An expression that is drawn only once: by `Once`, or at build as a limit, a weight or a count. */
export interface OnceValue {
  readonly node: Expression;
  readonly owner: VariableSymbol;
  /** Its value, where the log prints it. */
  readonly printed?: number;
}

/** A value for each such expression. */
export type Guess = ReadonlyMap<Expression, number>;

/** The node with `change` applied to each operand, which is told whether that is drawn only once. */
function withOperands(
  node: Expression,
  change: (operand: Expression, isOnce: boolean) => Expression,
): Expression {
  switch (node.kind) {
    case 'number':
    case 'name':
    case 'prev':
    case 'copy':
    case 'shape':
      return node;
    case 'group':
    case 'done':
    case 'once':
    case 'unary':
    case 'not':
    case 'inside':
      return { ...node, operand: change(node.operand, node.kind === 'once') };
    case 'choice': {
      const [condition, yes, no] = partsOf(node).map((part) => change(part, false));
      return { ...node, condition, yes, no };
    }
    case 'rule': {
      const [operand, condition] = partsOf(node).map((part) => change(part, false));
      return { ...node, operand, condition };
    }
    case 'binary':
    case 'compare':
    case 'junction':
      return { ...node, left: change(node.left, false), right: change(node.right, false) };
    case 'range':
      return { ...node, first: change(node.first, true), second: change(node.second, true) };
    case 'sequence':
      return { ...node, args: node.args.map((arg) => change(arg, false)) };
    case 'expand':
      return {
        ...node,
        operand: change(node.operand, false),
        count: node.count && change(node.count, true),
      };
    case 'pattern':
    case 'sample':
    case 'pool': {
      const entries = node.entries.map((entry) => ({
        ...entry,
        weight: entry.weight && change(entry.weight, true),
        value: change(entry.value, false),
      }));
      return { ...node, entries };
    }
  }
}

/** Whether an expression gives one value throughout, under every seed. */
export function isSteady(node: Expression, owner: VariableSymbol, supports: Supports): boolean {
  const known = new Map<Expression, boolean>();
  function steady(node: Expression, owner: VariableSymbol): boolean {
    if (node.kind === 'once' || supports.of(node, owner).only !== undefined) return true;
    if (node.kind === 'group' || node.kind === 'unary') return steady(node.operand, owner);
    if (node.kind === 'binary') return steady(node.left, owner) && steady(node.right, owner);
    const symbol = node.kind === 'name' ? supports.symbol(node, owner) : undefined;
    if (symbol?.kind !== 'variable') return false;
    if (!known.has(symbol.definition.expression))
      known.set(symbol.definition.expression, steady(symbol.definition.expression, symbol));
    return known.get(symbol.definition.expression) === true;
  }
  return steady(node, owner);
}

/**
 * The once-drawn values that a row rests on. Undefined where constants in their places would not
 * draw as the program does: each copy of a `Once` has its own, and one may advance another variable.
 */
export function onceValuesOf(
  row: readonly VariableState[],
  supports: Supports,
  printedAs: (symbol: VariableSymbol) => number | undefined,
): OnceValue[] | undefined {
  const live = new Set(Array.from(walk(row, 'all'), ({ symbol }) => symbol));
  const found: OnceValue[] = [];
  const entered = new Set<string>();
  let sound = true;

  /** `within` says what the node stands in: a copy, or a value that has been found. */
  function enter(symbol: VariableSymbol, within?: 'copy' | 'found'): void {
    const node = symbol.definition.expression;
    if (within === 'found') {
      sound &&= !live.has(symbol) || isSteady(node, symbol, supports);
    } else if (!entered.has(`${symbol.name} ${within}`)) {
      entered.add(`${symbol.name} ${within}`);
      const printed = within ? undefined : printedAs(symbol);
      if (printed === undefined) return visit(node, symbol, within);
      found.push({ node, owner: symbol, printed });
      visit(node, symbol, 'found');
    }
  }

  function visit(node: Expression, owner: VariableSymbol, within?: 'copy' | 'found'): void {
    if (node.kind === 'name' || node.kind === 'prev' || node.kind === 'copy') {
      const name = node.kind === 'name' ? node : node.variable;
      const symbol = supports.symbol(name, owner);
      if (symbol?.kind !== 'variable') return;
      // The row draws what a memory reads, so that is entered from there.
      if (within !== 'found' && supports.build.program.reads.has(name)) return;
      if (node.kind === 'copy') return enter(symbol, within ?? 'copy');
      return enter(symbol, within === 'found' ? within : undefined);
    }
    withOperands(node, (operand, isOnce) => {
      const isNew = isOnce && within !== 'found' && !isSteady(operand, owner, supports);
      if (isNew && !found.some((other) => other.node === operand))
        found.push({ node: operand, owner });
      if (isNew && within === 'copy' && node.kind === 'once') sound = false;
      visit(operand, owner, isNew ? 'found' : within);
      return operand;
    });
  }

  for (const { symbol } of row) enter(symbol);
  return sound ? found : undefined;
}

/** The row's variables, built with these values. Undefined if that is an error, as a total weight of 0 is. */
export function buildWith(
  { program, dialect, seed }: Build,
  row: readonly VariableState[],
  once: readonly OnceValue[],
  guess: Guess,
): Build | undefined {
  const replaced = (node: Expression): Expression => {
    const value = guess.get(node);
    if (value === undefined) return withOperands(node, replaced);
    // A bare constant would have its value as `.prev` before its first draw.
    return { ...node, kind: 'once', operand: { ...node, kind: 'number', value } };
  };
  const symbols = new Map(program.symbols);
  for (const owner of new Set(once.map(({ owner }) => owner))) {
    const expression = replaced(owner.definition.expression);
    symbols.set(owner.name, { ...owner, definition: { ...owner.definition, expression } });
  }
  const variables = row.map(({ name }) => symbols.get(name) as VariableSymbol);
  let built: Build | undefined;
  errorOf(() => (built = build({ ...program, symbols, variables }, dialect, seed)));
  return built;
}

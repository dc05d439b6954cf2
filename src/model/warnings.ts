import type { EnumSymbol, VariableSymbol } from '../program/symbols.js';
import { warning, type Diagnostic } from '../syntax/diagnostic.js';
import { quote } from '../syntax/source.js';
import type { Dialect } from './settings.js';
import type { VariableState } from './variableState.js';

/** The warnings of a build, and which variables each of them bears on. See `traps` for the checks. */
export class Warnings {
  readonly list: Diagnostic[] = [];
  /** What the checks have worked out about variables, so that they look at each only once. */
  readonly unwrappedValues = new Map<VariableSymbol, bigint | undefined>();
  readonly awaited = new Map<VariableState, VariableState | undefined>();
  /** Up to two of the enums that each variable names, itself or through others. */
  readonly enums = new Map<VariableSymbol, Set<EnumSymbol>>();
  /** Whether a condition has named a variable that is no constant. */
  hasLooks = false;
  private readonly first = new Map<VariableSymbol, Diagnostic>();
  private readonly named = new Map<VariableSymbol, VariableSymbol[]>();
  private correlated = new Set<VariableSymbol>();

  constructor(readonly dialect: Dialect) {}

  /** Adds a warning that bears on the draws of `variables`. */
  add(found: Diagnostic, ...variables: VariableSymbol[]): void {
    this.list.push(found);
    for (const variable of variables) {
      if (!this.first.has(variable)) this.first.set(variable, found);
    }
  }

  /** Notes that the expression of `owner` names `other`, in any way. */
  names(owner: VariableSymbol, other: VariableSymbol): void {
    const named = this.named.get(owner);
    if (named) named.push(other);
    else this.named.set(owner, [other]);
  }

  namesEnum(owner: VariableSymbol, symbol: EnumSymbol): void {
    const known = this.enums.get(owner) ?? new Set();
    if (known.size < 2) this.enums.set(owner, known.add(symbol));
  }

  /** `random` are the variables that draw on their own generators, in a dialect that shares a seed. */
  sharedSeed(random: readonly VariableSymbol[]): void {
    if (random.length < 2) return;
    this.correlated = new Set(random);
    this.list.push(correlation(random));
  }

  /**
   * The nearest warning on the expression of `variable`, or of one that it names, directly or not.
   * A shared seed counts only where two of these variables share it.
   */
  readonly trapOf = (
    variable: VariableSymbol,
    also?: ReadonlyMap<VariableSymbol, Diagnostic>,
  ): Diagnostic | undefined => {
    if (this.list.length === 0 && !also?.size) return undefined;
    const reached = new Set([variable]);
    for (const next of reached) {
      const found = this.first.get(next) ?? also?.get(next);
      if (found) return found;
      for (const other of this.named.get(next) ?? []) reached.add(other);
    }
    const random = [...reached].filter((other) => this.correlated.has(other));
    return random.length > 1 ? correlation(random) : undefined;
  };
}

function correlation(random: readonly VariableSymbol[]): Diagnostic {
  const [a, b] = random.slice(0, 2).map(({ name }) => quote(name));
  const names = random.length > 2 ? `${a}, ${b} and ${random.length - 2} more` : `${a} and ${b}`;
  const message = `in rvs-0.5 every variable starts from the same random state, so ${names} are correlated`;
  return warning('shared-seed', random[1].definition.name, message);
}

import { variableNamed, type Build } from './build.js';
import type { VariableState } from './variableState.js';
import { walk, type Reach } from './walk.js';

/** What a test bench draws at one step. It is the same under every seed, as the exported C needs. */
export interface BenchRow {
  /** Every variable that is no constant and that no other variable draws, in the order of the list. */
  readonly members: VariableState[];
  /**
   * The members, and among them the constants that nothing draws. A constant's draw gives nothing new, but
   * until then the `.prev` of `2 * 8` is 0, and that of any constant is not done.
   */
  readonly drawn: VariableState[];
  /** The other variables that are no constants. */
  readonly drawnByOthers: VariableState[];
}

export function benchRow(build: Build): BenchRow {
  const all = build.program.variables.map(({ name }) => variableNamed(build, name));
  const named = namedUnder(all, 'any-seed');
  const drawn = all.filter((variable) => !named.has(variable));
  return {
    members: drawn.filter(isNoConstant),
    drawn,
    drawnByOthers: all.filter((variable) => named.has(variable) && isNoConstant(variable)),
  };
}

export type BenchNames = Record<'members' | 'drawnByOthers', string[]>;

export function benchNames(build: Build): BenchNames {
  const { members, drawnByOthers } = benchRow(build);
  return {
    members: members.map(({ name }) => name),
    drawnByOthers: drawnByOthers.map(({ name }) => name),
  };
}

/** The variables that have a turn of their own in this row, and that another draws too. */
export function drawnTwice(row: readonly VariableState[]): VariableState[] {
  const named = namedUnder(row, 'live');
  return row.filter((variable) => named.has(variable) && isNoConstant(variable));
}

/** The variables that are drawn by their names, somewhere under `roots`. */
function namedUnder(roots: readonly VariableState[], reach: Reach): Set<VariableState> {
  const named = new Set<VariableState>();
  walk(roots, reach, (stream) => {
    if (stream.kind === 'reference') named.add(stream.variable);
  });
  return named;
}

function isNoConstant({ symbol }: VariableState): boolean {
  return symbol.constant === undefined;
}

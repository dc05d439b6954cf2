import type { Build } from '../../../model/build.js';
import { rowOf, withStructs } from '../../../model/rows.js';
import type { VariableState } from '../../../model/variableState.js';
import { walk } from '../../../model/walk.js';
import { recordOf } from '../../../program/symbols.js';

/**
 * How the logged variables were drawn. A test bench draws them in one row. An export may also draw
 * each in a row of its own, or each with nothing but its struct.
 */
export const DRAWINGS = ['together', 'own row', 'alone'] as const;

export type Drawing = (typeof DRAWINGS)[number];

/** Works out which other draws of a row bear on a variable. */
export class RowPlan {
  private readonly drawn = new Map<VariableState, Set<VariableState>>();
  private readonly reached = new Map<VariableState, Set<VariableState>>();
  private readonly rows = new Map<VariableState, VariableState[]>();
  /** For each variable, the members of the whole row that draw it. */
  private readonly drawers = new Map<VariableState, VariableState[]>();
  /** The variables whose `.prev` is read. */
  private readonly read = new Set<string>();

  constructor(
    readonly build: Build,
    logged: readonly VariableState[],
    readonly drawing: Drawing,
  ) {
    walk(logged, 'all', (stream) => {
      if (stream.kind === 'prev') this.read.add(stream.variable.name);
    });
    for (const member of drawing === 'together'
      ? rowOf(build, logged)
      : new Set(logged.flatMap((one) => this.ownRow(one)))) {
      for (const variable of this.varying(member, 'any-seed')) {
        const drawers = this.drawers.get(variable);
        if (drawers) drawers.push(member);
        else this.drawers.set(variable, [member]);
      }
    }
  }

  /** The variable and its kin: the members of its row that draw what it draws or reads, and theirs. */
  kinOf(target: VariableState): VariableState[] {
    const known = this.rows.get(target);
    if (known) return known;
    const allowed = this.drawing === 'together' ? undefined : this.ownRow(target);
    const kin = new Set([target]);
    for (const member of kin) {
      for (const variable of this.varying(member, 'all')) {
        for (const other of this.drawers.get(variable) ?? []) {
          if (!allowed || allowed.includes(other)) kin.add(other);
        }
      }
    }
    const row = [...kin].sort((a, b) => a.symbol.index - b.symbol.index);
    this.rows.set(target, row);
    return row;
  }

  /** Whether the two rest on a variable in common. */
  related(a: VariableState, b: VariableState): boolean {
    const ofB = this.varying(b, 'all');
    return [...this.varying(a, 'all')].some((variable) => ofB.has(variable));
  }

  /**
   * How many places in this row may draw each variable. A member's own turn is one, and a place
   * that draws a field of a record counts for all its fields.
   */
  static sitesIn(row: readonly VariableState[]): Map<string, number> {
    const sites = new Map(row.map(({ name }) => [name, 1]));
    walk(row, 'any-seed', (stream) => {
      if (stream.kind !== 'reference') return;
      const { symbol } = stream.variable;
      for (const name of recordOf(symbol)?.fields ?? [symbol.name])
        sites.set(name, (sites.get(name) ?? 0) + 1);
    });
    return sites;
  }

  private ownRow(variable: VariableState): VariableState[] {
    return (this.drawing === 'alone' ? withStructs : rowOf)(this.build, [variable]);
  }

  /** Drawing a bare constant changes only its `done`, so it ties variables only through `.prev`. */
  private varying(root: VariableState, reach: 'any-seed' | 'all'): Set<VariableState> {
    const cache = reach === 'any-seed' ? this.drawn : this.reached;
    let found = cache.get(root);
    if (!found) {
      const all = [...walk([root], reach)];
      found = new Set(
        all.filter(
          ({ stream, name }) =>
            stream.kind !== 'constant' ||
            stream.folded ||
            stream.traits.frozen ||
            this.read.has(name),
        ),
      );
      cache.set(root, found);
    }
    return found;
  }
}

import { errorOf } from '../syntax/diagnostic.js';
import { Allowance } from './allowance.js';
import { Block, BLOCK_SIZE } from './block.js';
import { variableNamed, type Build } from './build.js';
import { Fork } from './fork.js';
import type { VariableState } from './variableState.js';
import { walk } from './walk.js';

/** The variables to draw for the sake of these, in order: a field brings its whole struct. */
export function withStructs(build: Build, chosen: readonly VariableState[]): VariableState[] {
  const groups = new Set(chosen.map((variable) => variable.symbol.struct ?? variable));
  return [...groups].flatMap((group) =>
    'fields' in group ? [...group.fields].map((field) => variableNamed(build, field)) : [group],
  );
}

/**
 * What a test bench draws at one step for the sake of `chosen`, in the order of the list of
 * variables: these, their structs, and whatever they read through `.prev` or a look that nothing else in the
 * row draws. `read` are further variables whose `.prev` is wanted, as in a question.
 */
export function rowOf(
  build: Build,
  chosen: readonly VariableState[],
  read: readonly VariableState[] = [],
): VariableState[] {
  /** Those in `last` come in only once nothing else is missing. */
  function gather(last: ReadonlySet<VariableState>): VariableState[] {
    for (let row = withStructs(build, chosen); ;) {
      const wanted = new Set(read);
      const drawn = walk(row, 'live', (stream) => {
        if (stream.kind === 'prev') wanted.add(stream.variable);
      });
      const missing = [...wanted].filter((variable) => !drawn.has(variable));
      if (missing.length === 0) return row;
      const first = missing.filter((variable) => !last.has(variable));
      row = withStructs(build, [...row, ...(first.length > 0 ? first : missing)]);
    }
  }

  // A variable that is wanted for its `.prev` may be drawn by another that is found only later.
  const named = new Set<VariableState>();
  walk(gather(named), 'live', (stream, { symbol: { struct } }) => {
    if (stream.kind !== 'reference') return;
    if (!struct || struct !== stream.variable.symbol.struct) named.add(stream.variable);
  });
  return gather(named).sort((a, b) => a.symbol.index - b.symbol.index);
}

const PILOT_ROWS = 64;
const PILOT_VISITS = 2 ** 18;

/** Node visits in one row. The tries that rules need are measured on the first rows. */
export function costOf(row: readonly VariableState[]): number {
  const once = row.reduce((sum, { stream }) => sum + stream.traits.cost, 0);
  if (!row.some(({ stream }) => stream.traits.ruled)) return once;
  const allowance = new Allowance(PILOT_VISITS);
  const copies = row.map(new Fork(undefined, allowance).variable);
  let rows = 0;
  errorOf(() => {
    while (rows < PILOT_ROWS && rows * once + allowance.wasted < PILOT_VISITS) {
      rows++;
      for (const copy of copies) copy.next();
    }
  });
  return once + Math.ceil(allowance.wasted / rows);
}

/** Node visits in one block, at worst: about a millisecond. */
const VISITS_PER_BLOCK = 2 ** 16;

/** Draws some variables together, each once a row, from a fork of its own. */
export class Rows {
  readonly variables: readonly VariableState[];
  /** Rows in a full block. It is smaller for a costly program, so that no block takes long. */
  readonly blockSize: number;
  /** Rows finished so far. */
  drawn = 0;
  private readonly columns: Int32Array[];
  private readonly spare = new Block();

  constructor(
    private readonly originals: readonly VariableState[],
    fork = new Fork(),
  ) {
    this.variables = originals.map(fork.variable);
    const cost = costOf(originals);
    this.blockSize = Math.max(1, Math.min(BLOCK_SIZE, Math.floor(VISITS_PER_BLOCK / cost)));
    this.columns = originals.map(() => new Int32Array(this.blockSize));
  }

  /** This fork's copy of one of the variables. */
  live(original: VariableState): VariableState {
    return this.variables[this.originals.indexOf(original)];
  }

  /** Where each block of that variable's draws will be. */
  column(original: VariableState): Uint32Array {
    return new Uint32Array(this.columns[this.originals.indexOf(original)].buffer);
  }

  /** Draws up to `most` rows into the columns, and returns how many. Throws RvsError. */
  draw(most: number): number {
    const { variables, columns } = this;
    const count = Math.min(most, this.blockSize);
    if (variables.length === 1) {
      try {
        variables[0].fill(columns[0], count, this.spare);
      } finally {
        this.drawn = variables[0].draws;
      }
      return count;
    }
    for (let row = 0; row < count; row++, this.drawn++) {
      for (let i = 0; i < variables.length; i++) columns[i][row] = variables[i].next();
    }
    return count;
  }

  /** Draws one row, and shows each variable just after its own draw. Throws RvsError. */
  drawOne(see: (variable: VariableState, row: number) => void): void {
    for (const variable of this.variables) {
      variable.next();
      see(variable, this.drawn);
    }
    this.drawn++;
  }
}

import type { Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { Rows } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { errorOf } from '../../syntax/diagnostic.js';
import { formatCount } from '../../syntax/source.js';
import type { Batch } from '../read/batch.js';
import type { Finding } from './finding.js';
import type { Drawing } from './rows/rowPlan.js';
import type { Series } from './series.js';
import type { WordingOf } from './wording.js';

/** The first draw of a variable that is not this seed's own. */
interface Mismatch {
  /** From 1. */
  readonly draw: number;
  readonly line: number;
  readonly value: number;
  /** The seed's own value, or the error that it gives instead. */
  readonly own: number | string;
}

/**
 * Compares a log with what the program's own seed draws. A bench may draw in the order of the list of
 * variables, or in the order in which it prints them, so a variable is wrong only if it fits neither.
 */
export class Replay {
  private readonly inRow = new Map<VariableState, RowReplay>();
  private readonly inLogOrder: LogOrderReplay | undefined;

  constructor(
    private readonly build: Build,
    drawing: Drawing,
  ) {
    const orderMatters = [...build.variables.values()].some(
      ({ stream }) => stream.traits.reads && stream.traits.varies,
    );
    this.inLogOrder =
      drawing === 'together' && orderMatters ? new LogOrderReplay(build) : undefined;
  }

  meet(series: Series, row: readonly VariableState[]): void {
    this.inRow.set(series.variable, new RowReplay(series, row));
  }

  add(batch: Batch): void {
    for (const replay of this.inRow.values()) replay.add();
    this.inLogOrder?.add(batch);
  }

  /** On the first line that differs. */
  finding(wordingOf: WordingOf): Finding | undefined {
    let first: (Mismatch & { variable: VariableState }) | undefined;
    for (const [variable, { mismatch: inRow }] of this.inRow) {
      const inOrder = this.inLogOrder ? this.inLogOrder.mismatches.get(variable) : inRow;
      const mismatch = inRow && inOrder && (inOrder.draw > inRow.draw ? inOrder : inRow);
      if (mismatch && mismatch.line < (first?.line ?? Infinity)) first = { ...mismatch, variable };
    }
    if (!first) return undefined;
    const { variable, draw, line, value, own } = first;
    const wording = wordingOf(variable);
    const { seed, dialect } = this.build;
    const gives =
      typeof own === 'number' ? `gives ${wording.value(own)}` : `stops with an error: ${own}`;
    const text = `Draw ${formatCount(draw)} of ${wording.name} is ${wording.value(value)} on line ${formatCount(line)}, but seed ${seed} in ${dialect} ${gives}.`;
    return { kind: 'replay', names: [variable.name], text, line };
  }
}

/** Compares a variable's values with its draws in a row, in the order of the list of variables. */
class RowReplay {
  mismatch: Mismatch | undefined;
  private readonly rows: Rows;
  private readonly column: Uint32Array;
  private at = 0;
  private drawn = 0;
  private draws = 0;
  private failure: string | undefined;
  /** Values that were left out since the last one. They may have been draws. */
  private leftOut = 0;

  constructor(
    private readonly series: Series,
    row: readonly VariableState[],
  ) {
    this.rows = new Rows(row);
    this.column = this.rows.column(series.variable);
  }

  add(): void {
    const { values, lines, count, gaps } = this.series;
    let gap = 0;
    for (let i = 0; i < count && !this.mismatch; i++) {
      for (; gap < gaps.length && gaps[gap] === i; gap++) this.leftOut++;
      const own = this.next();
      const draw = ++this.draws;
      let later = own;
      if (own !== values[i]) for (let k = 0; k < this.leftOut; k++) later = this.next();
      this.leftOut = 0;
      if (later !== values[i]) this.mismatch = { draw, line: lines[i], value: values[i], own };
    }
    this.leftOut += gaps.length - gap;
  }

  private next(): number | string {
    const { rows } = this;
    if (this.at === this.drawn && this.failure === undefined) {
      const before = rows.drawn;
      this.failure = errorOf(() => rows.draw(Infinity))?.message;
      this.drawn = rows.drawn - before;
      this.at = 0;
    }
    return this.at < this.drawn ? this.column[this.at++] : (this.failure ?? '');
  }
}

/** Draws each variable when the log has a value of it. That differs from a row only where one variable reads another. */
class LogOrderReplay {
  readonly mismatches = new Map<VariableState, Mismatch>();
  private readonly fork = new Fork();
  private readonly originals: VariableState[];
  private readonly live: (VariableState | undefined)[] = [];
  private readonly draws: number[] = [];

  constructor(build: Build) {
    this.originals = [...build.variables.values()].sort((a, b) => a.symbol.index - b.symbol.index);
  }

  add({ count, variable, value, line }: Batch): void {
    for (let i = 0; i < count; i++) {
      const index = variable[i];
      if (index < 0) continue;
      const original = this.originals[index];
      const live = (this.live[index] ??= this.fork.variable(original));
      const draw = (this.draws[index] = (this.draws[index] ?? 0) + 1);
      const failure = live.stream.traits.mayFail ? errorOf(() => live.next()) : void live.next();
      const own = failure ? failure.message : live.prev >>> 0;
      if (own !== value[i] && !this.mismatches.has(original)) {
        this.mismatches.set(original, { draw, line: line[i], value: value[i], own });
      }
    }
  }
}

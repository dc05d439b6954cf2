import { Allowance } from '../../../model/allowance.js';
import { build, variableNamed, type Build } from '../../../model/build.js';
import { Fork } from '../../../model/fork.js';
import { costOf, Rows } from '../../../model/rows.js';
import type { VariableState } from '../../../model/variableState.js';
import { walk } from '../../../model/walk.js';
import { errorOf } from '../../../syntax/diagnostic.js';
import type { Pausing } from '../../../analysis/work.js';

/** Runs from a fresh start, each under a seed of its own, and stretches of one long run. */
const FRESH = 64;
const LATER = 64;
/** More fresh runs where a value is drawn once, so that few seeds are unlike all of them. */
const FROZEN = 400;
const LENGTH = { usual: 8192, frozen: 2048, least: 24 };
export const PAIR_LENGTH = 1024;
const MOST_VISITS = 2 ** 25;
/** For the failed tries of one draw. Every run may meet a rule that cannot hold, so each gives up early. */
export const DRAW_VISITS = 2 ** 19;
const MOST_REBUILT_NODES = 20_000;
/** The long run takes in several cycles up to this length. */
export const LONGEST_CYCLE = 2 ** 17;

/** A run that ended in an error is absent. */
export type Runs = readonly (Uint32Array | undefined)[];

/** What the length of the runs is chosen by. */
interface Logged {
  readonly series: { readonly draws: number };
  readonly longestCycle: number;
  readonly row: readonly VariableState[];
}

/**
 * The program's own draws under many seeds and from many starting points. Where draws are not independent,
 * no formula gives the spread of a count, so these runs give it (a Monte Carlo test). Run k has the same
 * seed and start for every variable, so their runs line up as rows do.
 */
export class ReferenceRuns {
  private readonly builds = new Map<number, Build | undefined>();
  private readonly rebuilds: boolean;
  private readonly length: number;
  private readonly stride: number;
  /** The first draws of each variable's runs, which the tests of pairs ask for again. */
  private readonly starts = new Map<string, Runs>();

  constructor(
    private readonly original: Build,
    logged: readonly Logged[],
  ) {
    const most = (measure: (each: Logged) => number): number =>
      logged.reduce((greatest, each) => Math.max(greatest, measure(each)), 1);
    const [draws, cycle] = [most(({ series }) => series.draws), most((each) => each.longestCycle)];
    const cost = most(({ row }) => costOf(row));
    const variables = [...original.variables.values()];
    const sizes = variables.map(({ stream: { traits } }) => traits.size + traits.tickets);
    walk(variables, 'all', (stream) => {
      if (stream.kind === 'shape') sizes.push(stream.table.values.length);
    });
    this.rebuilds = sizes.reduce((sum, size) => sum + size, 0) <= MOST_REBUILT_NODES;
    const affordable = Math.max(256, Math.floor(MOST_VISITS / (FRESH + LATER) / cost));
    this.length = Math.min(draws, LENGTH.usual, affordable);
    this.stride = Math.max(this.length, Math.ceil((4 * Math.min(cycle, LONGEST_CYCLE)) / LATER));
  }

  /** Runs of at most `most` draws. There are none where they would cost too much. */
  *draw(
    target: VariableState,
    row: readonly VariableState[],
    most: number,
    frozen: boolean,
  ): Pausing<Runs | undefined> {
    const count = frozen ? FROZEN : FRESH + LATER;
    const key = `${target.name} ${frozen}`;
    if (most <= PAIR_LENGTH && this.starts.has(key)) return this.starts.get(key);
    const affordable = Math.floor(MOST_VISITS / count / costOf(row));
    const length = Math.min(
      most,
      this.length,
      frozen ? Math.min(affordable, LENGTH.frozen) : Infinity,
    );
    if (length < LENGTH.least || (frozen ? !this.rebuilds : affordable < this.stride)) {
      return undefined;
    }
    const runs: (Uint32Array | undefined)[] = [];
    const allowance = new Allowance(DRAW_VISITS);
    let source: RunSource | undefined;
    for (let k = 0; k < count; k++) {
      const fresh = frozen || k < FRESH;
      const jitter = Math.imul(k + 1, 0x9e3779b1) >>> 24;
      if (fresh || k === FRESH) source = this.start(k, target, row, allowance);
      const from = fresh ? (k % 2) * jitter : (k - FRESH) * (this.stride + 256) + jitter;
      runs.push(source && take(source, from, length));
      if (allowance.wasted > 2 * MOST_VISITS) return undefined;
      yield;
    }
    if (runs.filter(Boolean).length < count * 0.75) return undefined;
    this.starts.set(
      key,
      runs.map((run) => run?.slice(0, PAIR_LENGTH)),
    );
    return runs;
  }

  private start(
    k: number,
    target: VariableState,
    row: readonly VariableState[],
    allowance: Allowance,
  ): RunSource | undefined {
    const { program, dialect, rules } = this.original;
    // Far from the small seeds that people use.
    const seed = Math.imul(k + 0x1234, 0x85ebca6b) >>> 0;
    if (!this.rebuilds) {
      const generatorOf = rules.generators(seed);
      const rows = new Rows(row, new Fork(({ name }) => generatorOf(name), allowance));
      return { rows, column: rows.column(target) };
    }
    if (!this.builds.has(k)) {
      this.builds.set(k, undefined);
      errorOf(() => this.builds.set(k, build(program, dialect, seed)));
    }
    const other = this.builds.get(k);
    if (!other) return undefined;
    const rows = new Rows(
      row.map(({ name }) => variableNamed(other, name)),
      new Fork(undefined, allowance),
    );
    return { rows, column: rows.column(variableNamed(other, target.name)) };
  }
}

interface RunSource {
  readonly rows: Rows;
  readonly column: Uint32Array;
}

/** The draws from number `from` on, unless one of them fails. */
export function take(
  { rows, column }: RunSource,
  from: number,
  length: number,
): Uint32Array | undefined {
  const values = new Uint32Array(length);
  const failure = errorOf(() => {
    while (rows.drawn < from) rows.draw(from - rows.drawn);
    for (let at = 0; at < length;) {
      const count = rows.draw(length - at);
      values.set(column.subarray(0, count), at);
      at += count;
    }
  });
  return failure ? undefined : values;
}

import { variableNamed, type Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { Prev } from '../../model/streams/prev.js';
import type { Stream } from '../../model/streams/stream.js';
import { VariableState } from '../../model/variableState.js';
import type { VariableSymbol } from '../../program/symbols.js';
import type { Meaning } from '../../program/question.js';
import { quote } from '../../syntax/source.js';
import { Budget, Decline, orDecline, TooMuchWork } from '../shares/budget.js';
import { Census } from './census.js';
import { OutOfLockstep } from './chain/chance.js';
import { checkDivisors, everyOutcome, follow } from './chain/follow.js';
import { longRun, type LongRun } from './chain/longRun.js';
import type { Past, Task } from './chain/task.js';
import type { Outcome } from './formulas/formula.js';
import { movedAtBuild } from './movedAtBuild.js';
import { Profiler } from './parts/profiler.js';
import { questionRow } from './questionRow.js';
import { relevant } from './relevant.js';
import { remember } from './remember.js';
import { settle, tryFirstRows } from './settle.js';
import { lockstepOf } from './sharedSeed.js';

const FROZEN_NOTE =
  'Values drawn once, at build or by `Once`, count as the constants that this seed gives.';

/** An estimate about a test takes a second or more, so a test's chain gets twice the usual budget. */
const STEPS_IN_ORDER = 3_000_000;

/** Which rows: this seed's long run, the mean of every seed's, all from the first on, or a test's in order. */
export type Horizon = 'long-run' | 'all-seeds' | 'every-row' | 'in-order';

type Lockstep = ReadonlyMap<VariableSymbol, number>;

/** One search for an answer about some variables of a row. All of it throws Decline or RvsError. */
export class Solver {
  readonly budget: Budget;
  readonly profiler: Profiler;
  /** The fork's copies of the wanted variables. */
  readonly wanted: readonly VariableState[];
  /** Two or more variables take their chances from the same words. */
  readonly sharesSeed: boolean;
  readonly task: Task;
  private readonly row: readonly VariableState[];
  private groups: Lockstep | undefined;

  /** For `long-run`, each `Once` has this seed's value. Any other horizon starts at the first row, where it can have any. */
  constructor(
    private readonly build: Build,
    row: readonly VariableState[],
    wanted: readonly VariableState[],
    private readonly horizon: Horizon = 'long-run',
    past?: Past,
  ) {
    const budget = (this.budget = new Budget(horizon === 'in-order' ? STEPS_IN_ORDER : undefined));
    if (horizon !== 'every-row') tryFirstRows(row, budget);
    const originals = relevant(row, wanted);
    const fork = horizon === 'long-run' ? settle(originals, budget) : new Fork();
    this.row = originals.map(fork.variable);
    this.wanted = wanted.map(fork.variable);
    const census = new Census(this.row, budget);
    const target = wanted.length === 1 ? this.wanted[0] : undefined;
    const drawnAtBuild = ({ name }: VariableState): boolean => !!build.variables.get(name)?.draws;
    const sharesSeed = (this.sharesSeed = build.rules.sharesSeed && census.random.size > 1);
    this.profiler = new Profiler(this.row, census, budget, target, drawnAtBuild, sharesSeed);
    const inOrder = (stream: Stream): boolean =>
      horizon === 'in-order' ||
      (horizon === 'all-seeds' && decidesOnce(stream, census)) ||
      (horizon === 'every-row' && stream.kind !== 'pool' && isInOnce(stream, census));
    const surrogate: Task['surrogate'] = (stream, owner) => {
      const keepsOrder = inOrder(stream);
      // A surrogate drops the order of its draws, unless they have none.
      if (keepsOrder && stream.traits.burst) return undefined;
      const found = this.profiler.parts.surrogate(stream, owner);
      if (keepsOrder && !found?.independent) return undefined;
      return horizon === 'long-run' || horizon === 'all-seeds' || found?.steady ? found : undefined;
    };
    const purpose = { kind: 'values', past } as const;
    this.task = {
      row: this.row,
      wanted: this.wanted,
      purpose,
      census,
      budget,
      surrogate,
      sharesSeed,
    };
  }

  /** No row has been drawn for the sake of a `Once`. */
  get atFirstRow(): boolean {
    return this.row.every(({ draws }) => draws === 0);
  }

  /** The variables that share a seed and do not drift apart. */
  get lockstep(): Lockstep {
    if (!this.sharesSeed) return new Map();
    const groups =
      this.groups ??
      orDecline(() => {
        // Nothing counts the words that the tries of a rule take.
        if (this.row.some(({ stream }) => stream.traits.ruled)) throw new OutOfLockstep();
        const { uses } = longRun(
          follow({ ...this.task, wanted: [], purpose: { kind: 'values' } }),
          this.budget,
        );
        return lockstepOf(this.row, uses, this.profiler);
      });
    // Any other reason was found by taking the variables for independent, which they may not be.
    if (groups instanceof Decline) throw groups instanceof TooMuchWork ? groups : this.sharedSeed();
    return (this.groups = groups);
  }

  longRun(): LongRun {
    const { lockstep, budget, profiler } = this;
    profiler.parts.positionsMatter = true;
    try {
      const followed = follow({ ...this.task, lockstep });
      const result = longRun(followed, budget, this.horizon === 'all-seeds');
      // The rates that made the groups took every variable for independent.
      const after = lockstep.size > 0 ? lockstepOf(this.row, result.uses, profiler) : lockstep;
      if (!sameGroups(after, lockstep)) throw new OutOfLockstep();
      checkDivisors(followed.chain.divisors, budget);
      const drifts =
        this.sharesSeed &&
        [...profiler.census.random].some(({ symbol }) => lockstep.get(symbol) !== 0);
      return { ...result, independent: result.independent && !drifts };
    } catch (cause) {
      throw cause instanceof OutOfLockstep ? this.sharedSeed() : cause;
    }
  }

  /** All that can come in any row, and perhaps more: variables out of lockstep count as independent. */
  everyOutcome(): Outcome[] {
    const { task, budget } = this;
    const inLockstep = orDecline(
      () => this.lockstep.size > 0 && follow({ ...task, lockstep: this.lockstep }),
    );
    return everyOutcome(
      inLockstep && !(inLockstep instanceof Decline) ? inLockstep : follow(task),
      budget,
    );
  }

  /** Present where the answer just given may be another under another seed. */
  note(): string | undefined {
    const { census, parts } = this.profiler;
    const frozen = (parts.positionsMatter ? this.row : this.wanted).some(
      ({ stream }) => stream.traits.frozen,
    );
    // The rows that were drawn for a `Once` have moved the others too.
    const settled =
      parts.positionsMatter && this.row.some(({ draws }) => draws > 0) && census.random.size > 0;
    return frozen || settled || this.wasMoved() ? FROZEN_NOTE : undefined;
  }

  private wasMoved(): boolean {
    const {
      build,
      profiler: { census, parts },
    } = this;
    const hasCycle = (variable: VariableState): boolean =>
      new Census([variable]).streams.some(({ traits }) => traits.burst);
    const still = [...census.read.keys()].filter((variable) => !census.advanced.has(variable));
    if (still.length === 0 && !parts.positionsMatter) return false;
    const moved = remember(build, 'moved', () => movedAtBuild(build));
    return (
      still.some(({ name }) => moved.has(name)) ||
      (parts.positionsMatter &&
        [...census.advanced.keys()].some((v) => moved.has(v.name) && hasCycle(v)))
    );
  }

  sharedSeed(): Decline {
    const [a, b] = Array.from(this.profiler.census.random, ({ name }) => quote(name));
    return new Decline(
      `in ${this.build.dialect} ${a} and ${b} share a seed, so they depend on each other`,
    );
  }
}

/** A solver whose wanted values are a question's readings. */
export function solverFor(build: Build, question: Meaning, horizon: Horizon): Solver {
  const { readings, lookBack } = question;
  // A `.prev` when the row ends is what one more variable, `y = x.prev`, would draw.
  const wanted = readings.map(({ kind, variable: { name } }) => {
    const variable = variableNamed(build, name);
    if (kind === 'draw') return variable;
    return new VariableState(variable.symbol, Prev.of(variable), variable.generator);
  });
  const delayed = horizon !== 'in-order' && readings.length > 0 && lookBack > 0;
  const past = delayed ? { backs: readings.map(({ back }) => back), lookBack } : undefined;
  const row = [...new Set([...questionRow(build, question), ...wanted])];
  return new Solver(build, row, wanted, horizon, past);
}

/** There only its first draw counts, which for a pool can be any of its values. */
function isInOnce(stream: Stream, { streams }: Census): boolean {
  const holds = (outer: Stream): boolean => outer === stream || outer.children().some(holds);
  return streams.some((each) => each.kind === 'once' && holds(each));
}

/** Whether the first draws of a stream may have a say in what stays for good. */
function decidesOnce(stream: Stream, census: Census): boolean {
  const keepsAny = ({ kind, traits }: Stream): boolean =>
    traits.remembers || (kind === 'once' && traits.reads !== 0);
  return census.streams.some(keepsAny) || isInOnce(stream, census);
}

function sameGroups(a: Lockstep, b: Lockstep): boolean {
  return a.size === b.size && [...a].every(([symbol, group]) => b.get(symbol) === group);
}

import type { Stream } from '../../../model/streams/stream.js';
import { VariableState } from '../../../model/variableState.js';
import { TooMuchWork } from '../../shares/budget.js';
import { gcd, lcm } from '../../shares/integers.js';
import type { Shares } from '../../shares/shares.js';
import { Census } from '../census.js';
import type { Surrogate } from '../chain/drawSurrogate.js';
import type { Use } from '../chain/path.js';
import type { Task } from '../chain/task.js';
import { chainPhases, chainProfile } from './chainProfile.js';
import { canBeShared, Dependent, type Profile } from './profile.js';
import type { Profiler } from './profiler.js';
import { counterOf, counterPhases } from './sequenceProfile.js';

/** For a surrogate's shares. Past this, following the stream in full is the better hope. */
const SURROGATE_STEPS = 500_000;

/**
 * Where the two methods meet: a stream that has its variables to itself can be followed by a chain
 * of its own, and in a larger chain its profile can be its surrogate.
 */
export class Parts {
  /** For each stream that a chain has profiled, the mean number of each use in one of its draws. */
  readonly uses = new Map<Stream, ReadonlyMap<Use, number>>();
  /** Whether an answer has rested on where some stream now stands in its cycle. */
  positionsMatter = false;
  private readonly surrogates = new Map<Stream, Surrogate | undefined>();

  constructor(
    private readonly profiler: Profiler,
    private readonly drawnAtBuild: (variable: VariableState) => boolean,
  ) {}

  /** Throws Decline. */
  byChain(stream: Stream, owner: VariableState): Profile {
    const [profile, uses] = chainProfile(this.alone(stream, owner));
    this.positionsMatter = true;
    this.uses.set(stream, uses);
    return profile;
  }

  /**
   * For streams that are drawn side by side: equally frequent cases, in each of which their values
   * are independent and have these shares. Only the common factors of their periods link them.
   */
  moments(streams: readonly Stream[], owner: VariableState): Shares[][] {
    const periods = streams.map((stream) => this.profiler.stream(stream, owner).period);
    const moduli = periods.map((period, i) =>
      periods.reduce((all, other, j) => (i === j ? all : lcm(all, gcd(period, other))), 1),
    );
    const length = moduli.reduce(lcm);
    if (length === 0) throw new Dependent();
    this.profiler.budget.spend(length);
    const phases = streams.map((stream, i) => this.phases(stream, owner, moduli[i]));
    return Array.from({ length }, (_, draw) => phases.map((all) => all[draw % all.length]));
  }

  readonly surrogate = (stream: Stream, owner: VariableState): Surrogate | undefined => {
    const { budget } = this.profiler;
    if (!this.surrogates.has(stream)) {
      this.surrogates.set(
        stream,
        budget.attempt(SURROGATE_STEPS, () => this.describe(stream, owner)),
      );
    }
    return this.surrogates.get(stream);
  };

  /** Whether its first draws can give nothing that later ones cannot. */
  isSteady({ streams, advanced }: Census): boolean {
    const cycles = streams.some(({ traits }) => traits.burst);
    return streams.every((stream) => {
      if (stream.kind === 'prev' || stream.kind === 'once' || stream.kind === 'field') return false;
      if (stream.kind === 'rule' || stream.kind === 'choice') return !cycles;
      if ('shape' in stream) return !stream.entries.some(({ traits }) => traits.sticky);
      if (stream.kind !== 'reference' || stream.variable.stream.kind === 'constant') return true;
      return advanced.get(stream.variable) === 1 && !this.drawnAtBuild(stream.variable);
    });
  }

  private describe(stream: Stream, owner: VariableState): Surrogate | undefined {
    const { census: whole, budget } = this.profiler;
    const { census, row } = this.alone(stream, owner);
    const variables = [...census.advanced.keys()].filter((variable) => variable !== row[0]);
    if (variables.some((v) => census.read.get(v) !== whole.read.get(v))) return undefined;
    const { shares, independent, period, burst } = this.profiler.stream(stream, owner);
    if (shares.outline) return undefined;
    return {
      shares,
      counter: counterOf(stream, burst, budget),
      independent,
      period,
      steady: this.isSteady(census),
      variables: stream.traits.random ? [owner, ...variables] : variables,
      phases: (modulus) => budget.attempt(Infinity, () => this.phases(stream, owner, modulus)),
    };
  }

  /** The shares at each draw from the next on, modulo `modulus`. */
  private phases(stream: Stream, owner: VariableState, modulus: number): Shares[] {
    const { shares, burst } = this.profiler.stream(stream, owner);
    if (modulus === 1) return [shares];
    this.positionsMatter = true;
    if (stream.kind === 'reference') {
      return this.phases(stream.variable.stream, stream.variable, modulus);
    }
    const { budget } = this.profiler;
    const counter = counterOf(stream, burst, budget);
    const phases = counter
      ? counterPhases(counter, modulus, budget)
      : chainPhases(this.alone(stream, owner), modulus);
    if (phases.some(({ outline }) => outline)) throw new TooMuchWork();
    return phases;
  }

  /** The task of following this stream by itself. Throws Dependent where the rest has a say in it. */
  private alone(stream: Stream, owner: VariableState): Task {
    const { profiler } = this;
    const { census: whole, budget } = profiler;
    const part = new VariableState(owner.symbol, stream, owner.generator);
    const census = new Census([part], budget);
    const tried = new Set(
      census.streams.flatMap((s) => (s.kind === 'rule' || s.kind === 'field' ? s.of : [])),
    );
    if (
      stream.kind === 'field' ||
      census.streams.some((s) => s.kind === 'trial' && !tried.has(s.of))
    )
      throw new Dependent();
    const readsDraws = [...census.read.keys()].some((variable) => whole.advanced.has(variable));
    for (const variable of [...census.advanced.keys(), ...census.read.keys()]) {
      if (variable === part || census.advanced.get(variable) === whole.advanced.get(variable))
        continue;
      // Others may draw from it too, if no `.prev` can show their draws and it has no memory.
      const isHidden =
        variable.stream.kind === 'constant' ? !census.read.has(variable) : !readsDraws;
      if (!isHidden || !canBeShared(profiler.stream(variable.stream, variable)))
        throw new Dependent();
    }
    const surrogate: Task['surrogate'] = (inner, of) =>
      inner === stream ? undefined : this.surrogate(inner, of);
    return {
      row: [part],
      wanted: [part],
      purpose: { kind: 'values' },
      census,
      budget,
      surrogate,
      sharesSeed: profiler.sharesSeed,
    };
  }
}

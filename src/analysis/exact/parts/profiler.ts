import type { Binary } from '../../../model/streams/binary.js';
import { knownValue } from '../../../model/streams/knownValue.js';
import type { Prev } from '../../../model/streams/prev.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import { Decline, orDecline, TooMuchWork, type Budget } from '../../shares/budget.js';
import { combine, negate } from '../../shares/combine.js';
import { gcd, lcm } from '../../shares/integers.js';
import { Mixture } from '../../shares/mixture.js';
import { sharesOfShape } from '../../shares/shapeShares.js';
import { Shares } from '../../shares/shares.js';
import { Census } from '../census.js';
import { listProfile } from './listProfile.js';
import { Parts } from './parts.js';
import { canBeShared, constant, Dependent, FOR_EVER, memoryless, type Profile } from './profile.js';
import { everyDraw, periodOf } from './rhythm.js';
import { sequenceProfile } from './sequenceProfile.js';

/** Works out each stream's profile from those of its parts, where each of `row` is drawn in turn. */
export class Profiler {
  readonly parts: Parts;
  private readonly results = new Map<Stream, Profile | Decline>();

  constructor(
    private readonly row: readonly VariableState[],
    readonly census: Census,
    readonly budget: Budget,
    /** The one variable whose values are wanted, if there is just one. */
    private readonly target: VariableState | undefined,
    drawnAtBuild: (variable: VariableState) => boolean,
    readonly sharesSeed = false,
  ) {
    this.parts = new Parts(this, drawnAtBuild);
  }

  /** As any one place that draws it sees it. Throws Decline. */
  variable(variable: VariableState): Profile {
    const profile = this.stream(variable.stream, variable);
    if (this.census.advanced.get(variable) === 1 || canBeShared(profile)) return profile;
    throw new Dependent();
  }

  /** Throws Decline. */
  stream(stream: Stream, owner: VariableState): Profile {
    let result = this.results.get(stream);
    if (!result) this.results.set(stream, (result = this.workOut(stream, owner)));
    if (result instanceof Decline) throw result;
    return result;
  }

  private workOut(stream: Stream, owner: VariableState): Profile | Decline {
    let profile = orDecline(() => this.byParts(stream, owner));
    // For the target's whole expression, the chain of the row comes next, and needs fewer states.
    const isPart = stream !== this.target?.stream;
    if (profile instanceof Decline && !(profile instanceof TooMuchWork) && isPart) {
      const byChain = orDecline(() => this.parts.byChain(stream, owner));
      if (profile instanceof Dependent || !(byChain instanceof Decline)) profile = byChain;
    }
    if (profile instanceof Decline) return profile;
    const period =
      profile.shares.only === undefined ? gcd(profile.period, periodOf(profile.rhythm)) : 1;
    return { ...profile, period };
  }

  private byParts(stream: Stream, owner: VariableState): Profile {
    this.budget.spend(10);
    const of = (child: Stream): Profile => this.stream(child, owner);
    switch (stream.kind) {
      case 'constant':
        return constant(stream.value);
      case 'range':
        return memoryless(Shares.uniform(stream.low, stream.size));
      case 'once': {
        const value = stream.value ?? knownValue(stream);
        if (value !== undefined) return constant(value);
        throw new Decline('a `Once` is reached so rarely that its value is not known');
      }
      case 'reference':
        return this.variable(stream.variable);
      case 'prev':
        return this.prev(stream, owner);
      case 'shape':
        return memoryless(sharesOfShape(stream.table));
      case 'compare':
      case 'inside':
      case 'choice':
      case 'rule':
      case 'field':
      case 'trial':
        throw new Dependent();
      case 'done': {
        const operand = of(stream.operand);
        return {
          ...operand,
          burst: 1,
          done: 'always',
          rhythm: everyDraw(periodOf(operand.rhythm)),
        };
      }
      case 'unary': {
        const operand = of(stream.operand);
        return { ...operand, shares: negate(stream.operator, operand.shares, this.budget) };
      }
      case 'binary':
        return this.binary(stream, owner);
      case 'sequence':
      case 'crate-sequence': {
        const moments = this.parts.moments(stream.args, owner);
        return sequenceProfile(stream, stream.args.map(of), moments, this.budget);
      }
      case 'pattern':
      case 'pool':
      case 'sample':
        return listProfile(stream, of, this.budget);
    }
  }

  private binary(stream: Binary, owner: VariableState): Profile {
    const mixture = new Mixture(this.budget);
    const moments = this.parts.moments([stream.left, stream.right], owner);
    const results = moments.map(([x, y]) => combine(stream.operator, x, y, this.budget));
    if (results.length > 1) for (const shares of results) mixture.add(shares, 1);

    const a = this.stream(stream.left, owner);
    const b = this.stream(stream.right, owner);
    // The sides that have yet to be done for the first time.
    const awaited = [...(stream.leftDone ? [] : [a]), ...(stream.rightDone ? [] : [b])];
    const never = awaited.some(({ done }) => done === 'never');
    const endless = awaited.some(({ burst }) => burst > FOR_EVER);
    const period = lcm(periodOf(a.rhythm), periodOf(b.rhythm));
    return {
      shares: results.length > 1 ? mixture.toShares() : results[0],
      burst: endless ? Infinity : 1,
      done: awaited.every(({ done }) => done === 'always')
        ? 'always'
        : never
          ? 'never'
          : 'sometimes',
      independent: a.independent && b.independent,
      period: lcm(a.period, b.period),
      rhythm: endless ? { draws: 0, dones: 0, slack: period } : everyDraw(period),
    };
  }

  private prev({ variable, access }: Prev, owner: VariableState): Profile {
    if (access.memory || access.look) throw new Dependent();
    const advanced = this.census.advanced.has(variable);
    if (!advanced || knownValue(variable.stream) === variable.prev) {
      // Where it was drawn on the way here, its first few readings were different.
      const still = { ...constant(variable.prev), independent: variable.draws === 0 };
      if (variable.done && (!advanced || variable.stream.kind === 'constant')) return still;
      const rhythm = { draws: 0, dones: 0, slack: advanced ? 0 : 1 };
      return { ...still, burst: Infinity, done: advanced ? 'sometimes' : 'never', rhythm };
    }
    if (this.isEcho(variable, owner)) {
      const profile = this.variable(variable);
      if (profile.independent && profile.done === 'always') return profile;
    }
    throw new Dependent();
  }

  /** Whether this is the target's only sight of an earlier field, which is drawn anew in each row. */
  private isEcho(field: VariableState, owner: VariableState): boolean {
    const { target, row, census } = this;
    return (
      owner === target &&
      row.slice(0, row.indexOf(target)).includes(field) &&
      census.advanced.get(field) === 1 &&
      census.advanced.get(target) === 1 &&
      new Census([target], this.budget).read.get(field) === 1
    );
  }
}

import { notationOf, type Notation } from '../analysis/onDemand.js';
import { variableNamed, type Build } from '../model/build.js';
import { Fork } from '../model/fork.js';
import { memberNames } from '../model/memberNames.js';
import type { VariableState } from '../model/variableState.js';
import { walk } from '../model/walk.js';
import { RvsError } from '../syntax/diagnostic.js';

/** Draws `count` rows of `names`, or with a count of 0 resets them. */
export interface StepRequest {
  readonly names: readonly string[];
  readonly count: number;
  /** The definition of the unnamed variable that a bare expression became. */
  readonly source?: string;
}

export interface ConsoleDraw {
  readonly value: number;
  readonly done: boolean;
  readonly member: string | undefined;
  readonly notation: Notation;
}

export interface ConsoleLine {
  readonly name: string;
  readonly draws: readonly ConsoleDraw[];
}

/** Draws variables of a build by hand. */
export class Stepper {
  private readonly fork = new Fork();
  private readonly touched = new Set<VariableState>();

  constructor(private readonly build: Build) {}

  take({ names, count }: StepRequest): { lines: ConsoleLine[]; failure?: RvsError } {
    const originals = names.map((name) => variableNamed(this.build, name));
    for (const reached of walk(originals, 'all')) {
      this.touched.add(reached);
      if (count === 0) this.fork.reset(reached);
    }
    const lines = originals.map((original) => ({
      name: original.name,
      draws: [] as ConsoleDraw[],
    }));
    const members = originals.map(({ stream }) => memberNames(stream));
    const notations = originals.map((original) => notationOf(this.build, original));
    try {
      for (let row = 0; row < count; row++) {
        originals.map(this.fork.variable).forEach((variable, i) => {
          const value = variable.next() >>> 0;
          const member = members[i].get(value);
          lines[i].draws.push({ value, done: variable.done, member, notation: notations[i] });
        });
      }
      return { lines };
    } catch (cause) {
      if (cause instanceof RvsError) return { lines, failure: cause };
      throw cause;
    }
  }

  state(name: string): { last: ConsoleDraw; draws: number } {
    const original = variableNamed(this.build, name);
    const live = this.touched.has(original) ? this.fork.variable(original) : undefined;
    const { prev, done } = live ?? original;
    const draws = live?.draws ?? 0;
    const member = draws > 0 ? memberNames(original.stream).get(prev >>> 0) : undefined;
    const notation = notationOf(this.build, original);
    return { last: { value: prev >>> 0, done, member, notation }, draws };
  }
}

import { gridOf } from '../shares/run.js';
import type { Shares } from '../shares/shares.js';

const MOST_VALUES = 2 ** 16;
const MOST_NAMED = 12;

export interface Missing {
  readonly possible: number;
  readonly count: number;
  readonly first: readonly number[];
}

/** Ticks off the possible values one by one, where bins hold several and could hide a missing one. */
export class MissingValues {
  private left: number;
  private readonly possible: number;

  private constructor(
    private readonly low: number,
    private readonly spacing: number,
    /** 1 for each value, from `low` in steps of `spacing`, that is possible and not yet drawn. */
    private readonly awaited: Uint8Array,
  ) {
    this.left = this.possible = awaited.reduce((sum, flag) => sum + flag, 0);
  }

  /** Undefined where the values are spread too widely to follow. */
  static of({ runs, min, outline }: Shares): MissingValues | undefined {
    const { step: spacing, count: size } = gridOf(runs);
    const work = runs.reduce((sum, run) => sum + run.count, 0);
    if (outline || size > MOST_VALUES || work > 64 * MOST_VALUES) return undefined;
    const awaited = new Uint8Array(size);
    for (const { start, step, count } of runs) {
      for (let i = 0; i < count; i++) awaited[(start + i * step - min) / spacing] = 1;
    }
    return new MissingValues(min, spacing, awaited);
  }

  add(values: Uint32Array, count: number): void {
    for (let i = 0; i < count && this.left > 0; i++) {
      const place = (values[i] - this.low) / this.spacing;
      if (this.awaited[place] !== 1) continue;
      this.awaited[place] = 0;
      this.left--;
    }
  }

  get missing(): Missing {
    const first: number[] = [];
    for (let at = -1; first.length < Math.min(MOST_NAMED, this.left);) {
      at = this.awaited.indexOf(1, at + 1);
      first.push(this.low + at * this.spacing);
    }
    return { possible: this.possible, count: this.left, first };
  }
}

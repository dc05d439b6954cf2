import type { Pool } from '../../../model/streams/pool.js';
import type { Range } from '../../../model/streams/range.js';
import type { Sample } from '../../../model/streams/sample.js';
import type { Shape } from '../../../model/streams/shape.js';
import type { VariableState } from '../../../model/variableState.js';
import type { VariableSymbol } from '../../../program/symbols.js';
import { Decline } from '../../shares/budget.js';
import { isPowerOfTwo, topBit } from '../../shares/integers.js';
import { WORD } from '../../../model/bounds.js';
import { sharesOfShape } from '../../shares/shapeShares.js';
import { Shares } from '../../shares/shares.js';
import { operate, type Formula, type Roll } from '../formulas/formula.js';
import type { Path } from './path.js';

/** Variables that share a seed take its words in a way that cannot be followed. */
export class OutOfLockstep extends Decline {}

/**
 * Picks with different totals reject different words, which ends the lockstep. Up to this total that
 * takes over 10¹³ rows on average.
 */
export const MOST_TICKETS = 2 ** 20;

/** The random words that every variable of a lockstep group gets for its n-th range or pick of a row. */
interface Take {
  /** What the words are used for. Other uses would take, or reject, other words, and end the lockstep. */
  readonly sort: string;
  roll?: Roll;
  /** What the picks so far tell of the words, read as a fraction from 0 to 1. */
  low: number;
  high: number;
}

function uniform(start: number, count: number): () => Roll {
  const shares = Shares.uniform(start, count);
  return () => ({ kind: 'roll', shares, label: `${start}+${count}` });
}

/**
 * Where chance enters a row: a range or a shape gives a new roll, and a pick branches. In `rvs-0.5`, variables
 * in **lockstep** read the same words at the same time, so their ranges share a roll and their picks agree.
 */
export class Chance {
  private readonly takes = new Map<string, Take>();
  private readonly taken = new Map<VariableSymbol, number>();

  constructor(
    private readonly path: Path,
    private readonly lockstep: ReadonlyMap<VariableSymbol, number> = new Map(),
  ) {}

  range(stream: Range, owner: VariableState): () => Formula {
    const { low, size } = stream;
    const use = { stream, owner, surrogate: false };
    const fresh = uniform(low, size);
    // A power of two rejects no word, and keeps its top bits.
    const whole = isPowerOfTwo(size) ? WORD : size;
    const shared = uniform(0, whole);
    return () => {
      this.path.uses.push(use);
      const take = this.take(owner, `range ${whole}`);
      if (!take) return fresh();
      return operate('+', operate('>>', (take.roll ??= shared()), topBit(whole / size)), low | 0);
    };
  }

  shape(stream: Shape, owner: VariableState): () => Formula {
    const use = { stream, owner, surrogate: false };
    const shares = sharesOfShape(stream.table);
    const label = stream.toString();
    return () => {
      this.path.uses.push(use);
      if (this.take(owner, 'shape')) throw new OutOfLockstep();
      return shares.only === undefined ? { kind: 'roll', shares, label } : shares.only | 0;
    };
  }

  /** The entry of a new pick, given the tickets that each entry has left and their total. */
  pick(
    stream: Pool | Sample,
    owner: VariableState,
  ): (left: readonly number[], total: number) => number {
    const { path } = this;
    const use = { stream, owner, surrogate: false };
    return (weights, total) => {
      path.uses.push(use);
      // A pool of one ticket has nothing to shuffle.
      const idle = stream.kind === 'pool' && stream.shape.tickets.total === 1;
      const take = idle ? undefined : this.take(owner, 'pick');
      if (!take) return path.choose(weights, total);
      if (stream.kind === 'pool' || total > MOST_TICKETS) throw new OutOfLockstep();
      path.budget.spend(weights.length);
      let sum = 0;
      const edges = [0, ...weights.map((weight) => (sum += weight) / total)].map((edge) =>
        Math.min(take.high, Math.max(take.low, edge)),
      );
      const overlaps = weights.map((_, i) => edges[i + 1] - edges[i]);
      // Subtraction leaves a very thin overlap too few digits.
      if (overlaps.some((overlap) => overlap > 0 && overlap < 1e-6)) throw new OutOfLockstep();
      const entry = path.choose(overlaps, take.high - take.low);
      [take.low, take.high] = [edges[entry], edges[entry + 1]];
      return entry;
    };
  }

  /** A group stays in lockstep only if each of its variables has taken all that any has. */
  endRow(): void {
    if (this.takes.size === 0) return;
    for (const [symbol, group] of this.lockstep) {
      if (this.takes.has(`${group} ${this.taken.get(symbol) ?? 0}`)) throw new OutOfLockstep();
    }
    this.takes.clear();
    this.taken.clear();
  }

  private take({ symbol }: VariableState, sort: string): Take | undefined {
    const group = this.lockstep.get(symbol);
    if (group === undefined) return undefined;
    const count = this.taken.get(symbol) ?? 0;
    this.taken.set(symbol, count + 1);
    const key = `${group} ${count}`;
    const take = this.takes.get(key) ?? { sort, low: 0, high: 1 };
    if (take.sort !== sort) throw new OutOfLockstep();
    this.takes.set(key, take);
    return take;
  }
}

import type { Stream } from '../../../model/streams/stream.js';
import { isPowerOfTwo, lcm, mod } from '../../shares/integers.js';
import { WORD } from '../../../model/bounds.js';
import { Shares } from '../../shares/shares.js';
import { operate, rollsIn, substitute, type Formula, type Roll } from '../formulas/formula.js';
import type { Draw, Machine } from './machine.js';
import { PlanTooSmall, ROW_NUMBER } from './plan.js';

/** A `Sequence` whose arguments are constants. */
export interface Counter {
  readonly first: number;
  readonly step: number;
  readonly length: number;
  /** Of its next draw in the cycle, from 0. */
  readonly place: number;
}

/** A counter's draw may stay in the state for this many of its later draws. */
const MOST_AGE = 16;
const FIRST_ROW = -1;

/**
 * Counters that are too long to have a state for each place. One that is drawn k times in every row stands at
 * place `k × row + offset`, so a single roll for the number of the row serves them all, and keeps them in step.
 * k is known only when the row ends. Until then a draw is a placeholder roll with just its `offset`.
 */
export class Counters {
  /** The rows after which all counters are back where they were. */
  private readonly period: number;
  /** The state holds the number of the row modulo this, and the roll is the rest. */
  private readonly modulus: number;
  private readonly at: number;
  private readonly drawn = new Map<Stream, number>();
  private readonly drawsInEachRow = new Map<Stream, number>();

  constructor(
    private readonly machine: Machine,
    private readonly counters: ReadonlyMap<Stream, Counter>,
  ) {
    this.period = Array.from(counters.values(), ({ length }) => length).reduce(lcm);
    this.modulus = machine.plan.modulusOf(ROW_NUMBER);
    this.at = machine.slots(FIRST_ROW);
    if (this.period === 0 || this.period > WORD) this.giveUp();
    machine.periods.set(ROW_NUMBER, this.period);
  }

  draw(source: Stream): Draw {
    const { path } = this.machine;
    const id = this.machine.slots(0);
    return () => {
      const offset = this.drawn.get(source) ?? 0;
      this.drawn.set(source, offset + 1);
      path.done = true;
      return { kind: 'roll', shares: Shares.of(0), label: `${id}`, source, offset };
    };
  }

  /** Replaces the placeholders in these values and the divisors. Those in the state count from the next row on. */
  endRow(values: Formula[]): Formula[] {
    const { path, task } = this.machine;
    const { counters, drawn, drawsInEachRow, modulus } = this;
    for (const stream of counters.keys()) {
      const draws = drawn.get(stream) ?? 0;
      if (draws !== (drawsInEachRow.get(stream) ?? draws)) this.giveUp();
      drawsInEachRow.set(stream, draws);
    }
    drawn.clear();

    const source = ROW_NUMBER;
    path.uses.push({ stream: source, owner: task.row[0], surrogate: true });
    const phase = Number(path.state[this.at]);
    path.state[this.at] = (Math.max(0, phase) + 1) % modulus;
    const shares = new Shares([
      { start: phase, step: modulus, count: this.period / modulus, share: 1 },
    ]);
    const row: Formula =
      phase === FIRST_ROW ? 0 : { kind: 'roll', shares, label: `row ${phase}`, source };

    const [now, later] = [new Map<Roll, Formula>(), new Map<Roll, Formula>()];
    for (const roll of rollsIn([...values, ...path.divisors, ...path.state])) {
      const counter = roll.source && counters.get(roll.source);
      if (!roll.source || !counter || roll.offset === undefined) continue;
      if (roll.offset < -MOST_AGE) this.giveUp();
      task.budget.spend(50);
      const draws = drawsInEachRow.get(roll.source) ?? 0;
      now.set(roll, this.valueOf(counter, row, draws, roll.offset));
      later.set(roll, { ...roll, offset: roll.offset - draws });
    }
    path.state = substitute(path.state, later);
    path.divisors = substitute(path.divisors, now);
    return substitute(values, now);
  }

  private valueOf(counter: Counter, row: Formula, draws: number, offset: number): Formula {
    const { first, step, length } = counter;
    if (draws * length > WORD) this.giveUp();
    const wrap = (count: Formula): Formula => operate('%', count, length | 0);
    let before = length < this.period ? wrap(row) : row;
    if (draws > 1) before = wrap(operate('*', before, draws));
    const ahead = mod(counter.place + offset, length);
    let place = operate('+', before, ahead | 0);
    if (ahead > 0) {
      // A comparison costs a BDD far less than a remainder does.
      const past = operate('-', operate('<', before, (length - ahead) | 0), 1);
      place = isPowerOfTwo(length)
        ? operate('&', place, (length - 1) | 0)
        : operate('-', place, operate('&', past, length | 0));
    }
    return operate('+', operate('*', place, step | 0), first | 0);
  }

  private giveUp(): never {
    throw new PlanTooSmall(this.machine.plan.withoutCounters());
  }
}

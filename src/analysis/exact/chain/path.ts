import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Budget } from '../../shares/budget.js';
import {
  operate,
  replaceParts,
  rollsIn,
  substitute,
  type Formula,
  type Roll,
} from '../formulas/formula.js';
import { tie } from '../formulas/ties.js';
import { PlanTooSmall, type Plan } from './plan.js';
import { Splits } from './splits.js';
import { valueForGroup } from './ticketGroups.js';

/** A place whose uses are counted: a surrogate's draws, a range's draws or a list's picks. */
export interface Use {
  readonly stream: Stream;
  readonly owner: VariableState;
  readonly surrogate: boolean;
}

/** What has been chosen on one way through a row, or through one try of a rule within it. */
class Way {
  readonly choices: { weights: readonly number[]; index: number }[] = [];
  depth = 0;
  chance = 1;
  /** Rolls that it has narrowed, to a value or to another roll. */
  readonly narrowed = new Map<Roll, Formula>();
  /** Conditions on several rolls that are known to hold. */
  ties: Formula[] = [];

  /** For a try: the enclosing way, and the state before the first try, whose rolls belong to that way. */
  constructor(readonly outer?: { readonly way: Way; readonly state: Formula[] }) {}

  /** Grows with all that it, or a way around it, chooses. */
  get knowledge(): number {
    return this.depth + this.narrowed.size + (this.outer?.way.knowledge ?? 0);
  }
}

/**
 * Enumerates the ways through a row by running it again and again. `choose` replays the choices of the last run and
 * takes the first option at any new one. `turn` then advances the last choice that has options left, like an odometer.
 */
export class Path {
  /** All that the streams remember. */
  state: Formula[] = [];
  /** Whether the last draw was done, where that matters. */
  done = false;
  uses: Use[] = [];
  divisors: Formula[] = [];
  readonly splits: Splits;
  private way = new Way();

  constructor(
    private readonly plan: Plan,
    readonly budget: Budget,
    endsOnly = false,
  ) {
    this.splits = new Splits(budget, endsOnly);
  }

  get chance(): number {
    return this.way.chance;
  }

  /** Whether it has chosen anything yet. */
  get branched(): boolean {
    return this.way.depth > 0;
  }

  get ties(): Formula[] {
    return this.resolve(this.way.ties);
  }

  start(state: readonly Formula[]): void {
    const { way } = this;
    this.state = [...state];
    this.uses = [];
    this.divisors = [];
    way.chance = 1;
    way.depth = 0;
    if (way.ties.length > 0) way.ties = [];
    if (way.narrowed.size > 0) way.narrowed.clear();
  }

  /** Forgets the choices of a row that was broken off. */
  rewind(): void {
    this.way = new Way();
  }

  /** Whether there is another way, which the next run will then take. */
  turn(): boolean {
    const { choices } = this.way;
    for (let last; (last = choices.at(-1)); choices.pop()) {
      last.index = nextPositive(last.weights, last.index + 1);
      if (last.index < last.weights.length) return true;
    }
    return false;
  }

  choose(weights: readonly number[], total: number): number {
    const { way } = this;
    const { index } = (way.choices[way.depth++] ??= { weights, index: nextPositive(weights, 0) });
    way.chance *= weights[index] / total;
    return index;
  }

  /**
   * Calls `run` for each way through one try of a rule, from the state `from`. `first` is the state before the first
   * try. A branch on one of its rolls holds for all tries, so it is made on the enclosing way. That makes the ways
   * so far stale, so this then stops and returns false.
   */
  eachTry(first: Formula[], from: readonly Formula[], run: () => void): boolean {
    const { way, uses, divisors } = this;
    const known = way.knowledge;
    this.way = new Way({ way, state: first });
    do {
      this.start(from);
      run();
      divisors.push(...this.finish(this.divisors));
    } while (way.knowledge === known && this.turn());
    Object.assign(this, { way, uses, divisors });
    return way.knowledge === known;
  }

  /** Within a try, whether the roll was there before the first. */
  isOuter(roll: Roll): boolean {
    const { outer } = this.way;
    return !!outer && rollsIn(this.resolve(outer.state)).includes(roll);
  }

  /** Within a try, acts on the enclosing way. */
  outside<T>(act: () => T): T {
    const { way } = this;
    this.way = way.outer?.way ?? way;
    const result = act();
    this.way = way;
    return result;
  }

  /** Branches on every roll of a formula, for a value that must be a number, such as a `Sequence`'s count. */
  decide(formula: Formula): number {
    if (typeof formula === 'number') return formula;
    for (const roll of rollsIn([formula])) this.branch(roll);
    return this.resolve([formula])[0] as number;
  }

  /** Chooses the value of a formula, such as a condition, and no more of its rolls than that takes. */
  branch(formula: Formula): number {
    let [value] = this.resolve([formula]);
    if (this.way.outer) {
      const outer = (roll: Roll): true | undefined => this.isOuter(roll) || undefined;
      [value] = replaceParts([value], outer, (part) => this.outside(() => this.branch(part)));
    }
    if (typeof value === 'number') return value;

    const plain = value;
    const rolls = rollsIn([plain]);
    const [roll] = rolls;
    if (roll.entries && rolls.length === 1) return valueForGroup(this.plan, plain, roll);
    for (const each of rolls) this.requireIndependent(each);
    const tied = tie(plain, this.ties) as typeof plain;
    const { values, chances, rests } = this.splits.of(
      tied,
      tied === plain && rolls.length === 1 ? roll : undefined,
    );
    this.budget.spend(30);
    if (values.length === 1 && plain !== roll) return values[0];
    const index = this.choose(chances, 1);
    if (plain === roll) this.narrow(roll, values[index]);
    else if (rests) this.narrow(roll, rests[index]());
    else this.assume(operate('==', plain, values[index]));
    return values[index];
  }

  /** From here on, `rest` replaces `roll`. */
  narrow(roll: Roll, rest: Formula): void {
    const { narrowed } = this.way;
    for (const [earlier, to] of narrowed) if (to === roll) narrowed.set(earlier, rest);
    narrowed.set(roll, rest);
  }

  /** Adds a tie, whose chance has been counted. */
  assume(condition: Formula): void {
    this.way.ties.push(condition);
  }

  /** A state cannot keep a tie, so those of its rolls that have one get their values. */
  untieState(): void {
    if (this.way.ties.length === 0) return;
    for (const roll of rollsIn(this.resolve(this.state))) {
      if (tie(roll, this.ties) !== roll) this.branch(roll);
    }
  }

  /** The formulas with each narrowed roll replaced. */
  resolve(formulas: Formula[], way = this.way): Formula[] {
    const ofOuter = way.outer ? this.resolve(formulas, way.outer.way) : formulas;
    return way.narrowed.size > 0 ? substitute(ofOuter, way.narrowed) : ofOuter;
  }

  /** The same, and with their ties, so that they say all that this way knows of them. */
  finish(formulas: Formula[]): Formula[] {
    const { length } = formulas;
    if (this.way.ties.length === 0 || length === 0) return this.resolve(formulas);
    const all = this.resolve([...formulas, ...this.way.ties]);
    this.budget.spend(20 * all.length);
    return all.slice(0, length).map((value) => tie(value, all.slice(length)));
  }

  /** To branch on a surrogate's draw would tell something of its other draws. Throws PlanTooSmall. */
  private requireIndependent(roll: Roll): void {
    if (roll.entries) valueForGroup(this.plan, roll, roll);
    if (!roll.source) return;
    const plan = roll.offset === undefined ? this.plan : this.plan.withoutCounters();
    throw new PlanTooSmall(plan.withStream(roll.source, { kind: 'full' }));
  }
}

function nextPositive(weights: readonly number[], from: number): number {
  while (weights[from] === 0) from++;
  return from;
}

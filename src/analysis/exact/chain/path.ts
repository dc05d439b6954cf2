import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import { TooMuchWork, type Budget } from '../../shares/budget.js';
import type { Shares } from '../../shares/shares.js';
import { rollsIn, substitute, type Formula, type Roll } from '../formulas/formula.js';
import { tellApart } from './inOrder.js';
import { Replan, type Plan } from './plan.js';

/** A place whose uses are counted: a stand-in's draws, a range's draws or a list's picks. */
export interface Use {
  readonly stream: Stream;
  readonly owner: VariableState;
  readonly standIn: boolean;
}

const MOST_CASES = 10_000;

/** One way through a row. The row is run again and again, until every choice has gone every way. */
export class Path {
  /** All that the streams remember. */
  state: Formula[] = [];
  /** Whether the last draw was done, where that matters. */
  done = false;
  chance = 1;
  uses: Use[] = [];
  divisors: Formula[] = [];
  /** The rolls whose values this path has chosen. */
  readonly decided = new Map<Roll, number>();
  private readonly choices: { weights: readonly number[]; index: number }[] = [];
  private readonly cases = new Map<Shares, [number[], number[]]>();
  private depth = 0;

  constructor(
    private readonly plan: Plan,
    readonly budget: Budget,
  ) {}

  start(state: readonly Formula[]): void {
    this.state = [...state];
    this.chance = 1;
    this.uses = [];
    this.divisors = [];
    this.depth = 0;
    if (this.decided.size > 0) this.decided.clear();
  }

  /** Forgets the choices of a row that was broken off. */
  rewind(): void {
    this.choices.length = 0;
  }

  /** Whether there is another way, which the next run will then take. */
  turn(): boolean {
    for (let last; (last = this.choices.at(-1)); this.choices.pop()) {
      last.index = nextPositive(last.weights, last.index + 1);
      if (last.index < last.weights.length) return true;
    }
    return false;
  }

  choose(weights: readonly number[], total: number): number {
    const { index } = (this.choices[this.depth++] ??= { weights, index: nextPositive(weights, 0) });
    this.chance *= weights[index] / total;
    return index;
  }

  /** A value that decides what is drawn next, as a count does, cannot stay a formula. */
  decide(formula: Formula): number {
    if (typeof formula === 'number') return formula;
    for (const roll of rollsIn([formula])) {
      if (this.decided.has(roll)) continue;
      if (roll.entries) tellApart(this.plan, roll, (value) => value);
      if (roll.source) {
        if (roll.offset !== undefined) this.plan.dropCounters();
        this.plan.spelt.add(roll.source);
        throw new Replan();
      }
      const [values, shares] = this.casesOf(roll.shares);
      this.budget.spend(30);
      this.decided.set(roll, values[this.choose(shares, 1)] | 0);
    }
    return this.resolve([formula])[0] as number;
  }

  private casesOf(shares: Shares): [number[], number[]] {
    let cases = this.cases.get(shares);
    if (cases) return cases;
    const list = shares.list(MOST_CASES);
    if (!list) throw new TooMuchWork();
    this.cases.set(shares, (cases = [[...list.keys()], [...list.values()]]));
    return cases;
  }

  /** With the values of the rolls that have been decided. */
  resolve(formulas: Formula[]): Formula[] {
    return this.decided.size > 0 ? substitute(formulas, this.decided) : formulas;
  }
}

function nextPositive(weights: readonly number[], from: number): number {
  while (weights[from] === 0) from++;
  return from;
}

// Narrowing leaves a variable some items. Here they are held against its goal: cut to the values that leave a
// solution, weighed where the goal has weights, and given the rules that do the rest.

import { NO, YES, type Bdd } from '../../analysis/exact/bdd/bdds.js';
import type { KeptItem } from '../lists/writeDist.js';
import type { Clause } from '../translate/problem.js';
import { isNeverPicked } from '../translate/readSet.js';
import type { Dist } from '../translate/translator.js';
import { attempt, Unsupported } from '../unsupported.js';
import { isSingle } from '../values/ranges.js';
import type { Job } from './branch.js';
import type { Demand } from './narrow.js';
import type { Goal } from './progress.js';
import { passRate, RARE, rulesFor, TOO_RARE } from './rules.js';
import { Refusal } from './solutions.js';
import type { Space } from './space.js';
import { ValueSets } from './valueSets.js';
import { TOO_MANY_WEIGHTS, type Fraction } from './weights.js';

/** What narrowing gave for one branch, and the demands that it met and did not. */
export interface Draft {
  readonly items: readonly KeptItem[];
  readonly dist: Dist | undefined;
  readonly met: readonly Demand[];
  readonly unmet: readonly Demand[];
}

export interface Fit {
  /** With the weight of each of their values, where that was counted. */
  readonly items: readonly (KeptItem & { readonly each?: Fraction })[];
  readonly rules: readonly Clause[];
  /** What a try can give, in the rows of the branch. */
  readonly tries: Bdd;
  /** It is right only for the present values of the stand-ins. */
  readonly isGuessed: boolean;
}

/** An item with all its values, and those of them that have its weight. */
interface Part extends KeptItem {
  readonly whole: Bdd;
  readonly own: Bdd;
  readonly each?: Fraction;
}

/** The values to cut to, and into how many ranges an item may fall. */
interface Cut {
  readonly values: Bdd;
  readonly most: number;
}

const [FEW_RANGES, MANY_RANGES, FEW_WEIGHTS] = [16, 256, 4];

const UNCUT: Cut = { values: YES, most: FEW_RANGES };

/** `rows` are those of the branch. Throws Unsupported. */
export function fitted(job: Job, rows: Bdd, draft: Draft): Fit {
  return new Fitter(job, job.goal(), rows, draft).fit();
}

class Fitter {
  private readonly space: Space;
  private readonly sets: ValueSets;
  private readonly allowed: Bdd;

  constructor(
    private readonly job: Job,
    private readonly goal: Goal,
    private readonly rows: Bdd,
    private readonly draft: Draft,
  ) {
    this.space = goal.solutions.space;
    this.sets = new ValueSets(this.space, job.variable);
    this.allowed = this.space.and(rows, goal.allowed);
  }

  fit(): Fit {
    const { job, goal, space, draft } = this;
    // With the present stand-ins no row comes here, but with others one may.
    if (this.allowed === NO)
      return {
        items: draft.items,
        rules: draft.unmet.map(({ clause }) => clause),
        tries: NO,
        isGuessed: false,
      };
    const narrowed = space.and(
      goal.solutions.of([job.variable], []),
      ...draft.met.map(({ body }) => space.truth(body)),
    );
    const parts =
      this.levels(narrowed) ??
      draft.items.map((one): Part => {
        const { condition } = draft.dist?.items.find((item) => item === one.item) ?? {};
        return {
          ...one,
          whole: condition ? space.and(narrowed, space.truth(condition)) : narrowed,
          own: YES,
        };
      });
    let failure = new Unsupported('the values that it leaves have no plain form');
    for (const cut of this.cuts(narrowed)) {
      const fit = attempt(() => this.withCut(parts, cut));
      if (fit instanceof Unsupported) failure = fit;
      else if (fit) return fit;
    }
    throw failure;
  }

  /** A part for each weight of its values. Undefined where all are equal. Throws where they differ from row to row. */
  private levels(whole: Bdd): Part[] | undefined {
    const { job, goal, space } = this;
    const { weights } = goal.solutions;
    const { name, type } = job.variable;
    if (goal.weights === undefined) return undefined;
    const relative = weights.relative(space.bdds.choose(this.rows, goal.weights, NO), name);
    const profile = weights.profile(relative, name);
    if (space.bdds.choose(this.allowed, profile, NO) !== relative)
      throw new Unsupported(TOO_MANY_WEIGHTS);
    const levels = weights.levels(
      profile,
      job.form === 'any' || type?.enumName ? MANY_RANGES : FEW_WEIGHTS,
    );
    if (levels.length === 1) return undefined;
    return levels.map(({ set, weight }) => ({
      ...this.draft.items[0],
      whole,
      own: set,
      each: weight,
    }));
  }

  /** The best first. Ragged ranges are worth their length where they make a rule needless, or spare many tries. */
  private cuts(narrowed: Bdd): Cut[] {
    const { job, goal, space } = this;
    const values = space.valuesOf(this.allowed, job.variable.name);
    const [exact, hull] = [values, this.sets.hull(values)].map((own) => ({
      values: own,
      most: FEW_RANGES,
    }));
    const needsNoRule =
      job.form !== 'field' && this.draft.unmet.every(({ body }) => body.draws.length === 1);
    const spares =
      2 * space.bdds.chance(values) <= space.bdds.chance(space.and(narrowed, hull.values));
    const own = needsNoRule || spares ? [exact, hull] : [hull, exact];
    const long = job.form === 'any' ? [{ values, most: MANY_RANGES }] : [];
    return goal.isGuess ? [UNCUT, ...own, ...long] : [...own, UNCUT, ...long];
  }

  /** Undefined where the cut has too many ranges, or no rules make it right. */
  private withCut(parts: readonly Part[], cut: Cut): Fit | undefined {
    const { job, goal, space, draft, rows, allowed } = this;
    const items: (Part & { set: Bdd })[] = [];
    for (const part of parts) {
      const set = space.and(part.own, cut.values);
      const ranges =
        set === YES && cut === UNCUT
          ? part.ranges
          : this.sets.cut(part.ranges, part.whole, set, cut.most);
      if (!ranges) return undefined;
      if (ranges.length > 0) items.push({ ...part, ranges, set: space.and(part.whole, set) });
    }
    const picked = items.filter(({ item }) => !isNeverPicked(item));
    const tries = space.and(rows, space.or(...picked.map(({ set }) => set)));
    const candidates = draft.unmet.map(({ clause }) => clause);
    const isGuessed = goal.isGuess && (cut !== UNCUT || goal.weights !== undefined);
    if (job.form === 'field') return { items, rules: candidates, tries, isGuessed };

    const rules = rulesFor(goal, tries, allowed, candidates);
    if (!rules || rules.length === 0) return rules && { items, rules, tries, isGuessed };
    // A rule may rule an item out, but to narrow it would take some of its weight away.
    const wide =
      draft.dist && picked.length > 1
        ? picked.filter(({ ranges }) => ranges.length > 1 || !isSingle(ranges[0]))
        : [];
    if (wide.some(({ set }) => this.isNarrowed(set)))
      throw new Unsupported('another variable decides how much of an item of a `dist` is left');
    if (passRate(space, [job.variable.name], rows, tries, allowed) < RARE)
      throw new Refusal(rules, TOO_RARE);
    return { items, rules, tries, isGuessed: isGuessed || (goal.isGuess && wide.length > 0) };
  }

  /** Whether some row allows a part of these values, but not all. */
  private isNarrowed(values: Bdd): boolean {
    const { space, allowed, job } = this;
    const rowsWithSome = space.eliminate(
      space.and(allowed, values),
      ({ draws }) => draws[0] === job.variable.name,
    );
    return !space.implies(space.and(values, rowsWithSome), allowed);
  }
}

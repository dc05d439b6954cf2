// One branch of a definition: the values of a variable where all its conditions are decided. They are
// narrowed as written first. Only where that is not enough are they held against the solutions.

import { NO, type Bdd } from '../../analysis/exact/bdd/bdds.js';
import { quote, textOf } from '../../syntax/source.js';
import { fitWeights } from '../lists/fitWeights.js';
import { onOneLine, type ListText } from '../lists/layout.js';
import { writeDist, type KeptItem } from '../lists/writeDist.js';
import { writeEven } from '../lists/writeValues.js';
import type { Remark } from '../notes.js';
import { clausesOf, type Clause, type Variable } from '../translate/problem.js';
import { isNeverPicked } from '../translate/readSet.js';
import { attempt, Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { among } from '../values/conditions.js';
import { valueNow } from '../values/parts.js';
import { countOf, isOpen, type ValueRange } from '../values/ranges.js';
import { gcd, liesWithin, literal, WORDS, type Snippet } from '../values/snippet.js';
import { solvedFor } from './definitions.js';
import { fitted, type Fit } from './fit.js';
import { ended, narrow, narrowByMost, type Demand } from './narrow.js';
import { offsetFor } from './offsets.js';
import type { Goal } from './progress.js';
import { passRate, RARE, rulesFor, TOO_RARE } from './rules.js';
import { conflictOf, domainOf } from './solutions.js';
import { TOO_MANY_WEIGHTS } from './weights.js';

/** A list with its values, or a formula of earlier variables. */
export type Branch =
  { readonly list: ListText; readonly ranges: readonly ValueRange[] } | { readonly value: Snippet };

export interface Job {
  readonly variable: Variable;
  /** The clauses on it and on those before it. */
  readonly clauses: readonly Clause[];
  /** Those whose weights are written as they stand. */
  readonly dists: readonly Clause[];
  /** Later variables may rule out some of its values, or weigh them. */
  readonly isTied: boolean;
  /** No other random variable shares a clause with it. */
  readonly isAlone: boolean;
  /**
   * A `field` is drawn evenly from at least the allowed values, and its struct's rules do the rest.
   * A `plain` definition has few weights, and no choices but those of the text.
   */
  readonly form: 'field' | 'plain' | 'any';
  goal(): Goal;
}

/** Writes the branches of one definition, and collects what they need. */
export class BranchWriter {
  readonly assumptions = new Assumptions();
  readonly remarks: Remark[] = [];
  /** The clauses that its `where` must hold. */
  readonly rules = new Set<Clause>();
  /** Where the goal was needed, what a try can give. */
  tries = NO;
  /** Something is right only for the present values of the stand-ins. */
  isGuessed = false;

  constructor(private readonly job: Job) {}

  /** `path` leads to the branch, and `dists` hold there. Throws Unsupported, and changes nothing then. */
  write(path: readonly Snippet[], demands: readonly Demand[], dists: readonly Clause[]): Branch {
    const { variable, form } = this.job;
    const equality = demands.find(({ body }) => body.draws.length > 1 && solvedFor(variable, body));
    if (equality && form !== 'field') return this.formula(equality, demands);
    const list = attempt(() => this.list(path, demands, dists));
    if (!(list instanceof Unsupported)) return list;
    const shifted = list.message === TOO_RARE && dists.length === 0 && this.shifted(path, demands);
    if (!shifted) throw list;
    return shifted;
  }

  /** The rows that lead to a branch. */
  rowsOn(path: readonly Snippet[]): Bdd {
    const { solutions, rows } = this.job.goal();
    return solutions.space.and(rows, ...path.map((condition) => solutions.space.truth(condition)));
  }

  private list(
    path: readonly Snippet[],
    demands: readonly Demand[],
    dists: readonly Clause[],
  ): Branch {
    const { job } = this;
    const { variable } = job;
    const weighed = dists.at(-1);
    const dist = weighed?.dist;
    const others = demands.filter(({ clause }) => clause.origin !== weighed?.origin);
    const own = others.filter(({ body }) => body.draws.length === 1);
    // Counting cannot tell whether a soft constraint fits beside a stand-in, but narrowing often can.
    const isOptional = ({ clause: { origin } }: Demand): boolean =>
      job.isAlone && origin.soft && origin.whole.node === origin.node;
    const { items, left, conflict, assumptions } = narrowByMost(
      variable,
      own,
      dist,
      this.assumptions,
      isOptional,
    );
    if (conflict) throw conflictOf(conflict.clause);
    const met = own.filter((one) => !left.includes(one));
    const unmet = others.filter((one) => !met.includes(one));
    const isDone = !job.isTied && unmet.length === 0;
    const fit: Fit = isDone
      ? { items, rules: [], tries: NO, isGuessed: false }
      : fitted(job, this.rowsOn(path), { items, dist, met, unmet });

    const kept = fit.items.map((one) => ({
      ...one,
      ranges: one.ranges.map((range) => ended(range, variable, assumptions)),
    }));
    const ranges = kept.flatMap((one) => one.ranges);
    assumptions.admit([
      ...ranges.flatMap(({ low, high }) => [low, high]),
      ...kept.flatMap(({ item }) => item.weight ?? []),
    ]);
    const list = kept[0].each
      ? this.counted(kept)
      : dist
        ? writeDist(kept, assumptions)
        : writeEven(ranges);

    this.assumptions.adopt(assumptions);
    for (const rule of fit.rules) this.rules.add(rule);
    if (weighed) this.remarkOn(weighed, dists, kept);
    if (!isDone) this.tries = job.goal().solutions.space.or(this.tries, fit.tries);
    this.isGuessed ||= fit.isGuessed;
    return { list, ranges };
  }

  /** The earlier variables leave it a solution. With stand-ins that may change, and rules then say so. */
  private formula({ clause, body }: Demand, demands: readonly Demand[]): Branch {
    const { variable } = this.job;
    const value = solvedFor(variable, body) ?? body;
    const fits = liesWithin(value, variable.draw) && !variable.type?.values.some(isOpen);
    const others = [
      ...demands.flatMap((one) => (one.clause === clause ? [] : one.clause)),
      ...(fits ? [] : clausesOf({ ...clause, guards: [], body: domainOf(variable) })),
    ];
    if (others.length > 0 && this.job.goal().isGuess)
      for (const rule of others) this.rules.add(rule);
    return { value };
  }

  /** An earlier variable plus a list, with rules for the rest. */
  private shifted(path: readonly Snippet[], demands: readonly Demand[]): Branch | undefined {
    const { name, draw } = this.job.variable;
    const goal = this.job.goal();
    const { space } = goal.solutions;
    const offset = offsetFor(this.job.variable, demands);
    if (!offset || goal.weights !== undefined) return undefined;
    const rows = this.rowsOn(path);
    const tries = space.and(rows, ...offset.used.map(({ body }) => space.truth(body)));
    const allowed = space.and(rows, goal.allowed);
    const others = demands.flatMap((one) => (offset.used.includes(one) ? [] : one.clause));
    const rules = rulesFor(goal, tries, allowed, others);
    if (!rules || passRate(space, [name], rows, tries, allowed) < RARE) return undefined;
    // The solutions have no bits for a try that passes the bounds of a narrower variable.
    const body = among(draw, [{ low: literal(draw.least), high: literal(draw.most) }]);
    if (space.bitsOf(name).bits.length < 32)
      rules.push(...clausesOf({ ...offset.used[0].clause, guards: [], body }));
    for (const rule of rules) this.rules.add(rule);
    return { value: offset.value };
  }

  /** A list with whole weights, in the order of its values. */
  private counted(items: Fit['items']): ListText {
    const scale = items.reduce(
      (all, { each: { below = 1n } = {} }) => (all * below) / gcd(all, below),
      1n,
    );
    const entries = items.flatMap(({ ranges, each = { above: 1n, below: 1n } }) =>
      ranges.map((range) => ({
        text: onOneLine(writeEven([range])),
        weight: ((each.above * scale) / each.below) * valueNow(countOf([range])),
        start: valueNow(range.low) * (range.stride?.step.value ?? 1n),
      })),
    );
    entries.sort((a, b) => Number(a.start - b.start));
    const divisor = entries.reduce((all, { weight }) => gcd(all, weight), 0n);
    const weighed = entries.map(({ text, weight }) => ({
      text,
      weight: literal(weight / divisor, false),
    }));
    if (this.job.form === 'plain' && weighed.some(({ weight }) => weight.value > WORDS))
      throw new Unsupported(TOO_MANY_WEIGHTS);
    return { ...fitWeights(weighed, true), isCounted: true };
  }

  private remarkOn(
    { origin, dist }: Clause,
    dists: readonly Clause[],
    kept: readonly KeptItem[],
  ): void {
    const subject = quote(dist?.text ?? '');
    if (dists.some((other) => textOf(other.origin.span) !== textOf(origin.span))) {
      const predicate =
        '{has|have} more than one `dist`: the last gives the weights, and simulators may differ';
      this.remarks.push({ span: origin.span, subject, predicate });
    }
    const whole = narrow(this.job.variable, [], dist).items;
    const sizes = kept.flatMap(({ item, ranges }) => {
      const all = whole.find((one) => one.item === item)?.ranges ?? ranges;
      return isNeverPicked(item) ? [] : [[ranges, all].map((own) => valueNow(countOf(own)))];
    });
    if (sizes.every(([left, whole]) => left * sizes[0][1] === whole * sizes[0][0])) return;
    const predicate =
      '{has|have} an item that loses values and keeps its whole weight, as IEEE 1800-2023 says; an older simulator may not';
    this.remarks.push({ span: origin.span, subject, predicate });
  }
}

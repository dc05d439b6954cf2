// A definition is a tree of choices on settings and earlier variables, with a branch at each end.

import { NO, type Bdd } from '../../analysis/exact/bdd/bdds.js';
import { onOneLine } from '../lists/layout.js';
import type { Clause, Variable } from '../translate/problem.js';
import { attempt, Unsupported } from '../unsupported.js';
import { all, among, any, membersOf, not } from '../values/conditions.js';
import type { Snippet } from '../values/snippet.js';
import { BranchWriter, type Branch, type Job } from './branch.js';
import type { Progress } from './progress.js';
import { Refusal } from './solutions.js';
import { ValueSets } from './valueSets.js';

export type Tree =
  Branch | { readonly condition: Snippet; readonly then: Tree; readonly otherwise: Tree };

/** A clause as the conditions under which it asks something of the variable. With no `body`, that is its weights. */
interface Guarded {
  readonly clause: Clause;
  readonly conditions: readonly Snippet[];
  readonly body?: Snippet;
}

/** A place in the tree. */
interface Place {
  /** The conditions that lead to it, and below the root the rows that meet them. */
  readonly path: readonly Snippet[];
  readonly rows?: Bdd;
  /** The clauses that are yet to be looked at, and those that hold here. */
  readonly pending: readonly Guarded[];
  readonly met: readonly Guarded[];
  /** The earlier variables and the flags whose cases are told apart on the way. */
  readonly asked: readonly string[];
}

const MOST_BRANCHES = 64;
/** An earlier variable's values are sorted into at most so many cases, of so many ranges each. */
const [MOST_CASES, MOST_RANGES] = [16, 32];

const TOO_MANY_BRANCHES = 'its variable has too many branches';

/** Branches read best, unless conditions that are independent multiply them. Rules then do instead. */
export function writeChoices(job: Job, progress: Progress): { tree: Tree; writer: BranchWriter } {
  const weighed = job.dists.map((clause) => ({ clause, conditions: clause.guards }));
  const asBranches = job.clauses.map((clause) => guarded(clause, job.variable.name));
  const asRules = asBranches.map(({ clause, conditions, body }) => ({
    clause,
    conditions: [],
    body: any([...conditions.map(not), body]),
  }));
  const few = Math.max(
    8,
    1 + new Set(asBranches.flatMap(({ conditions }) => conditions.map(({ text }) => text))).size,
  );
  const ways = [
    { clauses: asBranches, most: Math.min(few, MOST_BRANCHES) },
    { clauses: asRules, most: few },
    { clauses: asBranches, most: MOST_BRANCHES },
  ];
  let failure: Unsupported | undefined;
  for (const { clauses, most } of job.clauses.some(
    ({ guards, body }) => guards.length > 0 || body.kind === 'any',
  )
    ? ways
    : ways.slice(-1)) {
    const writer = new BranchWriter(job);
    const tree = attempt(() =>
      new TreeGrower(job, progress, writer, most).grow({
        path: [],
        pending: [...weighed, ...clauses],
        met: [],
        asked: [],
      }),
    );
    if (!(tree instanceof Unsupported)) return { tree, writer };
    if (tree instanceof Refusal && tree.isConflict) throw tree;
    if (!failure || failure.message === TOO_MANY_BRANCHES) failure = tree;
  }
  throw failure ?? new Unsupported(TOO_MANY_BRANCHES);
}

function guarded(clause: Clause, name: string): Required<Guarded> {
  const has = ({ draws }: Snippet): boolean => draws.includes(name);
  const parts = [...clause.guards.map(not), clause.body].flatMap((part) =>
    has(part) ? membersOf('any', part) : part,
  );
  return {
    clause,
    conditions: parts.filter((part) => !has(part)).map(not),
    body: any(parts.filter(has)),
  };
}

class TreeGrower {
  constructor(
    private readonly job: Job,
    private readonly progress: Progress,
    private readonly writer: BranchWriter,
    private room: number,
  ) {}

  grow(place: Place): Tree {
    const pending = [...place.pending];
    const met = [...place.met];
    for (let next; (next = pending.at(0)); pending.shift()) {
      const verdict = this.verdictOf(next.conditions, place);
      if (verdict) met.push(next);
      const open =
        verdict === undefined &&
        next.conditions.find((one) => this.verdictOf([one], place) === undefined);
      if (!open) continue;
      const condition = open.kind === 'among' && !open.holds ? not(open) : open;
      return this.split([condition, not(condition)], { ...place, pending, met });
    }
    if (this.room <= 0) throw new Unsupported(TOO_MANY_BRANCHES);
    const { form, variable, clauses } = this.job;
    // A part that names only earlier variables holds already, since they leave a solution.
    const demands = met
      .flatMap(({ clause, body }) =>
        body ? membersOf('all', body).map((part) => ({ clause, body: part })) : [],
      )
      .filter(({ body }) => body.draws.includes(variable.name));
    const dists = met.flatMap(({ clause, body }) => (body ? [] : clause));
    const earlier = this.progress.named(this.progress.drawn);
    // The second part of one value reads best as a choice on the first.
    const isPart = ({ source, name }: Variable): boolean =>
      source === variable.source ||
      clauses.some(({ dist }) => dist?.draws.includes(name) && dist.draws.includes(variable.name));
    const parts = earlier.filter(
      (one) => isPart(one) && demands.some(({ body }) => body.draws.includes(one.name)),
    );
    let cases =
      form !== 'field' && parts.length > 0 && !this.job.goal().isGuess
        ? this.casesOf(place, parts)
        : undefined;
    if (!cases) {
      const branch = attempt(() => this.writer.write(place.path, demands, dists));
      this.room -= Number(!(branch instanceof Unsupported));
      if (!(branch instanceof Unsupported)) return branch;
      if (form === 'any' && !(branch instanceof Refusal && branch.isConflict))
        cases = this.casesOf(place, earlier);
      if (!cases) throw branch;
    }
    this.writer.isGuessed ||= this.job.goal().isGuess;
    return this.split(cases.conditions, {
      ...place,
      pending,
      met,
      asked: [...place.asked, cases.name],
    });
  }

  /** Exactly one of `conditions` holds. */
  private split(conditions: readonly Snippet[], place: Place): Tree {
    const { space, rows } = this.progress.logic();
    const trees = conditions.map((condition) => {
      const own = space.and(place.rows ?? rows, space.truth(condition));
      return this.grow({ ...place, path: [...place.path, condition], rows: own });
    });
    return trees.reduceRight((otherwise, then, i) => chosen(conditions[i], then, otherwise));
  }

  /** Whether all of some conditions hold in a place. Undefined where that is still open. */
  private verdictOf(conditions: readonly Snippet[], place: Place): boolean | undefined {
    if (conditions.length === 0) return true;
    const { space, rows } = this.progress.logic();
    const truth = space.and(...conditions.map((one) => space.truth(one)));
    const here = place.rows ?? rows;
    return space.and(here, truth) === NO ? false : space.implies(here, truth) || undefined;
  }

  /** The cases of an earlier variable, or of a flag, within each of which the goal does not depend on it. */
  private casesOf(
    { path, asked }: Place,
    earlier: readonly Variable[],
  ): { name: string; conditions: Snippet[] } | undefined {
    const goal = this.job.goal();
    const { space, weights } = goal.solutions;
    const rows = this.writer.rowsOn(path);
    const target =
      goal.weights === undefined
        ? goal.allowed
        : weights.relative(goal.weights, this.job.variable.name);
    const bits = [...space.support(target)];
    for (const { bdd, condition } of bits) {
      const isOpen = condition && space.and(rows, bdd) !== NO && !space.implies(rows, bdd);
      if (isOpen) return { name: condition.text, conditions: [condition, not(condition)] };
    }
    const options = earlier.flatMap((variable) => {
      const { name } = variable;
      if (asked.includes(name) || !bits.some(({ draws }) => draws[0] === name)) return [];
      const sets = new ValueSets(space, variable);
      const conditions: Snippet[] = [];
      for (let left = space.valuesOf(rows, name); left !== NO;) {
        const witness = space.witness(left, () => false);
        const one = space.restrict(target, name, witness);
        const differs = space.valuesOf(space.bdds.not(weights.equal(target, one)), name);
        const ranges =
          conditions.length < MOST_CASES &&
          sets.plain(space.and(left, space.bdds.not(differs)), MOST_RANGES);
        if (!ranges) return [];
        conditions.push(among(variable.draw, ranges));
        left = space.and(left, differs);
      }
      // The longest needs no condition, since it comes last.
      return conditions.length > 1
        ? { name, conditions: conditions.sort((a, b) => a.text.length - b.text.length) }
        : [];
    });
    return options.sort((a, b) => a.conditions.length - b.conditions.length).at(0);
  }
}

/** A choice, unless its sides are the same. Two that share a side become one. */
function chosen(condition: Snippet, then: Tree, otherwise: Tree): Tree {
  const same = (a: Tree, b: Tree): boolean => keyOf(a) === keyOf(b);
  if (same(then, otherwise)) return then;
  const bits = keyOf(then) + keyOf(otherwise);
  if (bits === '10' || bits === '01') return { value: bits === '10' ? condition : not(condition) };
  if ('condition' in then && same(then.otherwise, otherwise))
    return { ...then, condition: all([condition, then.condition]) };
  if ('condition' in otherwise && same(otherwise.then, then))
    return { ...otherwise, condition: any([condition, otherwise.condition]) };
  // A chain of choices reads better than choices within choices.
  if ('condition' in then && !('condition' in otherwise))
    return { condition: not(condition), then: otherwise, otherwise: then };
  return { condition, then, otherwise };
}

function keyOf(tree: Tree): string {
  if ('condition' in tree)
    return `(${tree.condition.text} ? ${keyOf(tree.then)} : ${keyOf(tree.otherwise)})`;
  return 'list' in tree ? onOneLine(tree.list) : tree.value.text;
}

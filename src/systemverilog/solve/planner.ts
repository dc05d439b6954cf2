import { NO, type Bdd } from '../../analysis/exact/bdd/bdds.js';
import { STEPS } from '../../analysis/shares/budget.js';
import { fractionOf } from '../lists/writeDist.js';
import type { Clause, Variable } from '../translate/problem.js';
import { attempt, Unsupported } from '../unsupported.js';
import { all, any, TRUE } from '../values/conditions.js';
import { standInsIn, valueNow } from '../values/parts.js';
import { drawsOf, ONE } from '../values/snippet.js';
import { solvedFor } from './definitions.js';
import { narrow } from './narrow.js';
import type { Goal, Progress } from './progress.js';
import { RARE } from './rules.js';
import { Refusal, TOO_HARD } from './solutions.js';
import type { Stage } from './stages.js';
import { singleStep, structStep, type Step } from './steps.js';

/** A struct whose tries pass this often is plainer than counted weights. */
const OFTEN = 1 / 100;

/**
 * Draws tied variables stage by stage. Without `counts`, every value that leaves a solution is taken to be as
 * likely as any other, so the clauses hold but the shares may differ. Throws Unsupported.
 */
export function plan(start: Progress, stages: readonly Stage[], counts: boolean): Step[] {
  return stages.flatMap((stage, i) => {
    const progress = start.after(stages.slice(0, i).flatMap(({ names }) => names));
    const { names, dists, layer } = stage;
    const [variable] = progress.named(names);
    const isListed = ({ dist }: Clause): boolean =>
      dist?.draws.length === 1 &&
      !(attempt(() => narrow(variable, [], dist)) instanceof Unsupported);
    const areListed = dists.length > 0 && dists.every(isListed);
    if (!counts)
      return names.map((name, j) =>
        singleStep(progress.after(names.slice(0, j)), name, areListed ? { dists } : {}),
      );
    if (dists.length === 0) return evenly(progress, names);
    checkOverlap(progress, dists);
    const later = stages.slice(i + 1).filter((one) => one.layer === layer);
    return areListed ? asListed(progress, stage, later) : byMixture(progress, stage);
  });
}

/** The goal of one variable, where `joint` is that of several and those in `rest` come after it. */
function marginal(joint: Goal, progress: Progress, name: string, rest: readonly string[]): Goal {
  const { space, weights } = joint.solutions;
  const allowed = progress.upTo([name], space, joint.allowed);
  return { ...joint, allowed, weights: weights.mean(joint.weights ?? joint.allowed, rest) };
}

/** Two `dist` on one value have a rule, but two on different parts of it have none. */
function checkOverlap(progress: Progress, dists: readonly Clause[]): void {
  const meet = (a: Clause, b: Clause): boolean => {
    if (a.dist?.text === b.dist?.text) return false;
    const { space, rows } = progress.logic();
    return space.and(rows, space.truth(all([...a.guards, ...b.guards]))) !== NO;
  };
  if (dists.some((a) => dists.some((b) => meet(a, b))))
    throw new Unsupported('more than one `dist` weighs the same bits');
}

/** A variable whose weights stand as they are written. `later` are the other stages of its layer. */
function asListed(
  progress: Progress,
  { names: [name], dists }: Stage,
  later: readonly Stage[],
): Step {
  const tied = progress.tiedTo([name]);
  const others = later.flatMap(({ names }) => names.filter((one) => tied.includes(one)));
  const isOn = any(dists.map(({ guards }) => all(guards)));
  const isAlwaysOn = (): boolean => {
    const { space, rows } = progress.logic();
    return space.implies(rows, space.truth(isOn));
  };
  if (others.length === 0 || isOn === TRUE || isOn.draws.length > 0 || isAlwaysOn())
    return singleStep(progress, name, { dists });

  // Where the settings switch every `dist` off, the variable is solved with those that have none.
  const last = later.at(-1);
  if (last?.dists.length !== 0 || others.some((one) => !last.names.includes(one)))
    throw new Unsupported('the settings decide the order in which its variables are solved');
  const joint = progress.goalOf([name, ...others]);
  const { space } = joint.solutions;
  const weights = space.bdds.choose(
    space.truth(isOn),
    progress.upTo([name], space, joint.allowed),
    joint.allowed,
  );
  return singleStep(progress, name, {
    dists,
    goal: () => marginal({ ...joint, weights }, progress, name, others),
  });
}

/** A `dist` on an expression, or on both halves of a value: its items become weights on the variables. */
function byMixture(start: Progress, { names, dists }: Stage): Step[] {
  const goal = start.goalOf(names);
  const { space, weights } = goal.solutions;
  const mixtureOf = ({ dist }: Clause): Bdd => {
    const items = (dist?.items ?? []).map((item) => {
      const { above, below, openBelow = ONE } = fractionOf(item);
      const weight = { above: valueNow(above), below: below * valueNow(openBelow) };
      return { set: space.and(goal.allowed, space.truth(item.condition)), weight };
    });
    return weights.mixture(items, names);
  };
  const mixed = dists.reduce(
    (rest, one) => space.bdds.choose(space.truth(all(one.guards)), mixtureOf(one), rest),
    goal.allowed,
  );
  const isOpen =
    standInsIn(dists.flatMap(({ dist }) => dist?.items.flatMap(({ weight }) => weight ?? []) ?? []))
      .length > 0;
  return names.map((name, i) => {
    const progress = start.after(names.slice(0, i));
    const rows = space.and(goal.rows, progress.upTo([], space, goal.allowed));
    const step = singleStep(progress, name, {
      goal: () => marginal({ ...goal, rows, weights: mixed }, progress, name, names.slice(i + 1)),
    });
    return { ...step, isGuessed: step.isGuessed || isOpen };
  });
}

/** Evenly over the joint values that leave a solution. Variables that nothing ties are drawn apart. */
function evenly(progress: Progress, names: readonly string[]): Step[] {
  if (names.length === 0) return [];
  const tied = progress.tiedTo([names[0]]);
  const group = inOrder(
    progress,
    names.filter((name) => tied.includes(name)),
  );
  return [
    ...together(progress, group),
    ...evenly(
      progress.after(group),
      names.filter((name) => !tied.includes(name)),
    ),
  ];
}

/** By the plainest way that is right. Weights are counted numbers, so with stand-ins a struct comes first. */
function together(start: Progress, names: readonly string[]): Step[] {
  if (names.length === 1) return [singleStep(start, names[0], {})];
  const counted = (i: number, form: 'plain' | 'any'): Step => {
    const [progress, [name, ...rest]] = [start.after(names.slice(0, i)), names.slice(i)];
    if (rest.length === 0) return singleStep(progress, name, {});
    return singleStep(progress, name, {
      form,
      goal: () => marginal(progress.goalOf([name, ...rest]), progress, name, rest),
    });
  };
  const byFewWeights = (): Step[] => names.map((_, i) => counted(i, 'plain'));
  const byWeights = (): Step[] => [
    counted(0, 'any'),
    ...evenly(start.after([names[0]]), names.slice(1)),
  ];
  const asStruct = (least: number) => (): Step[] => [structStep(start, names, least)];
  const ways = start.isOpen(names)
    ? [asStruct(RARE), byWeights]
    : [byFewWeights, asStruct(OFTEN), byWeights, asStruct(RARE)];
  let failure = new Unsupported(TOO_HARD);
  for (const way of ways) {
    const steps = start.budget.attempt(STEPS / 2, () => attempt(way)) ?? new Unsupported(TOO_HARD);
    if (!(steps instanceof Unsupported)) return steps;
    if (steps instanceof Refusal && steps.isConflict) throw steps;
    failure = steps;
  }
  throw failure;
}

/** A condition comes before what it governs, and a formula after its parts. Otherwise the narrower is first. */
function inOrder(progress: Progress, names: readonly string[]): string[] {
  const [seen, placed] = [new Set<string>(), new Set<string>()];
  const visit = (variable: Variable): void => {
    const { name } = variable;
    if (seen.has(name)) return;
    seen.add(name);
    for (const { guards, body } of progress.clauses.filter((one) =>
      one.body.draws.includes(name),
    )) {
      const isFormula =
        body.kind === 'compare' && body.left.draws[0] === name && solvedFor(variable, body);
      const needed = drawsOf(isFormula ? [...guards, body] : guards);
      progress.named(needed.filter((one) => names.includes(one))).forEach(visit);
    }
    placed.add(name);
  };
  const widthOf = ({ draw }: Variable): number => (draw.most - draw.least).toString(2).length;
  progress
    .named(names)
    .sort((a, b) => widthOf(a) - widthOf(b))
    .forEach(visit);
  return [...placed];
}

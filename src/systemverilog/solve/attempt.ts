import type { Budget } from '../../analysis/shares/budget.js';
import { quote } from '../../syntax/source.js';
import { connected } from '../connected.js';
import { omissionOf, type Omission } from '../gather/variable.js';
import type { Remark } from '../notes.js';
import { conditionOf, type Clause, type Variable } from '../translate/problem.js';
import { countOf } from '../values/ranges.js';
import { drawsOf, type Snippet } from '../values/snippet.js';
import { tightened, withoutDefined } from './definitions.js';
import { plan } from './planner.js';
import { Progress } from './progress.js';
import { conflictOf, Solutions } from './solutions.js';
import { isDistCondition, stagesOf, type Layers } from './stages.js';
import { formulaStep, namesOf, snippetsOf, type Step } from './steps.js';

/** Variables that clauses tie together. */
export interface Tied {
  readonly variables: readonly Variable[];
  readonly clauses: readonly Clause[];
}

const GUESSED = 'the solutions were counted with the stand-ins as they are now';

/** The parts of a soft constraint stay together too. */
export function tiedSets(
  { variables, clauses }: Tied,
  namesIn = ({ draws }: Clause) => draws,
): Tied[] {
  const links = clauses.map((one) => [one, ...namesIn(one), one.isSoft ? one.origin.whole : one]);
  const byName = new Map<unknown, Variable>(variables.map((one) => [one.name, one]));
  const byItself = new Map<unknown, Clause>(clauses.map((one) => [one, one]));
  return connected<unknown>(new Set([...byName.keys(), ...clauses, ...links.flat()]), links).map(
    (set) => ({
      variables: set.flatMap((one) => byName.get(one) ?? []),
      clauses: set.flatMap((one) => byItself.get(one) ?? []),
    }),
  );
}

export function doubtOf({ origin }: Clause, reason: string): Omission {
  return { ...omissionOf(origin, reason), holds: true };
}

/** One attempt to draw some variables under all their clauses. */
export class Attempt {
  readonly steps: Step[] = [];
  readonly doubts: Omission[] = [];
  /** Conditions on the settings, without which there is no solution. */
  readonly needs: Snippet[] = [];

  constructor(
    private readonly layers: Layers,
    private readonly budget: Budget,
    private readonly counts: boolean,
  ) {}

  /** Throws Unsupported, or TooMuchWork. A definition, or a soft clause that goes, may untie some variables. */
  solve({ variables: all, clauses: given }: Tied): this {
    const { defined, clauses: rest } = withoutDefined(all, given, this.layers);
    const drawn = all.filter((one) => !defined.some(({ variable }) => variable === one));
    for (const set of tiedSets({ variables: drawn, clauses: rest })) {
      const { variables, clauses } = tightened(set.variables, set.clauses);
      if (clauses.some(({ isSoft }) => isSoft)) {
        this.solve({
          variables,
          clauses: new Solutions(variables, clauses, false, this.budget).settled(),
        });
        continue;
      }
      for (const clause of clauses.filter(({ draws }) => draws.length === 0)) {
        const condition = conditionOf(clause);
        if (condition.isOpen) this.needs.push(condition);
        else if (condition.value === 0n) throw conflictOf(clause);
      }
      this.draw(
        variables,
        clauses.filter(({ draws }) => draws.length > 0),
      );
    }
    this.steps.push(...defined.map(({ variable, value }) => formulaStep(variable, value)));
    return this;
  }

  private draw(variables: readonly Variable[], clauses: readonly Clause[]): void {
    const { layers } = this;
    const doubt = (clause: Clause, reason: string): void =>
      void this.doubts.push(doubtOf(clause, reason));
    const progress = new Progress(variables, clauses, this.budget);
    for (const step of plan(progress, stagesOf(variables, clauses, layers, doubt), this.counts)) {
      const own = clauses.filter(({ draws }) => draws.some((name) => namesOf(step).includes(name)));
      if (step.isGuessed) doubt(own.find(({ draws }) => draws.length > 1) ?? own[0], GUESSED);
      if (isNarrowedMemory(step))
        doubt(own[0], 'what one call leaves may give the next no solution');
      const remarks = orderRemarks(step, clauses, layers);
      const drawings = step.drawings.map((one) => ({
        ...one,
        remarks: [...one.remarks, ...remarks],
      }));
      this.steps.push({ ...step, drawings });
    }
    const solutions = progress.solutionsIfBuilt();
    if (solutions) this.needs.push(solutions.space.conditionOf(solutions.solvable()));
  }
}

/** A memory is solved as if it were drawn, so it must be free to take any value. */
function isNarrowedMemory({ drawings: [{ variable, tree }], rules }: Step): boolean {
  const isWhole =
    'ranges' in tree &&
    variable.type &&
    countOf(tree.ranges).text === countOf(variable.type.values).text;
  return variable.source.isMemory === true && (!isWhole || rules.length > 0);
}

/** The standard does not say which of two `dist` comes first, unless one is the other's condition. */
function orderRemarks(step: Step, clauses: readonly Clause[], layers: Layers): Remark[] {
  const { name } = step.drawings[0].variable;
  const [own, others] = [true, false].map((isOwn) =>
    clauses.filter(({ dist }) => dist?.draws.includes(name) === isOwn),
  );
  const isPeer = (other: string): boolean =>
    layers.of(other) === layers.of(name) &&
    others.some(({ dist }) => dist?.draws.includes(other)) &&
    !own.some((clause) => isDistCondition(other, clause));
  if (own.length === 0 || !drawsOf(snippetsOf(step)).some(isPeer)) return [];
  const predicate =
    '{has|have} a `dist` that is tied to another, and simulators differ in which comes first';
  return [{ span: own[0].origin.span, subject: quote(name), predicate }];
}

// A step draws one variable, or the fields of one struct.

import type { Remark } from '../notes.js';
import { conditionOf, type Clause, type Variable } from '../translate/problem.js';
import { Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { drawsOf, type Snippet } from '../values/snippet.js';
import type { BranchWriter, Job } from './branch.js';
import { writeChoices, type Tree } from './choices.js';
import type { Goal, Progress } from './progress.js';
import { passRate, rulesFor, shortened, TOO_RARE } from './rules.js';
import { Refusal } from './solutions.js';

export interface Drawing {
  readonly variable: Variable;
  readonly tree: Tree;
  readonly remarks: readonly Remark[];
}

export interface Step {
  readonly drawings: readonly Drawing[];
  readonly rules: readonly Clause[];
  readonly assumptions: Assumptions;
  /** It is right only for the present values of the stand-ins. */
  readonly isGuessed: boolean;
}

/** How one variable is wanted. Without a `goal`, it is drawn evenly from the values that leave a solution. */
export type Wanted = Partial<Pick<Job, 'form' | 'dists' | 'goal'>>;

export function formulaStep(
  variable: Variable,
  value: Snippet,
  remarks: readonly Remark[] = [],
): Step {
  return {
    drawings: [{ variable, tree: { value }, remarks }],
    rules: [],
    assumptions: new Assumptions(),
    isGuessed: false,
  };
}

export function singleStep(progress: Progress, name: string, wanted: Wanted): Step {
  const own = drawingOf(progress, name, wanted);
  const rules = [...own.writer.rules];
  if (own.drawing.variable.source.declared?.kind === 'randc' && drawsOf(rules).length > 1)
    throw new Refusal(rules, 'a pool cannot follow another variable');
  return stepOf(progress, [own], rules);
}

/** Each field is drawn evenly by itself, and the rules draw all again. At least `least` of the tries must pass. */
export function structStep(progress: Progress, names: readonly string[], least: number): Step {
  const joint = progress.goalOf(names);
  const { space } = joint.solutions;
  const fields = names.map((name) => {
    const goal = (): Goal => ({ ...joint, allowed: progress.upTo([name], space, joint.allowed) });
    return drawingOf(progress, name, { form: 'field', goal });
  });
  const isRule = (clause: Clause): boolean =>
    clause.draws.filter((name) => names.includes(name)).length > 1 ||
    fields.some(({ writer }) => writer.rules.has(clause));
  const tries = space.and(...fields.map(({ writer }) => writer.tries));
  const allowed = space.and(joint.rows, joint.allowed);
  const rules = rulesFor(joint, tries, allowed, progress.clausesFor(names).filter(isRule));
  if (!rules) throw new Unsupported('later variables decide which values it leaves');
  if (passRate(space, names, joint.rows, tries, allowed) < least)
    throw new Refusal(rules, TOO_RARE);
  return stepOf(progress, fields, rules);
}

export function namesOf({ drawings }: Step): string[] {
  return drawings.map(({ variable }) => variable.name);
}

/** The conditions and formulas in it. */
export function snippetsOf({ drawings, rules }: Step): Snippet[] {
  const inTree = (tree: Tree): Snippet[] => {
    if ('condition' in tree)
      return [tree.condition, ...inTree(tree.then), ...inTree(tree.otherwise)];
    return 'value' in tree ? [tree.value] : [];
  };
  return [...drawings.flatMap(({ tree }) => inTree(tree)), ...rules.map(conditionOf)];
}

interface Drafted {
  readonly drawing: Drawing;
  readonly writer: BranchWriter;
}

function drawingOf(
  progress: Progress,
  name: string,
  { form = 'any', dists = [], goal }: Wanted,
): Drafted {
  const [variable] = progress.named([name]);
  const clauses = progress.clausesFor([name]);
  progress.budget.spend(100 * clauses.length);
  let known: Goal | undefined;
  const job = {
    ...{ variable, clauses, form, dists },
    isTied: goal !== undefined || progress.tiedTo([name]).length > 1,
    isAlone: progress.variables.length === 1,
    goal: () => (known ??= goal?.() ?? progress.goalOf([name])),
  };
  const { tree, writer } = writeChoices(job, progress);
  return { drawing: { variable, tree, remarks: writer.remarks }, writer };
}

function stepOf(progress: Progress, drafts: readonly Drafted[], rules: readonly Clause[]): Step {
  const assumptions = new Assumptions();
  for (const { writer } of drafts) assumptions.adopt(writer.assumptions);
  const drawings = drafts.map(({ drawing }) => drawing);
  const names = drawings.map(({ variable }) => variable.name);
  const isGuessed = drafts.some(({ writer }) => writer.isGuessed) || progress.mayBeNarrowed(names);
  return {
    drawings,
    rules: rules.map((rule) => shortened(rule, progress.logic().space)),
    assumptions,
    isGuessed,
  };
}

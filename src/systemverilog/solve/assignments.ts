// A plain assignment in `post_randomize` gives a variable a new value, once all are drawn.

import { onOneLine } from '../lists/layout.js';
import { listed } from '../lists/writeValues.js';
import type { Problem } from '../translate/problem.js';
import { substituted } from '../values/parts.js';
import { draw, type Bounds, type Snippet } from '../values/snippet.js';
import type { Tree } from './choices.js';
import type { Solved } from './solve.js';
import { formulaStep, snippetsOf, type Step } from './steps.js';

/**
 * Where nothing else looks at the value that was drawn, its list goes into the formula. Otherwise that value
 * stays as a variable of its own, under a name from `nameFor`.
 */
export function withAssignments(
  solved: Solved,
  { assignments }: Problem,
  nameFor: (name: string) => string,
): Solved {
  let { steps } = solved;
  const lacks = new Map(solved.lacks);
  for (const { name, value } of assignments) {
    const step = steps.find(({ drawings }) =>
      drawings.some(({ variable }) => variable.name === name),
    );
    const old = step?.drawings.find(({ variable }) => variable.name === name);
    if (!step || !old) continue;
    if (old.variable.source.isMemory) {
      // It stands before the variables that it names, so it reads their last values.
      steps = steps.map((one) => (one === step ? formulaStep(old.variable, value) : one));
      continue;
    }
    let uses = 0;
    substituted(value, (own) => ((uses += Number(own.text === name)), own));
    const isLookedAt = steps.some((one) =>
      snippetsOf(one).some(({ draws }) => draws.includes(name)),
    );
    const isInlined =
      !isLookedAt &&
      step.drawings.length === 1 &&
      (uses === 0 ||
        (uses === 1 &&
          !('condition' in old.tree) &&
          old.variable.source.declared?.kind !== 'randc'));
    const before = isInlined
      ? inlined(old.tree, old.variable.draw)
      : draw(nameFor(name), old.variable.draw);
    const replace = (own: Snippet): Snippet => (own.text === name ? before : own);
    const own = new Set(value.draws.flatMap((one) => lacks.get(one) ?? []));
    if (!isInlined) lacks.set(before.text, lacks.get(name) ?? []);
    lacks.set(name, [...own]);
    const earlier = isInlined
      ? steps.filter((one) => one !== step)
      : steps.map((one) => renamed(one, name, before));
    steps = [
      ...earlier,
      formulaStep(old.variable, substituted(value, replace), isInlined ? old.remarks : []),
    ];
  }
  return { ...solved, steps, lacks };
}

function inlined(tree: Tree, bounds: Bounds): Snippet {
  return 'value' in tree ? tree.value : listed('list' in tree ? onOneLine(tree.list) : '', bounds);
}

function renamed(step: Step, name: string, to: Snippet): Step {
  const inner = (snippet: Snippet): Snippet =>
    substituted(snippet, (own) => (own.text === name ? draw(to.text, own) : own));
  const inTree = (tree: Tree): Tree =>
    'condition' in tree
      ? {
          condition: inner(tree.condition),
          then: inTree(tree.then),
          otherwise: inTree(tree.otherwise),
        }
      : 'value' in tree
        ? { value: inner(tree.value) }
        : tree;
  return {
    ...step,
    drawings: step.drawings.map(({ variable, tree, remarks }) => ({
      variable: variable.name === name ? { ...variable, name: to.text } : variable,
      tree: inTree(tree),
      remarks,
    })),
    rules: step.rules.map((rule) => ({
      ...rule,
      guards: rule.guards.map(inner),
      body: inner(rule.body),
    })),
  };
}

import { Budget, orDecline, Decline, STEPS } from '../../analysis/shares/budget.js';
import { omissionOf, type Omission } from '../gather/variable.js';
import { conditionOf, type Clause, type Problem, type Variable } from '../translate/problem.js';
import { attempt, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import { membersOf, testsIn } from '../values/conditions.js';
import { openSnippets, valueNow } from '../values/parts.js';
import { BINDING, bound, drawsOf, isNumber } from '../values/snippet.js';
import { isLimit } from './definitions.js';
import { Refusal, TOO_HARD } from './solutions.js';
import { Attempt, doubtOf, tiedSets, type Tied } from './attempt.js';
import { Layers } from './stages.js';
import { snippetsOf, type Step } from './steps.js';

/** How the variables of one group are drawn. */
export interface Solved {
  /** Each names only those before it. */
  readonly steps: readonly Step[];
  /** What may make each variable's shares differ, by its name. */
  readonly lacks: ReadonlyMap<string, readonly Omission[]>;
  /** The `dist` that share no value with the others on their variable. */
  readonly rivals: readonly Clause[];
}

/** One set of tied variables may take so many attempts' steps before only its plain limits are kept. */
const MOST_ATTEMPTS = 3;

/** `budget` is that of the whole text. What is taken for true of the stand-ins is added to `assumptions`. */
export function solve(problem: Problem, budget: Budget, assumptions: Assumptions): Solved {
  const layers = new Layers(problem);
  const lacks = new Map<string, readonly Omission[]>();
  const rivals: Clause[] = [];
  // A clause that can never hold names no variable any more, but must mark those that its text names.
  const namesIn = ({ draws, origin }: Clause): readonly string[] =>
    draws.length > 0
      ? draws
      : problem.variables.flatMap(({ name, source }) =>
          [...origin.draws.values()].includes(source) ? name : [],
        );
  const steps = tiedSets(problem, namesIn).flatMap((tied) => {
    const { best, omissions } = bestOf(tied, layers, budget, rivals);
    const all = new Set([
      ...tied.variables.flatMap(({ source }) => source.lacks),
      ...omissions,
      ...best.doubts,
    ]);
    for (const { name } of tied.variables) lacks.set(name, [...all]);
    for (const own of [...tied.clauses, ...best.steps]) assumptions.adopt(own.assumptions);
    addClaims(best, assumptions);
    return best.steps;
  });
  return { steps: inOrderOf(problem.variables, steps), lacks, rivals };
}

/** The right shares if it can. Otherwise it gives up counting, and then one clause after another. */
function bestOf(
  { variables, clauses: given }: Tied,
  layers: Layers,
  whole: Budget,
  rivals: Clause[],
): { best: Attempt; omissions: Omission[] } {
  const omissions: Omission[] = [];
  let clauses = given;
  let left = MOST_ATTEMPTS * STEPS;
  const tryWith = (counts: boolean): Attempt | Unsupported => {
    const isPlain = clauses.every(isLimit);
    const steps = isPlain ? STEPS : Math.max(0, Math.min(STEPS, left, whole.left));
    const budget = new Budget(steps);
    const result = orDecline(() =>
      attempt(() => new Attempt(layers, budget, counts).solve({ variables, clauses })),
    );
    const spent = isPlain ? 0 : Math.max(steps - budget.left, STEPS / 100);
    [left, whole.left] = [left - spent, whole.left - spent];
    return result instanceof Decline ? new Unsupported(TOO_HARD) : result;
  };
  for (;;) {
    const exact = tryWith(true);
    if (exact instanceof Attempt) return { best: exact, omissions };
    const tie =
      clauses.find(({ draws }) => draws.length > 1) ?? clauses.findLast(({ dist }) => dist);
    const isHopeless = exact instanceof Refusal && (exact.isConflict || exact.message === TOO_HARD);
    const rough = tie && !isHopeless ? tryWith(false) : exact;
    if (rough instanceof Attempt) {
      const blamed = [...(exact instanceof Refusal ? exact.clauses : []), tie ?? clauses[0]];
      return { best: rough, omissions: [...omissions, doubtOf(blamed[0], exact.message)] };
    }
    const isSpent = Math.min(left, whole.left) <= 0;
    const gone = toDrop(clauses, rough, isSpent);
    omissions.push(
      ...gone.map(({ origin }) => omissionOf(origin, isSpent ? TOO_HARD : rough.message)),
    );
    if (rough instanceof Refusal && rough.isConflict)
      rivals.push(...gone.filter(({ dist }) => dist?.draws.length === 1));
    clauses = clauses.filter((clause) => !gone.includes(clause));
  }
}

/** The clauses that the failure names, or else the hardest kind that there is. Never none. */
function toDrop(
  clauses: readonly Clause[],
  failure: Unsupported,
  isSpent: boolean,
): readonly Clause[] {
  const origins = failure instanceof Refusal ? failure.clauses.map(({ origin }) => origin) : [];
  const relates = (clause: Clause): boolean =>
    testsIn(conditionOf(clause)).some(({ draws }) => draws.length > 1);
  const kinds = [
    (clause: Clause) => isSpent && !isLimit(clause),
    ({ origin }: Clause) => origins.includes(origin),
    relates,
    ({ draws }: Clause) => draws.length > 1,
    (clause: Clause) => !isLimit(clause),
  ];
  return (
    kinds.map((kind) => clauses.filter(kind)).find(({ length }) => length > 0) ?? clauses.slice(-1)
  );
}

function addClaims({ steps, needs }: Attempt, assumptions: Assumptions): void {
  // The rules were tried with these values, so the stand-ins should keep them.
  for (const one of openSnippets(steps.flatMap(({ rules }) => rules.map(conditionOf)))) {
    if (one.kind !== 'standIn') continue;
    const value = valueNow(one);
    assumptions.claim({ snippets: [one], holds: () => valueNow(one) === value });
  }
  for (const condition of needs
    .flatMap((one) => membersOf('all', one))
    .filter((one) => !isNumber(one))) {
    const text = bound(condition, BINDING.all);
    assumptions.claim({ text, snippets: [condition], holds: () => valueNow(condition) !== 0n });
  }
}

/** In the order of the text, but each after those that it names. */
function inOrderOf(variables: readonly Variable[], steps: readonly Step[]): Step[] {
  const byName = new Map(
    steps.flatMap((step) => step.drawings.map(({ variable }) => [variable.name, step])),
  );
  const [seen, placed] = [new Set<Step>(), new Set<Step>()];
  const visit = (name: string): void => {
    const step = byName.get(name);
    if (!step || seen.has(step)) return;
    seen.add(step);
    drawsOf(snippetsOf(step)).forEach(visit);
    placed.add(step);
  };
  for (const { name } of variables.toSorted(
    (a, b) => Number(b.source.isMemory ?? 0) - Number(a.source.isMemory ?? 0),
  ))
    visit(name);
  return [...placed];
}

import type { Budget } from '../../shares/budget.js';
import { both } from '../formulas/conditions.js';
import type { Formula } from '../formulas/formula.js';
import { untie } from '../formulas/ties.js';
import { Circuit } from './circuit.js';
import { Diagrams, NO, YES, type Diagram, type Flip } from './diagrams.js';

/** The unsigned values of these formulas in some case where the test is 1, if there is one. */
export function findValues(
  tiedTest: Formula,
  tied: readonly Formula[],
  budget: Budget,
): number[] | undefined {
  if (tiedTest === 0) return undefined;
  const {
    values: [plain, ...formulas],
    given,
  } = untie([tiedTest, ...tied]);
  const test = both(plain, given);
  const d = new Diagrams(budget);
  const circuit = new Circuit(d, [test, ...formulas]);
  const holds = circuit.word(test)[0];
  if (holds === NO) return undefined;

  // Every node but NO leads to YES. Flips off the way say no, which each of them can.
  const yes = new Set<Flip>();
  for (let node = holds; node !== YES; node = d.branch(node, yes.has(d.flipOf(node)))) {
    if (d.branch(node, false) === NO) yes.add(d.flipOf(node));
  }
  const evaluate = (node: Diagram): number =>
    node === NO || node === YES ? node : evaluate(d.branch(node, yes.has(d.flipOf(node))));
  return formulas.map((formula) =>
    circuit.word(formula).reduce((value, one, bit) => value + evaluate(one) * 2 ** bit, 0),
  );
}

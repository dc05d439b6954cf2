import type { Budget } from '../../shares/budget.js';
import type { Formula } from '../formulas/formula.js';
import { Circuit } from './circuit.js';
import { Bdds, NO, YES, type Bdd, type Flip } from './bdds.js';

/** The unsigned values of `formulas` in some case where `test` is 1, if there is one. */
export function findValues(
  test: Formula,
  formulas: readonly Formula[],
  budget: Budget,
): number[] | undefined {
  if (test === 0) return undefined;
  const d = new Bdds(budget);
  const {
    words: [tested, ...words],
    given,
  } = new Circuit(d, [test, ...formulas]);
  const holds = d.and(tested[0], given);
  if (holds === NO) return undefined;

  // Every node but NO leads to YES. Flips off the way say no, which each of them can.
  const yes = new Set<Flip>();
  for (let node = holds; node !== YES; node = d.branch(node, yes.has(d.flipOf(node)))) {
    if (d.branch(node, false) === NO) yes.add(d.flipOf(node));
  }
  const evaluate = (node: Bdd): number =>
    node === NO || node === YES ? node : evaluate(d.branch(node, yes.has(d.flipOf(node))));
  return words.map((word) => word.reduce((value, one, bit) => value + evaluate(one) * 2 ** bit, 0));
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BINARY_OPERATORS } from '../../../syntax/ast.js';
import { runs } from '../../../testing/programs.js';
import { Budget } from '../../shares/budget.js';
import { lastOf } from '../../shares/run.js';
import { Mixture } from '../../shares/mixture.js';
import { applyBinary } from '../../../program/operators.js';
import { operate } from '../formulas/formula.js';
import { Circuit } from './circuit.js';
import { Bdds } from './bdds.js';
import { BddShares } from './bddShares.js';

const word = fc.oneof(
  fc.nat(40),
  fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  fc.nat(31).chain((bit) => fc.constantFrom(2 ** bit, 2 ** bit - 1, 2 ** 32 - 2 ** bit)),
);
const progressions = fc.array(fc.tuple(word, word, fc.integer({ min: 1, max: 7 })), {
  minLength: 1,
  maxLength: 2,
});
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b'),
    fc.tuple(
      fc.constantFrom(...BINARY_OPERATORS, '==', '<'),
      tie('tree'),
      fc.oneof(tie('tree'), word),
    ),
  ),
}));

/** A divisor is made odd, so that it is not 0. */
function evaluate(node, leaves, apply) {
  if (!Array.isArray(node)) return leaves[node] ?? node | 0;
  const [operator, a, b] = [
    node[0],
    evaluate(node[1], leaves, apply),
    evaluate(node[2], leaves, apply),
  ];
  return apply(operator, a, '/%'.includes(operator) ? apply('|', b, 1) : b);
}

function plain(operator, a, b) {
  if (operator === '==') return Number(a === b);
  return operator === '<' ? Number(a >>> 0 < b >>> 0) : applyBinary(operator, a, b);
}

function rollOf(all) {
  const mixture = new Mixture(new Budget());
  for (const [start, step, count] of all) mixture.wrapped(start, step, count, count);
  return { kind: 'roll', label: '', shares: mixture.toShares() };
}

test('the BDD of a formula says all that trying every pair of values does', () => {
  fc.assert(
    fc.property(tree, progressions, progressions, word, word, (node, left, right, low, high) => {
      const [a, b] = [left, right].map(rollOf);
      const every = new Mixture(new Budget());
      for (const [x, ofX] of a.shares.list(Infinity)) {
        for (const [y, ofY] of b.shares.list(Infinity)) {
          every.point(evaluate(node, { a: x | 0, b: y | 0 }, plain), ofX * ofY);
        }
      }
      const truth = every.toShares();
      const formula = evaluate(node, { a, b }, operate);
      const bdds = new Bdds(new Budget(Infinity));
      const { words, given } = new Circuit(bdds, [formula]);
      const shares = new BddShares(bdds, [{ share: 1, word: words[0], given }]);

      const figures = (of) => [
        ...of.list(Infinity).values(),
        ...of.ones(),
        of.mean / 2 ** 32,
        of.between(low, high),
      ];
      const values = [...truth.list(Infinity).keys()];
      expect([...shares.list(values.length).keys()]).toEqual(values);
      expect(shares.list(values.length - 1)).toBeUndefined();
      expect([shares.min, shares.max, shares.only]).toEqual([truth.min, truth.max, truth.only]);
      expect(figures(shares)).toEqual(figures(truth).map((figure) => expect.closeTo(figure, 11)));
      for (const run of shares.runs) {
        const inside = values.filter((value) => value >= run.start && value <= lastOf(run));
        expect([inside[0], inside.at(-1)]).toEqual([run.start, lastOf(run)]);
        expect(inside.filter((value) => (value - run.start) % run.step !== 0)).toEqual([]);
        expect(run.share).toBeCloseTo(truth.between(run.start, lastOf(run)), 11);
      }
    }),
    runs(120),
  );
});

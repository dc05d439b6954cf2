import { WORD } from '../../model/bounds.js';
import { stridesOf, type Binning } from '../shares/binning.js';
import { STEPS, TooMuchWork, type Budget } from '../shares/budget.js';
import { Circuit } from './bdd/circuit.js';
import { Bdds, NO, YES, type Bdd } from './bdd/bdds.js';
import type { Word } from './bdd/words.js';
import { linkedTo } from './formulas/casesOf.js';
import { casesIn, rollsIn, type Formula, type Outcome } from './formulas/formula.js';
import { eachCase, sharesOfValue } from './formulas/sharesOf.js';

/** Where BDDs grow too large, a roll with up to this many values is taken value by value. */
const MOST_CASES = 4096;

/** A value of an outcome, with its bins and how far they step in the table. */
interface Column {
  readonly value: Formula;
  readonly binning: Binning;
  readonly stride: number;
}

/** Places in the table, each with a chance above 0. A place may come more than once. */
type Cells = [place: number, chance: number][];

/** The share of each bin of the cross of the outcomes' values, all in one pass. Throws Decline. */
export function tabulate(
  outcomes: readonly Outcome[],
  axes: readonly Binning[],
  budget: Budget,
): Float64Array {
  const sizes = axes.map(({ bins }) => bins.length);
  const strides = stridesOf(sizes);
  const table = new Float64Array(sizes[0] * strides[0]);
  for (const { share, values } of outcomes) {
    const columns = axes.map((binning, i) => ({ value: values[i], binning, stride: strides[i] }));
    for (const [place, chance] of cellsOf(columns, budget)) table[place] += share * chance;
  }
  return table;
}

/** Values that share no roll are independent, so their chances multiply. */
function cellsOf(columns: readonly Column[], budget: Budget): Cells {
  if (columns.length === 0) return [[0, 1]];
  const linked = linkedTo(
    columns[0].value,
    columns.map(({ value }) => value),
  );
  const group = columns.filter(
    ({ value }, i) => i === 0 || (typeof value !== 'number' && linked.has(value)),
  );
  const own = group.length === 1 ? ofOne(group[0], budget) : ofLinked(group, budget);
  const rest =
    own.length > 0
      ? cellsOf(
          columns.filter((each) => !group.includes(each)),
          budget,
        )
      : [];
  budget.spend(own.length * rest.length);
  return own.flatMap(([a, ofA]) => rest.map(([b, ofB]): Cells[number] => [a + b, ofA * ofB]));
}

function ofOne({ value, binning, stride }: Column, budget: Budget): Cells {
  const shares = sharesOfValue(value, budget);
  const found = binning.sharesIn(shares);
  budget.spend(found.size + shares.runs.length);
  return Array.from(found, ([bin, share]) => [bin * stride, share]);
}

function ofLinked(group: readonly Column[], budget: Budget): Cells {
  const found = budget.attempt(Math.max(STEPS / 4, budget.left / 2), () => byBdds(group, budget));
  if (found) return found;
  const values = group.map(({ value }) => value);
  const [roll] = rollsIn(values).sort((a, b) => casesIn(a) - casesIn(b));
  if (casesIn(roll) > MOST_CASES) throw new TooMuchWork();
  const cells: Cells = [];
  eachCase(roll, values, budget, (rest, share) => {
    budget.spend(20);
    const columns = group.map((column, i) => ({ ...column, value: rest[i] }));
    for (const [place, chance] of cellsOf(columns, budget)) cells.push([place, share * chance]);
  });
  return cells;
}

function byBdds(group: readonly Column[], budget: Budget): Cells {
  const d = new Bdds(budget);
  const { words, given } = new Circuit(
    d,
    group.map(({ value }) => value),
  );
  const cells: Cells = [];
  function from(axis: number, place: number, where: Bdd): void {
    if (axis === group.length) return void cells.push([place, d.chance(where) / d.chance(given)]);
    const { binning, stride } = group[axis];
    for (const [bin, inBin] of binsOfWord(d, words[axis], binning, where)) {
      from(axis + 1, place + bin * stride, inBin);
    }
  }
  from(0, 0, given);
  return cells;
}

/** For each bin that the word can lie in where `given` holds, the condition for both. */
function binsOfWord(d: Bdds, word: Word, binning: Binning, given: Bdd): Map<number, Bdd> {
  const found = new Map<number, Bdd>();
  /** It halves the values from `low` on, bit by bit, until they all lie in the same bins. */
  function from(bit: number, low: number, where: Bdd): void {
    if (where === NO) return;
    d.budget.spend(0.25);
    const stretch = binning.stretchAt(low);
    if ((binning.starts[stretch + 1] ?? WORD) < low + 2 ** (bit + 1)) {
      from(bit - 1, low, d.choose(word[bit], NO, where));
      from(bit - 1, low + 2 ** bit, d.and(word[bit], where));
      return;
    }
    for (const bin of binning.binsOf[stretch])
      found.set(bin, d.choose(where, YES, found.get(bin) ?? NO));
  }
  from(31, 0, given);
  return found;
}

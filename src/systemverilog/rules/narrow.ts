import { operatorOf, withoutGroups, type Node } from '../read/parse.js';
import { NO_SOLVER, Unsupported } from '../unsupported.js';
import { Expressions } from '../values/expressions.js';
import { countOf, distinct, isOpen, isSingle, outside, within } from '../values/pieces.js';
import type { Cutter, Piece } from '../values/pieces.js';
import { literal } from '../values/term.js';
import type { ValueReader } from '../translate/valueReader.js';

/** A condition with no plain form is tried on each of at most this many values. */
const MOST_TRIED = 4096n;

/** What passes may fall into this many ranges. */
const MOST_RUNS = 256;

const TOO_MANY = 'it has no plain form, and too many values to try';

/** Keeps the values of one variable that a condition allows. */
export class Narrower {
  /** `subjects` are the nodes that stand for the variable. */
  constructor(
    private readonly reader: ValueReader,
    private readonly subjects: ReadonlySet<Node>,
  ) {}

  narrow(pieces: readonly Piece[], condition: Node, holds: boolean, by: Cutter): Piece[] {
    const node = withoutGroups(condition);
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    if (pieces.length === 0) return [];
    if (operator === '!') return this.narrow(pieces, b, !holds, by);
    if (operator === '&&' || operator === '||' || operator === '->') {
      const first = this.narrow(pieces, a, operator === '->' ? !holds : holds, by);
      if ((operator === '&&') === holds) return this.narrow(first, c, holds, by);
      return distinct([...first, ...this.narrow(pieces, c, holds, by)], by);
    }
    const test = this.reader.testOf(node, holds, (one) => this.subjects.has(one));
    if (!test) return this.tried(pieces, node, holds);
    if (test.excludes) return outside(pieces, test.pieces, by);
    return within(pieces, test.pieces.length > 1 ? distinct(test.pieces, by) : test.pieces, by);
  }

  private tried(pieces: readonly Piece[], node: Node, holds: boolean): Piece[] {
    const { expressions, subject } = this.reader;
    const { type } = subject;
    if (!type || [...pieces, ...type.values].some(isOpen)) throw new Unsupported(NO_SOLVER);
    if (countOf(pieces).value > MOST_TRIED) throw new Unsupported(TOO_MANY);
    const operand = { ...type, term: literal(0n) };
    const draws = new Map(Array.from(this.subjects, (one) => [one, operand]));
    const { evaluator } = new Expressions(expressions.symbols, expressions.scope, draws);
    const passes = (value: bigint): boolean => {
      operand.term = { text: '', value };
      return (evaluator.valueOf(node) !== 0n) === holds;
    };
    const runs = pieces.flatMap((piece) => {
      if (isSingle(piece)) return passes(piece.low.value) ? piece : [];
      const own: Piece[] = [];
      for (let low = piece.low.value; low <= piece.high.value; low++) {
        let end = low;
        while (end <= piece.high.value && passes(end)) end++;
        if (end > low) own.push({ low: literal(low), high: literal(end - 1n) });
        low = end;
      }
      return own;
    });
    if (runs.length > MOST_RUNS) throw new Unsupported('it leaves too many separate values');
    return runs;
  }
}

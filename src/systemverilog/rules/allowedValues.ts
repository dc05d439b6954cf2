import { quote, type Span } from '../../syntax/source.js';
import type { Remark } from '../notes.js';
import { operatorOf, withoutGroups, type Node } from '../read/parse.js';
import { Conflict, Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { Expressions } from '../values/expressions.js';
import { ABOVE_ALL, BELOW_ALL, distinct, type Cutter, type Piece } from '../values/pieces.js';
import type { Symbols } from '../values/symbols.js';
import { fitsWord, isNegative, isNumber, literal, WORDS, ZERO, type Term } from '../values/term.js';
import { below, chosen } from '../values/truth.js';
import { typeOfWidth } from '../values/type.js';
import { Narrower } from './narrow.js';
import { cutToType, readSet, type SetItem } from './readSet.js';
import { ValueReader, type Subject } from '../translate/valueReader.js';
import type { Rule } from './variable.js';
import { findView, throughView, type View } from './views.js';

/** What some rules leave of a variable. */
export interface Allowed {
  readonly weighted: boolean;
  /** Where they are not weighted, no value is in two. */
  readonly items: readonly SetItem[];
  readonly remarks: readonly Remark[];
  readonly assumptions: Assumptions;
  /** The variable is wider than these values, which are its low 32 bits. */
  readonly isCut: boolean;
}

/** A rule, ready to be applied. */
interface Step {
  readonly rule: Rule;
  readonly reader: ValueReader;
  readonly view: View | undefined;
}

/** The values that meet all of `rules`. Throws Conflict where there are none. */
export function allowedValues(subject: Subject, rules: readonly Rule[], symbols: Symbols): Allowed {
  return new ValueFinder(subject, symbols).find(rules);
}

class ValueFinder {
  private readonly assumptions = new Assumptions();
  private readonly cutter: Cutter;
  private readonly all: readonly Piece[];
  private isCut = false;

  constructor(
    private readonly subject: Subject,
    private readonly symbols: Symbols,
  ) {
    this.cutter = { assumptions: this.assumptions, mayBeEnum: !subject.type };
    this.all = subject.type?.values ?? [{ low: BELOW_ALL, high: ABOVE_ALL }];
  }

  /** A list comes first, as what the others cut. Remainders come last, as they make no ranges. */
  find(rules: readonly Rule[]): Allowed {
    const { subject, cutter, assumptions } = this;
    const steps = rules.map((rule) => this.stepOf(rule));
    const dists = steps.filter(({ rule }) => rule.node.type === 'Dist');
    if (dists.length > 1) throw new Conflict(`${quote(subject.name)} has another \`dist\``);
    const list = dists.at(0) ?? steps.find(isList);
    const weighted = dists.length > 0;
    let items = list ? this.listed(list) : [{ pieces: this.all }];
    if (!weighted) {
      const placed = items.flatMap(({ pieces, span }) => pieces.map((one) => ({ ...one, span })));
      items = placed.length > 0 ? [{ pieces: list ? distinct(placed, cutter) : this.all }] : [];
    }
    const rest = steps.filter((step) => step !== list);
    const isBound = ({ rule }: Step): number => Number(/^[<>]/.test(operatorOf(rule.node)));
    const ranges = rest.filter(({ view }) => !view?.period).sort((a, b) => isBound(b) - isBound(a));
    const periodOf = ({ view }: Step): number => Number(view?.period?.value);
    const strides = rest
      .filter(({ view }) => view?.period)
      .sort((a, b) => periodOf(b) - periodOf(a));

    for (const step of ranges) items = this.applied(step, items);
    items = items.map((item) => {
      const pieces = withoutUnnamedNegatives(item.pieces, steps);
      return { ...item, pieces: pieces.map((one) => this.inWord(one)) };
    });
    for (const step of strides) items = this.applied(step, items);
    const isPicked = ({ weight }: SetItem): boolean =>
      weight?.open === true || weight?.value !== 0n;
    if (!items.some(isPicked)) {
      const what = items.length > 0 ? 'no value with a weight above 0' : 'no value';
      throw new Conflict(`it leaves ${quote(subject.name)} ${what}`);
    }
    const remarks = steps.flatMap(({ reader }) => reader.remarks);
    return { weighted, items, remarks, assumptions, isCut: this.isCut };
  }

  private stepOf(rule: Rule): Step {
    const { subject, cutter, symbols } = this;
    const expressions = new Expressions(symbols, rule.scope);
    const conditions = [rule.node, ...rule.ownGuards.flatMap(({ node }) => node ?? [])];
    const view = findView(conditions, (node) => rule.subjects.has(node), subject.type, expressions);
    const reader = new ValueReader(
      expressions,
      view ? { ...subject, type: view.type } : subject,
      cutter,
    );
    reader.checkNumbers(rule.node);
    return { rule, reader, view };
  }

  private listed({ rule: { node, subjects }, reader }: Step): SetItem[] {
    if (node.type !== 'Binary') return readSet(node, reader);
    const [a, , b] = node.children;
    const value = subjects.has(withoutGroups(a)) ? b : a;
    return [{ pieces: cutToType(reader.member(value, node.type), value, reader) }];
  }

  private applied({ rule, reader, view }: Step, items: readonly SetItem[]): SetItem[] {
    const narrower = new Narrower(reader, view?.nodes ?? rule.subjects);
    const cutterFor = (pieces: readonly Piece[], isAlone: boolean): Cutter =>
      isAlone && pieces.length === 1
        ? { ...this.cutter, tighter: (end, own, other) => this.tighter(end, own, other, view) }
        : this.cutter;
    // The rule holds, or one of the guards on its own variable does not.
    const narrow = (pieces: readonly Piece[], by: Cutter): Piece[] => {
      const kept = narrower.narrow(pieces, rule.node, true, by);
      const spared = rule.ownGuards.flatMap(({ node, holds }) =>
        node ? narrower.narrow(pieces, node, !holds, by) : [],
      );
      return spared.length > 0 ? distinct([...kept, ...spared], by) : kept;
    };
    const seen = view && narrow(view.type.values, cutterFor(view.type.values, true));
    return items
      .map((item) => {
        const by = cutterFor(item.pieces, items.length === 1);
        const pieces =
          view && seen ? throughView(item.pieces, view, seen, by) : narrow(item.pieces, by);
        return { ...item, pieces };
      })
      .filter(({ pieces }) => pieces.length > 0);
  }

  /** A limit is taken to lie within its type. Of two limits, a constant picks the tighter. */
  private tighter(end: 'low' | 'high', own: Term, other: Term, view: View | undefined): Term {
    const [a, b] = end === 'low' ? [own, other] : [other, own];
    const isTypes = [...this.all, ...(view?.type.values ?? [])].some((piece) => piece[end] === own);
    if (isTypes || [a, b].some((term) => isNegative(term) || !fitsWord(term.value))) {
      this.assumptions.assume(a, b);
      return other;
    }
    const [small, large] = end === 'low' ? [b, a] : [a, b];
    for (const term of [a, b]) this.assumptions.assume(ZERO, term);
    const comment = `the ${end === 'low' ? 'larger' : 'smaller'} of ${own.text} and ${other.text}`;
    const term = chosen(below(a, b), small, large);
    return {
      ...this.symbols.derived(`${this.subject.name}_${end}`, term, comment),
      most: WORDS - 1n,
    };
  }

  /** Gives a limit to each open end. Throws where values do not fit in 32 bits. */
  private inWord<P extends Piece & { span?: Span }>(piece: P): P {
    const { subject, assumptions } = this;
    let { low, high } = piece;
    if (low === BELOW_ALL) low = isNegative(high) ? literal(-WORDS / 2n) : ZERO;
    if (high === ABOVE_ALL) high = subject.largest();
    if (low !== piece.low || high !== piece.high) {
      assumptions.assume(low, high);
      return { ...piece, low, high };
    }
    if (fitsWord(low.value) && fitsWord(high.value) && high.value - low.value < WORDS) return piece;
    if (piece !== this.all[0]) throw new Unsupported('Rvs has no values wider than 32 bits');
    this.isCut = true;
    return { ...piece, ...typeOfWidth(32).values[0] };
  }
}

/** A variable of no known type is unsigned, unless a rule asks for values below 0: `x != 0` does not. */
function withoutUnnamedNegatives(
  pieces: readonly Piece[],
  steps: readonly Step[],
): readonly Piece[] {
  if (pieces.length === 1 || steps.some(({ reader }) => reader.asksForNegatives)) return pieces;
  return pieces.filter(({ low, high }) => low !== BELOW_ALL || !isNumber(high, -1n));
}

/** Whether a rule lists the values of its variable, as `inside` and `==` do. */
function isList({ rule: { node, subjects, ownGuards } }: Step): boolean {
  const isSubject = (side: Node): boolean => subjects.has(withoutGroups(side));
  if (subjects.size > 1 || ownGuards.length > 0) return false;
  if (node.type === 'Inside') return isSubject(node.children[0]);
  return operatorOf(node) === '==' && node.children.some(isSubject);
}

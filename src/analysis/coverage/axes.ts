import { variableNamed, type Build } from '../../model/build.js';
import { membersOf } from '../../model/memberNames.js';
import {
  isCondition,
  type AxisBin,
  type Measure,
  type Term,
  type WrittenAxis,
} from '../../program/condition.js';
import type { MemberSymbol } from '../../program/symbols.js';
import { fail, replaceWith } from '../../syntax/diagnostic.js';
import { MOST_BINS } from '../../syntax/questionLines.js';
import { formatCount, quote, textOf } from '../../syntax/source.js';
import type { Shares } from '../shares/shares.js';
import { notationOf, type Notation } from '../written/notation.js';
import { valueText } from '../written/valueText.js';

export interface CoverAxis {
  /** Its value, as written. */
  readonly text: string;
  readonly bins: readonly AxisBin[];
  /** Its bins are `false` and `true`. */
  readonly isCondition?: true;
  /** The written bins and members that its value can never take. */
  readonly holes: readonly number[];
}

/** All that a value can be in any row of any test. Unless that is `exact`, it may hold more. */
export interface Reach {
  readonly values: Shares;
  readonly exact: boolean;
}

/** The bins of an axis. Throws RvsError where its value has too many. */
export function axisOf(
  build: Build,
  written: WrittenAxis,
  measure: Measure,
  reach: (term: Term) => Reach,
): CoverAxis {
  const { span, operand, signed } = written;
  const text = textOf(span).replace(/\s+/g, ' ');
  const single = (value: number, label: string, condition: string): AxisBin => ({
    label,
    condition,
    intervals: [{ low: value, high: value }],
  });
  if (isCondition(measure)) {
    return {
      text,
      bins: [single(0, 'false', `!${operand}`), single(1, 'true', operand)],
      isCondition: true,
      holes: [],
    };
  }

  const { values, exact } = reach(measure);
  const withHoles = (bins: readonly AxisBin[]): CoverAxis => {
    const isHole = (bin: number): boolean =>
      bins[bin].intervals.every(({ low, high }) => values.between(low, high) === 0);
    return { text, bins, holes: [...bins.keys()].filter(isHole) };
  };
  if (written.bins) return withHoles(written.bins);

  const members = membersIn(build, measure);
  const ofMember = ({ value, name, declaration }: MemberSymbol): AxisBin =>
    single(value, declaration.name, `${operand} == ${name}`);
  const list = values.list(MOST_BINS);
  const [owner, another] = new Set(members.map((member) => member.owner));
  if (owner && !another) {
    const all = new Set(owner.members.map(({ value }) => value));
    const within = list ? [...list.keys()].every((value) => all.has(value)) : !exact;
    if (within) return withHoles(owner.members.map(ofMember));
  }

  const notation: Notation = signed
    ? { format: 'signed' }
    : notationOfTerm(build, measure, values.runs);
  if (!list) refuseWide(written, values, exact, notation);
  const order =
    notation.format === 'signed' ? (value: number) => value | 0 : (value: number) => value;
  const named = new Map(members.map((member) => [member.value, member]));
  const bins = [...list.keys()]
    .sort((a, b) => order(a) - order(b))
    .map((value) => {
      const [member, label] = [named.get(value), valueText(value, notation)];
      const side = label.startsWith('-') && !signed ? `signed(${text})` : operand;
      return member ? ofMember(member) : single(value, label, `${side} == ${label}`);
    });
  return { text, bins, holes: [] };
}

function membersIn(build: Build, term: Term): MemberSymbol[] {
  if (term.kind === 'choice') return [term.yes, term.no].flatMap((side) => membersIn(build, side));
  if (term.kind === 'number') return term.member ? [term.member] : [];
  return 'variable' in term ? [...membersOf(variableNamed(build, term.variable.name).stream)] : [];
}

/** A part of a hex variable, such as `addr >> 12`, is in hex too. */
function notationOfTerm(build: Build, term: Term, runs?: Shares['runs']): Notation {
  if ('variable' in term) return notationOf(build, variableNamed(build, term.variable.name), runs);
  const whole = term.kind === 'binary' && notationOfTerm(build, term.left);
  return whole && whole.format === 'hex' ? whole : { format: 'decimal' };
}

/** Its fix has a bin for each end of the values, and two for those between. */
function refuseWide(
  { span, signed }: WrittenAxis,
  values: Shares,
  exact: boolean,
  notation: Notation,
): never {
  const wraps = signed || notation.format === 'signed';
  const [least, most] = [0, 1].map((share) => values.quantile(share, wraps));
  const middle = Math.floor((least + most) / 2);
  const [low, lower, upper, high] = [
    [least],
    [least + 1, middle],
    [middle + 1, most - 1],
    [most],
  ].map((ends) => ends.map((end) => valueText(end >>> 0, notation)).join(', '));
  const value = wraps && !signed ? `signed(${textOf(span)})` : textOf(span);
  const meant = `bins(${value}, ${low}, [${lower}], [${upper}], ${high})`;
  const message = `${quote(textOf(span))} ${exact ? 'has' : 'may have'} over ${formatCount(MOST_BINS)} values, too many for a bin each: list its bins, as in \`${meant}\``;
  fail('limit', span, message, { ...replaceWith(span, meant), label: 'Use these bins' });
}

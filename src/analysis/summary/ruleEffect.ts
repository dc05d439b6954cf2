import type { Field } from '../../model/streams/field.js';
import type { Rule } from '../../model/streams/rule.js';
import type { Stream } from '../../model/streams/stream.js';
import { analyseAsWritten } from '../exact/variants.js';
import { lastOf } from '../shares/run.js';
import type { Shares } from '../shares/shares.js';
import { coreOf } from '../written/listBehind.js';
import { splitAtWrap, type Spans } from '../written/spans.js';
import type { Interval } from './bins.js';
import type { InRow } from './inRow.js';

/** Of the share as written, and of all draws. A smaller shift is not worth a sentence. */
const LEAST_SHIFT = 0.02;
const LEAST_MOVED = 1e-5;

/** Some values' exact share without a rule, and with it. */
export interface Shift extends Interval {
  readonly written: number;
  readonly after: number;
}

/** What the rules on a variable's value did to it. */
export interface RuleEffect {
  /** The share of tries that passed, in these draws. */
  readonly passed: number;
  /** The rules are those of a struct. */
  readonly ofRecord: boolean;
  /** The greatest shift, where any is known. */
  readonly shift: Shift | undefined;
}

/** Undefined where it has no rule. A memory without its rule seldom has a long run, so that is not sought. */
export function sharesAsWritten({ build, target, row, rules, core }: InRow): Shares | undefined {
  if (rules.length === 0 || core.traits.remembers) return undefined;
  const analysis = analyseAsWritten(build, target, row);
  return analysis.exact ? analysis.shares : undefined;
}

/** Among the constants and ranges that the author wrote, or else among `ofBins`. */
export function greatestShift(
  { runs }: Spans,
  before: Shares,
  after: Shares,
  ofBins: readonly Shift[],
): Shift | undefined {
  const ofSpans = splitAtWrap(runs).map((run) => {
    const [low, high] = [run.start, lastOf(run)];
    return { low, high, written: before.between(low, high), after: after.between(low, high) };
  });
  // As in χ², so that a corner that is halved counts for more than a wide range that slips.
  const size = ({ written, after }: Shift): number => (after - written) ** 2 / (after + written);
  const among = (shifts: readonly Shift[]): Shift | undefined =>
    shifts
      .filter(
        ({ written, after }) =>
          Math.abs(after - written) > Math.max(LEAST_MOVED, LEAST_SHIFT * written),
      )
      .sort((a, b) => size(b) - size(a))
      .at(0);
  const shift = among(ofSpans) ?? among(ofBins);
  // A bin at an end of the axis reaches far past the values.
  return (
    shift && {
      ...shift,
      low: Math.max(shift.low, before.min),
      high: Math.min(shift.high, before.max),
    }
  );
}

/** `stream` has been drawn from. Undefined where it has no rule. */
export function ruleEffect(stream: Stream, shift: Shift | undefined): RuleEffect | undefined {
  const { rules } = coreOf(stream);
  const [outer, inner] = [rules.at(0), rules.at(-1)];
  if (!outer || !inner) return undefined;
  const triesOf = (rule: Rule | Field): number =>
    rule.kind === 'rule' ? rule.tries : Math.max(...rule.fields.map(({ tries }) => tries));
  const passed = Math.min(1, outer.of.draws / triesOf(inner));
  return { passed, ofRecord: rules.every(({ kind }) => kind === 'field'), shift };
}

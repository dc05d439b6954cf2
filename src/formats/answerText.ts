// The words for a question's answer, which the page and the command share.

import {
  figureOf,
  quantileOf,
  type Judgement,
  type QuestionAnswer,
  type TotalTally,
  type Witness,
} from '../analysis/results.js';
import { asksForShare } from '../program/condition.js';
import type { WrittenQuestion } from '../program/readQuestions.js';
import { nameOfQuestion } from '../syntax/comments.js';
import { describeCover, describeHoles } from './coverText.js';
import { formatCount, formatValue, notationFor, type NumberFormat } from './numbers.js';
import { formatMean, oneIn, percent, roughly, rounded, TINY_SHARE, toDigits } from './rounding.js';
import { counted, unitOf } from './words.js';

const WIDE_INTERVAL = 0.2;

export interface AnswerText {
  /** The figure that the user came for: `4%`. */
  readonly figure: string;
  /** What a share is of, unless that is rows: `of tests`. */
  readonly of?: string;
  /** What the figure does not say: `1 in 464` for a tiny share, or `on average`. It may be empty. */
  readonly odds: string;
  /** A rare event's wait, as in `99% of tests see it by row 113`, or a total's median and more. */
  readonly aside?: string;
  /** For an estimate: `3.9% to 4.1%`. */
  readonly interval?: string;
  /** For a cover, or a goal with a hole: the whole answer in sentences, with code in backticks. */
  readonly sentences?: readonly string[];
  /** The one of them that the user came for. */
  readonly lead?: string;
  /** Whole sentences, with code in backticks. */
  readonly remarks: readonly string[];
}

type Estimate = NonNullable<QuestionAnswer['estimate']>;

/** A question with its expectation, in backticks, after its name if it has one. */
export function expectationText({ text, expectation, line }: WrittenQuestion): string {
  const formula = `\`${text} expect ${expectation?.text}\``;
  const name = nameOfQuestion(line);
  return name ? `“${name}” (${formula})` : formula;
}

export function describeAnswer(answer: QuestionAnswer): AnswerText {
  const { cover, holes, estimate } = answer;
  if (!cover) {
    const text = describeFigure(answer);
    if (holes.length === 0) return text;
    const lead = describeHoles(answer);
    return { ...text, lead, sentences: [lead, `The goal is met in ${testsThatMeet(answer)}.`] };
  }
  if (!estimate) return { ...describeCover(answer, cover), remarks: [] };
  const interval = cover.asked ? intervalOf(answer) : undefined;
  const remarks = interval
    ? aboutEstimate(answer, estimate, interval)
    : [`Estimated from ${sampleOf(answer, estimate)}. It is not exact because ${estimate.reason}.`];
  return { ...describeCover(answer, cover), interval, remarks };
}

function testsThatMeet(answer: QuestionAnswer): string {
  const { share, estimate } = answer;
  const all = estimate ? sampleOf(answer, estimate) : `${unitOf(answer)}s`;
  return `${percent(share)} of ${all}`;
}

/** The figure with the words that complete it: `63.4% of tests`. */
export function figureText({ figure, of }: AnswerText): string {
  return of ? `${figure} ${of}` : figure;
}

/** `1 broken, 11 hold`, with what needs attention first. It is empty where there are none. */
export function countJudgements(judgements: readonly (Judgement | undefined)[]): string {
  return (['broken', 'open', 'holds'] as const)
    .flatMap((kind) => {
      const count = judgements.filter((judgement) => judgement === kind).length;
      return count > 0 ? counted(count, kind, kind === 'holds' ? 'hold' : kind) : [];
    })
    .join(', ');
}

function describeFigure(answer: QuestionAnswer): AnswerText {
  const { kind, estimate, note } = answer;
  if (Number.isNaN(figureOf(answer))) {
    const remark = estimate
      ? `\`given\` held in none of ${formatCount(estimate.rows)} rows.`
      : 'In the long run, `given` holds in no row.';
    return { figure: 'no answer', odds: '', remarks: [remark] };
  }
  const { figure, odds, remarks } = !asksForShare(answer)
    ? describeNumber(answer)
    : estimate
      ? describeEstimate(answer, estimate)
      : describeExact(answer);
  const interval = estimate && !estimate.firstStretch ? intervalOf(answer) : undefined;
  const total = kind === 'mean' ? 'sum' : 'count';
  const seedHint = `To ask about every seed, ${kind === 'share' ? 'add `' : `use \`${total}(…) `}in N rows\`.`;
  return {
    figure,
    ...(kind === 'tests' && figure.endsWith('%') && { of: `of ${unitOf(answer)}s` }),
    odds: [odds, note && 'with this seed'].filter(Boolean).join(', '),
    aside:
      answer.total?.values.length === 1
        ? undefined
        : answer.total
          ? describeMarks(answer.total)
          : waitText(answer),
    interval,
    remarks: [
      ...(estimate ? aboutEstimate(answer, estimate, interval) : remarks),
      ...(note ? [`${note} ${seedHint}`] : []),
    ],
  };
}

function describeExact(answer: QuestionAnswer): AnswerText {
  const { share, canHold, canFail } = answer;
  const figure = percent(share);
  if (share > 0 && share < 1) return { figure, odds: oddsOf(share, true), remarks: [] };
  const [word, verb, can] = share === 0 ? ['never', 'hold', canHold] : ['always', 'fail', canFail];
  if (can === false) return { figure: word, odds: '', remarks: [] };
  const remark = can ? `It can ${verb} in the first rows.` : `It may ${verb} in the first rows.`;
  return { figure, odds: 'in the long run', remarks: [remark] };
}

function describeEstimate(answer: QuestionAnswer, estimate: Estimate): AnswerText {
  const { share } = answer;
  const seen = `in ${sampleOf(answer, estimate)}`;
  if (share === 0 || share === 1) {
    return { figure: share === 0 ? 'not seen' : 'no exception', odds: seen, remarks: [] };
  }
  const odds = estimate.firstStretch ? seen : oddsOf(share, false);
  return { figure: `≈ ${percent(share)}`, odds, remarks: [] };
}

function describeNumber(answer: QuestionAnswer): AnswerText {
  const { total, estimate } = answer;
  const figure = (estimate ? '≈ ' : '') + formatNumber(answer, figureOf(answer));
  if (!total) {
    return {
      figure,
      odds: estimate?.firstStretch ? `in ${sampleOf(answer, estimate)}` : '',
      remarks: [],
    };
  }
  if (!estimate && total.values.length === 1 && total.values[0] === total.greatest) {
    return { figure, odds: `in every ${unitOf(answer)}`, remarks: [] };
  }
  return { figure, odds: 'on average', remarks: [] };
}

function describeMarks(total: TotalTally): string {
  return marksOf(total)
    .map(({ name, value }) => `${name} ${formatCount(value)}`)
    .join(', ');
}

/** What is said of a total's distribution, beside its mean. */
export function marksOf(total: TotalTally): { name: string; value: number }[] {
  return [
    { name: 'median', value: quantileOf(total, 0.5) },
    { name: '99% up to', value: quantileOf(total, 0.99) },
    ...(total.greatest === undefined ? [] : [{ name: 'at most', value: total.greatest }]),
  ];
}

/** A percentile is a value, and so keeps all its digits and its variable's base. */
function formatNumber({ kind, notation }: QuestionAnswer, number: number): string {
  if (kind !== 'percentile') return formatMean(number);
  return notation?.format === 'hex' && number >= 0
    ? formatValue(number, notation)
    : formatCount(number);
}

function sampleOf(answer: QuestionAnswer, estimate: Estimate): string {
  const { rows, firstStretch } = estimate;
  if (firstStretch) return `the first ${formatCount(rows)} rows`;
  return counted(estimate.counted, unitOf(answer));
}

/** Rounded outwards, so that the printed interval holds the true one. */
function intervalOf(answer: QuestionAnswer): string {
  const { kind, mean, low, high } = answer;
  const ends = [
    [low, Math.floor],
    [high, Math.ceil],
  ] as const;
  return ends
    .map(([end, round]) => {
      if (kind === 'percentile') return formatNumber(answer, end);
      if (mean === undefined) return percent(Math.min(1, toDigits(end, end < 0.01 ? 2 : 3, round)));
      return formatMean(Math.abs(end) >= 1000 ? round(end) : toDigits(end, 4, round));
    })
    .join(' to ');
}

function aboutEstimate(
  answer: QuestionAnswer,
  estimate: Estimate,
  interval: string | undefined,
): string[] {
  const { kind, low, high } = answer;
  const why = `It is not exact because ${estimate.reason}.`;
  if (!interval) {
    const cause = estimate.remembers
      ? 'a row depends on earlier ones, with no known limit to how far back'
      : 'variables that share a seed are still in step, and may drift apart later';
    return [`The long run may differ: ${cause}. ${why}`];
  }
  const unsure = asksForShare(answer) && high - low > WIDE_INTERVAL;
  const tooFew =
    kind === 'tests'
      ? `These ${unitOf(answer)}s are too few`
      : 'These rows are too few, or their cycles too long,';
  return [
    `Estimated from ${sampleOf(answer, estimate)}, with a 99.9% interval of ${interval}. ${why}`,
    ...(unsure ? [`${tooFew} to tell more.`] : []),
  ];
}

/** Only where the percentage is tiny, or too near to 100% to show. */
function oddsOf(share: number, exact: boolean): string {
  if (share < 1e-200) return '';
  if (share < TINY_SHARE) return oneIn(share, exact);
  // Within 1e-12 of 1, a share has too few digits left to give its complement.
  return percent(share).startsWith('>') && share < 1 - 1e-12
    ? `${oneIn(1 - share, exact)} fails`
    : '';
}

function waitText({ wait }: QuestionAnswer): string | undefined {
  if (!wait) return undefined;
  const { rows, exact, certain } = wait;
  if (!exact) return `99% of tests see it by about row ${roughly(rows)}`;
  if (rows === certain) return `every test sees it by row ${rounded(certain, 2)}`;
  const all = certain ? `, and all by row ${rounded(certain, 2)}` : '';
  return `99% of tests see it by row ${rounded(rows, 2)}${all}`;
}

/** `Row 17: addr = 0x3, len = 0` */
export function describeWitness(
  { row, seed, values }: Witness,
  format: NumberFormat = 'auto',
): string {
  const parts = values.map(({ value, member, notation, ...reading }) => {
    const text = member ?? formatValue(value, notationFor(format, notation));
    return `${readingText(reading)} = ${text}`;
  });
  const word = seed === undefined ? 'Row' : `Seed ${seed}, row`;
  const which = row === undefined ? 'A possible row' : `${word} ${formatCount(row)}`;
  return parts.length > 0 ? `${which}: \`${parts.join('`, `')}\`` : which;
}

/** `len`, `len.prev` or `past(len, 2)`. */
export function readingText({
  name,
  prev,
  back,
}: Pick<Witness['values'][number], 'name' | 'prev' | 'back'>): string {
  const read = prev ? `${name}.prev` : name;
  return back === 0 ? read : `past(${read}${back > 1 ? `, ${back}` : ''})`;
}

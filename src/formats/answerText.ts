// The words for a question's answer, which the page and the command share.

import type { QuestionAnswer } from '../analysis/questions/answer.js';
import type { Witness } from '../analysis/questions/questionRows.js';
import {
  formatCount,
  formatShare,
  formatValue,
  notationFor,
  type NumberFormat,
} from './numbers.js';

/** An event in no more of the rows than this is rare. */
const RARE = 0.05;
const WIDE_INTERVAL = 0.2;

export interface AnswerText {
  /** The figure that the user came for: `4%`. */
  readonly figure: string;
  /** The same in other words: `1 in 25`. It may be empty. */
  readonly odds: string;
  /** When a test is 99% sure to have seen a rare event: `by row 113`. */
  readonly wait?: string;
  /** For an estimate: `3.9% to 4.1%`. */
  readonly interval?: string;
  /** Whole sentences, with code in backticks. */
  readonly remarks: readonly string[];
}

export function describeAnswer(answer: QuestionAnswer): AnswerText {
  const { share, estimate, note } = answer;
  if (Number.isNaN(share)) {
    const remark = estimate
      ? `\`given\` held in none of ${formatCount(estimate.rows)} rows.`
      : 'In the long run, `given` holds in no row.';
    return { figure: 'no answer', odds: '', remarks: [remark] };
  }
  const text = estimate ? describeEstimate(answer, estimate) : describeExact(answer);
  return { ...text, wait: waitFor(answer), remarks: [...text.remarks, ...(note ? [note] : [])] };
}

function describeExact({ share, canHold, canFail }: QuestionAnswer): AnswerText {
  if (share > 0 && share < 1)
    return { figure: percent(share), odds: oddsOf(share, 3), remarks: [] };
  const [figure, word, verb, can] =
    share === 0 ? ['0%', 'never', 'hold', canHold] : ['100%', 'always', 'fail', canFail];
  if (can === false) return { figure, odds: word, remarks: [] };
  const remark = can ? `It can ${verb} in the first rows.` : `It may ${verb} in the first rows.`;
  return { figure, odds: 'in the long run', remarks: [remark] };
}

function describeEstimate(
  { share, low, high }: QuestionAnswer,
  { counted, reason }: NonNullable<QuestionAnswer['estimate']>,
): AnswerText {
  const interval = `${percent(outward(low, Math.floor))} to ${percent(outward(high, Math.ceil))}`;
  const rows = `${formatCount(counted)} ${counted === 1 ? 'row' : 'rows'}`;
  const remarks = [
    `Estimated from ${rows}, with a 99.9% interval of ${interval}. It is not exact because ${reason}.`,
  ];
  if (high - low > WIDE_INTERVAL) {
    remarks.push('These rows are too few, or their cycles too long, to tell more.');
  }
  if (share > 0 && share < 1) {
    return {
      figure: `≈ ${percent(share)}`,
      odds: oddsOf(share, 2).replace(/\d/, 'about $&'),
      interval,
      remarks,
    };
  }
  return {
    figure: share === 0 ? 'not seen' : 'no exception',
    odds: `in ${rows}`,
    interval,
    remarks,
  };
}

function percent(share: number): string {
  return share < 1 && share > 0.9995 ? '>99.9%' : formatShare(share);
}

/** To the digits that a percentage shows, so that a printed interval holds the true one. */
function outward(share: number, round: (value: number) => number): number {
  if (share === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(share)) - (share < 0.01 ? 1 : 2));
  return Math.min(1, round(share / unit) * unit);
}

function oddsOf(share: number, digits: number): string {
  for (let rows = 2; rows <= 10; rows++) {
    const hits = Math.round(share * rows);
    const off = Math.abs(share * rows - hits);
    if (hits > 0 && hits < rows && off < 1e-9) return `${hits} in ${rows}`;
  }
  if (share <= 0.5) return `1 in ${rounded(1 / share, digits)}`;
  // So near to 1, a share has too few digits left to give its complement.
  return share > 1 - 1e-12 ? 'nearly always' : `all but 1 in ${rounded(1 / (1 - share), digits)}`;
}

/** A whole count keeps all its digits. */
function rounded(count: number, digits: number): string {
  if (count >= 1e12) return count.toExponential(1).replace('+', '');
  const whole = Math.abs(count - Math.round(count)) < 1e-6;
  return formatCount(whole ? Math.round(count) : Number(count.toPrecision(digits)));
}

function waitFor({ rowShare, clusters, estimate }: QuestionAnswer): string | undefined {
  if (rowShare === 0 || rowShare > RARE * (1 + 1e-9)) return undefined;
  const rows = Math.ceil(Math.log(0.01) / Math.log1p(-rowShare));
  const row = estimate
    ? `about row ${rounded(Number(rows.toPrecision(2)), 2)}`
    : `row ${rounded(rows, 2)}`;
  return `by ${row}${clusters ? ' if rows were independent' : ''}`;
}

/** `Row 17: addr = 0x3, len = 0` */
export function describeWitness({ row, values }: Witness, format: NumberFormat = 'auto'): string {
  const parts = values.map(({ name, prev, value, member, notation }) => {
    const text = member ?? formatValue(value, notationFor(format, notation));
    return `${name}${prev ? '.prev' : ''} = ${text}`;
  });
  const which = row === undefined ? 'A possible row' : `Row ${formatCount(row)}`;
  return parts.length > 0 ? `${which}: \`${parts.join('`, `')}\`` : which;
}

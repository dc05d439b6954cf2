import type { ExpectedEnd, Expectation } from '../../program/expectation.js';
import type { Question } from '../../program/question.js';

export type Judgement = 'holds' | 'broken' | 'open';

/** What is known of a question's share or mean. */
export interface KnownShare {
  /** The figure lies from `low` to `high`. They are equal for an exact answer. */
  readonly low: number;
  readonly high: number;
  /** Whether the condition holds, and fails, in some row that counts or some test: undefined if not known. */
  readonly canHold: boolean | undefined;
  readonly canFail: boolean | undefined;
}

/** Shares this close, relatively, are one number that was rounded in two ways. */
const ROUNDING = 1e-12;

export function judgeExpectation(
  expectation: Expectation,
  evidence: KnownShare,
  isShare: boolean,
): Judgement {
  const { low, high, canHold, canFail } = evidence;
  if (expectation.kind !== 'between') {
    const happens = expectation.kind === 'never' ? canHold : canFail;
    return happens === undefined ? 'open' : happens ? 'broken' : 'holds';
  }
  /** Whether `figure` is on the allowed side of an edge: above it for a `side` of 1, below for −1. */
  function passes(figure: number, edge: ExpectedEnd | undefined, side: 1 | -1): boolean {
    if (!edge) return true;
    const slack = isShare && edge.figure === 1 ? 0 : Math.abs(edge.figure) * ROUNDING;
    const distance = (figure - edge.figure) * side;
    return Math.abs(distance) <= slack ? edge.included : distance > 0;
  }
  if (!passes(high, expectation.low, 1) || !passes(low, expectation.high, -1)) return 'broken';
  return passes(low, expectation.low, 1) && passes(high, expectation.high, -1) ? 'holds' : 'open';
}

/** What one row or one test must be to break the expectation, where one can. */
export function breachOf({ expectation }: Question): 'holds' | 'fails' | undefined {
  if (!expectation || expectation.kind === 'between') return undefined;
  return expectation.kind === 'never' ? 'holds' : 'fails';
}

import type { ExpectedEnd, Expectation } from '../../program/expectation.js';

export type Judgement = 'holds' | 'broken' | 'open';

/** What is known of a question's share. */
export interface KnownShare {
  /** The share lies from `low` to `high`. They are equal for an exact answer. */
  readonly low: number;
  readonly high: number;
  /** Whether the condition holds, and fails, in some row that counts: undefined if not known. */
  readonly canHold: boolean | undefined;
  readonly canFail: boolean | undefined;
}

/** Shares this close, relatively, are one number that was rounded in two ways. */
const ROUNDING = 1e-12;

/** Whether `share` is on the allowed side of an edge: above it for a `side` of 1, below for −1. */
function passes(share: number, edge: ExpectedEnd | undefined, side: 1 | -1): boolean {
  if (!edge) return true;
  const slack = edge.share === 1 ? 0 : Math.abs(edge.share) * ROUNDING;
  const distance = (share - edge.share) * side;
  return Math.abs(distance) <= slack ? edge.included : distance > 0;
}

export function judge(expectation: Expectation, evidence: KnownShare): Judgement {
  const { low, high, canHold, canFail } = evidence;
  if (expectation.kind !== 'between') {
    const happens = expectation.kind === 'never' ? canHold : canFail;
    return happens === undefined ? 'open' : happens ? 'broken' : 'holds';
  }
  if (!passes(high, expectation.low, 1) || !passes(low, expectation.high, -1)) return 'broken';
  return passes(low, expectation.low, 1) && passes(high, expectation.high, -1) ? 'holds' : 'open';
}

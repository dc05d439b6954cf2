import type { ReactNode } from 'react';
import { formatCount, formatShare } from '../../formats/numbers.js';
import { TINY_SHARE } from '../../formats/rounding.js';
import type { RuleEffect } from '../../worker/results.js';
import type { Labels } from './labels.js';

interface RuleProps {
  readonly rule: RuleEffect;
  readonly labels: Labels;
  /** What the chart above has of the shares as written. */
  readonly chart?: 'figures' | 'marks';
}

export function triesPassed({ passed, ofRecord }: RuleEffect): string {
  const tries =
    passed < TINY_SHARE
      ? `1 try in ${formatCount(Math.round(1 / passed))}`
      : `${formatShare(passed)} of tries`;
  return `${tries} passed the ${ofRecord ? 'struct’s rules' : 'rule'}`;
}

/** What a rule did: how many tries passed, and which values it moved most. */
export function RuleLine({ rule, labels, chart }: RuleProps): ReactNode {
  const { shift } = rule;
  return (
    <p className="spread">
      <span>{triesPassed(rule)}.</span>{' '}
      {chart === 'marks' && <span className="written-key">as written</span>}{' '}
      {shift && chart !== 'figures' && (
        <span>
          {shift.low === shift.high ? 'Value' : 'Values'} <code>{labels.interval(shift)}</code>:
          written {formatShare(shift.written)}, after the rule <b>{formatShare(shift.after)}</b>.
        </span>
      )}
    </p>
  );
}

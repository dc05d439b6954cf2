import { memo, type ReactNode } from 'react';
import { formatShare } from '../../formats/numbers.js';
import type { Summary } from '../../worker/results.js';
import { PLAIN } from '../charts/colours.js';
import { entryLines, type EntryLine } from '../charts/entryLines.js';
import { barsPath } from '../charts/EntryMarks.js';
import { plotOf } from '../charts/plot.js';
import { SpreadLine } from '../charts/SpreadLine.js';
import { useChange } from '../pin/changes.js';
import { useBefore } from '../pin/useBefore.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Message, ToneIcon } from '../ui/Message.js';
import { CardName } from './CardName.js';
import type { Labels } from './labels.js';
import { useCard, type CardProps } from './useCard.js';

const WIDTH = 120;
const HEIGHT = 16;
const MOST_NAMED = 6;

function EntryShares({ lines }: { lines: readonly EntryLine[] }): ReactNode {
  const rest = lines.slice(MOST_NAMED);
  const starts = lines.map((_, i) => lines.slice(0, i).reduce((sum, l) => sum + l.picked, 0));
  return (
    <>
      <svg width={WIDTH} height={HEIGHT} aria-hidden>
        {lines.map(({ picked, fill }, i) => (
          <rect key={i} x={starts[i] * WIDTH} width={picked * WIDTH} height={HEIGHT} fill={fill} />
        ))}
      </svg>
      <p className="legend">
        {lines.slice(0, MOST_NAMED).map(({ label, fill, declared, pinned }, i) => (
          <span key={i}>
            <i style={{ background: fill }} />
            <code>{label}</code> {pinned !== undefined && `${formatShare(pinned)} → `}
            <b>{formatShare(declared)}</b>
          </span>
        ))}
        {rest.length > 0 && (
          <span>
            {rest.length} more <b>{formatShare(rest.reduce((sum, l) => sum + l.declared, 0))}</b>
          </span>
        )}
      </p>
    </>
  );
}

function ValueShares({ summary, labels }: { summary: Summary; labels: Labels }): ReactNode {
  const heights = plotOf(summary, {}, labels).bars.map(({ height }) => height);
  return (
    <>
      <svg width={WIDTH} height={HEIGHT} aria-hidden>
        <path d={barsPath(heights, WIDTH, HEIGHT)} fill={PLAIN} />
      </svg>
      <SpreadLine summary={summary} labels={labels} />
    </>
  );
}

/** A variable on one line: its shares, and its verdict as a mark unless that needs attention. */
export const CompactCard = memo(function CompactCard(props: CardProps): ReactNode {
  const { name } = props.variable;
  const { summary, labels, state, message } = useCard(props);
  const current = useStore(useServices().editor.cursor, (cursor) => cursor === name);
  const changed = useChange(name) !== undefined;
  const before = useBefore(name, summary);
  const problem = message ?? summary?.failure?.message;
  const lines =
    summary?.entries && entryLines(summary.entries, summary.draws, labels, before?.entries);
  const verdict = problem ? undefined : summary?.verdict;
  const calm = verdict?.kind === 'consistent' || verdict?.kind === 'untested';
  return (
    <section
      className={changed ? 'compact-card changed' : 'compact-card'}
      aria-label={name}
      aria-current={current || undefined}
      aria-busy={state === 'waiting'}
    >
      <CardName variable={props.variable} />
      {lines && <EntryShares lines={lines.filter(({ absent }) => absent !== 'not in the list')} />}
      {!lines && summary && summary.draws > 0 && <ValueShares summary={summary} labels={labels} />}
      {verdict && calm && (
        <span role="img" aria-label={verdict.text} title={verdict.text}>
          <ToneIcon tone={verdict.kind} />
        </span>
      )}
      {verdict && !calm && <Message tone={verdict.kind} text={verdict.text} />}
      {problem && <Message tone="error" text={problem} />}
    </section>
  );
});

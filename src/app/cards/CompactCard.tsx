import { memo, type CSSProperties, type ReactNode } from 'react';
import { formatShare } from '../../formats/numbers.js';
import type { Summary } from '../../worker/results.js';
import { PLAIN } from '../charts/colours.js';
import { entryLines, folded, shareOf, type EntryLine } from '../charts/entryLines.js';
import { barsPath } from '../charts/EntryMarks.js';
import {
  BrokenFrames,
  COUNT_HEIGHT,
  dotScale,
  Dots,
  Lane,
  liveRows,
} from '../charts/OrderMarks.js';
import { captionOf, placeBoxes } from '../charts/placeBoxes.js';
import { plotOf } from '../charts/plot.js';
import { SpreadLine } from '../charts/SpreadLine.js';
import { useChange } from '../pin/changes.js';
import { useBefore } from '../pin/useBefore.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Message, ToneIcon } from '../ui/Message.js';
import { CardName } from './CardName.js';
import type { Labels } from './labels.js';
import { triesPassed } from './RuleLine.js';
import { useCard, type CardProps } from './useCard.js';

const WIDTH = 90;
const HEIGHT = 16;
const STRIP_WIDTH = 128;
const STRIP_HEIGHT = 22;
const MOST_NAMED = 6;

function EntryShares({
  lines,
  rule,
}: { lines: readonly EntryLine[] } & Pick<Summary, 'rule'>): ReactNode {
  const widths = lines.map(({ drawn = 0 }) => drawn * WIDTH);
  const starts = widths.map((_, i) => widths.slice(0, i).reduce((sum, width) => sum + width, 0));
  return (
    <>
      <svg className="chart" width={WIDTH} height={HEIGHT} aria-hidden>
        {lines.map(({ fill }, i) => (
          <rect key={i} x={starts[i]} width={widths[i]} height={HEIGHT} fill={fill} />
        ))}
      </svg>
      <p className="legend">
        {folded(lines, MOST_NAMED).map((line, i) => (
          <span key={i}>
            {i < MOST_NAMED || line.bar ? (
              <>
                <i style={{ background: line.fill }} />
                <code>{line.label}</code>
              </>
            ) : (
              line.label
            )}{' '}
            {line.pinned !== undefined && `${formatShare(line.pinned)} → `}
            <b>
              {line.expected === undefined && '≈ '}
              {formatShare(shareOf(line))}
            </b>
          </span>
        ))}
        {rule && <span>{triesPassed(rule)}</span>}
      </p>
    </>
  );
}

/** The card's picture of order, cut down to its rarest lane, where chance shows most. */
function OrderStrip({ summary, labels }: { summary: Summary; labels: Labels }): ReactNode {
  const { order, entries } = summary;
  if (!order.picture) return null;
  const placed = placeBoxes(order, STRIP_WIDTH, order.picked.includes(0) ? 2 : 6);
  const scale = dotScale(summary, placed, labels);
  const counts = order.picture === 'lanes' ? order.counted : scale.holes;
  const marks = { summary, placed, height: STRIP_HEIGHT - (counts ? COUNT_HEIGHT : 0) };
  const bars = order.picture === 'lanes' && entries ? entries.bars : [];
  const rows = bars.length > 0 ? liveRows(summary) : [];
  const lanes = counts
    ? rows.sort((a, b) => bars[a].declared - bars[b].declared).slice(0, 1)
    : rows;
  const each = marks.height / lanes.length;
  const title = [
    ...(counts ? lanes : []).map((row) => labels.entry(bars[row].label)),
    captionOf(order, placed),
  ];
  return (
    <svg className="chart strip" width={STRIP_WIDTH} height={STRIP_HEIGHT} role="img">
      <title>{title.join(': ')}</title>
      {lanes.map((row, i) => (
        <g key={row} transform={`translate(0 ${i * each})`}>
          <Lane {...marks} height={each} row={row} />
        </g>
      ))}
      {lanes.length === 0 && <Dots {...marks} scale={scale} />}
      <BrokenFrames placed={placed} height={STRIP_HEIGHT} />
    </svg>
  );
}

function ValueShares({ summary, labels }: { summary: Summary; labels: Labels }): ReactNode {
  const heights = plotOf(summary, {}, labels).bars.map(({ height }) => height);
  return (
    <>
      <svg className="chart" width={WIDTH} height={HEIGHT} aria-hidden>
        <path d={barsPath(heights, WIDTH, HEIGHT)} fill={PLAIN} />
      </svg>
      <div className="spreads">
        <SpreadLine summary={summary} labels={labels} brief />
      </div>
    </>
  );
}

interface CompactProps extends CardProps {
  /** Of the longest name in the list, so that all lines have one column for theirs. */
  readonly nameLength: number;
}

/** A variable on one line: its shares, and its verdict as a mark unless that needs attention. */
export const CompactCard = memo(function CompactCard(props: CompactProps): ReactNode {
  const { name } = props.variable;
  const card = useCard(props);
  const { summary, labels, state, message } = card;
  const current = useStore(useServices().editor.cursor, (cursor) => cursor === name);
  const changed = useChange(name) !== undefined;
  const before = useBefore(name, summary);
  const problem = message ?? summary?.failure?.message;
  const entries = summary?.entries?.numbers ? undefined : summary?.entries;
  const lines = summary && entries && entryLines(entries, summary.draws, labels, before?.entries);
  const verdict = problem ? undefined : card.verdict;
  const calm = verdict?.kind === 'consistent' || verdict?.kind === 'untested';
  return (
    <section
      className={changed ? 'compact-card changed' : 'compact-card'}
      style={{ '--name': props.nameLength } as CSSProperties}
      title={props.variable.comment}
      aria-label={name}
      aria-current={current || undefined}
      aria-busy={state === 'waiting'}
    >
      <CardName variable={props.variable} />
      {lines && <EntryShares lines={lines} rule={summary?.rule} />}
      {!lines && summary && summary.draws > 0 && <ValueShares summary={summary} labels={labels} />}
      {summary && summary.draws > 0 && <OrderStrip summary={summary} labels={labels} />}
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

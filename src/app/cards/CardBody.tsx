import { memo, useMemo, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import type { Before, Entries, Summary } from '../../worker/results.js';
import type { CardView } from '../../workspace/workspace.js';
import { EntriesChart } from '../charts/EntriesChart.js';
import { entryLines, isShifted } from '../charts/entryLines.js';
import { OrderChart } from '../charts/OrderChart.js';
import { SpreadLine } from '../charts/SpreadLine.js';
import { FirstDraws } from './DrawLine.js';
import type { Labels } from './labels.js';
import { RuleLine } from './RuleLine.js';
import { Values } from './Values.js';

/** More than a wide card has room for. */
const MOST_LEFT_OUT = 40;

interface BodyProps {
  readonly view: CardView;
  readonly summary: Summary;
  /** What the histogram shows: the summary, or a zoomed one. */
  readonly shown: Summary;
  readonly labels: Labels;
  readonly before: Before | undefined;
  readonly ofLog: boolean;
}

/** The entries, unless they are many numbers, or the user has asked for the values or for what only they show. */
export function entriesShown(view: CardView, { entries }: Summary): Entries | undefined {
  const values = entries?.numbers || view.zoom || view.cumulative || view.log;
  const chart = view.chart ?? (values ? 'values' : 'entries');
  return chart === 'entries' ? entries : undefined;
}

/** The chart and the first draws. They are the costly part, and most edits leave them as they are. */
export const CardBody = memo(function CardBody(props: BodyProps): ReactNode {
  const { view, summary, shown, labels, before, ofLog } = props;
  const entries = entriesShown(view, summary);
  const lines = useMemo(
    () => entries && entryLines(entries, summary.draws, labels, before?.entries),
    [entries, summary, labels, before],
  );
  const { name } = view;
  const leftOut =
    entries?.leftOut.filter((member) => !lines?.some(({ label }) => label === member)) ?? [];
  const figures = lines?.some(isShifted) ? 'figures' : undefined;
  const marks = !view.cumulative && shown.bars.some(isShifted) ? 'marks' : undefined;
  return (
    <>
      {entries && lines ? (
        <EntriesChart {...{ name, lines, entries, labels }} own={!ofLog} />
      ) : (
        <Values view={view} shown={shown} labels={labels} pinned={before?.shares} ofLog={ofLog} />
      )}
      {leftOut.length > 0 && (
        <p className="left-out" title={leftOut.join(', ')}>
          {leftOut.length > 3 ? `${formatCount(leftOut.length)} members are not` : 'Not'} in the
          list: {leftOut.slice(0, MOST_LEFT_OUT).join(', ')}
        </p>
      )}
      {entries?.through && (
        <p className="spread">
          Each value is <code>{entries.through}</code>.
        </p>
      )}
      {summary.rule && (
        <RuleLine rule={summary.rule} labels={labels} chart={entries ? figures : marks} />
      )}
      {(!entries || entries.through || entries.kind === 'choice') && (
        <SpreadLine summary={summary} labels={labels} charted={!entries && !view.zoom} />
      )}
      {summary.order.picture && <OrderChart {...{ name, summary, labels }} own={!ofLog} />}
      <FirstDraws summary={summary} labels={labels} />
    </>
  );
});

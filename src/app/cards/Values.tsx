import { memo, useMemo, useState, type ReactNode } from 'react';
import { formatShare } from '../../formats/numbers.js';
import type { Bar, Interval, Summary } from '../../worker/results.js';
import type { CardView } from '../../workspace/workspace.js';
import { Histogram } from '../charts/Histogram.js';
import { plotOf } from '../charts/plot.js';
import { useServices } from '../state/services.js';
import { Labels } from './labels.js';

interface ValuesProps {
  readonly view: CardView;
  /** The summary, or a zoomed one. */
  readonly shown: Summary;
  readonly labels: Labels;
  /** The pinned program's share of each bar. */
  readonly pinned: readonly number[] | undefined;
  readonly ofLog: boolean;
}

function total(bars: readonly Bar[], { draws, declined }: Summary, seen: string): string {
  const drawn = formatShare(bars.reduce((sum, { count }) => sum + count, 0) / draws);
  const expected = formatShare(bars.reduce((sum, bar) => sum + (bar.expected ?? 0), 0));
  return `${declined === undefined ? `${expected} expected, ` : ''}${drawn} ${seen}.`;
}

/** The chart of values, with the total of those that are dragged across or zoomed to. */
export const Values = memo(function Values(props: ValuesProps): ReactNode {
  const { view, shown, labels, pinned, ofLog } = props;
  const { name, open, zoom, cumulative, log } = view;
  const { workspaces } = useServices();
  const [chosen, setChosen] = useState<Interval>();
  const plot = useMemo(
    () => plotOf(shown, { cumulative, log }, new Labels(shown.names, labels.notation), pinned),
    [shown, cumulative, log, labels, pinned],
  );
  const { bars } = shown;
  const first = bars.findIndex(({ low }) => low === chosen?.low);
  const under =
    first < 0 ? [] : bars.slice(first, bars.findIndex(({ high }) => high === chosen?.high) + 1);
  const seen = ofLog ? 'in the log' : 'drawn';
  const zoomTo = (window: Interval | undefined): void => {
    setChosen(undefined);
    workspaces.updateCard(name, { zoom: window, chart: 'values' });
  };
  return (
    <>
      <Histogram
        name={name}
        plot={plot}
        height={open ? 200 : shown.order.picture && !shown.entries ? 84 : 116}
        chosen={chosen}
        onChoose={setChosen}
      />
      {chosen && under.length > 0 && (
        <p className="total" role="status">
          <code>{labels.interval(chosen)}</code>: {total(under, shown, seen)}{' '}
          {!ofLog && (
            <button className="link" onClick={() => zoomTo(chosen)}>
              Zoom in
            </button>
          )}
        </p>
      )}
      {zoom && (
        <p className="total">
          Zoomed to <code>{labels.interval(zoom)}</code>
          {bars.length === 0
            ? ', where there are no values.'
            : `: ${total(bars, shown, seen)}`}{' '}
          <button className="link" onClick={() => zoomTo(undefined)}>
            Show all values
          </button>
        </p>
      )}
    </>
  );
});

import { useState, type PointerEvent, type ReactNode } from 'react';
import type { Interval } from '../../worker/results.js';
import { useWidth } from '../ui/useWidth.js';
import { AXIS_WIDTH, HistogramChart, RIGHT } from './HistogramChart.js';
import { placeBars } from './placeBars.js';
import type { Plot } from './plot.js';

interface HistogramProps {
  readonly name: string;
  readonly plot: Plot;
  readonly height: number;
  /** From the first value of one bar to the last of another. */
  readonly chosen: Interval | undefined;
  readonly onChoose: (values: Interval | undefined) => void;
}

/** The chart of values, across which one can drag to choose some. A click chooses none. */
export function Histogram({ name, plot, height, chosen, onChoose }: HistogramProps): ReactNode {
  const [ref, width] = useWidth();
  const [anchor, setAnchor] = useState<number>();
  const [visited, setVisited] = useState(false);
  const bars = placeBars(plot.bars, width - AXIS_WIDTH - RIGHT).flatMap((each) => each.bars);
  const xOf = ({ clientX, currentTarget }: PointerEvent): number =>
    clientX - currentTarget.getBoundingClientRect().left - AXIS_WIDTH;

  const start = (event: PointerEvent): void => {
    if (event.pointerType === 'touch' || event.button !== 0) return;
    setAnchor(xOf(event));
    onChoose(undefined);
  };
  const drag = (event: PointerEvent): void => {
    if (anchor === undefined || (!chosen && Math.abs(xOf(event) - anchor) < 4)) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const [from, to] = [anchor, xOf(event)].sort((a, b) => a - b);
    const under = bars.filter((bar) => bar.left + bar.width > from && bar.left <= to);
    if (under.length > 0) onChoose({ low: under[0].low, high: under[under.length - 1].high });
  };
  const first = bars.find(({ low }) => low === chosen?.low);
  const last = bars.find(({ high }) => high === chosen?.high);

  return (
    <div
      ref={ref}
      className="chart histogram"
      style={{ height }}
      onPointerEnter={() => setVisited(true)}
      onFocus={() => setVisited(true)}
      onPointerDown={start}
      onPointerMove={drag}
      onPointerUp={() => setAnchor(undefined)}
      onPointerCancel={() => setAnchor(undefined)}
    >
      {width > 0 && bars.length > 0 && (
        <HistogramChart {...{ name, plot, height, width, visited }} />
      )}
      {first && last && (
        <div
          className="selection"
          style={{ left: AXIS_WIDTH + first.left, width: last.left + last.width - first.left }}
        />
      )}
    </div>
  );
}

import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { useWidth } from '../ui/useWidth.js';
import { useFollowCursor } from './useFollowCursor.js';

const CARD_HEIGHT = 260;
const LINE_HEIGHT = 34;
/** As in the style sheet. */
const LEAST_WIDTH = 420;
const GAP = 10;

export interface ListProps {
  readonly variables: readonly SymbolInfo[];
  readonly compact: boolean;
  /** The open card that the work came with. */
  readonly sought: string | undefined;
  readonly card: (variable: SymbolInfo) => ReactNode;
  /** What stands above the cards, and scrolls with them. */
  readonly children: ReactNode;
}

/** Only the cards in view exist, and so only they are drawn. */
export default function LongList(props: ListProps): ReactNode {
  const { variables, compact, sought, card, children } = props;
  const list = useRef<HTMLDivElement>(null);
  const [measure, width] = useWidth();
  const [above, setAbove] = useState(0);
  const lanes = compact ? 1 : Math.max(1, Math.floor((width + GAP) / (LEAST_WIDTH + GAP)));
  const virtualizer = useVirtualizer({
    count: width > 0 ? variables.length : 0,
    getScrollElement: () => list.current,
    getItemKey: useCallback((index: number) => variables[index].name, [variables]),
    estimateSize: () => (compact ? LINE_HEIGHT : CARD_HEIGHT),
    lanes,
    gap: compact ? 0 : GAP,
    scrollMargin: above,
    overscan: lanes,
  });
  useFollowCursor(variables, (index) => virtualizer.scrollToIndex(index));
  const [start] = useState(() => variables.findIndex(({ name }) => name === sought));
  const ready = width > 0;
  useEffect(() => {
    if (ready && start >= 0) virtualizer.scrollToIndex(start, { align: 'start' });
  }, [ready, start, virtualizer]);
  const measureTop = useCallback((top: HTMLElement | null) => {
    if (!top) return undefined;
    const observer = new ResizeObserver(() => setAbove(top.offsetHeight));
    observer.observe(top);
    return () => observer.disconnect();
  }, []);

  const laneWidth = (width + GAP) / lanes;
  return (
    <div ref={list} className="cards many">
      <div ref={measureTop} className="above">
        {children}
      </div>
      <div
        ref={measure}
        className={compact ? 'in-view compact' : 'in-view'}
        style={{ height: virtualizer.getTotalSize() }}
      >
        {virtualizer.getVirtualItems().map(({ key, index, start: top, lane }) => (
          <div
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            style={{ top: top - above, left: lane * laneWidth, width: laneWidth - GAP }}
          >
            {card(variables[index])}
          </div>
        ))}
      </div>
    </div>
  );
}

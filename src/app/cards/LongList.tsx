import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useRef, type ReactNode } from 'react';
import { Card } from './Card.js';
import type { ListProps } from './Cards.js';
import { useFollowCursor } from './useFollowCursor.js';

const CARD_HEIGHT = 218;
const CONSTANT_HEIGHT = 50;

export default function LongList({ answers, variables }: ListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: variables.length,
    getScrollElement: () => list.current,
    getItemKey: useCallback((index: number) => variables[index].name, [variables]),
    estimateSize: (index) => (variables[index].value === undefined ? CARD_HEIGHT : CONSTANT_HEIGHT),
    overscan: 1,
  });
  useFollowCursor(variables, (index) => virtualizer.scrollToIndex(index));
  return (
    <div ref={list} className="cards many">
      <div style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ key, index, start }) => (
          <div key={key} ref={virtualizer.measureElement} data-index={index} style={{ top: start }}>
            <Card answers={answers} variable={variables[index]} />
          </div>
        ))}
      </div>
    </div>
  );
}

import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type ReactNode } from 'react';

const ROW_HEIGHT = 28;

interface LongTableProps {
  readonly label: string;
  readonly head: readonly string[];
  readonly rows: number;
  /** The row to scroll to. */
  readonly inView?: number;
  readonly cells: (row: number) => readonly ReactNode[];
}

/** A table of thousands of rows, of which only those in view exist. */
export function LongTable({ label, head, rows, inView, cells }: LongTableProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  useEffect(() => {
    if (inView !== undefined) virtualizer.scrollToIndex(inView, { align: 'center' });
  }, [virtualizer, inView]);
  const items = virtualizer.getVirtualItems();
  return (
    <div ref={scroller} className="scroller long" tabIndex={0}>
      <div style={{ paddingTop: items.at(0)?.start, height: (rows + 1) * ROW_HEIGHT }}>
        <table aria-label={label} aria-rowcount={rows + 1}>
          <thead>
            <tr aria-rowindex={1}>
              {head.map((name, i) => (
                <th key={i} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {items.map(({ index }) => (
              <tr key={index} aria-rowindex={index + 2}>
                {cells(index).map((cell, i) => (
                  <td key={i}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

import { useCallback, useState } from 'react';
import { flushSync } from 'react-dom';

const waiting = new Set<() => void>();

/**
 * Renders each change in a task of its own, with room for a frame or a key between them. A screenful
 * of new charts in one task would hold up the page, and the first would wait for the last.
 */
function inTurn(change: () => void): void {
  function next(): void {
    const [first] = waiting;
    flushSync(first);
    waiting.delete(first);
    if (waiting.size > 0) setTimeout(next);
  }
  if (waiting.add(change).size === 1) setTimeout(next);
}

/** A ref for an element, and that element's width: 0 until it is known. */
export function useWidth(): [(element: HTMLElement | null) => (() => void) | undefined, number] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: HTMLElement | null) => {
    if (!element) return undefined;
    let latest: number | undefined;
    const show = (): void => setWidth(latest ?? 0);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const isFirst = latest === undefined;
      latest = Math.floor(contentRect.width);
      if (isFirst) inTurn(show);
      else show();
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

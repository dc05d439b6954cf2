import type { KeyboardEvent } from 'react';

/** Handles the arrow keys, Home and End among a group's items. Returns the item that got the focus. */
export function moveFocus(
  event: KeyboardEvent<HTMLElement>,
  selector: string,
  back: string,
  forth: string,
): HTMLElement | undefined {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)];
  const now = items.indexOf(event.target as HTMLElement);
  const moves: Record<string, number | undefined> = {
    [back]: now - 1,
    [forth]: now + 1,
    Home: 0,
    End: -1,
  };
  const next = moves[event.key];
  if (next === undefined) return undefined;
  event.preventDefault();
  const item = items.at(next % items.length);
  item?.focus();
  return item;
}

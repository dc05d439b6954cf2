import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { moveFocus } from './moveFocus.js';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  readonly disabled?: boolean;
  /** Draws a line above it. */
  readonly apart?: boolean;
  readonly run: () => void;
}

interface MenuProps {
  /** What the button shows. */
  readonly children: ReactNode;
  /** Its name, where it shows only an icon. */
  readonly label?: string;
  readonly items: readonly MenuItem[];
}

const WIDTH = 300;

/** A button and its menu, on the platform's popover, which closes on Escape or a click elsewhere. */
export function Menu({ children, label, items }: MenuProps): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);

  const place = (): void => {
    if (!button.current || !menu.current) return;
    const { left, top, bottom } = button.current.getBoundingClientRect();
    const below = innerHeight - bottom >= Math.min(top, 240);
    Object.assign(menu.current.style, {
      left: `${Math.max(8, Math.min(left, innerWidth - WIDTH - 8))}px`,
      top: below ? `${bottom + 4}px` : 'auto',
      bottom: below ? 'auto' : `${innerHeight - top + 4}px`,
      width: `${WIDTH}px`,
      maxHeight: `${(below ? innerHeight - bottom : top) - 12}px`,
    });
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.key === 'Tab') menu.current?.hidePopover();
    moveFocus(event, '[role=menuitem]:enabled', 'ArrowUp', 'ArrowDown');
  };

  return (
    <>
      <button
        ref={button}
        className="quiet"
        popoverTarget={id}
        aria-haspopup="menu"
        aria-expanded={open}
        aria-label={label}
        title={label}
      >
        {children}
      </button>
      <div
        ref={menu}
        id={id}
        className="menu"
        popover="auto"
        role="menu"
        onBeforeToggle={place}
        onToggle={({ newState, currentTarget }) => {
          setOpen(newState === 'open');
          if (newState === 'open') currentTarget.querySelector<HTMLElement>(':enabled')?.focus();
        }}
        onKeyDown={onKeyDown}
      >
        {items.map(({ label: text, hint, disabled, apart, run }) => (
          <button
            key={text}
            role="menuitem"
            className={apart ? 'apart' : undefined}
            disabled={disabled}
            onClick={() => {
              menu.current?.hidePopover();
              run();
            }}
          >
            {text}
            {hint && <small>{hint}</small>}
          </button>
        ))}
      </div>
    </>
  );
}

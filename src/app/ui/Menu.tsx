import { Check } from 'lucide-react';
import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { moveFocus } from './moveFocus.js';

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  readonly disabled?: boolean;
  /** Draws a line above it. */
  readonly apart?: boolean;
  /** It is one of a choice, and this says whether it is the one in force. */
  readonly chosen?: boolean;
  readonly run: () => void;
}

/** Items under a heading. */
export interface MenuGroup {
  readonly heading: string;
  readonly items: readonly MenuItem[];
}

interface MenuProps {
  /** What the button shows. */
  readonly children: ReactNode;
  /** Its name, where it shows only an icon. */
  readonly label?: string;
  readonly items: readonly (MenuItem | MenuGroup)[];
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
    moveFocus(event, '[role^=menuitem]:enabled', 'ArrowUp', 'ArrowDown');
  };
  const show = ({ label: text, hint, disabled, apart, chosen, run }: MenuItem): ReactNode => (
    <button
      key={text}
      role={chosen === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked={chosen}
      className={apart ? 'apart' : undefined}
      disabled={disabled}
      onClick={() => {
        menu.current?.hidePopover();
        run();
      }}
    >
      {chosen && <Check />}
      {text}
      {hint && <small>{hint}</small>}
    </button>
  );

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
        {items.map((item) =>
          'items' in item ? (
            <div key={item.heading} role="group" aria-label={item.heading}>
              <small aria-hidden>{item.heading}</small>
              {item.items.map(show)}
            </div>
          ) : (
            show(item)
          ),
        )}
      </div>
    </>
  );
}

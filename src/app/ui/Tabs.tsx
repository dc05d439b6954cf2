import type { ReactNode } from 'react';
import { capitalise } from '../../formats/words.js';
import { moveFocus } from './moveFocus.js';

interface TabsProps<T extends string> {
  readonly label: string;
  /** The id of the one panel, whose content the tabs choose. */
  readonly panel: string;
  readonly tabs: readonly T[];
  readonly selected: T;
  readonly onSelect: (tab: T) => void;
  readonly children?: (tab: T) => ReactNode;
}

export function Tabs<T extends string>(props: TabsProps<T>): ReactNode {
  const { label, panel, tabs, selected, onSelect, children = capitalise } = props;
  return (
    <div
      className="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => moveFocus(event, '[role=tab]', 'ArrowLeft', 'ArrowRight')?.click()}
    >
      {tabs.map((tab) => (
        <button
          key={tab}
          role="tab"
          aria-selected={tab === selected}
          aria-controls={panel}
          tabIndex={tab === selected ? 0 : -1}
          onClick={() => onSelect(tab)}
        >
          {children(tab)}
        </button>
      ))}
    </div>
  );
}

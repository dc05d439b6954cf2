import { useState, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { Check } from './Check.js';
import { Filter, matching } from './Filter.js';

const MOST_SHOWN = 30;

interface VariablePickerProps {
  readonly names: readonly string[];
  readonly chosen: readonly string[];
  /** Gets the new choice, in the order of `names`. */
  readonly onChange: (chosen: string[]) => void;
}

export function VariablePicker({ names, chosen, onChange }: VariablePickerProps): ReactNode {
  const [filter, setFilter] = useState('');
  const isChosen = new Set(chosen);
  const found = names.filter(matching(filter));
  return (
    <fieldset className="picker">
      <legend className="hidden">Variables</legend>
      {names.length > MOST_SHOWN && <Filter value={filter} onChange={setFilter} />}
      {found.slice(0, MOST_SHOWN).map((name) => (
        <Check
          key={name}
          checked={isChosen.has(name)}
          onChange={(on) =>
            onChange(names.filter((other) => (other === name ? on : isChosen.has(other))))
          }
        >
          <code>{name}</code>
        </Check>
      ))}
      {found.length > MOST_SHOWN && (
        <span className="muted">and {formatCount(found.length - MOST_SHOWN)} more</span>
      )}
      {chosen.length > 2 && (
        <button type="button" className="link" onClick={() => onChange([])}>
          Choose none
        </button>
      )}
    </fieldset>
  );
}

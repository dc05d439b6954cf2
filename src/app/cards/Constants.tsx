import type { ReactNode } from 'react';
import { formatCount, formatValue, notationFor } from '../../formats/numbers.js';
import type { SymbolInfo } from '../../worker/results.js';
import { useChange } from '../pin/changes.js';
import { useFormat, useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Message, Sentence } from '../ui/Message.js';
import { CardName } from './CardName.js';

const MOST_SHOWN = 40;

function Constant({ variable }: { variable: SymbolInfo }): ReactNode {
  const format = useFormat();
  const current = useStore(useServices().editor.cursor, (cursor) => cursor === variable.name);
  const was = useChange(variable.name)?.was;
  const write = ({ value, member, notation, text }: SymbolInfo): string =>
    value === undefined ? text : (member ?? formatValue(value, notationFor(format, notation)));
  return (
    <section aria-label={variable.name} aria-current={current || undefined} title={variable.text}>
      <CardName variable={variable} />
      <code>
        {' = '}
        {was && <span className="was">{write(was)} → </span>}
        {write(variable)}
      </code>
      {variable.comment && (
        <p className="comment">
          <Sentence text={variable.comment} />
        </p>
      )}
      {variable.incomplete && <Message tone="warning" text={variable.incomplete} />}
    </section>
  );
}

/** The variables that have one value, side by side. */
export function Constants({ variables }: { variables: readonly SymbolInfo[] }): ReactNode {
  if (variables.length === 0) return null;
  return (
    <div className="constants">
      {variables.slice(0, MOST_SHOWN).map((variable) => (
        <Constant key={variable.name} variable={variable} />
      ))}
      {variables.length > MOST_SHOWN && (
        <small>and {formatCount(variables.length - MOST_SHOWN)} more, which the filter finds</small>
      )}
    </div>
  );
}

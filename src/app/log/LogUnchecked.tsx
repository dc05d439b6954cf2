import type { ReactNode } from 'react';
import type { UncheckedVariable } from '../../worker/results.js';
import { Sentence } from '../ui/Message.js';
import type { OpenLog } from './openLog.js';

const MOST_SHOWN = 200;

interface UncheckedProps {
  readonly unchecked: readonly UncheckedVariable[];
  readonly log: OpenLog;
}

/** A click for each name in the log that may be meant for a variable, and the reasons on request. */
export function LogUnchecked({ unchecked, log }: UncheckedProps): ReactNode {
  if (unchecked.length === 0) return null;
  const shown = unchecked.slice(0, MOST_SHOWN);
  const near = shown.flatMap(({ name, label }) => (label === undefined ? [] : { name, label }));
  return (
    <>
      {near.length > 0 && (
        <div className="log-choices" role="group" aria-label="Names that are near">
          {near.map(({ name, label }) => (
            <button
              key={name}
              onClick={() => log.choose({ names: { ...log.get().options.names, [label]: name } })}
            >
              <span>
                Read <code>{label}</code> as <code>{name}</code>
              </span>
            </button>
          ))}
        </div>
      )}
      <details className="log-reading">
        <summary>What was not checked, and why</summary>
        <ul className="log-findings">
          {shown.map(({ name, reason }) => (
            <li key={name} className="message">
              <code>{name}</code>
              <span>
                <Sentence text={reason} />
              </span>
            </li>
          ))}
        </ul>
      </details>
    </>
  );
}

import { lazy, useEffect, type ReactNode } from 'react';
import { Cards } from '../cards/Cards.js';
import { idle } from '../share/idle.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';

const LogCards = lazy(() => import('./LogCards.js'));

export interface VariablesProps {
  readonly answers: Answers;
  /** What stands above the program's own cards. */
  readonly children?: ReactNode;
}

/** The cards: of the program's own draws, or of a log once one is open. */
export function Variables({ answers, children }: VariablesProps): ReactNode {
  const services = useServices();
  const log = useWhole(services.log);
  useEffect(() => {
    // Where it cannot load, a pasted log is only text in the editor.
    idle()
      .then(() => import('./watchPastedLogs.js'))
      .then(
        ({ watchPastedLogs }) => watchPastedLogs(services),
        () => {},
      );
  }, [services]);
  return log ? (
    <LogCards answers={answers} log={log}>
      {children}
    </LogCards>
  ) : (
    <Cards answers={answers}>{children}</Cards>
  );
}

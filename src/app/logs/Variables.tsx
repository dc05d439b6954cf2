import { lazy, type ReactNode } from 'react';
import { Cards } from '../cards/Cards.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';

const LogCards = lazy(() => import('./LogCards.js'));

/** The cards: of the program's own draws, or of a log once one is open. */
export function Variables({ answers }: { answers: Answers }): ReactNode {
  const log = useWhole(useServices().log);
  return log ? <LogCards answers={answers} log={log} /> : <Cards answers={answers} />;
}

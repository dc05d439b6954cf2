import { lazy, type ReactNode } from 'react';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';
import { Boundary } from '../ui/Boundary.js';

const TuneDialog = lazy(() => import('./TuneDialog.js'));

/** For beside a broken expectation. */
export function TuneButton(): ReactNode {
  const { tuning } = useServices();
  return (
    <button
      className="link after"
      title="Look for weights under which all expectations hold"
      onClick={() => tuning.set(true)}
    >
      Tune
    </button>
  );
}

/** The dialog, while it is open. The editor opens it too, so it cannot stand in the Questions card. */
export function Tune(): ReactNode {
  const { tuning } = useServices();
  if (!useWhole(tuning)) return null;
  return (
    <Boundary>
      <TuneDialog onClose={() => tuning.set(false)} />
    </Boundary>
  );
}

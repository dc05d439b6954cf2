import type { ReactNode } from 'react';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useStore, useWhole } from '../state/store.js';

/** Progress and Stop for a run that takes long enough to notice. */
export function ProgressBar({ answers }: { answers: Answers }): ReactNode {
  const { queries } = answers;
  const { state, fraction } = useWhole(queries.status);
  const broken = useStore(useServices().evaluation, (evaluation) => evaluation.broken);
  const running = state === 'running';
  // An edit stops a run too, but then another is about to take its place.
  if (state === 'idle' || (!running && (broken || fraction === 0))) return null;
  // What follows the draws, such as a wait, cannot tell how long it will take.
  const known = fraction < 1 ? fraction : undefined;
  return (
    <span className="run-status">
      {running && <progress aria-label="Progress" value={known} />}
      <span className="muted">
        {!running && (known === undefined ? 'Stopped' : 'Stopped at ')}
        {known !== undefined && `${Math.floor(known * 100)}%`}
      </span>
      <button onClick={() => (running ? queries.stop() : queries.resume('all'))}>
        {running ? 'Stop' : 'Draw again'}
      </button>
    </span>
  );
}

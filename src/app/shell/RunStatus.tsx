import type { ReactNode } from 'react';
import type { Run } from '../state/run.js';
import { useServices } from '../state/services.js';
import { useStore, useWhole } from '../state/store.js';

/** Progress and Stop for a run that takes long enough to notice. */
export function RunStatus({ run }: { run: Run }): ReactNode {
  const { state, fraction } = useWhole(run.status);
  const broken = useStore(useServices().evaluation, (evaluation) => evaluation.broken);
  const percent = `${Math.floor(fraction * 100)}%`;
  if (state === 'running') {
    return (
      <span className="run-status">
        <progress aria-label="Progress" value={fraction} />
        <span className="muted">{percent}</span>
        <button onClick={() => run.stop()}>Stop</button>
      </span>
    );
  }
  // An edit stops a run too, but then another is about to take its place.
  if (state === 'idle' || broken || fraction === 0) return null;
  return (
    <span className="run-status">
      <span className="muted">Stopped at {percent}</span>
      <button onClick={() => run.resume('all')}>Draw again</button>
    </span>
  );
}

import { useEffect, useState } from 'react';
import type { ResultOf, Update } from '../../worker/results.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import { useServices } from '../state/services.js';

/** The program in another form, which the second worker writes while the panel is shown. */
export function useWritten<K extends 'c' | 'crate'>(
  program: ProgramSettings,
  kind: K,
): Update<ResultOf<K>> {
  const { sideClient } = useServices();
  const [last, setLast] = useState<{ program: ProgramSettings; update: Update<ResultOf<K>> }>();
  useEffect(
    () => sideClient.run(program, kind, null, (update) => setLast({ program, update })),
    [sideClient, program, kind],
  );
  return last?.program === program
    ? last.update
    : { state: 'running', fraction: 0, value: undefined };
}

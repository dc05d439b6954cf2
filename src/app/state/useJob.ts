import { useEffect, useState } from 'react';
import type { Kind, RequestOf, ResultOf, Update } from '../../worker/results.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import { useServices } from './services.js';

/**
 * Runs a job in the side worker while the component is shown. The job starts again whenever
 * `program` or `request` is another object.
 */
export function useJob<K extends Kind>(
  program: ProgramSettings,
  kind: K,
  request: RequestOf<K>,
): Update<ResultOf<K>> {
  const { sideClient } = useServices();
  const [last, setLast] = useState<{
    program: ProgramSettings;
    request: RequestOf<K>;
    update: Update<ResultOf<K>>;
  }>();
  useEffect(
    () => sideClient.run(program, kind, request, (update) => setLast({ program, request, update })),
    [sideClient, program, kind, request],
  );
  return last?.program === program && last.request === request
    ? last.update
    : { state: 'running', fraction: 0, value: undefined };
}

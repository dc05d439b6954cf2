import { useEffect, useState } from 'react';
import type { ExportRequest } from '../../formats/exportFormats.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import { useServices } from '../state/services.js';

/** Values that are written out to learn the size of the whole. */
const TRIAL_VALUES = 50_000;
/** A program that draws very slowly does not hold up the download for longer than this. */
const PATIENCE_MS = 5000;

export function formatBytes(bytes: number): string {
  const rounded = bytes < 1000 ? bytes : Number(bytes.toPrecision(2));
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, rounded)) / 3));
  return `${rounded / 1000 ** power} ${['bytes', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/**
 * The bytes of an export, judged by its first rows, or 0 where these fail or take too long. It is
 * undefined until then. `request` must change only when its content does.
 */
export function useExportSize(
  program: ProgramSettings,
  request: ExportRequest,
): number | undefined {
  const { sideClient } = useServices();
  const [known, setKnown] = useState<{ request: ExportRequest; bytes: number }>();
  useEffect(() => {
    if (request.names.length === 0) return;
    const draws = Math.min(request.draws, Math.ceil(TRIAL_VALUES / request.names.length));
    const began = performance.now();
    return sideClient.run(program, 'export', { ...request, draws }, (update) => {
      if (update.state === 'running' && performance.now() - began < PATIENCE_MS) return;
      const trial = update.state === 'done' ? update.value.size : 0;
      setKnown({ request, bytes: Math.round((trial * request.draws) / draws) });
    });
  }, [sideClient, program, request]);
  return known?.request === request ? known.bytes : undefined;
}

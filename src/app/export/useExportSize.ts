import { useEffect, useMemo, useState } from 'react';
import type { ExportRequest } from '../../formats/exportFormats.js';
import { toDigits } from '../../formats/rounding.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import { useJob } from '../state/useJob.js';

/** Values that are written out to learn the size of the whole. */
const TRIAL_VALUES = 50_000;
/** A program that draws very slowly does not hold up the download for longer than this. */
const PATIENCE_MS = 5000;

export function formatBytes(bytes: number): string {
  const rounded = bytes < 1000 ? bytes : toDigits(bytes, 2);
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
  const trial = useMemo(() => {
    const { names, draws } = request;
    return {
      ...request,
      draws: names.length && Math.min(draws, Math.ceil(TRIAL_VALUES / names.length)),
    };
  }, [request]);
  const update = useJob(program, 'export', trial);
  const [overdue, setOverdue] = useState<ExportRequest>();
  useEffect(() => {
    const timer = setTimeout(() => setOverdue(trial), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [trial]);
  if (trial.draws === 0) return undefined;
  if (update.state === 'done') return Math.round((update.value.size * request.draws) / trial.draws);
  return update.state === 'failed' || overdue === trial ? 0 : undefined;
}

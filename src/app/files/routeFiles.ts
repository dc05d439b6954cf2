import { decodeFile } from '../../reading/decode.js';
import { openFiles, type Opened } from '../../reading/openFiles.js';
import { addFile, freePath } from '../../workspace/files.js';
import { usesSequence } from '../../workspace/scanText.js';
import { InputError } from '../../workspace/inputError.js';
import { MOST_FILES, type SourceFile } from '../../workspace/workspace.js';
import type { Services } from '../state/services.js';
import type { PickedFile } from './pickFiles.js';
import { readWhole, sortFiles } from './sortFiles.js';

/** Whether files take the place of the workspace, or join it. */
export type OpenMode = 'replace' | 'add';

const READINGS = { standard: '(offset, increment, count)', 'rvs-0.5': '(first, last, increment)' };

/** Throws InputError, before it changes anything. */
export async function routeFiles(
  services: Services,
  picked: readonly PickedFile[],
  how: OpenMode,
): Promise<void> {
  const { work, log, systemverilog } = await sortFiles(picked);
  const constraints = (await readWhole(systemverilog)).map(({ path, bytes }) => ({
    path,
    text: decodeFile(path, bytes),
  }));
  const converter = constraints.length > 0 && (await import('../convert/offer.js'));
  const logs = log.length > 0 && (await import('../log/checkLog.js'));
  const logFile = await log.at(0)?.get();
  const raw = await readWhole(work);

  // The work comes first: the others are about it, and opening it dismisses their notices.
  const { notices, workspaces } = services;
  notices.dismiss('open');
  if (raw.length > 0 || !(converter || logs))
    openWork(services, openFiles(raw, workspaces.get()), how);
  if (converter) converter.offerConversion(services, constraints);
  if (logs && logFile) logs.checkLog(services, logFile);
  if (log.length > 1) {
    const text = `One log is checked at a time. This is ${log[0].path}, the first of ${log.length}.`;
    notices.show({ topic: 'open', tone: 'info', text });
  }
}

function openWork(services: Services, { workspace, saved }: Opened, how: OpenMode): void {
  const { workspaces } = services;
  if (how === 'replace') {
    workspaces.open(workspace, 'files');
  } else if (workspaces.get().files.length + workspace.files.length > MOST_FILES) {
    throw new InputError(`A workspace holds up to ${MOST_FILES} files.`);
  } else {
    workspaces.update((current) =>
      workspace.files.reduce(
        (all, { path, text }) => addFile(all, { path: freePath(all.files, path), text }),
        current,
      ),
    );
  }
  if (!saved) mentionSequence(services, workspace.files);
}

function mentionSequence({ workspaces, notices }: Services, files: readonly SourceFile[]): void {
  if (!files.some(({ text }) => usesSequence(text))) return;
  const { dialect } = workspaces.get();
  const other = dialect === 'standard' ? 'rvs-0.5' : 'standard';
  const run = (): void => {
    workspaces.update((workspace) => ({ ...workspace, dialect: other }));
    notices.dismiss('dialect');
  };
  notices.show({
    topic: 'dialect',
    tone: 'info',
    text: `The dialects read \`Sequence\` differently. It is now read as in ${dialect}, ${READINGS[dialect]}; ${other} reads ${READINGS[other]}.`,
    actions: [{ label: `Switch to ${other}`, run }],
  });
}

import { MOST_FILE_BYTES, TooLarge } from '../../reading/decode.js';
import { addFile, freePath } from '../../workspace/files.js';
import { usesSequence } from '../../workspace/scanText.js';
import { InputError, MOST_FILES, type SourceFile } from '../../workspace/workspace.js';
import type { Services } from '../state/services.js';
import type { PickedFile } from './pickFiles.js';

/** A zip may hold much besides the program. */
const MOST_ZIP_BYTES = 4 * MOST_FILE_BYTES;

const READINGS = { standard: '(offset, increment, count)', 'rvs-0.5': '(first, last, increment)' };

/** Opens files in place of the workspace, or adds them to it. If one is bad, nothing changes. */
export async function openPicked(
  services: Services,
  picking: Promise<PickedFile[]>,
  how: 'replace' | 'add',
): Promise<void> {
  const { workspaces, notices } = services;
  try {
    const picked = await picking;
    let size = 0;
    for (const { path, file } of picked) {
      if ((size += file.size) > MOST_ZIP_BYTES) throw new TooLarge(path);
    }
    const { openFiles } = await import('../../reading/openFiles.js');
    const raw = await Promise.all(
      picked.map(async ({ path, file }) => ({
        path,
        bytes: new Uint8Array(await file.arrayBuffer()),
      })),
    );
    const { workspace, saved } = openFiles(raw, workspaces.get());
    if (how === 'replace') {
      workspaces.open(workspace, 'files');
    } else if (workspaces.get().files.length + workspace.files.length > MOST_FILES) {
      throw new InputError(`A workspace holds up to ${MOST_FILES} files.`);
    } else {
      notices.dismiss('open');
      workspaces.update((current) =>
        workspace.files.reduce(
          (all, { path, text }) => addFile(all, { path: freePath(all.files, path), text }),
          current,
        ),
      );
    }
    if (!saved) mentionSequence(services, workspace.files);
  } catch (cause) {
    const reason =
      cause instanceof InputError
        ? cause.message
        : `The files could not be read: ${String(cause)}.`;
    notices.show({ topic: 'open', tone: 'bad', text: `${reason} Nothing was changed.` });
  }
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

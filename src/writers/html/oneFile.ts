import type { Workspace } from '../../workspace/workspace.js';
import { toFragment } from '../../storage/link.js';
import { readPack } from './pack.js';

/**
 * One HTML file that holds the playground and the work. The work goes in as a link's fragment, which
 * is letters and digits, so nothing that a user wrote can be read as markup. Throws InputError.
 */
export async function toOneFile(packed: string, workspace: Workspace): Promise<string> {
  const blanks: Record<string, string> = { work: toFragment(workspace), packed };
  const { shell } = await readPack(packed);
  return shell.replace(/\{\{(work|packed)\}\}/g, (_, name: string) => blanks[name]);
}

import { LONG_LINK, toFragment } from '../../storage/link.js';
import { toMarkdown } from '../../storage/markdown.js';
import { formatCount } from '../../formats/numbers.js';
import { InputError } from '../../workspace/workspace.js';
import { downloadZip } from '../files/download.js';
import type { Services } from '../state/services.js';

/** Chromium opens no address longer than this. */
const LONGEST_ADDRESS = 2 * 2 ** 20;

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Puts a link to the workspace in the address bar, and copies it, bare or with the code. */
export async function share(services: Services, as: 'link' | 'markdown'): Promise<void> {
  const { workspaces, notices } = services;
  const workspace = workspaces.get();
  const zip = { label: 'Download zip', run: () => void downloadZip(workspaces.get()) };
  let link: string;
  try {
    link = location.href.split('#')[0] + toFragment(workspace);
    if (link.length > LONGEST_ADDRESS) throw new InputError('This work is too large for a link.');
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    return notices.show({ topic: 'share', tone: 'bad', text: cause.message, actions: [zip] });
  }
  history.replaceState(null, '', link);

  const text = as === 'link' ? link : toMarkdown(workspace, link);
  const copied = await copy(text);
  const long = link.length > LONG_LINK;
  const outcome = copied
    ? `${as === 'link' ? 'Link' : 'Markdown'} copied.`
    : 'Could not copy: the browser did not allow it. Copy it from here or from the address bar.';
  const caution = ` The link has ${formatCount(link.length)} characters, and chat programs may cut it.`;
  const markdown = { label: 'Copy as Markdown', run: () => void share(services, 'markdown') };
  notices.show({
    topic: 'share',
    tone: !copied ? 'bad' : long ? 'info' : 'good',
    text: outcome + (long ? caution : ''),
    actions: [...(long ? [zip] : []), ...(copied && as === 'link' ? [markdown] : [])],
    copy: copied ? undefined : text,
    brief: copied && !long,
  });
}

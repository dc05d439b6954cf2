import { formatCount } from '../../formats/numbers.js';
import { LONG_LINK, toFragment } from '../../storage/link.js';
import { isLocal, linkAddress, LONGEST_ADDRESS } from '../../storage/linkAddress.js';
import { InputError } from '../../workspace/inputError.js';
import { programOf, type Workspace } from '../../workspace/workspace.js';
import { downloadZip } from '../export/download.js';
import { copyText } from './copyText.js';
import type { Services } from '../state/services.js';

/** Puts a link to the workspace in the address bar, and copies it, bare or with the code. */
export async function share(services: Services, as: 'link' | 'markdown'): Promise<void> {
  const { workspaces, notices } = services;
  const workspace = workspaces.get();
  const zip = { label: 'Download zip', run: () => downloadZip(workspaces.get()) };
  const oneFile = {
    label: 'Download one file',
    run: async () => (await import('../export/downloadOneFile.js')).downloadOneFile(services),
  };
  const markdown = { label: 'Copy as Markdown', run: () => void share(services, 'markdown') };

  const address = linkAddress(location.href);
  let fragment: string;
  try {
    fragment = toFragment(workspace);
    if (address.length + fragment.length > LONGEST_ADDRESS) {
      throw new InputError('This work is too large for a link: some browsers would not open it.');
    }
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    const actions = [oneFile, zip];
    return notices.show({ topic: 'share', tone: 'bad', text: cause.message, actions });
  }
  showInAddressBar(fragment);

  const link = address + fragment;
  const { markdown: findings, leftBehind } = services.log.get() ?? {};
  const withFindings = (code: string): string => [code, findings].filter(Boolean).join('\n');
  const coming = as === 'link' ? link : markdownOf(services, workspace, link).then(withFindings);
  const [copied, text] = await Promise.all([copyText(coming), coming]);
  const local = isLocal(address);
  const long = link.length > LONG_LINK;
  const plain = !local && !long && !leftBehind;
  const sentences = [
    copied
      ? `${as === 'link' ? 'Link' : 'Markdown'} copied.`
      : 'Could not copy: the browser did not allow it. Copy it from here.',
    leftBehind,
    local && 'The link is for this machine only: send others the one file.',
    long && `The link has ${formatCount(link.length)} characters, and chat programs may cut it.`,
  ];
  notices.show({
    topic: 'share',
    tone: !copied ? 'bad' : plain ? 'good' : 'info',
    text: sentences.filter(Boolean).join(' '),
    actions: [
      ...(local || long ? [oneFile] : []),
      ...(long ? [zip] : copied && as === 'link' ? [markdown] : []),
    ],
    copy: copied ? undefined : text,
    brief: copied && plain,
  });
}

/** A program that does not compile has no figures, and is copied without them. */
async function markdownOf(services: Services, workspace: Workspace, link: string): Promise<string> {
  const { sideClient, notices } = services;
  const reviewing = sideClient.runToEnd(programOf(workspace), 'review', workspace.pin ?? null, {
    onProgress: () =>
      notices.show({ topic: 'share', tone: 'info', text: 'Working out the answers…' }),
  });
  const { toMarkdown } = await import('./markdown.js');
  const review = await reviewing;
  return toMarkdown(workspace, link, review.state === 'done' ? review.value : undefined);
}

function showInAddressBar(fragment: string): void {
  try {
    history.replaceState(null, '', fragment);
  } catch {
    // A browser may refuse, for the address's length or in a sandbox. The link is still good.
  }
}

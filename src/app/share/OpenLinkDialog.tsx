import type { ReactNode } from 'react';
import { fromLink } from '../../storage/link.js';
import { InputError } from '../../workspace/inputError.js';
import { useServices } from '../state/services.js';
import { PromptDialog } from '../ui/PromptDialog.js';

export default function OpenLinkDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { workspaces } = useServices();
  function submit(text: string): string | undefined {
    if (text.trim() === '') return 'Paste a link first.';
    try {
      workspaces.open(fromLink(text.trim()), 'link');
      return undefined;
    } catch (cause) {
      if (cause instanceof InputError) return cause.message;
      throw cause;
    }
  }
  const prompt = {
    title: 'Open a link',
    label: 'Link',
    help: 'Paste a link from a playground on any machine. The work is in the link itself, so nothing is fetched.',
    initial: '',
    confirm: 'Open',
    submit,
  };
  return <PromptDialog prompt={prompt} onClose={onClose} />;
}

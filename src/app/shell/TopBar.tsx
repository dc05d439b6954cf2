import { BookOpen, ChevronDown, Link } from 'lucide-react';
import type { ReactNode } from 'react';
import { EXAMPLES } from '../examples/examples.js';
import { useServices } from '../state/services.js';
import { Menu } from '../ui/Menu.js';
import { share } from '../share/share.js';
import { Settings } from './Settings.js';
import { useShortcuts } from './useShortcuts.js';
import { WorkspaceMenu } from './WorkspaceMenu.js';

/** A served page has it as a file, and the one file within itself. */
const icon = document.querySelector<HTMLLinkElement>('link[rel=icon]')?.href;

export function TopBar({
  reference,
  onReference,
}: {
  reference: boolean;
  onReference: () => void;
}): ReactNode {
  const services = useServices();
  useShortcuts();
  return (
    <header className="top-bar">
      <h1>
        <img src={icon} alt="" width={22} height={22} />
        <span>Rvs Playground</span>
      </h1>
      <Menu
        items={EXAMPLES.map((example) => ({
          label: example.title,
          hint: example.teaches,
          run: () => services.workspaces.open(example.workspace, 'example'),
        }))}
      >
        Examples <ChevronDown />
      </Menu>
      <WorkspaceMenu />
      <span className="spacer" />
      <Settings />
      <button
        className="quiet"
        aria-label="Reference"
        aria-pressed={reference}
        onClick={onReference}
      >
        <BookOpen /> <span className="wordy">Reference</span>
      </button>
      <button className="primary" onClick={() => void share(services, 'link')}>
        <Link /> Share
      </button>
    </header>
  );
}

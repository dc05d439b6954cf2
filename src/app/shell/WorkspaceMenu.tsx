import { ChevronDown } from 'lucide-react';
import { lazy, useState, type ComponentType, type ReactNode } from 'react';
import { newWorkspace } from '../../workspace/workspace.js';
import { downloadZip } from '../export/download.js';
import { openPicked } from '../files/openPicked.js';
import { pickFiles } from '../files/pickFiles.js';
import { useServices } from '../state/services.js';
import { Boundary } from '../ui/Boundary.js';
import { Menu } from '../ui/Menu.js';
import { share } from '../share/share.js';

const DIALOGS = {
  recent: lazy(() => import('../files/RecentDialog.js')),
  link: lazy(() => import('../share/OpenLinkDialog.js')),
  log: lazy(() => import('../log/LogDialog.js')),
} satisfies Record<string, ComponentType<{ onClose: () => void }>>;

export function WorkspaceMenu(): ReactNode {
  const services = useServices();
  const { workspaces } = services;
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const Shown = dialog && DIALOGS[dialog];
  const blank = (): void => {
    workspaces.open(newWorkspace([{ path: 'main.rvs', text: '' }]), 'example');
    services.editor.view.focus();
  };
  const pick = (what: 'files' | 'folder'): void =>
    void openPicked(services, pickFiles(what), 'replace');
  const oneFile = (): void =>
    void import('../export/downloadOneFile.js').then((part) => part.downloadOneFile(services));
  return (
    <>
      <Menu
        items={[
          { label: 'New', run: blank },
          { label: 'Open files or a zip…', run: () => pick('files') },
          { label: 'Open a folder…', run: () => pick('folder') },
          { label: 'Open a link…', run: () => setDialog('link') },
          { label: 'Recent work…', run: () => setDialog('recent') },
          { label: 'Check a log…', apart: true, run: () => setDialog('log') },
          { label: 'Download as zip', apart: true, run: () => downloadZip(workspaces.get()) },
          { label: 'Download as one file', run: oneFile },
          { label: 'Copy as Markdown', run: () => void share(services, 'markdown') },
        ]}
      >
        Workspace <ChevronDown />
      </Menu>
      {Shown && (
        <Boundary key={dialog}>
          <Shown onClose={() => setDialog(undefined)} />
        </Boundary>
      )}
    </>
  );
}

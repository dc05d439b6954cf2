import { Ellipsis, Plus } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import {
  addFile,
  deleteFile,
  freePath,
  pathProblem,
  renameFile,
  showFile,
  tidyPath,
} from '../../workspace/files.js';
import { MOST_FILES, type Workspace } from '../../workspace/workspace.js';
import { useServices, type Services } from '../state/services.js';
import { useStore, useWhole } from '../state/store.js';
import { Menu } from '../ui/Menu.js';
import { ToneIcon } from '../ui/Message.js';
import { PromptDialog, type Prompt } from '../ui/PromptDialog.js';
import { Tabs } from '../ui/Tabs.js';
import { baseName, download } from '../export/download.js';
import { openPicked } from './openPicked.js';
import { pickFiles } from './pickFiles.js';

export const EDITOR_PANEL = 'editor-panel';

const NAME_HELP =
  'A folder goes in front: lib/bus.rvs is imported with “import lib::bus;”. To be imported, a name has only letters, digits and _.';

function remove({ workspaces, notices, editor }: Services, path: string): void {
  const { files, entries } = workspaces.get();
  const index = files.findIndex((file) => file.path === path);
  // Undo lasts only as long as its notice, so the work as it was also goes among the drafts.
  workspaces.setAside();
  workspaces.update((workspace) => deleteFile(workspace, path));
  const run = (): void => {
    workspaces.update((workspace) => {
      const restored = addFile(
        workspace,
        { ...files[index], path: freePath(workspace.files, path) },
        index,
      );
      const whole = entries.every((entry) => restored.files.some((file) => file.path === entry));
      return entries.includes(path) && whole ? { ...restored, entries } : restored;
    });
    notices.dismiss('delete');
    editor.view.focus();
  };
  notices.show({
    topic: 'delete',
    tone: 'info',
    text: `Deleted ${path}. Recent work still has it.`,
    actions: [{ label: 'Undo', run }],
  });
}

export function FileBar(): ReactNode {
  const services = useServices();
  const { workspaces, evaluation, editor } = services;
  const { files, entries, searchPath, view } = useWhole(workspaces);
  const diagnostics = useStore(evaluation, (state) => state.diagnostics);
  const [prompt, setPrompt] = useState<Prompt>();
  const [created, setCreated] = useState(0);
  // An effect, since the dialog gives the focus back to its button as it closes.
  useEffect(() => {
    if (created > 0) editor.view.focus();
  }, [created, editor]);
  const paths = files.map(({ path }) => path);

  const naming =
    (own: string | undefined, change: (workspace: Workspace, path: string) => Workspace) =>
    (typed: string): string | undefined => {
      const tidy = tidyPath(typed);
      const path = tidy === '' || tidy.endsWith('.rvs') ? tidy : `${tidy}.rvs`;
      const problem = pathProblem(path, new Set(paths.filter((other) => other !== own)));
      if (!problem) workspaces.update((workspace) => change(workspace, path));
      return problem;
    };
  const create: Prompt = {
    title: 'New file',
    label: 'File name',
    help: NAME_HELP,
    initial: freePath(files, 'new.rvs'),
    confirm: 'Create',
    submit: naming(undefined, (workspace, path) => {
      setCreated(created + 1);
      return addFile(workspace, { path, text: '' });
    }),
  };
  const rename: Prompt = {
    ...create,
    title: 'Rename file',
    initial: view.file,
    confirm: 'Rename',
    submit: naming(view.file, (workspace, path) => renameFile(workspace, view.file, path)),
  };
  const search: Prompt = {
    title: 'Where imports are found',
    label: 'Search path',
    help: 'Folders joined by “:”, tried after the importing file’s own. With a key, as in ip=vendor/ip, “import ::ip::regs;” reads vendor/ip/regs.rvs.',
    initial: searchPath,
    confirm: 'Save',
    submit: (text) =>
      void workspaces.update((workspace) => ({ ...workspace, searchPath: text.trim() || '.' })),
  };

  return (
    <div className="pane-bar">
      <Tabs
        label="Files"
        panel={EDITOR_PANEL}
        tabs={paths}
        selected={view.file}
        onSelect={(path) => workspaces.update((workspace) => showFile(workspace, path))}
      >
        {(path) => (
          <>
            {diagnostics.some(({ file, severity }) => file === path && severity === 'error') && (
              <ToneIcon tone="error" />
            )}
            {path}
            {files.length > 1 && entries.includes(path) && (
              <small>{path === entries[0] ? 'entry' : 'override'}</small>
            )}
          </>
        )}
      </Tabs>
      <button
        className="quiet"
        aria-label="New file"
        title="New file"
        disabled={files.length >= MOST_FILES}
        onClick={() => setPrompt(create)}
      >
        <Plus />
      </button>
      <span className="spacer" />
      <Menu
        label="File actions"
        items={[
          { label: 'Rename…', run: () => setPrompt(rename) },
          {
            label: 'Make this the entry file',
            disabled: entries.length === 1 && entries[0] === view.file,
            run: () => workspaces.update((workspace) => ({ ...workspace, entries: [view.file] })),
          },
          {
            label: 'Download this file',
            run: () =>
              download(baseName(view.file), new Blob([files[paths.indexOf(view.file)].text])),
          },
          { label: 'Delete', disabled: files.length === 1, run: () => remove(services, view.file) },
          {
            label: 'Add files from disk…',
            apart: true,
            run: () => void openPicked(services, pickFiles('files'), 'add'),
          },
          {
            label: 'Search path…',
            hint: searchPath === '.' ? undefined : searchPath,
            run: () => setPrompt(search),
          },
          {
            label: view.hideShares ? 'Show percentages' : 'Hide percentages',
            hint: 'Beside the weights in the editor',
            apart: true,
            run: () => workspaces.updateView({ hideShares: !view.hideShares || undefined }),
          },
        ]}
      >
        <Ellipsis />
      </Menu>
      {prompt && <PromptDialog prompt={prompt} onClose={() => setPrompt(undefined)} />}
    </div>
  );
}

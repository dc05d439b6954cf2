import { WorkerClient } from '../../worker/client.js';
import type { Workspace } from '../../workspace/workspace.js';
import { watchPastes } from '../convert/watchPastes.js';
import type { OpenLog } from '../log/openLog.js';
import { browserTab } from './browserTab.js';
import { ConsoleStore } from './consoleStore.js';
import { EditorControl } from './editorControl.js';
import { Evaluation } from './evaluation.js';
import { Notices } from './notices.js';
import type { Services } from './services.js';
import type { ShareEdit } from './shareEdit.js';
import { Store } from './store.js';
import { WorkspaceStore } from './workspaceStore.js';

/** `embedded` is work that the page itself holds, as an exported HTML file does. */
export function createServices(embedded?: Workspace): Services {
  const client = new WorkerClient();
  client.warmUp();
  const sideClient = new WorkerClient();
  const notices = new Notices();
  const workspaces = new WorkspaceStore(notices, browserTab(), embedded);
  const evaluation = new Evaluation(client, workspaces);
  const tuning = new Store(false);
  const editor = new EditorControl(workspaces, evaluation, () => tuning.set(true));
  const services: Services = {
    notices,
    workspaces,
    evaluation,
    editor,
    console: new ConsoleStore(sideClient),
    sideClient,
    log: new Store<OpenLog | undefined>(undefined),
    shareEdit: new Store<ShareEdit | undefined>(undefined),
    tuning,
  };
  watchPastes(services);
  return services;
}

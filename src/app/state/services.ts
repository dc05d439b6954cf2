import { createContext, use } from 'react';
import { WorkerClient } from '../../worker/client.js';
import type { NumberFormat } from '../../formats/numbers.js';
import type { Workspace } from '../../workspace/workspace.js';
import { watchPastes } from '../convert/watchPastes.js';
import type { OpenLog } from '../log/openLog.js';
import { browserTab } from './browserTab.js';
import { ConsoleStore } from './consoleStore.js';
import { EditorControl } from './editorControl.js';
import { Evaluation } from './evaluation.js';
import { Notices } from './notices.js';
import { Store, useStore } from './store.js';
import { WorkspaceStore } from './workspaceStore.js';

/** The page's state, which lives outside React. */
export interface Services {
  readonly notices: Notices;
  readonly workspaces: WorkspaceStore;
  readonly evaluation: Evaluation;
  readonly editor: EditorControl;
  readonly console: ConsoleStore;
  /** A second worker, started when first needed, for the console and for exports. */
  readonly sideClient: WorkerClient;
  /** A test bench's log, while one is open. */
  readonly log: Store<OpenLog | undefined>;
}

/** `embedded` is work that the page itself holds, as an exported HTML file does. */
export function createServices(embedded?: Workspace): Services {
  const client = new WorkerClient();
  client.warmUp();
  const sideClient = new WorkerClient();
  const notices = new Notices();
  const workspaces = new WorkspaceStore(notices, browserTab(), embedded);
  const evaluation = new Evaluation(client, workspaces);
  const editor = new EditorControl(workspaces, evaluation);
  const services: Services = {
    notices,
    workspaces,
    evaluation,
    editor,
    console: new ConsoleStore(sideClient),
    sideClient,
    log: new Store<OpenLog | undefined>(undefined),
  };
  watchPastes(services);
  return services;
}

export const ServicesContext = createContext<Services | undefined>(undefined);

export function useServices(): Services {
  const services = use(ServicesContext);
  if (!services) throw new Error('there is no ServicesContext above this component');
  return services;
}

export function useFormat(): NumberFormat {
  return useStore(useServices().workspaces, ({ view }) => view.format);
}

import { createContext, use } from 'react';
import type { WorkerClient } from '../../worker/client.js';
import type { NumberFormat } from '../../formats/numbers.js';
import type { OpenLog } from '../log/openLog.js';
import type { ShareEdit } from './shareEdit.js';
import type { ConsoleStore } from './consoleStore.js';
import type { EditorControl } from './editorControl.js';
import type { Evaluation } from './evaluation.js';
import type { Notices } from './notices.js';
import { useStore, type Store } from './store.js';
import type { WorkspaceStore } from './workspaceStore.js';

/** The page's state, which lives outside React. */
export interface Services {
  readonly notices: Notices;
  readonly workspaces: WorkspaceStore;
  readonly evaluation: Evaluation;
  readonly editor: EditorControl;
  readonly console: ConsoleStore;
  /**
   * The worker for all that must not hold up the cards: the console, logs, tuning, conversions,
   * reviews and exports. It starts when first needed.
   */
  readonly sideClient: WorkerClient;
  /** A test bench's log, while one is open. */
  readonly log: Store<OpenLog | undefined>;
  readonly shareEdit: Store<ShareEdit | undefined>;
  /** Whether Tune's dialog is open. */
  readonly tuning: Store<boolean>;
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

import type { Drafts } from '../../storage/drafts.js';
import type { Workspace } from '../../workspace/workspace.js';
import { downloadZip } from '../export/download.js';
import type { BrowserTab } from './browserTab.js';
import type { Notice, Notices } from './notices.js';

const RECENT = 'Workspace › Recent work';
const REFUSED = "this browser's storage is full or blocked";

type Action = NonNullable<Notice['actions']>[number];

function zipOf(workspace: () => Workspace): Action {
  return { label: 'Download zip', run: () => downloadZip(workspace()) };
}

/** Tells the user where their work is, and above all when it is nowhere but in this tab. */
export class SavingNotices {
  /** The work on screen is not in storage. */
  unsaved = false;

  constructor(
    private readonly notices: Notices,
    private readonly tab: BrowserTab,
    private readonly drafts: Drafts,
    private readonly current: () => Workspace,
  ) {}

  /** A failure is told once, and not at every key, unless the user has `asked`. */
  saved(safe: boolean, asked = false): void {
    const actions = [zipOf(this.current)];
    if (safe) this.notices.dismiss('storage');
    else this.notices.dismiss('saved');
    if (safe && asked) {
      const text = 'Your work is saved in this browser, at every change.';
      this.notices.show({ topic: 'saved', tone: 'good', text, actions, brief: true });
    } else if (!safe && (asked || !this.unsaved)) {
      const text = `Your draft is not being saved: ${REFUSED}. Download your work to keep it, or make room under ${RECENT}.`;
      this.notices.show({ topic: 'storage', tone: 'bad', text, actions });
    }
    if (!this.drafts.anyRefused) this.notices.dismiss('refused');
    this.unsaved = !safe;
    this.tab.guardLeaving(this.unsaved || this.drafts.anyRefused);
  }

  displaced(earlier: Workspace, safe: boolean, undo: () => void): void {
    const actions = [{ label: 'Undo', run: undo }];
    this.notices.show(
      safe
        ? {
            topic: 'displaced',
            tone: 'info',
            text: `Your earlier work is kept under ${RECENT}.`,
            actions,
          }
        : {
            topic: 'refused',
            tone: 'bad',
            text: `Your earlier work is under ${RECENT} only until this tab closes: ${REFUSED}.`,
            actions: [...actions, zipOf(() => earlier)],
          },
    );
  }
}

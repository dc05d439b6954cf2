import crc32 from 'crc-32';
import type { Draft } from '../../storage/draftRecords.js';
import { Drafts } from '../../storage/drafts.js';
import { fromLink } from '../../storage/link.js';
import { sameWork } from '../../workspace/sameWork.js';
import { InputError } from '../../workspace/inputError.js';
import type { CardView, View, Workspace } from '../../workspace/workspace.js';
import { EXAMPLES, OPENING_EXAMPLE } from '../examples/examples.js';
import type { BrowserTab } from './browserTab.js';
import type { Notices } from './notices.js';
import { SavingNotices } from './savingNotices.js';
import { Store } from './store.js';

type Origin = 'example' | 'recent' | 'link' | 'files' | 'undo';

/** A shorter file is quicker to type again than to find among the drafts. */
const LEAST_SET_ASIDE = 200;
const EDGE = 50;

/** One edit has cleared a whole file or pasted over it. The editor's undo would not outlive the tab. */
function writesOver(before: Workspace, after: Workspace): boolean {
  return before.files.some(({ path, text }, i) => {
    const now = after.files.at(i);
    if (now?.path !== path || text.length < LEAST_SET_ASIDE) return false;
    return !now.text.startsWith(text.slice(0, EDGE)) && !now.text.endsWith(text.slice(-EDGE));
  });
}

/** The one workspace, and the order in which a link, a draft and the example take its place. */
export class WorkspaceStore extends Store<Workspace> {
  readonly drafts: Drafts;
  /** Goes up each time that other work takes this one's place. */
  generation = 0;
  private readonly saving: SavingNotices;

  /** Work that is `embedded` in the page wins over drafts, but not over its own edits at a reload. */
  constructor(
    private readonly notices: Notices,
    private readonly tab: BrowserTab,
    private readonly embedded?: Workspace,
  ) {
    super(embedded ?? OPENING_EXAMPLE);
    this.drafts = new Drafts(tab, embedded && `:${crc32.str(JSON.stringify(embedded))}`);
    this.saving = new SavingNotices(notices, tab, this.drafts, () => this.get());
    if (!embedded) this.set(this.drafts.restore(tab.reloaded) ?? OPENING_EXAMPLE);
    else if (tab.reloaded) this.set(this.drafts.resume(true) ?? embedded);
    else this.drafts.start(embedded);
    if (this.drafts.lacks(this.get())) this.save(this.get());
    this.followLink();
    tab.onFragmentChange(() => this.followLink());
  }

  /** Saves the change before anything else sees it, so a program that hangs is never lost. */
  update(change: (workspace: Workspace) => Workspace): void {
    const workspace = change(this.get());
    if (workspace === this.get()) return;
    if (sameWork(workspace, this.get())) {
      this.drafts.look(workspace);
    } else {
      this.notices.dismiss('displaced');
      if (writesOver(this.get(), workspace) && this.isWorthKeeping(this.get())) this.setAside();
      this.save(workspace);
    }
    this.forgetLink();
    this.set(workspace);
  }

  updateView(change: Partial<View>): void {
    this.update((workspace) => ({ ...workspace, view: { ...workspace.view, ...change } }));
  }

  updateCard(name: string, change: Partial<CardView>): void {
    const { cards } = this.get().view;
    const card = { ...cards.find((other) => other.name === name), ...change, name };
    const changed = Object.values(card).filter(Boolean).length > 1;
    this.updateView({
      cards: [...cards.filter((other) => other.name !== name), ...(changed ? [card] : [])],
    });
  }

  /** Puts other work in this one's place, keeps this one among the drafts, and offers Undo. */
  open(workspace: Workspace, from: Origin): void {
    this.forgetLink();
    this.replace(workspace, from);
  }

  /** Keeps the work as it is now among the drafts, whatever later edits do to it. */
  setAside(): void {
    this.drafts.keep(this.get());
  }

  /** Every edit is saved already. This also saves work that was only looked at, and says so. */
  saveNow(): void {
    this.save(this.get(), true);
  }

  /** Removes a draft. The room that it leaves goes to any work that storage has refused. */
  forget(workspace: Workspace): void {
    this.drafts.forget(workspace);
    if (this.saving.unsaved && !sameWork(workspace, this.get())) this.save(this.get());
    else this.reportSaved(true);
  }

  bringBack({ workspace, savedAt }: Draft): void {
    const safe = this.drafts.keep(workspace, savedAt);
    if (!safe) this.saving.displaced(workspace, safe, () => this.open(workspace, 'undo'));
    this.reportSaved(!this.saving.unsaved);
  }

  private replace(workspace: Workspace, from: Origin): void {
    const earlier = this.get();
    this.notices.dismissAllBut('storage', 'refused', ...(from === 'undo' ? [] : ['displaced']));
    if (sameWork(earlier, workspace)) {
      this.drafts.look(workspace);
    } else {
      if (this.isWorthKeeping(earlier)) {
        const safe = this.drafts.keep(earlier);
        this.notices.dismiss('displaced');
        if (from !== 'undo' || !safe)
          this.saving.displaced(earlier, safe, () => this.open(earlier, 'undo'));
      }
      this.drafts.start(workspace);
      this.reportSaved(true);
    }
    if (from === 'files') this.save(workspace);
    this.generation++;
    this.set(workspace);
  }

  /** It is not blank, and the page cannot show it again by itself. */
  private isWorthKeeping(workspace: Workspace): boolean {
    const builtIn = [...EXAMPLES.map((example) => example.workspace), this.embedded];
    const blank = !workspace.pin && workspace.files.every(({ text }) => text === '');
    return !blank && !builtIn.some((other) => other && sameWork(other, workspace));
  }

  private followLink(): void {
    const fragment = this.tab.fragment();
    if (fragment.length <= 1) return;
    try {
      this.replace(fromLink(fragment), 'link');
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      const text = `${cause.message} Your own work is untouched.`;
      this.notices.show({ topic: 'open', tone: 'bad', text });
    }
  }

  private forgetLink(): void {
    this.notices.dismiss('share');
    this.tab.clearFragment();
  }

  private save(workspace: Workspace, asked = false): void {
    this.reportSaved(this.drafts.save(workspace), asked);
  }

  private reportSaved(safe: boolean, asked = false): void {
    if (safe) this.drafts.retry();
    this.saving.saved(safe, asked);
  }
}

import { Drafts } from '../../storage/drafts.js';
import { fromLink } from '../../storage/link.js';
import { InputError, type CardView, type View, type Workspace } from '../../workspace/workspace.js';
import { EXAMPLES, OPENING_EXAMPLE } from '../examples/examples.js';
import { downloadZip } from '../files/download.js';
import type { Notices } from './notices.js';
import { Store } from './store.js';

/** Not blank, and not an example as it came. */
function isWorthKeeping({ files }: Workspace): boolean {
  const texts = new Set(
    EXAMPLES.flatMap(({ workspace }) => workspace.files.map(({ text }) => text)),
  );
  return files.some(({ text }) => text !== '' && !texts.has(text));
}

/** The one workspace, and the order in which a link, a draft and the example take its place. */
export class WorkspaceStore extends Store<Workspace> {
  readonly drafts = new Drafts({
    shared: () => localStorage,
    own: () => sessionStorage,
    now: () => Date.now(),
    newId: () => crypto.getRandomValues(new Uint32Array(2)).join('-'),
  });
  /** Goes up each time that other work takes this one's place. */
  generation = 0;
  private storageFailing = false;

  constructor(private readonly notices: Notices) {
    super(OPENING_EXAMPLE);
    const [navigation] = performance.getEntriesByType(
      'navigation',
    ) as PerformanceNavigationTiming[];
    const draft = this.drafts.restore(navigation?.type === 'reload');
    if (draft) this.set(draft);
    this.followLink();
    addEventListener('hashchange', () => this.followLink());
  }

  /** Saves the change before anything else sees it, so a program that hangs is never lost. */
  update(change: (workspace: Workspace) => Workspace): void {
    const workspace = change(this.get());
    if (workspace === this.get()) return;
    this.save(workspace);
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

  /** Puts other work in this one's place, and keeps this one among the drafts. */
  open(workspace: Workspace, from: 'example' | 'recent' | 'link' | 'files'): void {
    if (isWorthKeeping(this.get())) this.drafts.keep(this.get());
    this.drafts.start(workspace);
    if (from === 'files') this.save(workspace);
    if (from !== 'link') this.forgetLink();
    this.generation++;
    this.notices.dismiss('open', 'dialect', 'delete', 'share');
    this.set(workspace);
  }

  private followLink(): void {
    if (location.hash.length <= 1) return;
    try {
      this.open(fromLink(location.hash), 'link');
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      this.notices.show({
        topic: 'open',
        tone: 'bad',
        text: `${cause.message} Your own work is untouched.`,
      });
    }
  }

  private forgetLink(): void {
    this.notices.dismiss('share');
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  }

  private save(workspace: Workspace): void {
    const failing = !this.drafts.save(workspace);
    if (!failing) this.notices.dismiss('storage');
    if (failing && !this.storageFailing) {
      this.notices.show({
        topic: 'storage',
        tone: 'bad',
        text: "Your draft is not being saved: this browser's storage is full or blocked. Download or share your work to keep it.",
        actions: [{ label: 'Download zip', run: () => void downloadZip(this.get()) }],
      });
    }
    this.storageFailing = failing;
  }
}

import { Notices } from '../app/state/notices.js';
import { WorkspaceStore } from '../app/state/workspaceStore.js';
import { editFile } from '../workspace/files.js';
import { memoryStore } from './workspaces.js';

/** Tabs that share a storage, which refuses every write while `full` is set. */
export class Browser {
  shared = memoryStore();
  full = false;
  ticks = 0;

  constructor() {
    const { setItem } = this.shared;
    this.shared.setItem = (key, value) => {
      if (this.full) throw new Error('full');
      setItem(key, value);
    };
  }

  open(options = {}) {
    return new Tab(this, options);
  }

  /** What is stored, equal work and all. */
  stored() {
    return [...this.shared.items.values()].map((record) => JSON.parse(record).workspace);
  }

  /** The first file of each draft, as a new tab lists them. */
  texts() {
    return this.open().texts();
  }
}

class Tab {
  notices = new Notices();
  guarded = false;

  constructor(browser, { own = memoryStore(), hash = '', reloaded = false, embedded }) {
    Object.assign(this, { browser, own, hash, embedded });
    const host = {
      shared: () => browser.shared,
      own: () => own,
      now: () => (browser.ticks += 10),
      newId: () => `id${++browser.ticks}`,
      reloaded,
      fragment: () => this.hash,
      clearFragment: () => (this.hash = ''),
      onFragmentChange: (listener) => (this.hashChanged = listener),
      guardLeaving: (on) => (this.guarded = on),
    };
    this.store = new WorkspaceStore(this.notices, host, embedded);
  }

  get text() {
    return this.store.get().files[0].text;
  }

  write(text) {
    this.store.update((workspace) => editFile(workspace, workspace.files[0].path, text));
    return this;
  }

  follow(hash) {
    this.hash = hash;
    this.hashChanged();
  }

  reload() {
    const { own, hash, embedded } = this;
    return this.browser.open({ own, hash, embedded, reloaded: true });
  }

  duplicate() {
    const own = memoryStore(Object.fromEntries(this.own.items));
    return this.browser.open({ own, hash: this.hash, embedded: this.embedded });
  }

  texts() {
    return this.store.drafts.recent().map(({ workspace }) => workspace.files[0].text);
  }

  said() {
    return this.notices.get().map(({ text }) => text);
  }

  action(label) {
    const actions = this.notices.get().flatMap(({ actions = [] }) => actions);
    return actions.findLast((action) => action.label === label)?.run;
  }
}

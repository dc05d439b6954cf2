import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toFragment } from '../../storage/link.js';
import { Browser } from '../../testing/browser.js';
import { runs } from '../../testing/programs.js';
import { workspaceOf } from '../../testing/workspaces.js';
import { addFile, deleteFile, editFile, freePath } from '../../workspace/files.js';
import { EXAMPLES } from '../examples/examples.js';

// The model knows nothing of drafts. It follows what a user has made, and what they walked away from.

const programOf = (program) =>
  program && [program.files, program.entries, program.searchPath, program.dialect];
const workOf = (w) => JSON.stringify([programOf(w), programOf(w.pin), w.seed, w.draws]);
const BUILT_IN = new Set(EXAMPLES.map(({ workspace }) => workOf(workspace)));
const isOwn = (w) =>
  !BUILT_IN.has(workOf(w)) &&
  w.files.some(({ text }) => text !== '' && !text.startsWith('embedded'));

class User {
  browser = new Browser();
  tabs = [this.browser.open()];
  /** For each tab by its place: the work on screen is there by this user's own hand. */
  made = [false];
  /** Work that was left, and must be found from any tab. */
  left = new Set();
  /** Work that was left while storage was full, by the tab that must still have it. */
  held = new Map();

  /** Runs an action that displaces a tab's work. */
  displace(at, action) {
    const tab = this.tabs[at];
    const earlier = tab.store.get();
    action(tab);
    if (workOf(earlier) === workOf(tab.store.get())) return false;
    this.made[at] = false;
    if (!isOwn(earlier)) return false;
    if (this.browser.full) this.held.set(tab, [...(this.held.get(tab) ?? []), workOf(earlier)]);
    else this.left.add(workOf(earlier));
    return true;
  }

  open(at, action) {
    const earlier = this.tabs[at].store.get();
    if (!this.displace(at, action)) return;
    expect(this.tabs[at].said().join()).toContain('Recent work');
    expect(this.tabs[at].action('Undo')).toBeDefined();
    this.undoes = { tab: this.tabs[at], to: earlier };
  }

  edit(at, change) {
    const { store } = this.tabs[at];
    const before = workOf(store.get());
    store.update(change);
    if (workOf(store.get()) !== before) this.made[at] = true;
  }

  /** A page may take work with it only if the browser asks first. */
  unload(at, withScreen) {
    const tab = this.tabs[at];
    if (!tab.guarded) {
      for (const work of this.held.get(tab) ?? []) this.left.add(work);
      if (withScreen && this.made[at]) this.left.add(workOf(tab.store.get()));
    }
    this.held.delete(tab);
  }

  add(tab) {
    this.tabs.push(tab);
    this.made.push(false);
  }

  check() {
    const stored = this.browser.stored().map(workOf);
    expect([...this.left].filter((work) => !stored.includes(work))).toEqual([]);
    for (const [tab, works] of this.held) {
      const listed = tab.store.drafts.recent().map(({ workspace }) => workOf(workspace));
      expect(works.filter((work) => !listed.includes(work))).toEqual([]);
    }
    // What is on screen would outlive a crash.
    this.tabs.forEach((tab, at) => {
      if (this.made[at] && !tab.guarded) expect(stored).toContain(workOf(tab.store.get()));
    });
    expect(new Set(stored).size).toBe(stored.length);
  }
}

/** So few texts that tabs often come to hold equal work. */
const text = fc.constantFrom('a = 1;', 'b = 2;', 'c = 3;', '');
const first = (w) => w.files[0].path;
const storedWork = ({ browser }) => browser.stored().map(workOf);

const STEPS = {
  edit: (user, at, text) => user.edit(at, (w) => editFile(w, first(w), text)),
  'edit again': (user, at, text) => STEPS.edit(user, at, text),
  seed: (user, at, _, n) => user.edit(at, (w) => ({ ...w, seed: n % 2 })),
  pin: (user, at) =>
    user.edit(at, ({ pin, ...w }) => {
      const { files, entries, searchPath, dialect } = w;
      return pin ? w : { ...w, pin: { files, entries, searchPath, dialect } };
    }),
  'add a file': (user, at, text) =>
    user.edit(at, (w) => addFile(w, { path: freePath(w.files, 'more.rvs'), text })),
  'delete a file': (user, at) => {
    const { store } = user.tabs[at];
    if (store.get().files.length === 1) return;
    user.displace(at, () => {
      store.setAside();
      store.update((w) => deleteFile(w, w.files.at(-1).path));
    });
    user.made[at] = true;
  },
  look: (user, at, _, n) => {
    const before = storedWork(user);
    user.tabs[at].store.updateView({ tab: n % 2 ? 'together' : 'variables' });
    expect(storedWork(user)).toEqual(before);
  },
  'Ctrl+S': (user, at) => {
    user.tabs[at].store.saveNow();
    user.made[at] = true;
  },
  example: (user, at, _, n) =>
    user.open(at, ({ store }) => store.open(EXAMPLES[n % 2].workspace, 'example')),
  link: (user, at, text) => user.open(at, (tab) => tab.follow(toFragment(workspaceOf(text)))),
  files: (user, at, text) => {
    user.open(at, ({ store }) => store.open(workspaceOf(text), 'files'));
    user.made[at] = true;
  },
  recent: (user, at, _, n) => {
    const drafts = user.tabs[at].store.drafts.recent();
    if (drafts.length === 0) return;
    user.open(at, ({ store }) => store.open(drafts[n % drafts.length].workspace, 'recent'));
  },
  'example, then Undo': (user, at) => {
    user.undoes = undefined;
    STEPS.example(user, at, '', 1);
    if (!user.undoes) return;
    user.tabs[at].action('Undo')();
    expect(user.tabs[at].store.get()).toEqual(user.undoes.to);
  },
  forget: (user, at, _, n) => {
    const { store } = user.tabs[at];
    const drafts = store.drafts.recent();
    if (drafts.length === 0) return;
    const { workspace } = drafts[n % drafts.length];
    const work = workOf(workspace);
    store.forget(workspace);
    expect(storedWork(user)).not.toContain(work);
    user.left.delete(work);
    for (const [tab, works] of user.held) {
      user.held.set(
        tab,
        works.filter((other) => other !== work),
      );
    }
    user.tabs.forEach((tab, i) => (user.made[i] &&= workOf(tab.store.get()) !== work));
  },
  reload: (user, at) => {
    const shown = workOf(user.tabs[at].store.get());
    user.unload(at, false);
    user.tabs[at] = user.tabs[at].reload();
    if (user.made[at]) expect(workOf(user.tabs[at].store.get())).toBe(shown);
  },
  'new tab': (user) => {
    const before = storedWork(user);
    user.add(user.browser.open());
    expect(storedWork(user)).toEqual(before);
  },
  'link in a new tab': (user, _, text) =>
    user.add(user.browser.open({ hash: toFragment(workspaceOf(text)) })),
  'one file': (user, _, text) => {
    const before = user.browser.stored();
    user.add(user.browser.open({ embedded: workspaceOf(`embedded = 1; ${text}`) }));
    expect(user.browser.stored()).toEqual(before);
  },
  duplicate: (user, at) => user.add(user.tabs[at].duplicate()),
  close: (user, at) => {
    user.unload(at, true);
    user.tabs.splice(at, 1);
    user.made.splice(at, 1);
    if (user.tabs.length === 0) user.add(user.browser.open());
  },
  storage: (user, _, __, n) => (user.browser.full = n % 3 === 0),
};

const command = fc
  .tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(5), text, fc.nat(20))
  .map(([name, tab, text, n]) => ({
    check: () => true,
    run: (user) => {
      STEPS[name](user, tab % user.tabs.length, text, n);
      user.check();
    },
    toString: () => `${name} ${JSON.stringify([tab, text, n])}`,
  }));

test('every piece of work that the user left can be found again, and only once', () => {
  fc.assert(
    fc.property(fc.commands([command], { maxCommands: 150, size: 'max' }), (commands) =>
      fc.modelRun(() => ({ model: new User(), real: undefined }), commands),
    ),
    runs(30),
  );
});

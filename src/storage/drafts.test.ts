import { expect, test } from 'vitest';
import { memoryStore, workspaceOf } from '../testing/workspaces.js';
import { Drafts } from './drafts.js';

function browser() {
  const shared = memoryStore();
  let clock = 0;
  const tab = (own = memoryStore()) =>
    new Drafts({
      shared: () => shared,
      own: () => own,
      now: () => ++clock,
      newId: () => `id${++clock}`,
    });
  return {
    shared,
    tab,
    texts: (drafts = tab()) => drafts.recent().map(({ workspace }) => workspace.files[0].text),
  };
}

test('each tab reloads its own work, and a new tab starts from the latest', () => {
  const { tab, texts } = browser();
  const [first, second] = [memoryStore(), memoryStore()];
  tab(first).save(workspaceOf('a'));
  const other = tab(second);
  expect(other.restore(false)).toEqual(workspaceOf('a'));
  other.save(workspaceOf('b'));
  const reloaded = tab(first);
  expect(reloaded.restore(true)).toEqual(workspaceOf('a'));
  reloaded.save(workspaceOf('a2'));
  expect(texts()).toEqual(['a2', 'b']);
});

test("a duplicated tab never writes over its original's draft, even after a reload", () => {
  const { tab, texts } = browser();
  const own = memoryStore();
  tab(own).save(workspaceOf('a'));
  const duplicate = memoryStore(Object.fromEntries(own.items));
  tab(duplicate).restore(false);
  const reloaded = tab(duplicate);
  reloaded.restore(true);
  reloaded.save(workspaceOf('b'));
  expect(texts()).toEqual(['b', 'a']);
});

test("equal work in another tab's draft does not stand in for a tab's own", () => {
  const { shared, tab } = browser();
  const own = memoryStore();
  tab(own).save(workspaceOf('a'));
  shared.items.clear();
  tab().save(workspaceOf('a'));
  const reloaded = tab(own);
  expect(reloaded.lacks(reloaded.restore(true))).toBe(true);
});

test('work that storage refuses is reported, and can still be brought back', () => {
  const { shared, tab, texts } = browser();
  shared.setItem = () => {
    throw new Error('full');
  };
  const drafts = tab();
  expect(drafts.save(workspaceOf('a'))).toBe(false);
  expect(drafts.keep(workspaceOf('a'))).toBe(false);
  drafts.start(workspaceOf('b'));
  expect(texts(drafts)).toEqual(['a']);
});

test('a record that cannot be read is left alone', () => {
  const { shared, tab, texts } = browser();
  shared.setItem('rvs-playground:draft:later', '{"version": 99}');
  tab().save(workspaceOf('a'));
  expect([texts(), shared.length]).toEqual([['a'], 2]);
});

test('the copies that release 1 made are listed once, and forgotten together', () => {
  const { shared, tab, texts } = browser();
  ['a', 'b', 'b', 'b'].forEach((text, i) => {
    const record = { version: 1, id: `${i}`, savedAt: i, workspace: workspaceOf(text) };
    shared.setItem(`rvs-playground:draft:${i}`, JSON.stringify(record));
  });
  expect(texts()).toEqual(['b', 'a']);
  tab().forget(workspaceOf('b'));
  expect([texts(), shared.length]).toEqual([['a'], 1]);
});

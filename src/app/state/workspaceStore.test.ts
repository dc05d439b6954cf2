import { expect, test } from 'vitest';
import { toFragment } from '../../storage/link.js';
import { Browser } from '../../testing/browser.js';
import { FULL_WORKSPACE, workspaceOf } from '../../testing/workspaces.js';
import { EXAMPLES } from '../examples/examples.js';

const EXAMPLE = EXAMPLES[1].workspace;

test('sixty visits that only look make no draft, and a reload keeps the view', () => {
  const browser = new Browser();
  browser.open().write('old');
  browser.open().write('new');
  for (let i = 0; i < 60; i++) {
    const tab = browser.open();
    tab.store.updateView({ tab: 'together' });
    expect([tab.text, tab.reload().store.get().view.tab]).toEqual(['new', 'together']);
  }
  expect(browser.stored()).toHaveLength(2);
});

test('no draft goes to make room for another', () => {
  const browser = new Browser();
  for (let i = 0; i < 120; i++) browser.open().write(`${i}`);
  expect([browser.texts().length, browser.texts().at(-1)]).toEqual([120, '0']);
});

test('typing makes one draft, also across a reload, and an edit taken back makes none', () => {
  const browser = new Browser();
  browser.open().write('a').write('ab').reload().write('abc');
  browser.open().write('abcd').write('abc');
  expect(browser.stored()).toHaveLength(1);
});

test('pasting over a whole file keeps what it held, and typing at either end does not', () => {
  const browser = new Browser();
  const long = 'x = [0, 9];\n'.repeat(20);
  browser.open().write(long).write(`a${long}`).write(`a${long}z`).write('pasted');
  expect(browser.texts()).toEqual(['pasted', `a${long}z`]);
});

test('work that two tabs arrived at outlives the edits of either', () => {
  const browser = new Browser();
  const first = browser.open().write('same');
  const second = browser.open().write('other').write('same');
  first.write('first');
  second.write('second');
  expect(browser.texts()).toEqual(['second', 'first', 'same']);
});

test.each([
  ['an example', ({ store }) => store.open(EXAMPLE, 'example')],
  ['New', ({ store }) => store.open(workspaceOf(''), 'example')],
  ['files', ({ store }) => store.open(workspaceOf('file'), 'files')],
  ['a link', (tab) => tab.follow(toFragment(workspaceOf('link')))],
  ['two examples', ({ store }) => [1, 2].map((i) => store.open(EXAMPLES[i].workspace, 'example'))],
])('after %s, a notice says where the work went, and Undo brings it back', (_, replace) => {
  const tab = new Browser().open().write('mine');
  replace(tab);
  expect(tab.said()).toEqual(['Your earlier work is kept under Workspace › Recent work.']);
  tab.action('Undo')();
  expect([tab.text, tab.hash, tab.said()]).toEqual(['mine', '', []]);
});

test('nothing is said of an untouched example, or of a reload after Share', () => {
  const browser = new Browser();
  const tab = browser.open();
  tab.store.open(EXAMPLE, 'example');
  expect([tab.said(), browser.stored()]).toEqual([[], []]);
  tab.write('mine').hash = toFragment(tab.store.get());
  const reloaded = tab.reload();
  expect(reloaded.said()).toEqual([]);
  reloaded.write('mine, edited');
  expect(browser.texts()).toEqual(['mine, edited']);
});

test('a pin is work, and travels in a draft', () => {
  const browser = new Browser();
  const { files, entries, searchPath, dialect } = FULL_WORKSPACE;
  const pin = { files, entries, searchPath, dialect };
  browser.open().store.update((workspace) => ({ ...workspace, pin }));
  expect(browser.open().store.get().pin).toEqual(pin);
});

test('embedded work wins over a draft and changes none, and its edits survive a reload', () => {
  const browser = new Browser();
  browser.open().write('mine');
  const tab = browser.open({ embedded: workspaceOf('sent') });
  expect([tab.text, tab.said(), browser.texts()]).toEqual(['sent', [], ['mine']]);
  expect(tab.write('changed').reload().text).toBe('changed');
  expect(browser.texts()).toEqual(['changed', 'mine']);
  tab.embedded = workspaceOf('sent again');
  expect(tab.reload().text).toBe('sent again');
});

test('work that storage refuses is guarded, and is saved once there is room', () => {
  const browser = new Browser();
  browser.open().write('old');
  browser.full = true;
  const tab = browser.open().write('mine');
  expect([tab.guarded, tab.said()]).toEqual([true, [expect.stringMatching('not being saved')]]);
  tab.store.open(EXAMPLE, 'example');
  expect(tab.said()).toEqual([expect.stringMatching('only until this tab closes')]);
  expect([tab.guarded, tab.texts()]).toEqual([true, ['mine', 'old']]);
  browser.full = false;
  tab.store.forget(tab.store.drafts.recent()[1].workspace);
  expect([tab.guarded, tab.said(), browser.texts()]).toEqual([false, [], ['mine']]);
});

test('a draft that was forgotten comes back to its place', () => {
  const browser = new Browser();
  const { store } = ['a', 'b', 'c'].map((text) => browser.open().write(text)).at(-1);
  const draft = store.drafts.recent()[1];
  store.forget(draft.workspace);
  expect(browser.texts()).toEqual(['c', 'a']);
  store.bringBack(draft);
  expect(browser.texts()).toEqual(['c', 'b', 'a']);
});

import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';

/** The page as a user handles it. */
export class Playground {
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole('textbox', { name: 'Program' });
    this.problems = page.getByRole('list', { name: 'Problems' });
    this.consoleLine = this.field('Definition or expression');
  }

  card(name) {
    return this.page.getByRole('region', { name, exact: true });
  }

  button(name, within = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  tab(name, within = this.page) {
    return within.getByRole('tab', { name });
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  async write(text) {
    await this.editor.focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  /** The editor's text, less the labels that it shows within it. */
  text() {
    return this.editor.evaluate((content) => {
      const copy = content.cloneNode(true);
      copy
        .querySelectorAll('.cm-share, .cm-answer, .cm-winner, .cm-tune, .cm-placeholder')
        .forEach((label) => label.remove());
      return Array.from(copy.children, (line) => line.textContent).join('\n');
    });
  }

  expectText(text) {
    return expect.poll(() => this.text()).toBe(text);
  }

  async menu(name, item, within = this.page) {
    await this.button(name, within).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Sets the dialect or the format, by the name that the menu shows. */
  async choose(value) {
    await this.button('Settings').click();
    await this.page.getByRole('menuitemradio', { name: value }).click();
  }

  async answer(text) {
    await this.page.getByRole('dialog').getByRole('textbox').fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Enters a line in the console, and expects its reply to hold `output`. */
  async enter(text, output) {
    await this.consoleLine.fill(text);
    await this.consoleLine.press('Enter');
    await expect(this.page.getByRole('log').locator('> div').last()).toContainText(output);
  }

  async details(name, section) {
    const card = this.card(name);
    if ((await this.button('Details', card).getAttribute('aria-expanded')) === 'false') {
      await this.button('Details', card).click();
    }
    await this.tab(section, card).click();
    return card;
  }

  /** `files` is text or bytes by name, or the path of a folder. */
  async open(files) {
    const folder = typeof files === 'string';
    const chooser = this.page.waitForEvent('filechooser');
    await this.menu('Workspace', folder ? 'Open a folder' : 'Open files');
    await (
      await chooser
    ).setFiles(
      folder
        ? files
        : Object.entries(files).map(([name, data]) => ({
            name,
            mimeType: 'text/plain',
            buffer: Buffer.from(data),
          })),
    );
  }

  async share() {
    await this.button('Share').click();
    await expect(this.page.getByText('Link copied')).toBeVisible();
    return this.clipboard();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async downloaded(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFileSync(await download.path());
  }

  /** `choose` sets the dialog's options. */
  async exported(choose = () => {}) {
    await this.button('Export').click();
    const dialog = this.page.getByRole('dialog');
    await choose(dialog);
    return String(await this.downloaded(() => this.button('Download', dialog).click()));
  }
}

/** Marks a test as one of the main paths, which `npm test` runs. `npm run test:slow` runs the rest. */
export const MAIN = { tag: '@main' };

/** Every test starts on the opening example, and fails on any error or any request to another origin. */
export const test = base.extend({
  app: async ({ page, context, baseURL }, use) => {
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on(
      'request',
      (request) =>
        /^http/.test(request.url()) &&
        !request.url().startsWith(baseURL) &&
        faults.push(request.url()),
    );
    const app = new Playground(page);
    await page.goto('./');
    await expect(app.card('op')).toContainText('Consistent');
    await use(app);
    expect(faults).toEqual([]);
  },
});

export async function expectAccessible(page) {
  await page.evaluate(`${axe.source}; 0`);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
  ).toEqual([]);
}

export { expect };

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { manyVariables } from './bench/programs.js';
import { expect, MAIN, Playground, test } from './playground.js';

const frozen = (name) => readFileSync(`src/storage/frozen/v1/standard.${name}`, 'utf8').trim();

test(
  'a link shows the same draws and view in another browser',
  MAIN,
  async ({ app, page, browser }) => {
    await app.button('New seed').click();
    await app.write('x = r{3: [0, 999], 1: {1, 2}}; // <b>é</b>');
    await app.choose('hex');
    await app.details('x', 'Values');
    const link = await app.share();
    expect(page.url()).toBe(link);

    const other = new Playground(await browser.newPage());
    await other.page.goto(`${link}).`);
    await expect(other.card('x').getByRole('table')).toBeVisible();
    await expect(other.card('x').locator('.draws')).toHaveText(
      await app.card('x').locator('.draws').innerText(),
    );
    await other.expectText(await app.text());
    await other.page.close();
  },
);

test('Share says when the copy failed, and when the link is long', async ({ app, page }) => {
  await app.write(manyVariables(400));
  await app.share();
  await expect(page.getByText('chat programs may cut it')).toBeVisible();
  await expect(app.button('Download zip')).toBeVisible();
  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error('denied'));
    document.execCommand = () => false;
  });
  await app.button('Share').click();
  await expect(page.getByRole('alert')).toContainText('Could not copy');
  await expect(app.field('Text to copy')).toHaveValue(page.url());
});

test('work that is too large for a link in Firefox is offered as one file', async ({
  app,
  page,
  baseURL,
}) => {
  // Hashes do not compress, so this link would have over 1 MiB, and under Chromium's 2 MiB.
  const lines = Array.from({ length: 14_000 }, (_, i) =>
    createHash('sha512').update(`${i}`).digest('base64'),
  );
  await app.open({ 'large.rvs': `x = 7;\n/*\n${lines.join('\n')}\n*/` });
  await expect(app.card('x')).toContainText('= 7');
  await app.button('Share').click();
  await expect(page.getByRole('alert')).toContainText('too large for a link');
  expect(page.url()).toBe(baseURL);
  const html = await app.downloaded(() => app.button('Download one file').click());
  expect(html.length).toBeGreaterThan(2 ** 20);
});

test('Open a link takes a link from any host, and says what is wrong with a bad one', async ({
  app,
  page,
}) => {
  await app.write('mine = 1;');
  await app.menu('Workspace', 'Open a link');
  const link = `https://elsewhere.example/rvs/${frozen('link.txt')}`;
  for (const [text, problem] of [
    ['', 'Paste a link'],
    ['https://elsewhere.example/rvs/', 'not a link to shared work'],
    [link.slice(0, 200), 'cut off'],
  ]) {
    await app.answer(text);
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText(problem);
  }
  await app.answer(` <${link}> `);
  await expect(app.field('Seed')).toHaveValue('0xdeadbeef');
  await app.button('Undo').click();
  await app.expectText('mine = 1;');
});

test('Copy as Markdown gives the code and the link', async ({ app, page }) => {
  await app.write('x = 1;');
  await app.menu('Workspace', 'Copy as Markdown');
  await expect(page.getByText('Markdown copied')).toBeVisible();
  expect(await app.clipboard()).toBe(
    `\`\`\`rvs\nx = 1;\n\`\`\`\n\n[Open in the Rvs Playground](${page.url()})\n`,
  );
});

test(
  'an edit clears the link and survives a reload at once, and one Back leaves',
  MAIN,
  async ({ app, page, baseURL }) => {
    await app.write('x = 1');
    await app.share();
    await app.editor.press('2');
    await page.keyboard.type('3;');
    await page.reload();
    await app.expectText('x = 123;');
    expect(page.url()).toBe(baseURL);
    await page.goBack();
    expect(page.url()).toBe('about:blank');
  },
);

test('two tabs keep their own work, and a crash loses none', async ({ app, page, context }) => {
  await app.write('first = 1;');
  const second = new Playground(await context.newPage());
  await second.page.goto('./');
  await second.expectText('first = 1;');
  await second.write('second = 2;');
  await page.reload();
  await app.expectText('first = 1;');

  await second.write('second = 3;');
  await expect(second.card('second')).toContainText('= 3');
  const crashed = second.page.waitForEvent('crash');
  (await context.newCDPSession(second.page)).send('Page.crash').catch(() => {});
  await crashed;
  const third = new Playground(await context.newPage());
  await third.page.goto('./');
  await third.expectText('second = 3;');
});

test('a link pasted into an open tab wins, and displaced work can be brought back', async ({
  app,
  page,
}) => {
  await app.write('mine = 1;');
  await page.goto(`./${frozen('link.txt')}`);
  await expect(app.field('Seed')).toHaveValue('0xdeadbeef');
  await app.menu('Examples', 'Dice');
  await app.menu('Workspace', 'Recent work');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
    /import ::ip::regs/,
    /mine = 1/,
  ]);
  await page.getByRole('button', { name: /mine = 1/ }).click();
  await app.expectText('mine = 1;');
});

test('a bad link gives an alert and leaves the draft alone', async ({ app, page }) => {
  await app.write('mine = 1;');
  const link = frozen('link.txt');
  for (const [fragment, reason] of [
    [link.slice(0, 200), 'cut off'],
    [link.slice(0, 99) + link.slice(100, 107) + link.slice(99), 'damaged'],
    [link.replace('v1', 'v99'), 'newer version'],
  ]) {
    await page.goto(`./${fragment}`);
    await page.reload();
    await expect(page.getByRole('alert')).toContainText(new RegExp(`link is.*${reason}`));
    await app.expectText('mine = 1;');
  }
});

for (const [state, script] of [
  [
    'full',
    () =>
      (Storage.prototype.setItem = () => {
        throw new DOMException('', 'QuotaExceededError');
      }),
  ],
  [
    'blocked',
    () =>
      ['localStorage', 'sessionStorage'].forEach((name) =>
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException('', 'SecurityError');
          },
        }),
      ),
  ],
]) {
  test(`${state} storage gives a notice, and the page goes on`, async ({ app, page }) => {
    await page.addInitScript(script);
    await page.reload();
    await app.write('x = 5;');
    await expect(page.getByRole('alert')).toContainText('not being saved');
    await expect(app.card('x')).toContainText('= 5');
  });
}

test('Markdown goes to the clipboard within the click, as Safari demands', async ({
  app,
  page,
}) => {
  await page.evaluate(() => {
    const { clipboard } = navigator;
    for (const name of ['write', 'writeText']) {
      const write = clipboard[name].bind(clipboard);
      clipboard[name] = (data) => (window.event?.type === 'click' ? write(data) : Promise.reject());
    }
    document.execCommand = () => false;
  });
  await app.menu('Workspace', 'Copy as Markdown');
  await expect(page.getByText('Markdown copied')).toBeVisible();
  expect(await app.clipboard()).toContain('```rvs');
});

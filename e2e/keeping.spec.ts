import { unzipSync } from 'fflate';
import { expect, Playground, test } from './playground.js';

const draftCount = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(':draft:')).length);

test('looking makes no draft, and displaced work comes back with Undo', async ({
  app,
  page,
  context,
}) => {
  await app.write('mine = [0, 9];');
  const other = new Playground(await context.newPage());
  await other.page.goto('./');
  await other.tab('Together').click();
  expect(await draftCount(other.page)).toBe(1);
  await other.page.close();

  await app.menu('Workspace', 'New');
  await expect(page.getByText('Your earlier work is kept under')).toBeVisible();
  await app.button('Undo').click();
  await app.expectText('mine = [0, 9];');

  await app.menu('Workspace', 'Recent work');
  await page.getByRole('button', { name: 'Forget the work' }).click();
  expect(await draftCount(page)).toBe(0);
  await page.keyboard.press('Enter');
  expect(await draftCount(page)).toBe(1);
});

test('Ctrl+S says that the work is saved, and the zip needs no server', async ({ browser }) => {
  // Nothing more is served once the page's own scripts have come.
  const app = new Playground(await browser.newPage());
  await app.page.goto('./', { waitUntil: 'domcontentloaded' });
  await app.page.route('**', (route) => route.abort());
  await app.write('x = 1;');
  await app.page.keyboard.press('ControlOrMeta+s');
  await expect(app.page.getByText('Your work is saved in this browser')).toBeVisible();
  const zip = await app.downloaded(() =>
    app.button('Download zip', app.page.getByRole('status')).click(),
  );
  expect(String(Buffer.from(unzipSync(zip)['main.rvs']))).toBe('x = 1;');
  await app.page.close();
});

test('the browser asks before it closes work that storage refused', async ({ app, page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await app.editor.click();
  await app.write('x = 1;');
  const [dialog] = await Promise.all([
    page.waitForEvent('dialog'),
    page.close({ runBeforeUnload: true }),
  ]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
});

test('bad text in a number field keeps the value from before the typing', async ({ app, page }) => {
  const type = async (name, text) => {
    await app.field(name).press('ControlOrMeta+a');
    await page.keyboard.type(text);
  };
  await type('Draws', '200M');
  await expect(page.getByText('Still using 10,000.')).toBeVisible();
  await type('Draws', '500');
  await type('Draws', '200M');
  await expect(page.getByText('Still using 500.')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(app.field('Draws')).toHaveValue('500');

  await app.field('Seed').fill('7');
  await app.field('Seed').fill('seven');
  await expect(page.getByText('Still using 7.')).toBeVisible();
  await type('Seed', '98765432101');
  await page.reload();
  await expect(app.field('Seed')).toHaveValue('7');
});

test('an export draws rows as a test bench does, and shows its size first', async ({ app }) => {
  await app.write('addr = Sequence(16, 16, 9); end = addr.prev + 15;');
  await app.field('Draws').fill('2');
  await expect(app.card('end')).toBeVisible();
  const csv = await app.exported(async (dialog) => {
    await expect(dialog.getByLabel('Draw together')).toBeChecked();
    await dialog.getByLabel('addr').uncheck();
    await expect(dialog).toContainText('2 draws, about 10 bytes');
  });
  expect(csv).toBe('end\n31\n47\n');
});

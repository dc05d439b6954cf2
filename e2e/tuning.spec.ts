import { readFileSync } from 'node:fs';
import { expect, expectAccessible, MAIN, Playground, test } from './playground.js';

const BENCH = readFileSync('src/testing/bench.rvs', 'utf8');

const shareOf = (app, entry, name = 'x') => app.field(`Share of ${entry} in ${name}`);

async function type(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

test(
  'a share is typed, nudged and dragged, each as one step of Undo',
  MAIN,
  async ({ app, page }) => {
    const text = (a, b, c) => `x = r{${a}: 0, /* kept */ ${b}: 1, ${c}: 2};`;
    await app.write(text(6, 3, 1));
    const field = shareOf(app, 2);
    await type(field, '25');
    await app.expectText(text(2, 1, 1));
    await expect(field).toHaveValue('25%');

    for (const key of ['Shift+ArrowUp', 'Shift+ArrowUp', ...Array(5).fill('ArrowDown')]) {
      await field.press(key);
    }
    await app.expectText(text(2, 1, 2));
    await field.press('ControlOrMeta+z');
    await app.expectText(text(2, 1, 1));
    await expect(field).toHaveValue('25%');

    const grips = app.card('x').locator('.share-grip');
    await grips.nth(2).hover();
    const [to, from] = [await grips.nth(0).boundingBox(), await grips.nth(2).boundingBox()];
    await page.mouse.down();
    await page.mouse.move(to.x + to.width / 2, from.y + 5, { steps: 12 });
    await app.expectText(text(2, 1, 3));
    await page.mouse.up();
    await page.keyboard.press('ControlOrMeta+z');
    await app.expectText(text(2, 1, 1));
    await page.keyboard.press('ControlOrMeta+z');
    await app.expectText(text(6, 3, 1));
  },
);

test('shares that are typed down a card stay as typed, however quickly', async ({ app, page }) => {
  await app.write('x = r{6: 0, 3: 1, 1: 2};');
  await shareOf(app, 0).focus();
  for (const key of ['5', '0', 'Tab', '1', '0', 'Tab', '4', '0', 'Enter'])
    await page.keyboard.press(key);
  await app.expectText('x = r{5: 0, 1: 1, 4: 2};');

  // In a new visit the others keep their proportions again.
  await app.editor.focus();
  await type(shareOf(app, 1), '25');
  await app.expectText('x = r{5: 0, 3: 1, 4: 2};');
});

test('a faulty expectation is on the card, and Tune says that it was not tried', async ({
  app,
  page,
}) => {
  await app.write('x = r{0, 1};\n//? x == 0 expect 90\n//? x == 1 expect 25%\n');
  await expect(app.card('Questions').locator('.answer').last()).toContainText(
    /x == 0 expect 90.*%/,
  );
  await app.button('Tune', app.card('Questions')).click();
  await expect(page.getByRole('dialog')).toContainText('is faulty, and was not tried');
  await expect(page.getByRole('dialog')).not.toContainText('every expectation holds');
});

test('a card edits an imported file, and says what it could not keep or do', async ({ app }) => {
  await app.open({ 'main.rvs': 'import lib; y = r{0, 1};', 'lib.rvs': 'x = {1: 0, 8: 1, 1: 2};' });
  await type(shareOf(app, 0), '25');
  await app.expectText('x = {3: 0, 8: 1, 1: 2};');
  await expect(app.card('x')).toContainText('The cycle changed from 10 to 12 draws.');
  await type(shareOf(app, 0, 'y'), '100');
  await expect(app.card('y')).toContainText('leaves the other entries nothing');
  await type(shareOf(app, 0, 'y'), 'half');
  await expect(app.card('y')).toContainText('Type a share from 0% to 100%');
});

test('Tune says why it finds nothing, and can be stopped', async ({ app, page }) => {
  const conflict = 'x = r{0, 1};\n//? x == 0 expect 60%\n//? x == 1 expect 60%';
  await app.write(conflict);
  await app.button('Tune', app.card('Questions')).first().click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('No weights were found that meet');
  await expect(app.button('Apply')).toHaveCount(0);
  await app.button('Done').click();
  await app.expectText(conflict);

  const slow = 'x = r{[0, 99999], 5}; y = r{[0, 99999], 7};\n//? x * y % 1001 == 35 expect 90%';
  await app.write(slow);
  await expect(app.card('Questions')).toContainText('Estimated');
  await app.button('Tune', app.editor).click();
  await expect(dialog.getByRole('progressbar')).toBeVisible();
  await app.button('Stop', dialog).click();
  await app.expectText(slow);
});

test('a broken cover offers Tune, which closes it and keeps the other expectations', async ({
  app,
  page,
}) => {
  await app.write(readFileSync('src/app/examples/axi.rvs', 'utf8'));
  await app.button('Tune', app.card('Questions')).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('With new weights in burst and size, every expectation holds');
  await expect(dialog).toContainText(/1.2% → 9\d/);
  await app.button('Apply').click();
  await expect(app.card('Questions')).toContainText(/Closes in 9\d/);
  await expect(app.button('Tune')).toHaveCount(0);
});

test('a tuned change goes to a reviewer, who sees only it', async ({ app, page, browser }) => {
  await app.write(`//? op == Op::Write && len == 0 expect 5%\n${BENCH}`);
  await page.keyboard.press('ControlOrMeta+Home');
  await expect(app.card('Questions')).toContainText('3%');
  await app.button('Pin').click();
  await app.button('Tune', app.editor).click();
  await expect(page.getByRole('dialog')).toContainText('3% → 5%');
  await expectAccessible(page);
  await app.button('Apply').click();
  await expect(app.card('Questions')).toContainText('holds');
  await expect(app.editor.locator('.cm-changed')).toHaveText([/^len = r/]);
  await app.button('len', page.locator('.pin-line')).click();
  await expect(app.card('len')).toBeInViewport();

  await app.field('Only what changed').check();
  await app.menu('Workspace', 'Copy as Markdown');
  await expect(page.getByText('Markdown copied')).toBeVisible();
  const markdown = await app.clipboard();
  expect(markdown).toContain('| `len` | `0` | 10% | **16.7%** |');
  expect(markdown).toContain('| `op == Op::Write && len == 0` | 3% | **5%** | ✓ as expected |');

  const other = new Playground(await browser.newPage());
  await other.page.goto(/\((http.*)\)\n$/.exec(markdown)[1]);
  await expect(other.field('Only what changed')).toBeChecked();
  await expect(other.page.locator('.card')).toHaveCount(1);
  await expect(other.editor.locator('.cm-changed')).toHaveCount(1);
  await other.page.close();
});

test('a share is typed under a rule, and on a side of a choice', async ({ app }) => {
  const text = (k, x) =>
    `k = r{${k}: 0, 1: 1};\nx = r{1: 0, ${x}: 15} where k == 0 || x == 0;\ny = k == 1 ? [1, 9] : 0;`;
  await app.write(text(1, 1));
  await type(shareOf(app, 15), '40');
  await app.expectText(text(1, 4));
  await expect(shareOf(app, 15)).toHaveValue('40%');
  await expect(app.card('x')).toContainText('That is its share after the rule');

  await type(shareOf(app, 'k == 1', 'y'), '25');
  await app.expectText(text(3, 4));
  await expect(app.card('y')).toContainText('The weights of k choose this side');
});

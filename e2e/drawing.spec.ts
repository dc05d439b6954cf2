import { compile } from '../dist/lib/index.js';
import { HARD_INPUT } from '../src/testing/hardInput.js';
import { manyVariables } from './bench/programs.js';
import { expect, MAIN, test } from './playground.js';

const firstDraws = (source, options) =>
  compile(source, options).get('x').fill(new Uint32Array(12)).join(' ');

test(
  'it opens on an example that is drawn, with entries named and cycles marked',
  MAIN,
  async ({ app }) => {
    await expect(app.card('op').locator('.recharts-bar-rectangle')).toHaveCount(3);
    await expect(app.card('op').locator('.entry-label')).toHaveText(['Read', 'Write', 'Erase']);
    await expect(app.card('size')).toContainText('1 2 4 8 | 1 2 4 8 |');
    await expect(app.card('fair_op')).toContainText(
      '1,000 of 1,000 cycles hold exactly 4 Read, 5 Write, 1 Erase',
    );
  },
);

test(
  "results follow typing and the settings, and are the library's",
  MAIN,
  async ({ app, page }) => {
    const source = 'x = [0, 999]; n = 0 - 2;';
    await app.write(source);
    await expect(app.card('x')).toContainText(firstDraws(source));
    await app.field('Seed').fill('0xbeef');
    await app.choose('rvs-0.5');
    await expect(app.card('x')).toContainText(
      firstDraws(source, { seed: 0xbeef, dialect: 'rvs-0.5' }),
    );
    await app.choose('signed');
    await expect(app.card('n')).toContainText('= -2');
    await expect(app.card('n').locator('svg')).toHaveCount(0);
    await app.choose('hex');
    await expect(app.card('n')).toContainText('0xfffffffe');

    await app.field('Draws').fill('200M');
    await expect(page.getByText('From 1 to 100 million')).toBeVisible();
    await app.button('New seed').click();
    await expect(app.field('Seed')).not.toHaveValue('0xbeef');
  },
);

test(
  'broken text keeps the last results, and the error leads to its place and its fix',
  MAIN,
  async ({ app, page }) => {
    await app.write('x = 1\ny = 2;');
    await expect(page.getByText('Out of date')).toBeVisible();
    await expect(app.card('op')).toContainText('Consistent');
    await expect(page.locator('.cm-lintRange-error')).toHaveText('1');
    await app.problems
      .getByRole('button', { name: /expected ; after the definition of x/ })
      .click();
    expect(await page.evaluate(() => String(getSelection()))).toBe('1');
    await app.button('Add ;').click();
    await app.expectText('x = 1;\ny = 2;');
    await expect(app.card('y')).toBeVisible();
    await expect(page.getByText('Out of date')).toBeHidden();
  },
);

test('an error while drawing spoils only the cards that it touches', async ({ app }) => {
  await app.write('bad = 6 / Pattern(1, 2, 0); user = bad + 1; fine = [0, 3];');
  await expect(app.card('bad')).toContainText('Division by zero on draw 3 of bad');
  await expect(app.card('user')).toContainText('Division by zero');
  await expect(app.card('fine')).toContainText('Consistent');
  await expect(app.problems.getByRole('listitem')).toHaveCount(1);
});

test('a long run shows progress and partial results, stops, and gives way to an edit', async ({
  app,
  page,
}) => {
  await app.field('Draws').fill('100M');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(app.card('op')).toContainText(/after [\d,]+ draws/);
  await app.button('Stop').click();
  await expect(page.getByText(/Stopped at/)).toBeVisible();
  await app.button('Draw again').click();
  await expect(app.button('Stop')).toBeVisible();
  await app.write('op = 7;');
  await expect(app.card('op')).toContainText('= 7');
  await expect(app.button('Stop')).toBeHidden();
});

test('a worker that is stuck or has died is replaced', async ({ app, page }) => {
  const [stuck] = page.workers();
  await stuck.evaluate('self.onmessage = () => { for (;;); }; 0');
  await app.write('x = 1;');
  await expect(app.card('x')).toContainText('= 1');
  const replacement = page.workers().find((worker) => worker !== stuck);
  await replacement.evaluate('setTimeout(() => self.close()); 0');
  await app.write('x = 2;');
  await expect(app.card('x')).toContainText('= 2');
});

test('of 2,000 variables only those in view are drawn, and a filter finds the rest', async ({
  app,
  page,
}) => {
  await app.open({ 'many.rvs': manyVariables(2000) });
  await expect(app.card('v0')).toContainText('Consistent');
  expect(await page.getByRole('region').count()).toBeLessThan(20);
  await app.field('Filter by name').fill('v1998');
  await expect(app.card('v1998')).toContainText('cycles hold');
});

test('the divider moves by pointer and by keyboard', async ({ app, page }) => {
  const divider = page.getByRole('separator');
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(432, 400);
  await page.mouse.up();
  await divider.press('ArrowRight');
  await expect(divider).toHaveAttribute('aria-valuenow', '32');
  expect((await app.editor.boundingBox()).width).toBeLessThan(461);
});

for (const { name, over } of HARD_INPUT.filter(({ name }) =>
  /parentheses|copies|never ends/.test(name),
)) {
  test(`${name}: a limit error, also after a reload, and the page goes on`, async ({
    app,
    page,
  }) => {
    await app.write(over()['main.rvs']);
    await expect(app.problems).toContainText(/more than 256 deep|grows past/);
    await page.reload();
    await expect(app.problems).toContainText(/more than 256 deep|grows past/);
    await app.write('x = 1;');
    await expect(app.card('x')).toBeVisible();
  });
}

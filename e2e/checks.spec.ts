import { expect, MAIN, test } from './playground.js';

const cells = (card, row) => card.getByRole('row', { name: row }).getByRole('cell');

test('the histogram has marks, a band where it is valid, and figures on hover and focus', async ({
  app,
}) => {
  const card = app.card('op');
  await expect(card.locator('.expected-mark')).toHaveCount(3);
  await expect(card.locator('.noise-band')).toHaveCount(3);
  await expect(app.card('fair_op').locator('.noise-band')).toHaveCount(0);
  await app.button('Values', app.card('fair_op')).click();
  await app.card('fair_op').locator('.histogram').hover();
  await expect(app.card('fair_op').locator('.tooltip')).toHaveText(
    'Write (1)Expected50%Drawn50%Draws5,000',
  );
  await app.button('Values', card).click();
  await card.getByRole('application').focus();
  await expect(card.locator('.tooltip')).toContainText(/Read.*Expected40%/);
});

test('cumulative, log, the total of a range, and zoom', async ({ app, page }) => {
  const card = await app.details('data', 'Values');
  const axis = card.locator('.histogram svg');
  await expect(axis).toContainText('1%');
  await card.getByLabel('Cumulative').check();
  await expect(axis).toContainText('100%');
  await card.getByLabel('Log scale').check();
  await expect(axis).toContainText('0.01%');

  await axis.scrollIntoViewIfNeeded();
  const { x, y, width } = await axis.boundingBox();
  await page.mouse.move(x + 44, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 42 + ((width - 48) * 7.5) / 64, y + 50, { steps: 4 });
  await page.mouse.up();
  await expect(card).toContainText(/0x0 to 0x1f: 12.5% expected, 1[23]\.?\d?% drawn/);
  await app.button('Zoom in').click();
  await expect(card).toContainText('Zoomed to 0x0 to 0x1f');
  await expect(card.locator('.recharts-bar-rectangle')).toHaveCount(32);
  await app.button('Zoom…', card).click();
  await app.answer('0x10, 18');
  await expect(card.getByRole('rowheader')).toHaveText(['0x10', '0x11', '0x12']);
  await app.button('Show all values').click();
  await expect(card.locator('.recharts-bar-rectangle')).toHaveCount(64);
});

test('the table of values points out what was not drawn', async ({ app }) => {
  await app.write('x = r{1: 0, 4000000000: Pattern(2, 4)};');
  const card = await app.details('x', 'Values');
  await expect(card.locator('.spread')).toContainText('0 to 4 · mean 3');
  await expect(card).toContainText('Possible but not drawn: 1 of 3 values (0)');
  await expect(cells(card, /^2 /)).toHaveText(['50%', '50%', '5,000']);
});

test('a card says when it has no exact shares, and when they rest on the seed', async ({ app }) => {
  await app.write('w = [0, 0xffff_ffff]; x = w * w.prev; y = Once([1, 9]) + [1, 6];');
  await expect(app.card('x')).toContainText('No exact shares');
  await expect(app.card('x').locator('.expected-mark')).toHaveCount(0);
  await expect(app.card('y')).toContainText('constants that this seed gives');
});

test('each list has a table of weights, and a row lights its entry', async ({ app, page }) => {
  await app.write('x = {1: Pattern(0, 0, 0), 1: r{3: 1, 1: 2}};');
  await expect(page.locator('.cm-share')).toHaveText([
    '75% · 25% {75% · 25%} of draws, 50% · 50% {75% · 25%} of picks',
  ]);
  const card = await app.details('x', 'Weights');
  await expect(card.getByRole('table')).toHaveCount(2);
  await expect(cells(card, /^Pattern/)).toHaveText(['1', '50%', '2,500', '50%', '75%']);
  await card.getByRole('row', { name: /^Pattern/ }).hover();
  await expect
    .poll(async () => (await page.locator('.cm-lit').allTextContents()).join(''))
    .toBe('1: Pattern(0, 0, 0)');
  await app.menu('File actions', 'Hide percentages');
  await expect(page.locator('.cm-share')).toHaveCount(0);
});

test('percentages stay through a typo, and never land on a pasted line', async ({ app, page }) => {
  await app.write('x = r{3: 0, 1: 1};');
  await expect(page.locator('.cm-share')).toHaveText(['75% · 25%']);
  await page.keyboard.insertText(' y');
  await expect(app.problems).toBeVisible();
  await expect(page.locator('.cm-share')).toHaveText(['75% · 25%']);
  await page.keyboard.insertText(' = 1;\nz = nowhere;');
  await expect(app.problems).toContainText('nowhere');
  await expect(page.locator('.cm-share')).toHaveCount(0);
});

test('coverage and stuck bits', async ({ app }) => {
  await app.write(
    'x = [0, 7]; y = {Expand(Sequence(8))} << 2 | 1; enum E { A, B, C } e = r{E::A, E::B};',
  );
  const x = await app.details('x', 'Coverage');
  await expect(x).toContainText('8 bins. A 99% chance to close takes 51 rows.');
  await x.getByLabel('Rows in a test').fill('32');
  await expect(x).toContainText('Closes in 89.1% of tests.');
  await expect(x.locator('.curve')).toContainText('89.1% at 32 rows');
  const y = await app.details('y', 'Coverage');
  await expect(y).toContainText('All close within 8 rows.');
  await expect(y).toContainText('Stuck at 0: bits 31–5, 1. Stuck at 1: bit 0.');
  const e = await app.details('e', 'Coverage');
  await expect(e).toContainText('2 bins. A 99% chance to close takes 8 rows.');
  await expect(e.locator('.bits')).toHaveCount(0);
  await app.button('Keep as a cover', e).click();
  await expect.poll(() => app.text()).toContain('//? cover(bins(e, E::A, E::B))');
});

test('Together shows the pairs that rvs-0.5 never draws', async ({ app, page }) => {
  await app.write('op = [0, 1]; bank = [0, 3];');
  await app.tab('Together').click();
  await expect(page.getByText('8 of 8 possible pairs seen')).toBeVisible();
  await app.choose('rvs-0.5');
  await expect(page.getByText('4 more cannot come')).toBeVisible();
  await expect(page.getByRole('cell', { name: /impossible|not seen/ })).toHaveCount(4);
});

test(
  'Together tells an impossible pair from one that was not seen',
  MAIN,
  async ({ app, page }) => {
    await app.write('struct S { op = [0, 1]; resp = r{99999: 0, 1: op.prev + 1}; }');
    await app.field('Draws').fill('100');
    await app.tab('Together').click();
    await expect(page.getByText('2 of 4 possible pairs seen. 2 more cannot come.')).toBeVisible();
    await expect(page.locator('.heat-map td:has(button)')).toHaveText([
      /\d/,
      'not seen',
      'impossible',
      /\d/,
      'impossible',
      'not seen',
    ]);
  },
);

test('Together gives a corner its own row, and draws what .prev reads', async ({ app, page }) => {
  await app.write('a = Sequence(5, 9); len = r{0, 8: [1, 1498], 1499}; b = a.prev * 2;');
  await app.tab('Together').click();
  await page.getByRole('checkbox', { name: 'a', exact: true }).uncheck();
  await expect(page.locator('.heat-map tbody th')).toContainText([
    '0',
    /^1 to /,
    / to 1498$/,
    '1499',
  ]);
  await expect(
    page.getByRole('table', { name: 'Rows' }).getByRole('row').nth(2).getByRole('cell').last(),
  ).toHaveText('12');
});

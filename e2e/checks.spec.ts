import { expect, test } from './playground.js';

const cells = (card, row) => card.getByRole('row', { name: row }).getByRole('cell');

test('the histogram has marks, a band where it is valid, and figures on hover and focus', async ({
  app,
}) => {
  const card = app.card('op');
  await expect(card.locator('.expected-mark')).toHaveCount(1);
  await expect(card.locator('.noise-band')).toHaveCount(1);
  await expect(app.card('fair_op').locator('.noise-band')).toHaveCount(0);
  await app.card('fair_op').locator('.histogram').hover();
  await expect(app.card('fair_op').locator('.tooltip')).toHaveText(
    'Write (1)Count5,000Observed50%Expected50%',
  );
  await card.getByRole('application').focus();
  await expect(card.locator('.tooltip')).toContainText(/Read.*Expected40%/);
});

test('percent, cumulative, log and zoom', async ({ app, page }) => {
  const card = await app.details('data', 'Values');
  const axis = card.locator('.histogram svg');
  await card.getByLabel('Percent').check();
  await expect(axis).toContainText('1.5%');
  await card.getByLabel('Cumulative').check();
  await expect(axis).toContainText('100%');
  await card.getByLabel('Log scale').check();
  await expect(axis).toContainText('0.01%');

  await axis.scrollIntoViewIfNeeded();
  const { x, y, width } = await axis.boundingBox();
  await page.mouse.move(x + 50, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 48 + ((width - 58) * 7.5) / 64, y + 50, { steps: 4 });
  await page.mouse.up();
  await expect(card).toContainText('Zoomed to 0 to 31');
  await expect(card.locator('.recharts-bar-rectangle')).toHaveCount(32);
  await app.button('Zoom…', card).click();
  await app.answer('0x10, 18');
  await expect(card.getByRole('rowheader')).toHaveText(['16', '17', '18']);
  await app.button('Reset zoom').click();
  await expect(card.locator('.recharts-bar-rectangle')).toHaveCount(64);
});

test('the table has min, max and mean, and points out what was never drawn', async ({ app }) => {
  await app.write('x = r{1: 0, 4000000000: Pattern(2, 4)};');
  const card = await app.details('x', 'Values');
  await expect(card.locator('.figures')).toHaveText('Min2Max4Mean3');
  await expect(card).toContainText('Possible but never drawn: 1 of 3 values (0)');
  await expect(cells(card, /^2 /)).toHaveText(['5,000', '50%', '50%']);
});

test('a card says when it has no exact shares, and when they rest on the seed', async ({ app }) => {
  await app.write('d = [1, 6]; x = d + d.prev; y = Once([1, 9]) + d;');
  await expect(app.card('x')).toContainText('No exact shares: d.prev repeats a draw of d');
  await expect(app.card('x').locator('.expected-mark')).toHaveCount(0);
  await expect(app.card('y')).toContainText('constants that this seed gives');
});

test('each list has a table of weights, and a row lights its entry', async ({ app, page }) => {
  await app.write('x = {1: Pattern(0, 0, 0), 1: r{3: 1, 1: 2}};');
  await expect(page.locator('.cm-share')).toHaveText(['50%', '50%', '75%', '25%']);
  const card = await app.details('x', 'Weights');
  await expect(card.getByRole('table')).toHaveCount(2);
  await expect(cells(card, /^Pattern/)).toHaveText(['1', '50%', '2,500', '50%', '75%']);
  await card.getByRole('row', { name: /^Pattern/ }).hover();
  await expect
    .poll(async () => (await page.locator('.cm-lit').allTextContents()).join(''))
    .toMatch(/^1(50%)?: Pattern\(0, 0, 0\)$/);
});

test("each row of the cycle view is a shuffle of the same tickets, in the histogram's colours", async ({
  app,
}) => {
  await app.field('Draws').fill('35');
  await expect(app.card('fair_op')).toContainText('3 of 3 cycles');
  const card = await app.details('fair_op', 'Cycles');
  await expect(card.locator('.cycle-rows .state')).toHaveText(['✓', '✓', '✓', 'unfinished']);
  const fills = (selector) =>
    card.locator(selector).evaluateAll((all) => all.map((each) => each.getAttribute('fill')));
  const [read, write, erase] = await fills('.recharts-bar-rectangle rect');
  const cycle = [...Array(4).fill(read), ...Array(5).fill(write), erase].sort();
  const drawn = await fills('.cell');
  expect([0, 10, 20].map((start) => drawn.slice(start, start + 10).sort())).toEqual([
    cycle,
    cycle,
    cycle,
  ]);
  await expect(card.locator('.recharts-line-curve')).toHaveCount(3);
});

test('the cycle view copes with bursts and thousands of tickets', async ({ app }) => {
  await app.write('x = {1000: Pattern(1, 2), 1000: 3};');
  const card = await app.details('x', 'Cycles');
  await expect(
    card.getByRole('img', { name: /cycle 3: 3000 draws, whole; cycle 4: 1000 draws, unfinished/ }),
  ).toBeVisible();
  await expect(card.getByRole('tabpanel')).toContainText(
    '3 of 3 cycles hold exactly 1,000 × Pattern(1, 2), 1,000 × 3',
  );
});

test('draws are plotted and listed', async ({ app }) => {
  const card = await app.details('size', 'Draws');
  await expect(card.locator('.recharts-scatter-symbol')).toHaveCount(200);
  await card.locator('.scroller').evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(cells(card, /^4,096/)).toHaveText(['4,096', '8', 'done']);
});

test('coverage and stuck bits', async ({ app }) => {
  await app.write('x = [0, 7]; y = {Expand(Sequence(8))} << 2 | 1;');
  const x = await app.details('x', 'Coverage');
  await expect(x.locator('.figures dd')).toHaveText(['21.7', '20', '33', '51']);
  await x.getByLabel('Chance within').fill('32');
  await expect(x.locator('output')).toHaveText('89.1%');
  const y = await app.details('y', 'Coverage');
  await expect(y).toContainText(/Always 8.*Estimated over 4,000 seeds/);
  await expect(y).toContainText('Stuck at 0: bits 31–5, 1. Stuck at 1: bit 0.');
});

test('Together shows the pairs that rvs-0.5 never draws', async ({ app, page }) => {
  await app.write('op = [0, 1]; bank = [0, 3];');
  await app.tab('Together').click();
  await expect(page.getByText('8 of 8 pairs seen')).toBeVisible();
  await app.field('Dialect').selectOption('rvs-0.5');
  await expect(
    page.getByText('4 of 8 pairs seen. Never seen: (0, 2), (0, 3), (1, 0), (1, 1)'),
  ).toBeVisible();
  await expect(page.getByRole('cell', { name: 'never' })).toHaveCount(4);
});

test('a variable that only reads prev offers Together', async ({ app, page }) => {
  await app.write('a = Sequence(5, 9); other = [0, 1]; b = a.prev * 2;');
  await app.button('Draw them together', app.card('b')).click();
  await expect(
    page.getByRole('table', { name: 'Rows' }).getByRole('row').nth(2).getByRole('cell'),
  ).toHaveText(['2', '6', '12']);
});

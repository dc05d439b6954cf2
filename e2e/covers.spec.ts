import { readFileSync } from 'node:fs';
import { expect, expectAccessible, MAIN, test } from './playground.js';

const AXI = readFileSync('src/app/examples/axi.rvs', 'utf8');
const BUS = `enum Op { Read, Write, Erase }
op = r{3: Op::Read, 1: Op::Write};
len = r{1: 0, 8: [1, 1498], 1: 1499};
`;

async function openCover(app) {
  const card = app.card('Questions');
  await app.button('Details', card).click();
  return card;
}

test(
  'the AXI cover is a sentence, opens into a card, and a bin asks',
  MAIN,
  async ({ app, page }) => {
    await app.write(AXI);
    await expect(app.card('Questions')).toContainText(
      'Closes in 1.2% of tests. 53 bins, and 43 more cannot come. A 99% chance to close takes 25,448 rows. Rarest: FIXED × 6 × single, 1 in 4,800.',
    );
    await expect(page.locator('.cm-answer').last()).toHaveText('✕ 1.2% of tests close');
    await expect(page.locator('.cover')).toHaveCount(0);

    const card = await openCover(app);
    await expect(card.locator('.curve')).toContainText(
      /log scale.*1\.2% at 2,000 rows.*99% by 25,448 rows/,
    );
    const bins = card.getByRole('group', { name: 'Bins' });
    await expect(bins).toContainText('Chance of being missed in 2,000 rows');
    await expect(bins.getByRole('table')).toHaveCount(3);
    await expect(bins.getByRole('button', { name: 'cannot come' })).toHaveCount(43);
    await expect(bins.getByRole('button', { name: 'INCR × 7 × long:' })).toHaveText('41.6%');

    await app.button('FIXED × 6 × single', card).click();
    const field = app.field('Ask a question');
    await expect(field).toHaveValue('burst == Burst::FIXED && size == 6 && len == 0');
    await expect(card.locator('.ask-reply')).toContainText('1 in 4,800');

    await bins.getByRole('button').first().focus();
    for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await expect(field).toHaveValue('burst == Burst::FIXED && size == 1 && len inside {[1, 15]}');
  },
);

test('with a pin, a cover shows before and after', async ({ app, page }) => {
  await app.write(AXI);
  const card = await openCover(app);
  await app.button('Pin').click();
  await app.write(AXI.replace('1: Burst::FIXED', '6: Burst::FIXED'));
  await expect(card).toContainText(
    'As pinned: Closes in 1.2% of tests. A 99% chance to close takes 25,448 rows.',
  );
  await expect(card.locator('.curve-pinned path')).toBeVisible();
  await expect(card.getByRole('table', { name: 'Rarest bins' })).toContainText(
    /FIXED × 6 × single1 in 4,800 .*→ 1 in 1,200/,
  );
  await card.getByRole('application').focus();
  await page.keyboard.press('ArrowRight');
  await expect(card.locator('.curve').getByRole('status')).toContainText(/\d rows: .*%/);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
});

test('a hole comes first, in the field and in the console', async ({ app, page }) => {
  const wording = 'cover(op, bins(len, 0, 1499))';
  await app.write(BUS);
  await app.field('Ask a question').fill(wording);
  const card = await openCover(app);
  await expect(card.locator('.answer')).toHaveText(/^Hole: op never hits Erase\./);
  await expect(card).toContainText('Share of rows in each bin');
  await expect(card.getByRole('button', { name: 'a hole' })).toHaveCount(2);
  await card.getByRole('button', { name: 'Write × 0:' }).click();
  await expect(card).toContainText('2.5%');
  await app.button('Back to the cover').click();
  await expect(app.field('Ask a question')).toHaveValue(wording);
  await app.expectText(BUS);

  await app.tab('Console').click();
  await app.enter('coin = r{3: 0, 1: 1};', /[01]/);
  await app.enter('cover(coin) in 5 tests of 2 rows', 'Closes in 94.4% of regressions.');
  await app.button('Details').click();
  await page.getByRole('button', { name: /^1: share/ }).click();
  await expect(page.getByRole('log')).toContainText(/coin == 1\s*25%/);
});

test('a wide value is offered its bins, whether kept or typed', async ({ app }) => {
  const fix = 'Use these bins';
  await app.write('a = [0, 99999];\n//? cover(a) in 9 rows // wide\n');
  const card = app.card('Questions');
  await expect(card).toContainText('too many for a bin each');
  await card.getByRole('button', { name: fix }).click();
  await expect.poll(() => app.text()).toMatch(/\/\/\? cover\(bins\(a, 0, .*, 99999\)\) in 9 rows/);
  await expect(card).toContainText('4 bins.');
  await app.field('Ask a question').fill('cover(a, a < 5)');
  await card.getByRole('button', { name: fix }).click();
  await expect(card.locator('.ask-reply')).toContainText('5 bins, and 3 more cannot come.');
});

test("a bin of a struct's cover is asked about by full names", async ({ app }) => {
  await app.write('struct S {\n  a = r{3: 0, 1: 1};\n  //? cover(a) given a.prev < 2\n}\n');
  await app.button('1', await openCover(app)).click();
  await expect(app.field('Ask a question')).toHaveValue('(S::a.prev < 2) && S::a == 1');
});

test('Together keeps its pair as a cover', async ({ app, page }) => {
  await app.write(BUS);
  await app.tab('Together').click();
  await expect(page.getByText('your own coverage may still be open')).toBeVisible();
  const [, rows] = /takes (\d+) rows/.exec(await page.getByText('It takes').textContent());
  await page.getByTitle('Ask: op == Op::Read && len == 0').focus();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByTitle('Ask: op == Op::Write && len == 0')).toBeFocused();
  await app.button('Keep as a cover').click();
  await expect
    .poll(() => app.text())
    .toMatch(/\/\/\? cover\(bins\(op, Op::Read, Op::Write\), bins\(len, 0, \[1, .*, 1499\)\)/);
  await expect(app.card('Questions')).toContainText(`A 99% chance to close takes ${rows} rows.`);
});

test('65,536 bins are a picture and a list of the lines in view', async ({ app, page }) => {
  await app.write('a = [0, 255];\nb = [0, 255];\n//? cover(a, b)\n');
  const card = await openCover(app);
  const list = card.getByRole('table', { name: 'All bins' });
  await expect(list).toHaveAttribute('aria-rowcount', '65537');
  expect(await list.getByRole('row').count()).toBeLessThan(50);
  const field = app.field('Ask a question');
  await card.locator('canvas').click({ position: { x: 200, y: 10 } });
  await expect(field).toHaveValue(/^a == (9|10) && b == (199|200)$/);
  await list.getByRole('button').first().focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(field).toHaveValue('a == 0 && b == 2');
});

test('a log says which bins it hit and missed', async ({ app, page }) => {
  await app.write('op = r{99: 0, 1: 1}; len = [0, 1];\n//? cover(op, len)');
  await app.open({ 'sim.log': 'op=0 len=0\nop=0 len=1\nop=1 len=1\n' });
  const cover = page.getByRole('region', { name: 'cover(op, len)' });
  await expect(cover).toContainText('The log hit 3 of 4 bins in 3 rows.');
  await expect(cover).toContainText('Missed 1 × 0, as 98.5% of such tests do.');
  await cover.getByText('Every bin').click();
  await expect(cover.getByRole('row', { name: '1 × 1' })).toContainText('98.5%');
});

import { expect, expectAccessible, MAIN, test } from './playground.js';

const lane = (card, index) => card.locator('.lane').nth(index);
const counts = async (within) => (await within.locator('.count').allTextContents()).map(Number);

test("a pool's boxes hold its tickets, and those of an r{} do not", MAIN, async ({ app, page }) => {
  const [op, fair] = [app.card('op'), app.card('fair_op')];
  await expect(lane(fair, 0).locator('.count')).toHaveText(Array(10).fill('4'));
  await expect(fair.locator('.gap')).toHaveText([
    /^\d+ limit 12$/,
    /^\d+ limit 10$/,
    '18 limit 18',
  ]);
  await expect(op).toContainText('first 100 draws, in boxes of 10');
  await expect(op.locator('.gap')).toHaveText(Array(3).fill(/^\d+ no limit$/));
  const draws = (await op.locator('.draws').textContent()).split(' ');
  const reads = (from) => draws.slice(from, from + 10).filter((draw) => draw === 'Read').length;
  expect((await counts(lane(op, 0))).slice(0, 2)).toEqual([reads(0), reads(10)]);

  await test.step('the pointer and the keys tell a draw', async () => {
    const cursor = op.getByRole('slider');
    await cursor.hover({ position: { x: 1, y: 5 } });
    await expect(cursor).toHaveText(`draw 1: ${draws[0]}`);
    await cursor.press('PageDown');
    await cursor.press('ArrowRight');
    await expect(cursor).toHaveText(`draw 12: ${draws[11]}`);
  });

  await test.step('an entry and a gap offer their questions', async () => {
    const field = page.getByRole('textbox', { name: /question/i });
    await op.getByRole('button', { name: 'Ask: op == Op::Write' }).click();
    await expect(field).toHaveValue('op == Op::Write');
    await op.getByRole('button', { name: /^Ask: streak\(op != Op::Read/ }).press('End');
    await page.keyboard.press('Enter');
    await expect(field).toHaveValue('streak(op != Op::Erase) in 1000 rows');
  });

  await test.step('Details moves along the draws', async () => {
    await app.details('fair_op', 'Draws');
    await expect(fair.locator('.recharts-line-curve')).toHaveCount(3);
    await fair.getByLabel('Move along').press('End');
    await expect(fair.locator('.details .order')).toContainText(/draws [\d,]+ to 4,096/);
    await fair.locator('.scroller').evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect(fair.getByRole('row', { name: /^4,090/ })).toContainText('ends');
  });
});

test('a deck is whole, an r{} of it has holes, and a range has no such picture', async ({
  app,
}) => {
  await app.write(`deck = {Expand(Sequence(52))}; dice = r{Expand(Sequence(52))};
    range = [0, 51]; part = [0, 9]; // Incomplete: part != range is left out.`);
  await expect(app.card('deck').locator('.count')).toHaveText(Array(3).fill('52 of 52'));
  await expect(app.card('dice').locator('.count')).toHaveText(Array(3).fill(/^[23]\d of 52$/));
  await expect(app.card('range').locator('.tone-consistent')).toBeVisible();
  await expect(app.card('range').locator('.order')).toHaveCount(0);
  await expect(app.card('part').locator('.card-foot')).toContainText('Incomplete: part != range');
  await expect(app.card('part').locator('.tone-consistent')).toHaveCount(0);
});

test('a burst is told, and its cure edits the text; broken text fades the ticks', async ({
  app,
  page,
}) => {
  const source = 'rare = {2: 2, 2: 3, 1: 4};\nchest = r{85: [0, 1], 15: rare};';
  const chest = app.card('chest');
  await app.write(source);
  await expect(chest.locator('.entry .strong')).toHaveText(['53.1%', '46.9%']);
  await expect(chest).toContainText('A pick of rare runs for 5 draws.');
  await expect(chest.locator('.cycle-end')).toHaveCount(0);
  await expectAccessible(page);
  await app.write(`// moved\n${source} more = [0, 1];`);
  await expect(app.card('more')).toBeVisible();
  await app.button('Use rare.done', chest).click();
  await app.expectText(`// moved\n${source.replace('rare}', 'rare.done}')} more = [0, 1];`);
  await expect(chest.locator('.entry .strong')).toHaveText(['85%', '15%']);
  await page.keyboard.insertText('(');
  await expect(chest.locator('.tone-consistent')).toHaveCSS('opacity', '0.55');
});

test("a log's card shows its broken cycle", async ({ app }) => {
  await app.write('x = {0, 1, 2, 3};');
  await expect(app.card('x').locator('.gap').first()).toHaveText(/ limit 6$/);
  const cycles = Array.from({ length: 200 }, (_, i) => (i === 150 ? [0, 1, 1, 3] : [0, 1, 2, 3]));
  await app.open({
    'run.log': cycles
      .flat()
      .map((value) => `x=${value}\n`)
      .join(''),
  });
  await expect(app.card('x')).toContainText('with a broken cycle');
  await expect(app.card('x').locator('.count.broken')).toHaveText(['1', '2', '0', '1']);
});

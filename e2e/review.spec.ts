import { expect, expectAccessible, test } from './playground.js';

const holding = Array.from({ length: 9 }, (_, i) => `//? len != ${20 + i} expect always`).join(
  '\n',
);
const PINNED = `// A small bus
enum Op { Read, Write }

// Mostly reads
op = r{8: Op::Read, 2: Op::Write};
len = op == Op::Read ? [1, 4] : [1, 8];
gap = [0, 3];
${holding}
// Reads lead
//? op == Op::Read expect >= 75%
//? gap == 0 expect >= 20%
// Long ones are rare
//? len > 4 expect < 15%
`;
const EDITED = PINNED.replace('8: Op', '3: Op')
  .replace('75%', '55%')
  .replace(/.*gap == 0.*\n/, '');

async function sent({ app, page }, viewport) {
  await app.write(PINNED);
  await expect(app.card('Questions').getByRole('status')).toHaveText('12 hold');
  await app.button('Pin').click();
  await app.write(EDITED);
  const link = await app.share();
  await page.setViewportSize(viewport);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(app.card('Questions').getByRole('status')).toHaveText('1 broken, 10 hold');
}

test('a review says first what broke, and what became of the expectations', async ({
  app,
  page,
}) => {
  await sent({ app, page }, { width: 1366, height: 680 });
  await expect(page).toHaveTitle('A small bus · Rvs Playground');
  await expect(page.locator('.pin-line')).toHaveText(
    'Edited since the pin: op. Changed with it: len. 1 expectation loosened and 1 deleted.',
  );
  const answers = page.locator('.answers .answer');
  await expect(answers).toHaveText([
    /^Long ones are rare len > 4.*20%.*broken/,
    /^Reads lead .*Loosened from expect >= 75%, which would now be broken/,
    /^gap == 0.*Deleted: expect >= 20%, which would still hold/,
  ]);
  await expect(answers.last()).toBeInViewport({ ratio: 1 });
  await expect(app.card('op')).toContainText('Mostly reads');
  await expectAccessible(page);

  await app.button('Show all').click();
  await expect(answers).toHaveCount(12);
  await page.getByLabel('Only what changed').check();
  await expect(answers).toHaveCount(3);
  await expect(app.card('gap')).toHaveCount(0);
});

test('what an edit breaks comes before what was broken already', async ({ app, page }) => {
  const pinned = `//? gap == 0 expect never\n${PINNED}`;
  const count = app.card('Questions').getByRole('status');
  await app.write(pinned);
  await expect(count).toHaveText('1 broken, 12 hold');
  await app.button('Pin').click();
  await app.write(pinned.replace('[1, 8]', '[1, 19]'));
  await expect(page.locator('.answers .answer')).toHaveText([/^Long ones are rare/, /^gap == 0/]);
  await expect(count).toHaveText('2 broken, 11 hold');
});

test('a phone has one row of controls above the title', async ({ app, page }) => {
  await sent({ app, page }, { width: 390, height: 844 });
  expect((await page.getByText('A small bus').first().boundingBox()).y).toBeLessThan(60);
  await expect(app.tab('Together')).toBeHidden();
  await app.button('More controls').click();
  await expect(app.tab('Together')).toBeVisible();
  await expect(app.field('Seed')).toBeVisible();
});

test('a label of shares without room shows only at the cursor, and wraps no line', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 680 });
  await app.write('a = r{3: 0, 1: 1};\nsize = r{4: 0, 4: 1, 8: 2, 8: 3, 2: 4, 2: 5};\n');
  const [short, long] = [0, 1].map((i) => page.locator('.cm-share').nth(i));
  await expect(short).toHaveText('75% · 25%');
  await expect(short).toBeVisible();
  await expect(long).toBeHidden();
  await page.keyboard.press('ArrowLeft');
  await expect(long).toBeVisible();
  const [first, second] = await Promise.all(
    [0, 1].map((i) => page.locator('.cm-line').nth(i).boundingBox()),
  );
  expect(second.height).toBe(first.height);
  const caretTop = async () => (await page.locator('.cm-cursor').boundingBox()).y;
  await expect.poll(async () => Math.abs((await caretTop()) - second.y)).toBeLessThan(5);
});

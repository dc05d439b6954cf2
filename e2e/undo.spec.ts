import { expect, test } from './playground.js';

const MAIN_TEXT = 'import lib;\nx = r{1: 0, 1: 1};\n';
const LIB_TEXT = 'y = r{1: 0, 1: 1};\n';

async function expectShares(app, x, y) {
  await expect(app.field('Share of 1 in x')).toHaveValue(x);
  await expect(app.field('Share of 1 in y')).toHaveValue(y);
}

test('a Tune across two files is one step, straight after Apply and from the editor', async ({
  app,
  page,
}) => {
  const questions = '//? x == 1 expect 25%\n//? y == 1 expect 75%\n';
  await app.open({ 'main.rvs': MAIN_TEXT + questions, 'lib.rvs': LIB_TEXT });
  await app.button('Tune', app.card('Questions')).first().click();
  await app.button('Apply').click();
  await expectShares(app, '25%', '75%');
  await page.keyboard.press('ControlOrMeta+z');
  await expectShares(app, '50%', '50%');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expectShares(app, '25%', '75%');

  // Text that is typed in between is a step of its own.
  await app.tab('lib.rvs').click();
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.insertText('z = 1;');
  await page.keyboard.press('ControlOrMeta+z');
  await app.expectText('y = r{1: 0, 3: 1};\n');
  await page.keyboard.press('ControlOrMeta+z');
  await expectShares(app, '50%', '50%');
  await app.expectText(LIB_TEXT);
});

test('shares in two files and a kept question are undone in turn', async ({ app, page }) => {
  await app.open({ 'main.rvs': MAIN_TEXT, 'lib.rvs': LIB_TEXT });
  await expectShares(app, '50%', '50%');
  const ask = app.field('Ask a question');
  await ask.fill('x == y');
  await ask.press('Enter');
  await app.expectText(`${MAIN_TEXT}//? x == y\n`);
  await expect(ask).toBeFocused();
  await page.keyboard.press('ControlOrMeta+z');
  await app.expectText(MAIN_TEXT);
  await page.keyboard.press('ControlOrMeta+Shift+z');

  for (const [name, share] of [
    ['x', '25'],
    ['y', '75'],
  ]) {
    await app.field(`Share of 1 in ${name}`).fill(share);
    await page.keyboard.press('Enter');
  }
  await expectShares(app, '25%', '75%');
  await page.keyboard.press('ControlOrMeta+z');
  await expectShares(app, '25%', '50%');
  await page.keyboard.press('ControlOrMeta+z');
  await expectShares(app, '50%', '50%');
  await page.keyboard.press('ControlOrMeta+z');
  await app.expectText(MAIN_TEXT);

  // A field keeps the key for its own typing.
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await ask.pressSequentially('x');
  await ask.press('Backspace');
  await ask.press('ControlOrMeta+z');
  await expect(ask).toHaveValue('x');
  await app.expectText(`${MAIN_TEXT}//? x == y\n`);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a drag offers Undo', async ({ app, page, context }) => {
    await app.write('x = r{3: 0, 1: 1};');
    const grip = app.card('x').locator('.share-grip').last();
    await grip.hover();
    const { x, y } = await grip.boundingBox();
    const session = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: x + 7, y: y + 7 });
    for (let by = 20; by <= 80; by += 20) await touch('touchMove', { x: x + by, y: y + 7 });
    await expect.poll(() => app.text()).not.toBe('x = r{3: 0, 1: 1};');
    // A finger that leaves in motion flings, and the next tap would only stop that.
    await page.waitForTimeout(300);
    await touch('touchEnd');
    await app.button('Undo').tap();
    await app.expectText('x = r{3: 0, 1: 1};');
  });
});

test("Go there says that it took a witness's seed, and offers the user's own back", async ({
  app,
  page,
}) => {
  await app.write(
    'x = [0, 999];\n//? x == 7 in 3 rows expect never\n//? x == 8 in 3 rows expect never',
  );
  const seed = app.field('Seed');
  await seed.fill('4242');
  await seed.press('Enter');
  for (const which of [0, 1]) {
    await app.tab('Variables').click();
    await expect(app.button('Go there')).toHaveCount(2);
    await app.button('Go there').nth(which).click();
    await expect(seed).not.toHaveValue('4242');
    await expect(page.getByText(`The seed is now ${await seed.inputValue()}`)).toBeVisible();
  }
  await app.button('Back to seed 4242').click();
  await expect(seed).toHaveValue('4242');
  await expect(page.getByText('The seed is now')).toBeHidden();
});

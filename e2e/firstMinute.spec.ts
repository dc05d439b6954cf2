import { expect, expectAccessible, test } from './playground.js';

test('the settings work by keyboard, and a dialect other than standard stays in sight', async ({
  app,
  page,
}) => {
  await expect(app.field('Dialect in use')).toBeHidden();
  await app.button('Settings').press('Enter');
  await expect(page.getByRole('menuitemradio', { name: 'standard', checked: true })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(app.field('Dialect in use')).toHaveText('rvs-0.5');
  await expect(app.problems).toContainText('same random state');
});

test('a small laptop shows a pool beside an r{}, and a notice covers nothing', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 680 });
  await page.reload();
  await expect(app.card('fair_op')).toContainText('cycles');
  for (const name of ['op', 'fair_op']) await expect(app.card(name)).toBeInViewport({ ratio: 1 });

  await app.share();
  const panes = await page.locator('.split').boundingBox();
  const notice = await page.locator('.notice').boundingBox();
  expect(notice.y).toBeGreaterThanOrEqual(panes.y + panes.height - 0.5);
  await expect(page.locator('.notice')).toBeInViewport({ ratio: 0.99 });
});

test('names in a list become an enum, and on a phone their link opens on results', async ({
  app,
  page,
}) => {
  await app.write(`${'// A long preamble.\n'.repeat(20)}piece = {I, O, T};`);
  await expect(app.problems.getByRole('listitem')).toHaveCount(1);
  await app.button('Make the enum Piece').click();
  await expect(app.card('piece')).toContainText('cycles');

  const link = await app.share();
  await page.setViewportSize({ width: 390, height: 664 });
  await page.goto('about:blank');
  await page.goto(link);
  await expect(app.card('piece')).toContainText('cycles');
  await expect(app.card('piece')).toBeInViewport({ ratio: 1 });
  await expect(app.editor).not.toBeInViewport();
  await app.button('Show the program').click();
  await expect(app.editor).toBeInViewport();
});

import { readFileSync } from 'node:fs';
import { expect, expectAccessible, MAIN, test } from './playground.js';

for (const colorScheme of ['light', 'dark']) {
  test(`axe-core finds no violation in any view, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('body')).toHaveCSS(
      'background-color',
      colorScheme === 'dark' ? 'rgb(18, 21, 25)' : 'rgb(245, 246, 248)',
    );
    await expectAccessible(page);
    for (const section of ['Weights', 'Values', 'Draws', 'Coverage']) {
      await app.details('fair_op', section);
      await expectAccessible(page);
    }
    await app.button('Pin').click();
    await app.write(readFileSync('src/testing/bench.rvs', 'utf8'));
    await expect(app.card('len')).toContainText('[1, 1498]');
    await expect(app.card('op')).toContainText('40% → 60%');
    await app.button('Values', app.card('gap')).click();
    await expectAccessible(page);
    await page.getByLabel('Compact').check();
    await expectAccessible(page);
    await app.menu('Examples', 'shared seed');
    await expect(page.getByText('4 more cannot come')).toBeVisible();
    await expectAccessible(page);
    await app.menu('Examples', 'Overrides');
    await app.tab('lib/defaults').click();
    await app.tab('Console').click();
    await app.button('Next reply').click();
    await expect(page.getByRole('row', { name: /advanced/ })).toBeVisible();
    await expectAccessible(page);
    await app.tab('Variables').click();
    await app.write('x = 1');
    await app.share();
    await app.button('Examples').click();
    await expect(app.problems).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await app.button('Export').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await app.button('Reference').click();
    await expect(page.getByRole('complementary')).toBeVisible();
    await expectAccessible(page);
  });
}

test('the keyboard alone picks an example, gets past the editor and opens a card', async ({
  app,
  page,
}) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Enter');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await press('ArrowDown', 'Enter');
  const details = app.button('Details', app.card('strict'));
  await expect(details).toBeVisible();
  for (
    let i = 0;
    i < 60 && !(await details.evaluate((button) => button === document.activeElement));
    i++
  )
    await press('Tab');
  await press('Enter');
  await app.tab('Weights').press('ArrowRight');
  await press('ArrowRight');
  await expect(app.card('strict')).toContainText('Running share');
});

test('a shared link reads well on a phone', MAIN, async ({ app, page }) => {
  await app.details('fair_op', 'Draws');
  const link = await app.share();
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('about:blank');
  await page.goto(link);
  await expect(app.card('fair_op').locator('.details .ticks').first()).toBeVisible();
  await expect(app.card('fair_op').locator('.chart svg').first()).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expectAccessible(page);
});

for (const [what, width, height] of [
  ['820 px', 820, 900],
  ['200% zoom', 720, 450],
  ['1440 px', 1440, 900],
]) {
  test(`at ${what} nothing sticks out, and the reference covers no card`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.details('len', 'Values');
    await app.button('Reference').click();
    await expect(page.getByRole('complementary')).toBeVisible();
    await app.button('Values', app.card('op')).click({ trial: true });
    const sticksOut = (each) => each.scrollWidth > each.clientWidth;
    await expect.poll(() => page.locator('.cards').evaluate(sticksOut)).toBe(false);
    expect(await page.locator('html').evaluate(sticksOut)).toBe(false);
    await expectAccessible(page);
  });
}

test('the policy allows no eval and no other origin', async ({ page }) => {
  await page.goto('./');
  const policy = await page
    .locator('meta[http-equiv=Content-Security-Policy]')
    .getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe-eval|http|\*/);
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', ({ blockedURI }) => resolve(blockedURI));
        setTimeout('window.ran = true');
      }),
  );
  expect(blocked).toBe('eval');
});

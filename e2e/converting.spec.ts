import { readFileSync } from 'node:fs';
import { expect, expectAccessible, MAIN, test } from './playground.js';

const LINE = 'len dist { 0 := 1, [1:254] := 8, 255 := 1 };';
const PACKET = readFileSync(new URL('../src/testing/packet.sv', import.meta.url));

async function paste(app, text) {
  await app.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await app.page.keyboard.press('ControlOrMeta+v');
}

test(
  'a pasted dist is converted in its place, and undo brings it back',
  MAIN,
  async ({ app, page }) => {
    await app.write('gap = [0, 3];\n');
    await paste(app, LINE);
    await expect(app.button('Convert to Rvs')).toBeVisible();
    await app.expectText(`gap = [0, 3];\n${LINE}`);
    await app.button('Convert to Rvs').click();
    await expect(app.card('len')).toContainText('99.9%');
    await expect(app.card('gap')).toBeVisible();
    expect(await app.text()).toContain('2032 of 2034');
    await page.keyboard.press('ControlOrMeta+z');
    await app.expectText(`gap = [0, 3];\n${LINE}`);
  },
);

test('the offer follows edits, and goes when the pasted text does', async ({ app, page }) => {
  await app.write('gap = 1;\n');
  await paste(app, 'id inside {1, 2};');
  await expect(app.button('Convert to Rvs')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.button('Convert to Rvs')).toBeHidden();

  await app.write('gap = 1;\n');
  await paste(app, 'id inside {1, 2};');
  await expect(app.button('Convert to Rvs')).toBeVisible();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('5');
  await app.button('Convert to Rvs').click();
  await app.expectText('gap = 1;\nid = r{1, 25};\n');
});

test('an opened class is converted, and a file with no constraints is not', async ({
  app,
  page,
}) => {
  const before = await app.text();
  await app.open({ 'dut.sv': 'module dut(input clk); endmodule' });
  await expect(page.getByText('There is nothing to convert')).toBeVisible();
  expect(await app.text()).toBe(before);

  await app.open({ 'packet.svh': PACKET });
  await app.button('Convert to Rvs').click();
  await expect(app.card('len')).toContainText('mean 114.8');
  await expect(app.tab('packet.rvs')).toBeVisible();
  await expect(page).toHaveTitle('Converted from class packet · Rvs Playground');
  const report = page.getByRole('status').filter({ hasText: 'Converted' });
  await expect(report).toContainText('more than one dist');
  await expectAccessible(page);
  await app.write('gap = 1;');
  await expect(report).toBeHidden();
});

test('a covergroup in another file becomes a cover that is answered', async ({ app, page }) => {
  await app.open({
    'item.sv': 'class item; rand bit [1:0] op; constraint c { op != 3; } endclass',
    'cov.sv': `class cov; item tr; covergroup cg; coverpoint tr.op { bins legal[] = {[0:2]}; }
      coverpoint vif.a; coverpoint vif.b; coverpoint vif.c; coverpoint vif.d; coverpoint vif.e; endgroup endclass`,
  });
  await app.button('Convert to Rvs').click();
  await expect(page.getByText(/\b15 rows/).first()).toBeVisible();
  await expect(page.getByRole('status').filter({ hasText: 'Converted' })).toContainText(
    'cg.vif.c, and more',
  );
  expect(await app.text()).toContain('// cg.tr.op\n//? cover(bins(op, 0, 1, 2))');
});

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, MAIN, test } from './playground.js';

const fileTabs = (page) => page.getByRole('tablist', { name: 'Files' }).getByRole('tab');

test('files are added, renamed, deleted and brought back, each with its own undo', async ({
  app,
  page,
}) => {
  await app.write('import ::ip::regs; x = n;');
  await app.button('New file').click();
  await app.answer('main.rvs');
  await expect(page.getByRole('alert')).toContainText('already a file');
  await app.answer('vendor/r');
  await expect(app.editor).toBeFocused();
  await app.write('n = 4;');
  await app.menu('File actions', 'Rename');
  await app.answer('vendor/regs.rvs');
  await app.menu('File actions', 'Search path');
  await app.answer('ip=vendor');
  await expect(app.card('x')).toContainText('= 4');

  await app.menu('File actions', 'Delete');
  await expect(app.problems).toContainText('tried vendor/regs.rvs');
  await app.button('Undo').click();
  await app.expectText('n = 4;');
  await app.menu('File actions', 'Make this the entry');
  await expect(page.locator('.card-name')).toHaveText(['n']);
  await app.editor.press('ControlOrMeta+z');
  await app.expectText('');
  await app.tab('main.rvs').click();
  await app.expectText('import ::ip::regs; x = n;');
  await app.editor.press('ControlOrMeta+z');
  await expect(app.editor).toContainText('fair_op');
});

test('an error in another file names it and opens it', async ({ app }) => {
  await app.open({ 'top.rvs': 'import part;', 'part.rvs': '\nx = nope;' });
  await app.problems.getByRole('button', { name: /part.rvs:2:5/ }).click();
  await app.expectText('\nx = nope;');
});

test('a folder opens, and its zip opens again with its settings', MAIN, async ({ app, page }) => {
  await app.open('src/app/examples/overrides');
  await expect(fileTabs(page)).toHaveText([/main.rvs/, 'lib/defaults.rvs']);
  await app.field('Seed').fill('77');
  const zip = await app.downloaded(() => app.menu('Workspace', 'Download as zip'));
  const file = await app.downloaded(() => app.menu('File actions', 'Download this file'));
  expect(String(file)).toBe(await app.text());
  await app.menu('Examples', 'Dice');
  await app.open({ 'saved.zip': zip });
  await expect(app.field('Seed')).toHaveValue('77');
  await expect(app.card('longest')).toContainText('= 4');
});

test('a dropped UTF-16 file opens, and its Sequence brings an offer to switch', async ({
  app,
  page,
}) => {
  await app.write('mine = 1;');
  const bytes = [...Buffer.from('\ufeff// é\r\nx = Sequence(2);', 'utf16le')];
  const dataTransfer = await page.evaluateHandle((data) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(data)], 'OLD.RVS'));
    return transfer;
  }, bytes);
  await app.editor.dispatchEvent('drop', { dataTransfer });
  await app.expectText('// é\nx = Sequence(2);');
  await expect(fileTabs(page)).toHaveText(['OLD.rvs']);
  await app.button('Switch to rvs-0.5').click();
  await expect(app.card('x')).toContainText('0 1 2 | 0');
  await expect(page.getByText('The dialects read')).toBeHidden();
  await app.menu('Workspace', 'Recent work');
  await expect(page.getByRole('dialog')).toContainText('mine = 1;');
});

test('a file of any name comes back from the zip, and from its folder', async ({
  app,
  page,
}, info) => {
  await app.open({ 'main.rvs': 'x = 1;', 'notes.txt': 'Ask about the weights.' });
  await expect(fileTabs(page)).toHaveText([/main.rvs/, 'notes.txt']);
  const zip = await app.downloaded(() => app.menu('Workspace', 'Download as zip'));
  const folder = info.outputPath('work');
  mkdirSync(folder, { recursive: true });
  for (const [path, bytes] of Object.entries({ ...unzipSync(zip), 'other.txt': 'no' }))
    writeFileSync(join(folder, path), bytes);
  for (const saved of [{ 'saved.zip': zip }, folder]) {
    await app.menu('Workspace', 'New');
    await app.open(saved);
    await expect(fileTabs(page)).toHaveText([/main.rvs/, 'notes.txt']);
  }
});

test('a log or SystemVerilog never replaces the program, and Rvs by any name does', async ({
  app,
  page,
}) => {
  await app.open({ 'notes.txt': 'x = [0, 3];', 'out.txt': 'x=1\nx=2\nx=9\n' });
  await expect(fileTabs(page)).toHaveText(['notes.txt']);
  await expect(page.getByRole('tabpanel', { name: 'Results' })).toContainText('out.txt');
  await app.open({ 'draws.csv': 'x\n1\n2\n' });
  await expect(page.getByRole('tabpanel', { name: 'Results' })).toContainText('draws.csv');
  await app.open({ 'item.svh': 'rand bit [1:0] y;' });
  await expect(app.button('Convert to Rvs')).toBeVisible();
  await app.expectText('x = [0, 3];');
});

test('a binary or oversized file replaces nothing', async ({ app, page }) => {
  await app.open({ 'ok.rvs': 'x = 1;', 'wave.rvs': [127, 69, 76, 70, 2, 1, 1, 0, 0] });
  await expect(page.getByRole('alert')).toContainText('wave.rvs is a binary file');
  await app.open({ 'big.rvs': ' '.repeat(9 * 2 ** 20) });
  await expect(page.getByRole('alert')).toContainText('big.rvs is too large');
  await expect(app.editor).toContainText('fair_op');
});

test('exports hold all the draws on screen', MAIN, async ({ app }) => {
  await app.write('x = [0, 999];');
  await app.field('Draws').fill('1M');
  await expect(app.card('x')).toContainText('Consistent');
  const shown = (await app.card('x').locator('.draws').innerText()).split(' ').slice(0, 24);
  const csv = (await app.exported()).split('\n');
  expect([csv.length, ...csv.slice(0, 25)]).toEqual([1_000_002, 'x', ...shown]);

  await app.field('Draws').fill('24');
  const as = (label) =>
    app.exported((dialog) => dialog.getByLabel('File type').selectOption({ label }));
  expect(JSON.parse(await as('JSON'))).toEqual(shown.map((value) => ({ x: Number(value) })));
  expect(await as('$readmemh')).toBe(
    shown.map((value) => `${Number(value).toString(16).padStart(8, '0')}\n`).join(''),
  );
});

test('a chart is saved as SVG and PNG, and its table as CSV', async ({ app }) => {
  const card = await app.details('fair_op', 'Values');
  const save = (item) => app.downloaded(() => app.menu('Save', item, card));
  expect(String(await save('SVG'))).toMatch(/^<svg[^>]*xmlns=.*>Erase<\/text>/s);
  const png = await save('PNG');
  const height = Number(await card.locator('.chart svg').first().getAttribute('height'));
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(20)]).toEqual(['PNG', 2 * height]);
  expect(String(await save('CSV'))).toBe(
    'low,high,name,count,observed,expected\n0,0,Read,4000,0.4,0.4\n1,1,Write,5000,0.5,0.5\n2,2,Erase,1000,0.1,0.1\n',
  );
});

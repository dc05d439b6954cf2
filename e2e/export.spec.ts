import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { COMMAND, Folder } from './folder.js';
import { expect, MAIN, test } from './playground.js';

const BENCH = readFileSync('src/testing/bench.rvs', 'utf8');

let folder;
test.beforeEach(() => {
  folder = new Folder();
  folder.write({ 'main.rvs': BENCH, 'bad.rvs': 'x = {0: 1};', 'none.rvs': 'x = Sequence(3);' });
});
test.afterEach(() => folder.remove());

const command = (args) => folder.try(`${COMMAND} export ${args}`);
const listed = (path) => readdirSync(join(folder.path, path));
const read = (path) => readFileSync(join(folder.path, path), 'utf8');

async function openPanel(app, name) {
  await app.button('Export').click();
  await app.tab(name).click();
  return app.page.getByRole('dialog');
}

test("the page's zip of C has the command's files", MAIN, async ({ app }) => {
  await app.write(BENCH);
  await expect(app.card('len')).toBeVisible();
  const dialog = await openPanel(app, 'C and DPI');
  const zip = unzipSync(await app.downloaded(() => app.button('Download', dialog).click()));

  expect(command('main.rvs --to c --out deep/er')).toMatchObject({ status: 0, stdout: '' });
  expect(listed('deep/er')).toEqual(expect.arrayContaining(['rvs.h', 'rvs_pkg.sv']));
  expect(
    Object.entries(zip)
      .map(([name, bytes]) => [name, strFromU8(bytes)])
      .sort(),
  ).toEqual(
    listed('deep/er')
      .map((name) => [name, read(`deep/er/${name}`)])
      .sort(),
  );
});

test("the page's text for the crate is the command's, with its notes", async ({ app }) => {
  await app.write(BENCH);
  await expect(app.card('len')).toBeVisible();
  const dialog = await openPanel(app, 'Text for the crate');
  const { stdout } = command('main.rvs --to crate');
  await expect(dialog.getByRole('region')).toHaveText(stdout);
  await expect(dialog).toContainText('seed');
  expect(String(await app.downloaded(() => app.button('Download', dialog).click()))).toBe(stdout);

  expect(command('main.rvs --to crate --out crate.rvs')).toMatchObject({ status: 0, stdout: '' });
  expect(read('crate.rvs')).toBe(stdout);
});

test('what the crate cannot say is shown with its place, and cannot be downloaded', async ({
  app,
}) => {
  await app.write('n = [1, 9];\nx = {Expand([0, 99], n)};');
  await expect(app.card('x')).toBeVisible();
  const dialog = await openPanel(app, 'Text for the crate');
  await expect(dialog.getByRole('alert')).toContainText('main.rvs:2:');
  await expect(app.button('Download', dialog)).toBeDisabled();
});

test('the AXI master goes to C, and to the crate only without its rules', async ({ app }) => {
  const axi = readFileSync('src/app/examples/axi.rvs', 'utf8');
  await app.write(axi);
  await expect(app.card('burst')).toBeVisible();
  let dialog = await openPanel(app, 'Text for the crate');
  await expect(dialog.getByRole('alert')).toContainText(/main.rvs:14:11.*a rule draws again/);
  await app.button('Cancel', dialog).click();
  dialog = await openPanel(app, 'C and DPI');
  const files = unzipSync(await app.downloaded(() => app.button('Download', dialog).click()));
  expect(strFromU8(files['rvs_program.c'])).toContain('RVS_WHERE');

  await app.write(axi.replace(/\s+where [^;]*/g, ''));
  dialog = await openPanel(app, 'Text for the crate');
  await expect(dialog.getByRole('region')).toContainText('burst.prev ^ Burst::WRAP');
  await expect(dialog).toContainText('right to 1 in 1,000,000');
});

test("the page's draws are the bench's row, unless each variable is to have a draw", async ({
  app,
}) => {
  await app.write('K = 2; step = Sequence(9); x = step * K;');
  await app.field('Draws').fill('2');
  await expect(app.card('x')).toBeVisible();
  const withStep = (dialog) => dialog.getByLabel('step', { exact: true }).check();
  expect(await app.exported()).toBe('x\n0\n2\n');
  expect(await app.exported(withStep)).toBe('step,x\n0,0\n1,2\n');
  const twice = await app.exported(async (dialog) => {
    await withStep(dialog);
    await dialog.getByLabel('Draw as a test bench does').uncheck();
  });
  expect(twice).toBe('step,x\n0,2\n2,6\n');
});

test("the page's constraints are the command's, with their notes", async ({ app }) => {
  await app.write(BENCH);
  await expect(app.card('len')).toBeVisible();
  const dialog = await openPanel(app, 'Constraints');
  const { stdout, stderr } = command('main.rvs --to sv');
  expect(stdout).toContain('len dist { 0 := 1, [1:1498] :/ 8, 1499 := 1 };');
  expect(stderr).toContain('`walk` is left out');
  await expect(dialog).toContainText('walk is left out');
  expect(String(await app.downloaded(() => app.button('Download', dialog).click()))).toBe(stdout);
});

test('a card copies its constraint, or says why it cannot', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.write('a = {2: 0, 1: 1}; b = [0, 3] << 2;');
  const copy = () => app.button('Copy as SystemVerilog', app.card('a')).click();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await app.button('Details', app.card('a')).click();
  await copy();
  await expect(page.getByText('Copied a as SystemVerilog')).toContainText('not its cycle');
  expect(await clipboard()).toContain('a dist { 0 := 2, 1 := 1 };');

  await page.evaluate(() => {
    const refuse = () => Promise.reject(new DOMException('', 'NotAllowedError'));
    Object.assign(navigator.clipboard, { write: refuse, writeText: refuse });
    document.execCommand = () => false;
  });
  await copy();
  await expect(app.field('Text to copy')).toHaveValue(await clipboard());

  await app.button('Details', app.card('b')).click();
  await app.button('Copy as SystemVerilog', app.card('b')).click();
  await expect(page.getByRole('alert')).toContainText('Nothing was copied. b is left out');
});

test('in rvs-0.5 the panel for C points to the text for the crate', async ({ app }) => {
  await app.menu('Examples', 'shared seed');
  await expect(app.field('Dialect in use')).toHaveText('rvs-0.5');
  const dialog = await openPanel(app, 'C and DPI');
  await expect(dialog).toContainText('the crate itself is the C library');
  await expect(app.button('Download', dialog)).toBeDisabled();
});

test('a wrong call or a faulty program writes nothing', () => {
  for (const [args, status, reason] of [
    ['main.rvs', 2, 'needs --to'],
    ['main.rvs --to java', 2, '--to takes c or'],
    ['main.rvs --to c', 2, 'name their folder with --out'],
    ["main.rvs --to c --out ''", 2, '--out takes a path'],
    ['main.rvs --to c --out bad.rvs', 2, 'a file stands where its folder should be'],
    ['main.rvs --to c --out new --dialect rvs-0.5', 2, 'the crate itself is the C library'],
    ['main.rvs --to crate --out .', 2, 'it is a folder'],
    ['main.rvs --to crate --out ./main.rvs', 2, "one of the program's own files"],
    ['main.rvs --to sv --out main.rvs', 2, "one of the program's own files"],
    ['none.rvs --to sv --out new', 1, 'nothing to write'],
    ['bad.rvs --to c --out new', 1, 'bad.rvs:1:5: error: every weight is 0'],
    ['bad.rvs --to crate --out new', 1, 'bad.rvs:1:5: error: every weight is 0'],
  ]) {
    expect(command(args), args).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  }
  expect(listed('.')).toEqual(['bad.rvs', 'main.rvs', 'none.rvs']);
  expect(read('main.rvs')).toBe(BENCH);
});

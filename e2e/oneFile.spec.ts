import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { compile } from '../dist/lib/index.js';
import { PROGRAM, seeEveryView } from './everyView.js';
import { expect, MAIN, Playground, test } from './playground.js';

const MARKUP = '// </script><script>document.title = 1</script><!-- $& {{packed}} é 😀';

const drawsOf = (app) => app.card('x').locator('.draws');
const oneFileOf = (app) => app.exported((dialog) => app.tab('One file', dialog).click());

/** Opens the text as a file on disk, with the network off. `faults` gathers errors and requests. */
async function openFromDisk(browser, html, name = 'page.html') {
  const path = test.info().outputPath(name);
  writeFileSync(path, html);
  const context = await browser.newContext({ offline: true });
  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().stack));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    if (!/^(blob|data):|\.html(#|$)/.test(request.url())) faults.push(request.url());
  });
  const app = new Playground(await context.newPage());
  await app.page.goto(pathToFileURL(path).href);
  return { app, faults, close: () => context.close() };
}

test('the one file opens from disk with the same draws and every view, and makes itself', async ({
  app,
  browser,
}) => {
  await app.button('New seed').click();
  await app.write(`${PROGRAM} ${MARKUP}`);
  await expect(app.card('y')).toContainText('Consistent');
  const draws = await drawsOf(app).innerText();
  const html = await oneFileOf(app);
  expect(Buffer.byteLength(html)).toBeLessThan(2_500_000);
  const { dependencies } = JSON.parse(readFileSync('package.json'));
  const licenses = html.slice(html.lastIndexOf('<!--'));
  for (const name of [...Object.keys(dependencies), 'react', 'd3-scale']) {
    expect(licenses).toMatch(new RegExp(`^## ${name} .*\\n\\n[^#]`, 'm'));
  }
  const [, policy] = /Content-Security-Policy"\s+content="(.*?)"/.exec(html);
  expect(policy).toMatch(/^default-src 'none'; script-src( 'sha256-[^']+'){2}; worker-src blob:;/);

  const file = await openFromDisk(browser, html);
  await expect(drawsOf(file.app)).toHaveText(draws);
  await file.app.expectText(`${PROGRAM} ${MARKUP}`);
  expect(await file.app.page.title()).toBe('Rvs Playground');
  expect(file.app.page.workers()).not.toEqual([]);
  expect((await oneFileOf(file.app)) === html).toBe(true);
  await seeEveryView(file.app);
  await file.app.button('Share').click();
  await expect(file.app.page.getByText('for this machine only')).toBeVisible();
  expect(file.faults).toEqual([]);
  await file.close();
});

test(
  'the command writes the one file, and opening it overwrites no draft',
  MAIN,
  async ({ browser }) => {
    const out = test.info().outputPath('bench.html');
    const call = ['export', 'src/testing/bench.rvs', '--seed', '9', '--to', 'html', '--out', out];
    execFileSync(process.execPath, ['dist/lib/cli.js', ...call], { stdio: 'pipe' });
    const { app, faults, close } = await openFromDisk(browser, readFileSync(out));
    const len = compile(readFileSync('src/testing/bench.rvs', 'utf8'), { seed: 9 }).get('len');
    const first = new RegExp([len.next(), len.next(), len.next()].join('\\D*'));
    await expect(app.card('len').locator('.draws')).toContainText(first);

    await app.write('mine = 1;');
    const again = new Playground(await app.page.context().newPage());
    await again.page.goto(app.page.url());
    await expect(again.card('len')).toBeVisible();
    await again.menu('Workspace', 'Recent work');
    await expect(again.page.getByRole('dialog').getByRole('listitem')).toHaveText([/mine = 1/]);
    expect(faults).toEqual([]);
    await close();
  },
);

test('a one file that is damaged or cut off says so', async ({ app, browser }) => {
  const html = await oneFileOf(app);
  const damaged = await openFromDisk(browser, html.replace(/(id="work">.{30}).{7}/, '$1'));
  await expect(damaged.app.page.getByRole('alert')).toContainText('work in this file is damaged');
  await damaged.close();
  const cut = await openFromDisk(browser, html.slice(0, 100_000), 'cut.html');
  await expect(cut.app.page.getByText('cut off or damaged')).toBeVisible();
  await cut.close();
});

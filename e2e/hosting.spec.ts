import { execSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { partsFetched, PROGRAM, seeEveryView } from './everyView.js';
import { expect, Playground, test } from './playground.js';
import { serveSite } from './site.js';

/** A page from a server of its own, which lets no cache keep anything. */
async function served(page, outDir) {
  const site = await serveSite({ 'Cache-Control': 'no-store' }, outDir);
  const app = new Playground(page);
  await page.goto(site.url);
  await expect(app.card('op')).toContainText('Consistent');
  return { app, site };
}

test('once idle, the page outlives its server, and so do new workers', async ({
  page,
  context,
}) => {
  const { app, site } = await served(page);
  await partsFetched(page);
  await site.close();
  const failed = [];
  // The browser asks for the icon when it likes, which may be only now.
  context.on('requestfailed', (request) => {
    if (!request.url().endsWith('/icon.svg')) failed.push(request.url());
  });
  await app.write(PROGRAM);
  await seeEveryView(app);

  const [first] = page.workers();
  const replaced = new Promise((resolve) => first.once('close', resolve));
  await first.evaluate(() => void (self.onmessage = null));
  await app.write('x = 41 + 1;');
  await replaced;
  await expect(app.card('x')).toContainText('= 42');
  await app.button('Share').click();
  const html = await app.downloaded(() => app.button('Download one file').click());
  expect(String(html)).toMatch(/^<!doctype html>/);
  expect(failed).toEqual([]);
});

test('a part that cannot load says so, in the page and in the worker', async ({
  page,
  context,
}) => {
  await page.addInitScript(() => (window.requestIdleCallback = () => 0));
  const { app, site } = await served(page);
  await app.write(PROGRAM);
  const card = await app.details('x', 'Values');
  await expect(card.getByRole('table')).toBeVisible();
  await site.close();
  await context.setOffline(true);

  await app.tab('Coverage', card).click();
  await expect(card).toContainText('could not be loaded');
  await app.tab('Together').click();
  await expect(page.getByText('could not be loaded')).toBeVisible();
  await app.button('Share').click();
  await app.button('Download one file').click();
  await expect(page.getByRole('alert').filter({ has: app.button('Download zip') })).toContainText(
    'could not be loaded',
  );
});

test('a worker that cannot load says so', async ({ page, context }) => {
  await context.route('**/evaluator-*', (route) => route.abort());
  await page.goto('./');
  await expect(page.getByText('The evaluator could not be loaded')).toBeVisible();
});

test('index.html explains itself from disk, and when its script is missing', async ({ page }) => {
  const heading = page.getByRole('heading', { name: 'has not started' });
  await page.goto(pathToFileURL('dist/app/index.html').href);
  await expect(heading).toBeVisible();
  await expect(page.getByText('--to html')).toBeVisible();
  await page.route('**/*.js', (route) => route.abort());
  await page.goto('./');
  await expect(heading).toBeVisible();
});

test('Share copies on plain http, and the link leads back to that host', async ({
  page,
  context,
}) => {
  const host = 'http://playground.test/';
  await context.route(`${host}**`, (route) =>
    route.fulfill({ path: `dist/app/${route.request().url().slice(host.length) || 'index.html'}` }),
  );
  const plain = new Playground(page);
  await page.goto(host);
  expect(await page.evaluate(() => navigator.clipboard)).toBeUndefined();
  await plain.button('Share').click();
  await expect(page.getByText('Link copied.', { exact: true })).toBeVisible();
  await expect(plain.button('Share')).toBeFocused();
  const link = page.url();
  expect(link).toMatch(`${host}#v`);
  await page.goto('./');
  expect(await plain.clipboard()).toBe(link);
});

test('a build that knows the hosted address makes links to it', async ({ page }) => {
  const hosted = 'https://tools.example/rvs/';
  const outDir = test.info().outputPath('app');
  execSync(`npx vite build --logLevel warn --outDir "${outDir}"`, {
    env: { ...process.env, RVS_PLAYGROUND_URL: hosted },
  });
  const { app, site } = await served(page, outDir);
  expect(await app.share()).toBe(hosted + new URL(page.url()).hash);
  await expect(page.getByText('for this machine only')).toHaveCount(0);

  const path = test.info().outputPath('page.html');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.menu('Workspace', 'one file'),
  ]);
  await download.saveAs(path);
  await site.close();
  await page.goto(pathToFileURL(path).href);
  expect(await app.share()).toBe(hosted + new URL(page.url()).hash);
});

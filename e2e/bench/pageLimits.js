import { strToU8, zipSync } from 'fflate';
import { HARD_INPUT } from '../../src/testing/hardInput.js';
import { close, timeUntil, withPage } from './browser.js';
import { heading, report } from './measure.js';

const LIMIT = 'more than|grows past|larger than|too large';
const WORKS = '^x.*(= \\d|Nothing random|onsistent|Too few|cycles? hold|No test)';

function zipOf(files) {
  return {
    'program.zip': zipSync(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])),
    ),
  };
}

async function showX(app) {
  await app.page.locator('.card, .constants, .filter').first().waitFor({ timeout: 60_000 });
  if (await app.field('Filter by name').isVisible()) await app.field('Filter by name').fill('x');
  await timeUntil(app.page, 'section[aria-label="x"]', WORKS);
}

/** The slowest of the ways in. After each, the page must still take a new program. */
async function slowest({ dialect, under, over }) {
  const files = over();
  const times = [];
  let link;
  const attempt = (arrive, options) =>
    withPage(async (app, page) => {
      if (!options) await app.choose(dialect);
      await page.locator('.editor').waitFor();
      times.push(await timeUntil(page, '.problems, [role=alert]', LIMIT, () => arrive(app)));
      if (!link && (await app.problems.isVisible())) link = await app.share();
      await page.reload();
      await app.write('y = 1;');
      await app.card('y').waitFor();
    }, options);

  await attempt((app) => app.open(zipOf(files)));
  if (Object.keys(files).length === 1 && files['main.rvs'].length < 2 ** 22)
    await attempt((app) => app.write(files['main.rvs']));
  if (link) await attempt(() => {}, { url: link });
  await withPage(async (app) => {
    await app.choose(dialect);
    await app.open(zipOf(under()));
    await app.card('op').waitFor({ state: 'hidden' });
    await showX(app);
  });
  return Math.max(...times);
}

heading('Limits in the page: time to the error, the slowest of by file, by pasting and by link');
for (const input of HARD_INPUT) report(input.name, await slowest(input), ' ms', { atMost: 2000 });
await close();

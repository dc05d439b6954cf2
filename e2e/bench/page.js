import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { browser, close, longestTask, timeUntil, withPage } from './browser.js';
import { heading, median, percentile, report } from './measure.js';
import { manyVariables } from './programs.js';

const WEIGHTED = 'x = r{40: 0, 50: 1, 10: 2};';
const card = (name) => `section[aria-label="${name}"]`;
const settled = (name) => `${card(name)}[aria-busy=false]`;
const memory = (page) =>
  page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes);

async function repeat(count, action) {
  const results = [];
  for (let i = 0; i < count; i++) results.push(await action(i));
  return results;
}

/** Types over the first weight of the opening example's `op`, and waits for its chart. */
async function editWeight(app, page, i) {
  const digit = 1 + (i % 3);
  await app.editor
    .locator('.cm-line')
    .nth(4)
    .click({ position: { x: 4, y: 8 } });
  for (const key of [...Array(7).fill('ArrowRight'), 'Shift+ArrowRight'])
    await page.keyboard.press(key);
  return timeUntil(page, settled('op'), `r\\{${digit}:`, () => page.keyboard.press(String(digit)));
}

async function typing(app, page) {
  let times;
  const longest = await longestTask(page, async () => {
    times = await repeat(60, (i) => editWeight(app, page, i));
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.type('more = r{3: [0, 99], 1: {1, 2, 3}};', { delay: 80 });
  });
  report('last keystroke to updated chart, 95th percentile', percentile(times, 0.95), ' ms', {
    atMost: 150,
  });
  report('longest task while typing', longest, ' ms', { atMost: 100 });
}

async function heapGrowth(app, page) {
  await app.editor.press('ControlOrMeta+End');
  const sizes = await repeat(10, async (round) => {
    await repeat(100, async (i) => {
      const top = 100 * round + i + 1;
      await timeUntil(page, settled('x'), `, ${top}\\]`, () =>
        app.write(`x = r{3: 0, 1: [0, ${top}]}; y = {1, 2, x};`),
      );
    });
    return memory(page);
  });
  console.log(
    `  memory after each 100 of 1,000 edits: ${sizes.map((bytes) => (bytes / 1e6).toFixed(1)).join(', ')} MB`,
  );
}

async function longRuns(app, page) {
  await app.write(WEIGHTED);
  const finish = async (draws) => {
    await app.field('Draws').fill('10');
    await app.card('x').getByText('Too few').waitFor();
    return timeUntil(page, settled('x'), 'weights$', () => app.field('Draws').fill(draws));
  };
  report(
    '10 million draws of one weighted variable',
    median(await repeat(5, () => finish('10M'))),
    ' ms',
    { atMost: 1000 },
  );

  await finish('1M');
  const small = await memory(page);
  await app.field('Draws').fill('100M');
  await app.button('Stop').waitFor();
  const during = [];
  do during.push(await memory(page));
  while (await app.button('Stop').isVisible());
  report('memory at 100 million draws against 1 million', median(during) / small, '×', {
    atMost: 1.2,
  });
}

async function interrupting(app, page) {
  const longest = await longestTask(page, async () => {
    await app.field('Draws').fill('100M');
    await app.button('Stop').waitFor();
    await timeUntil(page, '.results-pane .pane-bar', 'DefinitionsExport|Definitions Export');
  });
  report('longest task during 100 million draws of the opening example', longest, ' ms', {
    atMost: 100,
  });
  const whileRunning = (selector, pattern, action) => async (i) => {
    await app.write(`${WEIGHTED} // ${i}`);
    await app.button('Stop').waitFor();
    return timeUntil(page, selector, pattern, action);
  };
  const stops = await repeat(
    7,
    whileRunning('.run-status', 'Stopped', () => app.button('Stop').click()),
  );
  report('Stop takes effect', median(stops), ' ms', { atMost: 100 });
  const edits = await repeat(
    7,
    whileRunning(settled('y'), '= 7', () => app.write('y = 7;')),
  );
  report("an edit during a run shows the new text's result", median(edits), ' ms', { atMost: 100 });
}

async function manyCards(app, page) {
  const times = await repeat(5, async () => {
    await app.write('x = 1;');
    await app.card('x').waitFor();
    return timeUntil(page, `${settled('v0')} .recharts-surface`, '', () =>
      app.write(manyVariables(2000)),
    );
  });
  report('2,000 variables: first cards', median(times), ' ms', { atMost: 1000 });
  await page.waitForTimeout(1000);
  const typed = await longestTask(page, async () => {
    await page.keyboard.type('more = [0, 99];', { delay: 120 });
    await page.waitForTimeout(1000);
  });
  report('2,000 variables: longest task while typing', typed, ' ms', { atMost: 100 });
  await page.mouse.move(1000, 500);
  const scroll = () =>
    repeat(60, () => page.mouse.wheel(0, 120).then(() => page.waitForTimeout(30)));
  const scrolled = await repeat(5, () => longestTask(page, scroll));
  report(
    '2,000 variables: longest task in the worst of five scrolls',
    Math.max(...scrolled),
    ' ms',
  );
  report('2,000 variables: longest task while scrolling', median(scrolled), ' ms', { atMost: 100 });
}

async function download() {
  const scripts = new Set();
  const prepare = (page) =>
    page
      .context()
      .on(
        'request',
        (request) => request.url().endsWith('.js') && scripts.add(request.url().split('/').at(-1)),
      );
  await withPage(() => {}, { prepare });
  const bytes = [...scripts].reduce(
    (sum, name) => sum + gzipSync(readFileSync(`dist/app/assets/${name}`)).length,
    0,
  );
  report(
    `JavaScript before the first chart, gzipped (${scripts.size} files)`,
    bytes / 1000,
    ' kB',
    { atMost: 400 },
  );
}

heading(`Page, in Chromium ${browser.version()}`);
await download();
for (const part of [typing, longRuns, interrupting, manyCards, heapGrowth]) await withPage(part);
await close();

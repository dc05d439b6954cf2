import { readFileSync } from 'node:fs';
import { browser, close, longestTask, timeUntil, withPage } from './browser.js';
import { heading, median, percentile, report } from './measure.js';
import { AXI, manyVariables } from './programs.js';

const WEIGHTED = 'x = r{40: 0, 50: 1, 10: 2};';
const QUESTIONS = `//? op == Op::Read && len == 0
//? len >= 1024 given op == Op::Write
//? addr_mix & 3 != 0
//? (Aw::addr & 0xfff) + Aw::len * 16 > 0x1000
`;
const card = (name) => `section[aria-label="${name}"]`;
const settled = (name) => `${card(name)}[aria-busy=false]`;
const memory = (page) =>
  page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes);

async function repeat(count, action) {
  const results = [];
  for (let i = 0; i < count; i++) results.push(await action(i));
  return results;
}

/** As the page prints it. */
const percent = (share) => `${Number((100 * share).toPrecision(3))}%`;

/**
 * Types each weight from 10 to 69 over the first of `op`, so that no result has been seen before. Times
 * the second digit, until the text in `selector` matches `patternOf` that weight.
 */
async function editWeights(app, page, selector, patternOf) {
  const { keyboard } = page;
  await app.editor
    .locator('.cm-line', { hasText: /^op = / })
    .first()
    .click({ position: { x: 4, y: 8 } });
  for (let i = 0; i < 'op = r{4'.length; i++) await keyboard.press('ArrowRight');
  const times = await repeat(60, async (i) => {
    const [tens, ones] = String(10 + i);
    for (let left = i === 0 ? 1 : 2; left > 0; left--) await keyboard.press('Shift+ArrowLeft');
    await keyboard.press(tens);
    await page.waitForTimeout(200);
    return timeUntil(page, selector, patternOf(10 + i), () => keyboard.press(ones));
  });
  return percentile(times, 0.95);
}

async function typing(app, page) {
  let time;
  const longest = await longestTask(page, async () => {
    const pattern = (weight) => `Read${percent(weight / (weight + 6))}`;
    time = await editWeights(app, page, `${card('op')} .entry`, pattern);
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.type('more = r{3: [0, 99], 1: {1, 2, 3}};', { delay: 80 });
  });
  report('last keystroke to updated chart, 95th percentile', time, ' ms', { atMost: 50 });
  report('longest task while typing', longest, ' ms', { atMost: 100 });
}

/** Until both the chart and the answer to a question on that variable show the edit. */
async function typingInWholeFile(app, page) {
  await app.write(`${readFileSync('src/testing/bench.rvs', 'utf8')}${QUESTIONS}`);
  await page.locator(settled('Aw::last')).waitFor();
  await page.waitForTimeout(1000);
  const time = await editWeights(app, page, '.cards', (weight) => {
    const read = weight / (weight + 4);
    return `len == 0 ?${percent(read / 10)}[^]*Read${percent(read)}`;
  });
  report('the same on bench.rvs, with four questions', time, ' ms', { atMost: 100 });
}

/** Each text differs in a weight of `burst`, on which the lengths, the addresses and both answers depend. */
async function axiMaster(app, page) {
  const untilSettled = (weight, action) =>
    timeUntil(
      page,
      '.cards:not(:has([aria-busy=true]))',
      `always[^]*INCR${percent(weight / (weight + 3))}`,
      action,
    );
  const withWeight = (weight) => AXI.replace('7: Burst::INCR', `${weight}: Burst::INCR`);
  const pastes = await repeat(5, async (i) => {
    await app.write('x = 1;');
    await app.card('x').waitFor();
    return untilSettled(10 + i, () => app.write(withWeight(10 + i)));
  });
  report('axi.rvs: all cards and answers after a paste', median(pastes), ' ms', { atMost: 1000 });

  /** Types new digits over the one that ends `start`, and times each until `settle` has seen it. */
  async function keysAt(start, settle) {
    const line = app.editor.locator('.cm-line', { hasText: start });
    await line.click({ position: { x: 4, y: 8 } });
    for (let i = 0; i < start.length; i++) await page.keyboard.press('ArrowRight');
    const times = await repeat(8, async (i) => {
      await page.keyboard.press('Shift+ArrowLeft');
      await page.waitForTimeout(700);
      const digit = 1 + ((6 + i) % 9);
      return settle(digit, () => page.keyboard.press(String(digit)));
    });
    return median(times);
  }
  const inBurst = await keysAt('burst = r{1: Burst::FIXED, 14', (digit, press) =>
    untilSettled(10 + digit, press),
  );
  report('axi.rvs: the same after a key in `burst`', inBurst, ' ms', { atMost: 150 });
  await app.card('gap').scrollIntoViewIfNeeded();
  const inGap = await keysAt('gap = r{6', (digit, press) =>
    timeUntil(page, settled('gap'), percent(digit / (digit + 4)), press),
  );
  report('axi.rvs: its card after a key in `gap`, which nothing reads', inGap, ' ms', {
    atMost: 150,
  });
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
  let seed = 0;
  const finish = async (draws) => {
    await app.field('Draws').fill('10');
    // The worker keeps what it has drawn under a seed.
    await app.field('Seed').fill(String(++seed));
    await app.card('x').getByText('Too few').waitFor();
    return timeUntil(page, settled('x'), 'weights(?! ·)', () => app.field('Draws').fill(draws));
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
    await timeUntil(page, '.results-pane .pane-bar', 'Definitions ?Pin');
  });
  report('longest task during 100 million draws of the opening example', longest, ' ms', {
    atMost: 100,
  });
  const whileRunning = (selector, pattern, action) => async (i) => {
    await app.write(`x = r{40: 0, 50: 1, ${10 + i}: 2};`);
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
    whileRunning(card('y'), '= 7', () => app.write('y = 7;')),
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

heading(`Page, in Chromium ${browser.version()}`);
for (const part of [
  typing,
  typingInWholeFile,
  axiMaster,
  longRuns,
  interrupting,
  manyCards,
  heapGrowth,
])
  await withPage(part);
await close();

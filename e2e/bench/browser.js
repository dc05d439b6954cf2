import { chromium } from '@playwright/test';
import { launchOptions } from '../chromium.js';
import { Playground } from '../playground.js';
import { serveSite } from '../site.js';

// These let the page measure its own memory, its worker's included, at once.
const site = await serveSite({
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
});
export const browser = await chromium.launch({
  ...launchOptions({ asUsersHaveIt: true }),
  args: ['--enable-blink-features=ForceEagerMeasureMemory'],
});

/** Runs in the page. Times are the page's own, so the driver's delays are not in them. */
function instruments() {
  window.longest = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      window.longest = Math.max(window.longest, duration);
  }).observe({ type: 'longtask' });
  window.lastInput = 0;
  for (const type of ['keydown', 'beforeinput', 'click'])
    addEventListener(type, ({ timeStamp }) => (window.lastInput = timeStamp), true);

  /** From the last input to the frame in which `selector` has text that matches. */
  window.timeUntil = (selector, pattern) =>
    new Promise((resolve) => {
      const look = () => {
        const element = document.querySelector(selector);
        if (element && new RegExp(pattern).test(element.textContent))
          resolve(performance.now() - window.lastInput);
        else requestAnimationFrame(look);
      };
      requestAnimationFrame(look);
    });
}

/** Runs `use` on a page of a fresh profile. `prepare` sees the page before it loads. */
export async function withPage(use, { url = site.url, prepare = () => {} } = {}) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await context.addInitScript(instruments);
  const page = await context.newPage();
  prepare(page);
  await page.goto(url, { waitUntil: 'commit' });
  if (url === site.url)
    await page.waitForFunction(() => performance.getEntriesByName('parts-fetched').length > 0);
  try {
    return await use(new Playground(page), page);
  } finally {
    await context.close();
  }
}

/** Milliseconds from the last input of `action`, or from the start of loading, until the text shows. */
export async function timeUntil(page, selector, pattern, action = () => {}) {
  await page.evaluate(
    (args) => void (window.timing = window.timeUntil(...args)),
    [selector, pattern],
  );
  await action();
  return page.evaluate(() => window.timing);
}

/** The longest task on the page's thread during `action`. Tasks under 50 ms are not reported, and give 0. */
export async function longestTask(page, action) {
  await page.evaluate(() => (window.longest = 0));
  await action();
  await page.waitForTimeout(200);
  return page.evaluate(() => window.longest);
}

export async function close() {
  await browser.close();
  await site.close();
}

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, MAIN, Playground, test } from './playground.js';

test(
  'the first chart needs at most 470 kB of JavaScript, gzipped',
  MAIN,
  async ({ page, context }) => {
    const scripts = new Set();
    let drawn = false;
    context.on('request', (request) => {
      if (!drawn && request.url().endsWith('.js')) scripts.add(request.url().split('/').at(-1));
    });
    // The page is never idle, however slow the machine, so it fetches nothing ahead.
    await page.addInitScript(() => (window.requestIdleCallback = () => 0));
    await page.goto('./');
    await expect(
      new Playground(page).card('op').locator('.recharts-surface').first(),
    ).toBeVisible();
    drawn = true;

    const names = [...scripts];
    expect(names.filter((name) => name.startsWith('evaluator-'))).toHaveLength(1);
    const sizes = names.map((name) => gzipSync(readFileSync(`dist/app/assets/${name}`)).length);
    const bytes = sizes.reduce((sum, size) => sum + size);
    console.log(`JavaScript before the first chart: ${bytes} bytes, in ${names.length} files`);
    expect(bytes).toBeLessThanOrEqual(470_000);
  },
);

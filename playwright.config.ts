import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/site.js',
  workers: '100%',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // `npm test` runs the first, and `npm run test:slow` the second.
  projects: [
    { name: 'main', grep: /@main/ },
    { name: 'slow', grepInvert: /@main/ },
  ],
  use: {
    baseURL: process.env.SITE_URL,
    launchOptions: launchOptions(),
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  },
});

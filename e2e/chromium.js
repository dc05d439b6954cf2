import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { aptInstall, canUseApt, onPath } from './tools.js';

/** The shell has no window to set up, so a test's first page costs less than half as much in it. */
const SHELL = 'chromium-headless-shell';
const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];

function installed(shells) {
  const own = chromium.executablePath();
  return onPath(...shells, ...BROWSERS) ?? (existsSync(own) ? own : undefined);
}

function install(shells) {
  if (canUseApt() && existsSync('/etc/debian_version')) {
    console.log("No Chromium found: installing Debian's package with apt.");
    aptInstall([...shells, 'fonts-liberation']);
    if (!installed(shells)) aptInstall(['chromium']);
  } else {
    console.log("No Chromium found: installing Playwright's own.");
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  }
  return installed(shells);
}

/** How to launch the Chromium that CHROMIUM_PATH names, or one on PATH, or one installed now. */
export function launchOptions({ asUsersHaveIt = false } = {}) {
  // The shell cannot measure a page's memory.
  const shells = asUsersHaveIt ? [] : [SHELL];
  process.env.CHROMIUM_PATH ||= installed(shells) ?? install(shells);
  return { executablePath: process.env.CHROMIUM_PATH };
}

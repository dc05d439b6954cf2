import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { aptInstall, canUseApt, onPath } from './tools.js';

/** The shell has no window to set up, so a test's first page costs less than half as much in it. */
const SHELL = 'chromium-headless-shell';
const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];

function installed() {
  const own = chromium.executablePath();
  return onPath(SHELL, ...BROWSERS) ?? (existsSync(own) ? own : undefined);
}

function install() {
  if (canUseApt() && existsSync('/etc/debian_version')) {
    console.log("No Chromium found: installing Debian's package with apt.");
    aptInstall([SHELL, 'fonts-liberation']);
    if (!installed()) aptInstall(['chromium']);
  } else {
    console.log("No Chromium found: installing Playwright's own.");
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  }
  return installed();
}

/** How to launch the Chromium that CHROMIUM_PATH names, or one on PATH, or one installed now. */
export function launchOptions({ asUsersHaveIt = false } = {}) {
  const whole = asUsersHaveIt ? onPath(...BROWSERS) : undefined;
  process.env.CHROMIUM_PATH ||= whole ?? installed() ?? install();
  return { executablePath: process.env.CHROMIUM_PATH };
}

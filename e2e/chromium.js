import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { aptInstall, canUseApt, onPath } from './tools.js';

function installed() {
  const own = chromium.executablePath();
  return (
    onPath('chromium', 'chromium-browser', 'google-chrome') ?? (existsSync(own) ? own : undefined)
  );
}

function install() {
  if (canUseApt() && existsSync('/etc/debian_version')) {
    console.log("No Chromium found: installing Debian's package with apt.");
    aptInstall(['chromium']);
  } else {
    console.log("No Chromium found: installing Playwright's own.");
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  }
  return installed();
}

/** How to launch the Chromium that CHROMIUM_PATH names, or one on PATH, or one installed now. */
export function launchOptions() {
  process.env.CHROMIUM_PATH ||= installed() ?? install();
  return { executablePath: process.env.CHROMIUM_PATH };
}

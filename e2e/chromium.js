import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

function installed() {
  const own = chromium.executablePath();
  return (
    onPath('chromium', 'chromium-browser', 'google-chrome') ?? (existsSync(own) ? own : undefined)
  );
}

function install() {
  if (process.getuid?.() === 0 && onPath('apt-get') && existsSync('/etc/debian_version')) {
    console.log("No Chromium found: installing Debian's package with apt.");
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    execSync('apt-get update -qq && apt-get install -y -qq chromium', { stdio: 'inherit', env });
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

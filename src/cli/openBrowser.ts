import { spawn } from 'node:child_process';
import { note } from './output.js';

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

export function openBrowser(address: string): void {
  const [command, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  const failed = (): void => note('could not start a browser: open the address above in one');
  try {
    spawn(command, [...args, address], { stdio: 'ignore', detached: true })
      .on('error', failed)
      .on('exit', (status) => status && failed())
      .unref();
  } catch {
    // An address that holds large files is too long to be an argument.
    failed();
  }
}

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const COMMAND = `node "${process.cwd()}/dist/lib/cli.js"`;

/** An empty folder outside the checkout, to write files and run commands in. */
export class Folder {
  path = mkdtempSync(join(tmpdir(), 'rvs-interop-'));

  write(files) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.path, path)), { recursive: true });
      writeFileSync(join(this.path, path), text);
    }
  }

  try(command, input) {
    const options = { cwd: this.path, input, encoding: 'utf8', maxBuffer: 2 ** 30 };
    const { status, stdout, stderr } = spawnSync(
      'bash',
      ['-o', 'pipefail', '-c', command],
      options,
    );
    return { status, stdout, stderr };
  }

  /** Returns the standard output, and throws unless the command succeeds. */
  run(command, input) {
    const { status, stdout, stderr } = this.try(command, input);
    if (status !== 0) throw new Error(`${command}\n${stdout.slice(-2000)}${stderr.slice(-6000)}`);
    return stdout;
  }

  remove() {
    rmSync(this.path, { recursive: true });
  }
}

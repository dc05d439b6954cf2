import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';

test.skip(process.platform === 'win32', 'it uses the shell, and the owners of files');

const COMMAND = resolve('dist/lib/cli.js');
const MAIN = 'import lib;\nx = r{0, 1};\n//? x == 1 expect 25%\n//? y == 1 expect 1%\n';
const LIB = 'y = r{0, 1};\n';

let folder;
test.beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'rvs-'));
  fs.writeFileSync(at('main.rvs'), MAIN);
  fs.writeFileSync(at('lib.rvs'), LIB);
});
test.afterEach(() => fs.rmSync(folder, { recursive: true }));

const at = (name) => join(folder, name);
const read = (name) => fs.readFileSync(at(name), 'utf8');
const contents = () => fs.readdirSync(folder).map((name) => [name, read(name)]);

/** `blocks` of 512 bytes are all that a file may have, which fails a write as a full disk does. */
function run(args, blocks = 'unlimited') {
  const call = ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, COMMAND, ...args];
  return spawnSync('sh', call, { cwd: folder, encoding: 'utf8' });
}

test('an export that does not fit leaves the old file, and no new one', () => {
  fs.writeFileSync(at('page.html'), 'the old page');
  const before = contents();
  for (const [to, out] of [
    ['html', 'page.html'],
    ['html', 'new.html'],
    ['c', 'new/rvs'],
  ]) {
    const { status, stderr } = run(['export', 'main.rvs', '--to', to, '--out', out], 8);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/cannot write .*Nothing was changed/),
    ]);
    expect(contents()).toEqual(before);
  }
});

test('an export refuses a hard link to the source, and writes through other links and to devices', () => {
  const exported = (out) => run(['export', 'main.rvs', '--to', 'crate', '--out', out]);
  fs.linkSync(at('lib.rvs'), at('alias.rvs'));
  expect(exported('alias.rvs').stderr).toContain("one of the program's own files");
  expect(read('lib.rvs')).toBe(LIB);

  const { stdout } = exported('-');
  fs.writeFileSync(at('long.rvs'), stdout.repeat(3));
  fs.symlinkSync('missing.rvs', at('link.rvs'));
  expect(['long.rvs', 'link.rvs', '/dev/null'].map((out) => exported(out).status)).toEqual([
    0, 0, 0,
  ]);
  expect([read('long.rvs'), read('missing.rvs')]).toEqual([stdout, stdout]);
});

test('tune writes into the same file, which so keeps its links, owner and group', () => {
  fs.linkSync(at('lib.rvs'), at('alias.rvs'));
  const { ino } = fs.statSync(at('main.rvs'));
  expect(run(['tune', 'main.rvs', '--write']).status).toBe(0);
  expect([read('alias.rvs'), fs.statSync(at('main.rvs')).ino]).toEqual(['y = r{99: 0, 1};\n', ino]);
  expect(fs.readdirSync(folder)).toEqual(['alias.rvs', 'lib.rvs', 'main.rvs']);
});

test('if the second of two files fails, tune puts the first back', () => {
  fs.writeFileSync(at('main.rvs'), MAIN.padEnd(512));
  const before = contents();
  const { status, stderr } = run(['tune', 'main.rvs', '--write'], 1);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/main.rvs: the file would be larger/),
  ]);
  expect(contents()).toEqual(before);
});

test('tune fails for a faulty expectation', () => {
  fs.writeFileSync(at('main.rvs'), 'x = r{0, 1};\n//? x == 1 expect 90\n');
  const { status, stdout } = run(['tune', 'main.rvs']);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^`x == 1 expect 90` .* is faulty/)]);
});

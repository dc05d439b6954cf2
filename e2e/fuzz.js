// npm run fuzz -- [MINUTES] [PART OF A PATH]…
//
// Runs every test file that takes its seed from `runs` (src/testing/programs.ts), in turns, each turn
// under a fresh seed. A file's first turn only tells how long the next can be, and has the usual seed and
// length: a law also checks that it met cases of every kind, which a short run may miss under another seed.
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const DEFAULT_MINUTES = 10;
/** So that a failure is quick to repeat, and many seeds are tried. */
const LONGEST_TURN_MS = 60_000;
const MOST_RUNS = 200;

const args = process.argv.slice(2);
const minutes = Number(args[0]) > 0 ? Number(args.shift()) : DEFAULT_MINUTES;
const files = ['src', 'e2e']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => join(top, path)))
  .filter((path) => /\.(test\.ts|interop\.js)$/.test(path))
  .filter((path) => args.length === 0 || args.some((part) => path.includes(part)))
  .filter((path) => /import \{[^}]*\bruns\b[^}]*\} from '.*programs/.test(readFileSync(path)))
  .map((path) => ({ path, runs: 1, passed: 0, isTimed: false }));
if (files.length === 0) {
  console.error(`No file of laws has ${args.join(' or ')} in its path.`);
  process.exit(2);
}

const lanes = Math.min(availableParallelism(), files.length);
const deadline = Date.now() + minutes * 60_000;
const turnMs = Math.min(LONGEST_TURN_MS, (minutes * 60_000 * lanes) / files.length / 2);
const running = new Set();
const failures = [];
let stopped = false;

/** A law in a tight loop hears no request to stop, so Vitest's workers are ended with it. */
function stop() {
  stopped = true;
  for (const child of running) {
    if (process.platform === 'win32') child.kill();
    else process.kill(-child.pid, 'SIGKILL');
  }
}

/** Returns whether the file should have another turn. */
async function takeTurn(file) {
  const env = { FUZZ_SEED: file.isTimed ? randomInt(2, 2 ** 31) : 1, FUZZ_RUNS: file.runs };
  const config = file.path.startsWith('e2e') ? ['-c', 'e2e/interop/vitest.config.js'] : [];
  const call = ['run', ...config, file.path, '--testTimeout', '0'];
  const settings = Object.entries(env).map((pair) => pair.join('='));
  const repeat = [...settings, 'npx vitest', ...call].join(' ');
  const start = Date.now();
  const child = spawn(process.execPath, ['node_modules/vitest/vitest.mjs', ...call], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  running.add(child);
  child.once('exit', () => running.delete(child));
  const [, errors, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const ms = Date.now() - start;
  const outcome = status === 0 ? 'passed' : stopped ? 'cut short' : 'FAILED';
  console.log(`${outcome} after ${Math.round(ms / 1000)} s: ${repeat}`);
  if (outcome === 'FAILED') {
    console.log(errors);
    failures.push(repeat);
  }
  if (outcome !== 'passed') return false;
  if (file.isTimed) file.passed += file.runs;
  file.isTimed = true;
  file.runs = Math.min(MOST_RUNS, Math.max(1, Math.floor((file.runs * turnMs) / ms)));
  return true;
}

console.log(`Fuzzing ${files.length} files for ${minutes} minutes.`);
const timer = setTimeout(stop, deadline - Date.now());
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
const queue = [...files];
await Promise.all(
  Array.from({ length: lanes }, async () => {
    while (!stopped && queue.length > 0) {
      const file = queue.shift();
      if (await takeTurn(file)) queue.push(file);
    }
  }),
);
clearTimeout(timer);

console.log('\nPassed, in multiples of the usual length:');
for (const { path, passed } of files) console.log(`${String(passed).padStart(6)}  ${path}`);
if (failures.length > 0) {
  console.log(`\nTo repeat each failure:\n${failures.join('\n')}`);
  process.exitCode = 1;
}

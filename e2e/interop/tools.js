import { execFileSync } from 'node:child_process';
import { onPath } from '../tools.js';

/** By the name of Debian's package: where the tool is, if it is here. */
const FINDERS = {
  git: () => onPath('git'),
  gcc: () => onPath('gcc'),
  'g++': () => onPath('g++'),
  make: () => onPath('make'),
  python3: () => onPath('python3'),
  // `--binary`, and classes that work, came with version 5.
  verilator: () => {
    const path = onPath('verilator');
    return path && !/^Verilator [0-4]\./.test(execFileSync(path, ['--version'])) ? path : undefined;
  },
  'firefox-esr': () => onPath('firefox-esr', 'firefox'),
};

export const TOOLS = Object.keys(FINDERS);

export function toolPath(name) {
  return FINDERS[name]();
}

export function missing(names) {
  return names.filter((name) => !toolPath(name));
}

/** Skips the test, with the reason, unless all of these tools are here. In CI it fails instead. */
export function needs(context, ...names) {
  const lacking = missing(names);
  if (lacking.length === 0) return;
  const reason = `needs ${lacking.join(' and ')}`;
  if (process.env.CI)
    throw new Error(`This test ${reason}, and may not be skipped where CI is set.`);
  context.skip(reason);
}

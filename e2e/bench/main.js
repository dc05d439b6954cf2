// `npm run bench` runs every part, and `npm run bench -- engine page` only those.
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

/** Each has a process of its own, with these flags. */
const PARTS = {
  engine: ['--expose-gc'],
  exact: [],
  release: [],
  c: [],
  converter: [],
  limits: ['--max-old-space-size=1024'],
  logs: [],
  logFindings: [],
  tuning: [],
  page: [],
  pageLimits: [],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const part of chosen) {
  if (!PARTS[part]) throw new Error(`the parts are ${Object.keys(PARTS).join(', ')}`);
  const script = fileURLToPath(new URL(`${part}.js`, import.meta.url));
  execFileSync(process.execPath, [...PARTS[part], script], { stdio: 'inherit' });
}

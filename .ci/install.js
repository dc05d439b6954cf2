// Installs the dependencies, unless those of the lock file are installed already.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

const missing = Object.entries(read('package-lock.json').packages).some(
  ([folder, { version, optional }]) =>
    folder && !optional && read(`${folder}/package.json`).version !== version,
);
if (missing) {
  console.log('Installing dependencies…');
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}

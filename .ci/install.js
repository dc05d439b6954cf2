// Installs the dependencies, unless those of the lock file are installed already.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

// To prepare a clone for `npm install -g <git URL>`, npm links the global package to that clone, which
// it then deletes along with the package's dependencies. A copy in the link's place lets it finish.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === 'true') {
  const link = join(String(execSync('npm root --global')).trim(), read('package.json').name);
  if (existsSync(link) && realpathSync(link) === realpathSync('.')) {
    unlinkSync(link);
    execSync('npm install --global --install-links --ignore-scripts .', { stdio: 'inherit' });
  }
}

const missing = Object.entries(read('package-lock.json').packages).some(
  ([folder, { version, optional }]) =>
    folder && !optional && read(`${folder}/package.json`).version !== version,
);
if (missing) {
  console.log('Installing dependencies…');
  // In a global install from git, npm hands its `--global` down to the scripts of the clone.
  const flags = '--no-global --include=dev --ignore-scripts --no-audit --no-fund';
  execSync(`npm ci ${flags}`, { stdio: 'inherit' });
}

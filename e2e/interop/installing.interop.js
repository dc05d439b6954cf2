import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Lexer } from 'marked';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Folder } from '../folder.js';
import { needs } from './tools.js';

const MADE = ['.git', 'node_modules', 'dist', 'test-results'];
const { version } = JSON.parse(readFileSync('package.json'));

/** Each line of the docs' `sh` blocks that installs the package, with its comment. */
const lines = ['README.md', 'docs/library.md', 'docs/test-benches.md', 'docs/command.md']
  .flatMap((doc) => Lexer.lex(readFileSync(doc, 'utf8')))
  .flatMap(({ lang, text }) => (lang === 'sh' ? text.split('\n') : []))
  .filter((line) => /\bnpm install\b/.test(line.replace(/#.*/, '')));
const commands = [...new Set(lines.map((line) => line.replace(/ *#.*/, '')))];

let folder;
beforeAll(() => {
  folder = new Folder();
  const filter = (path) => !MADE.includes(basename(path));
  cpSync('.', join(folder.path, 'clone'), { recursive: true, filter });
});
afterAll(() => folder.remove());

test('the docs say how to install the command and the library', () => {
  expect(new Set(commands.map((command) => command.includes(' -g ')))).toEqual(
    new Set([true, false]),
  );
});

test.for(commands)('%s', { timeout: 900_000 }, (command, context) => {
  needs(context, 'git');
  const own = `try-${commands.indexOf(command)}`;
  const prefix = join(folder.path, own);
  folder.write({ [`${own}/package.json`]: '{ "type": "module" }' });
  const identity = '-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false';
  folder.run(
    `cd clone; [ -d .git ] || { git init && git add . && git ${identity} commit -m all; }`,
  );

  // As in a shell of the user's own, which has none of the settings or tools of this `npm run`.
  const path = process.env.PATH.split(':').filter((each) => !each.includes('node_modules/.bin'));
  const shell = `unset $(compgen -e | grep -E '^npm_(config_(local|global)_prefix|package|lifecycle)')
    export PATH="${path.join(':')}" npm_config_prefix="${prefix}" npm_config_prefer_offline=true
    URL="${pathToFileURL(join(folder.path, 'clone'))}"`;
  folder.run(`${shell}; cd ${command.includes('$URL') ? own : 'clone'}; ${command}`);

  const program = `${own}/${command.includes(' -g ') ? 'bin' : 'node_modules/.bin'}/rvs-playground`;
  expect(folder.run(`${program} --version`)).toBe(`${version}\n`);
  expect(folder.run(`${program} sample - --draws 2`, 'a = Pattern(4, 5);')).toBe('a\n4\n5\n');
  expect(folder.run(`${program} export - --to html`, 'a = 1;')).toMatch(/^<!doctype html>/);
  if (command.includes(' -g ')) return;
  folder.write({
    [`${own}/use.js`]: "import { check } from 'rvs-playground'; console.log(check('').passed);",
  });
  expect(folder.run(`NO_COLOR=1 FORCE_COLOR=0 node ${own}/use.js`)).toBe('true\n');
});

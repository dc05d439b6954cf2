import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { Lexer } from 'marked';
import { build } from 'rolldown';
import { expect, MAIN, Playground, test } from './playground.js';

// Everything here runs the packed package, installed in an empty folder outside the checkout.
let folder;
let env;

function write(files) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
}

const shell = (command) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', command], { cwd: folder, env, encoding: 'utf8' });
const blocksOf = (doc) =>
  Lexer.lex(readFileSync(`docs/${doc}`, 'utf8')).filter(({ type }) => type === 'code');

test.beforeAll(() => {
  test.setTimeout(300_000);
  folder = mkdtempSync(join(tmpdir(), 'rvs-package-'));
  env = {
    ...process.env,
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    PATH: `${join(folder, 'node_modules/.bin')}${delimiter}${process.env.PATH}`,
  };
  execSync(`npm pack --ignore-scripts --silent --pack-destination "${folder}"`);
  const [tarball] = readdirSync(folder);
  write({
    'package.json': '{ "type": "module" }',
    'ok.rvs': 'a = [0, 9];',
    'bad.rvs': 'a = nope;',
    'wave.rvs': '\0\0\0\0\x01',
  });
  execSync(`npm install --prefer-offline --no-audit --no-fund --loglevel error ./${tarball}`, {
    cwd: folder,
  });
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test('it brings only what it needs, and its types hold without DOM or Node types', MAIN, () => {
  const installed = readdirSync(join(folder, 'node_modules')).filter(
    (name) => !name.startsWith('.'),
  );
  expect(installed).toEqual([
    '@lezer',
    'crc-32',
    'fastest-levenshtein',
    'fflate',
    'pure-rand',
    'rvs-playground',
  ]);
  write({
    'typed.ts': `import { check, compile, expected, RvsError, toC, type Diagnostic } from 'rvs-playground';
      const e = expected(compile('a = 1;'), 'a');
      export const share: number | string = e.exact ? e.probability(0, 7) : e.reason;
      export const all = (error: RvsError): readonly Diagnostic[] => error.diagnostics;
      export const shares: number[] = check('', { strict: true }).answers.map(({ share }) => share);
      export const header: string = toC(compile(''))['rvs.h'];
      // @ts-expect-error
      compile('', { dialect: 'other' });`,
  });
  const { stdout, status } = shell(
    `"${resolve('node_modules/.bin/tsc')}" --noEmit --strict --module nodenext --lib es2022 typed.ts`,
  );
  expect([stdout, status]).toEqual(['', 0]);
});

test('it ships no types of its insides', MAIN, () => {
  const lib = join(folder, 'node_modules/rvs-playground/dist/lib');
  const types = readdirSync(lib, { recursive: true })
    .filter((path) => path.endsWith('.d.ts'))
    .map((path) => readFileSync(join(lib, path), 'utf8'))
    .join('');
  expect(types).toContain('interface Model ');
  expect(types).not.toMatch(/(interface|class|type) (Build|Program|Stream|Span)\b/);
});

test.describe('what a program does not call is not loaded', MAIN, () => {
  /** For each, a call and a piece of text that only its code holds. */
  const PARTS = {
    check: ['check("a = 1;")', 'strict && '],
    tune: ['tune("a = 1;")', '"not-found"'],
    fromSystemVerilog: ['fromSystemVerilog("")', 'endclass'],
    toC: ['toC(compile("a = 1;"))', '#include'],
    toSystemVerilog: ['toSystemVerilog(compile("a = 1;"))', 'a pool as a part'],
    toCrate: ['toCrate(compile("a = 1;"))', 'cannot be said in the crate'],
  };
  const partsIn = (code) => Object.keys(PARTS).filter((name) => code.includes(PARTS[name][1]));

  test.beforeAll(() => {
    const calls = Object.values(PARTS).map(([call]) => `console.log(${call});`);
    write({
      'draws.js': `import { compile } from 'rvs-playground'; console.log(compile('a = 1;').get('a').next());`,
      'all.js': `import { compile, ${Object.keys(PARTS)} } from 'rvs-playground'; ${calls.join('')}`,
    });
  });

  test('in Node, and by the command', () => {
    const loadedBy = (command, name) => {
      expect(shell(`NODE_V8_COVERAGE=${name} ${command}`)).toMatchObject({ status: 0, stderr: '' });
      const [report] = readdirSync(join(folder, name));
      const urls = JSON.parse(readFileSync(join(folder, name, report))).result.map(
        ({ url }) => url,
      );
      const files = urls.filter((url) => url.includes('/rvs-playground/dist/'));
      return partsIn(files.map((url) => readFileSync(new URL(url), 'utf8')).join(''));
    };
    expect(loadedBy('node all.js', 'by-all')).toEqual(Object.keys(PARTS));
    expect(loadedBy('node draws.js', 'by-draws')).toEqual([]);
    expect(loadedBy('rvs-playground sample ok.rvs', 'by-sample')).toEqual([]);
  });

  test('by a bundler', async () => {
    const bundled = async (name) => {
      const { output } = await build({ input: join(folder, name), write: false });
      return partsIn(output[0].code);
    };
    expect(await bundled('all.js')).toEqual(Object.keys(PARTS));
    expect(await bundled('draws.js')).toEqual([]);
  });
});

test('the examples of docs/library.md print what it says', MAIN, () => {
  const blocks = blocksOf('library.md');
  const examples = blocks.flatMap(({ lang, text }, i) =>
    lang === 'js' ? [[text, blocks[i + 1].text]] : [],
  );
  expect(examples.length).toBeGreaterThan(3);
  for (const [code, output] of examples) {
    write({ 'example.js': code });
    expect(shell('node example.js 2>&1').stdout).toBe(`${output}\n`);
  }
});

test('the examples of docs/command.md print what it says', MAIN, () => {
  const blocks = blocksOf('command.md');
  for (const { text } of blocks.filter(({ lang }) => lang === 'rvs'))
    write({ [/^\/\/ (\S+)/.exec(text)[1]]: `${text}\n` });
  const examples = blocks
    .filter(({ lang }) => lang === 'console')
    .flatMap(({ text }) => `${text}\n`.split(/^\$ /m).slice(1));
  expect(examples.length).toBeGreaterThan(3);
  for (const example of examples) {
    const [command] = example.split('\n');
    expect(`${command}\n${shell(`{ ${command}; } 2>&1`).stdout}`).toBe(example);
  }
});

test('a wrong call gets one line and status 2', MAIN, () => {
  for (const [args, reason] of [
    ['sample missing.rvs', 'no such file'],
    ['sample .', 'folder'],
    ['sample wave.rvs', 'binary'],
    ['sample', 'needs a file'],
    ['sample ok.rvs --var b', 'no variable named b'],
    ['sample ok.rvs --draws 1.5', '--draws'],
    ['sample ok.rvs --seed -1', '--seed'],
    ['sample ok.rvs --seed', 'needs a value'],
    ['check ok.rvs --format csv', 'only for sample'],
    ['check ok.rvs --nope', 'no option --nope'],
    ["check 'http://example.org/#v1=abc'", 'cut off'],
  ]) {
    const { stdout, stderr, status } = shell(`rvs-playground ${args}`);
    expect({ stdout, stderr, status }).toEqual({
      stdout: '',
      stderr: expect.stringMatching(`^rvs-playground: .*${reason}.*\n$`),
      status: 2,
    });
  }
});

test('a fault in the program is status 1; help and version are status 0', MAIN, () => {
  const statuses = [
    'check bad.rvs',
    'sample bad.rvs',
    "check ok.rvs --set 'a = 1 / 0'",
    'check ok.rvs',
    '--help',
  ].map((args) => shell(`rvs-playground ${args}`).status);
  expect(statuses).toEqual([1, 1, 1, 0, 0]);
  expect(shell('rvs-playground --version').stdout).toBe(
    `${JSON.parse(readFileSync('package.json')).version}\n`,
  );
});

test('--strict fails for a faulty question, which is otherwise a warning', MAIN, () => {
  write({ 'typo.rvs': 'len = [0, 9];\n//? lem == 0 expect never' });
  const [plain, strict] = ['', '--strict'].map((flag) =>
    shell(`rvs-playground check typo.rvs ${flag}`),
  );
  expect([plain.status, strict.status]).toEqual([0, 1]);
  expect(strict.stdout).toContain('did you mean `len`');
  expect(shell('rvs-playground check ok.rvs --strict').status).toBe(0);
});

test('an option that a command does not use gets a note', MAIN, () => {
  write({ 'a.sv': 'class c; rand bit [3:0] x; endclass' });
  expect(shell('rvs-playground import a.sv --seed zzz --set x=1 --dialect standard')).toMatchObject(
    {
      stdout: expect.stringContaining('x = '),
      stderr:
        'rvs-playground: import does not use --seed\nrvs-playground: import does not use --set\n',
      status: 0,
    },
  );
});

test('sample streams in constant memory, and ends quietly when the pipe closes', MAIN, () => {
  const { stdout, stderr, status } = shell(
    'NODE_OPTIONS=--max-old-space-size=32 rvs-playground sample ok.rvs --draws 1e12 --format hex | head -c 60000000 | wc -c',
  );
  expect([stdout.trim(), stderr, status]).toEqual(['60000000', '', 0]);
});

test('sample goes on to the end when only standard error is closed', MAIN, async () => {
  write({ 'warns.rvs': 'a = {[0, 7]};' });
  const child = spawn('rvs-playground', ['sample', 'warns.rvs', '--draws', '500k'], {
    cwd: folder,
    env,
  });
  child.stderr.destroy();
  let bytes = 0;
  child.stdout.on('data', (chunk) => (bytes += chunk.length));
  const [status] = await once(child, 'close');
  expect([bytes, status]).toEqual([1_000_002, 0]);
});

test('a --set that does nothing and a .prev that stands still each get a note', MAIN, () => {
  write({ 'prev.rvs': 'addr = Pattern(16, 32); end = addr.prev + 15;' });
  const run = (args) => shell(`rvs-playground sample prev.rvs --draws 2 --var end ${args}`);
  expect(run('')).toMatchObject({
    stdout: 'end\n15\n15\n',
    stderr: expect.stringMatching(/^rvs-playground: `addr.prev` stands still.*--row.*\n$/),
  });
  expect(run("--row --set 'addr = 1 + 1'")).toMatchObject({ stdout: 'end\n17\n17\n', stderr: '' });
  expect(run("--row --set 'adr = 2'")).toMatchObject({
    stdout: 'end\n31\n47\n',
    stderr: expect.stringMatching(/neither define nor use `adr`; did you mean `addr`\?\n$/),
    status: 0,
  });
});

test('a variable that is drawn twice a row gets a note, which --bench cures', () => {
  write({ 'twice.rvs': 'K = 2; step = Sequence(9); x = step * K;' });
  const run = (args) => shell(`rvs-playground sample twice.rvs --draws 2 ${args}`);
  expect(run('--together')).toMatchObject({
    stdout: 'K,step,x\n2,0,2\n2,2,6\n',
    stderr: expect.stringMatching(/^rvs-playground: `step` is drawn twice a row.*--bench.*\n$/),
  });
  expect(run('')).toMatchObject({ stdout: 'K,step,x\n2,0,0\n2,1,2\n', stderr: '' });
  expect(run('--bench')).toMatchObject({ stdout: 'x\n0\n2\n', stderr: '' });
  expect(run('--bench --var x --var step').stdout).toBe('x,step\n0,0\n2,1\n');
});

test("only a Sequence that reads as the crate's gets a note on the dialect", () => {
  const noteOn = (args, options = '') =>
    shell(`echo 'x = Sequence(${args});' | rvs-playground definitions - ${options}`).stderr;
  for (const args of ['16', '1, 10', '0x1000, 64, 32', '0, 64, 4', '0, 10, 7'])
    expect(noteOn(args), args).toBe('');
  for (const args of ['0, 255, 4', '0, 16, 1', '0x1000, 0x17c0, 64'])
    expect(noteOn(args)).toContain(`\`Sequence(${args})\` is read as (offset, increment, count)`);
  expect(noteOn('0, 255, 4', '--dialect standard')).toBe('');
});

test("sample gives the bytes of the page's export, from a link", async ({ app }) => {
  await app.write(
    'addr = [0, 99]; end = addr.prev + 15; struct S { a = {1, 2}; b = a.prev + end; }',
  );
  await app.field('Seed').fill('9');
  await app.field('Draws').fill('3000');
  await expect(app.card('S::a')).toContainText('1,500');
  const link = await app.share();
  expect(shell(`rvs-playground sample '${link}' --bench`).stdout).toBe(await app.exported());
  const alone = await app.exported(async (dialog) => {
    await dialog.getByLabel('Draw together').uncheck();
    await dialog.getByLabel('File type').selectOption('json');
  });
  write({ 'link.txt': `${link.replace(/.{72}/g, '$&\r\n')}\n` });
  expect(shell('rvs-playground sample - --row --format json < link.txt').stdout).toBe(alone);
});

test('an export too large for a browser gives the command, which writes the same', async ({
  app,
  page,
}) => {
  await app.open({
    "it's $HOME.rvs": 'a = [0, 0xffff_ffff]; b = a.prev; c = b + 1; d = c.prev; e = 1;',
  });
  await app.field('Seed').fill('7');
  await app.field('Draws').fill('50');
  await expect(app.card('b')).toBeVisible();
  const choose = (dialog) => dialog.getByLabel('a', { exact: true }).uncheck();
  const small = await app.exported(choose);
  await app.field('Draws').fill('100M');
  await app.button('Export').click();
  const dialog = page.getByRole('dialog');
  await choose(dialog);
  await expect(dialog).toContainText('100,000,000 draws, about 2.1 GB');
  const zip = await app.downloaded(() => app.button('Download zip', dialog).click());
  write(unzipSync(zip));
  const command = await app.field('Command').inputValue();
  expect(shell(`${command.replace('100000000', '50')} && cat draws.csv`).stdout).toBe(small);
});

test(
  'it serves the page with the files and their imports, and nothing else',
  MAIN,
  async ({ page }) => {
    write({
      'tb/test.rvs': Buffer.from('\ufeffimport ::ip::regs;\r\nx = [0, top];', 'utf16le'),
      'vendor/regs.RVS': 'import more; top = 9;',
      'vendor/more.rvs': 'other = {1, 2};',
    });
    const args = ['tb/test.rvs', '--search-path', 'ip=vendor', '--seed', '3', '--set', 'top = 999'];
    const server = spawn('rvs-playground', [...args, '--port', '0', '--no-open'], {
      cwd: folder,
      env,
    });
    try {
      const url = new URL(String(await once(server.stdout, 'data')).trim());
      const app = new Playground(page);
      await page.goto(url.href);
      await expect(app.card('other')).toBeVisible();
      expect(await app.exported()).toBe(
        spawnSync('rvs-playground', ['sample', ...args, '--bench'], {
          cwd: folder,
          env,
          encoding: 'utf8',
        }).stdout,
      );

      for (const path of ['/../lib/cli.js', '/ok.rvs', '/assets']) {
        const [response] = await once(
          get({ host: url.hostname, port: url.port, path }),
          'response',
        );
        expect(response.resume().statusCode).toBe(404);
      }
      expect(url.hostname).toBe('127.0.0.1');
      expect(shell(`rvs-playground --no-open --port ${url.port}`).stderr).toContain(
        `port ${url.port} is already in use`,
      );
    } finally {
      server.kill();
    }
  },
);

// This build against the last release, on programs that both take. The release is built from git.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { baseline, DRAWS, filler, warmThenTime } from './fill.js';
import { heading, median, report, timeInTurn } from './measure.js';
import { FIRST_PROGRAMS, manyVariables, MORE_PROGRAMS } from './programs.js';

const RELEASE = '52f5571';
/** What the JIT makes of a loop differs from one process to the next. */
const PROCESSES = 5;
const folder = join(tmpdir(), `rvs-playground-${RELEASE}`);
const BENCH = readFileSync('src/testing/bench.rvs', 'utf8');

function buildRelease() {
  mkdirSync(folder, { recursive: true });
  // An earlier run may have linked it to another checkout.
  const modules = join(folder, 'node_modules');
  rmSync(modules, { force: true });
  symlinkSync(resolve('node_modules'), modules);
  if (existsSync(join(folder, 'dist/lib/index.js'))) return;
  execSync(`git archive ${RELEASE} | tar -x -C "${folder}"`);
  execSync('npx vite build --mode library --logLevel warn', { cwd: folder, stdio: 'inherit' });
}

function drawing({ compile }) {
  const model = compile(BENCH);
  const stepping = compile(BENCH);
  const variables = stepping.names.map((name) => stepping.get(name));
  return {
    ...Object.fromEntries(
      [...FIRST_PROGRAMS, ...MORE_PROGRAMS].map(({ name, source }) => [
        `fill: ${name}`,
        filler(compile(source).get('x')),
      ]),
    ),
    'fill: all of bench.rvs': () => model.names.forEach((name) => filler(model.get(name))()),
    'next: all of bench.rvs': () => {
      for (let i = 0; i < DRAWS / 8; i++) for (const variable of variables) variable.next();
    },
  };
}

function working({ ask, compile, expected }) {
  const [many, long] = [
    manyVariables(5000),
    `x = r{${Array.from({ length: 20_000 }, (_, i) => `${i + 1}: ${i}`)}};`,
  ];
  const asking = (file) => {
    const cases = readFileSync(`src/testing/vectors/${file}`, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    return () => {
      for (const { source, dialect, question, mayEstimate, mayDecline } of cases) {
        if (!mayEstimate && !mayDecline) ask(compile(source, { dialect }), question);
      }
    };
  };
  return {
    'compiling 5,000 definitions': () => compile(many),
    'compiling a list of 20,000': () => compile(long),
    'the shares of bench.rvs': () => {
      const model = compile(BENCH);
      for (const name of model.names) expected(model, name, { row: true });
    },
    'questions.jsonl': asking('questions.jsonl'),
    'runs.jsonl': asking('runs.jsonl'),
  };
}

/** For each action, its time now over its time in the release. */
async function ratios() {
  const builds = await Promise.all(
    ['.', folder].map((root) => import(pathToFileURL(resolve(root, 'dist/lib/index.js')))),
  );
  const compare = (actionsOf, time) => {
    const [now, then] = builds.map(actionsOf);
    const names = Object.keys(now);
    const [, ...times] = time([baseline, ...names.flatMap((name) => [now[name], then[name]])]);
    return names.map((name, i) => [name, times[2 * i] / times[2 * i + 1]]);
  };
  const warmed = (actions) => (timeInTurn(actions, 3), timeInTurn(actions, 7));
  return Object.fromEntries([...compare(drawing, warmThenTime), ...compare(working, warmed)]);
}

if (process.argv[2] === 'once') {
  console.log(JSON.stringify(await ratios()));
} else {
  buildRelease();
  heading(`Time, against release ${RELEASE}`);
  const once = () => execFileSync(process.execPath, [fileURLToPath(import.meta.url), 'once']);
  const results = Array.from({ length: PROCESSES }, () => JSON.parse(once()));
  for (const name of Object.keys(results[0])) {
    report(name, median(results.map((result) => result[name])), '×', { atMost: 1.1 });
  }
}

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { benchRow } from '../../src/model/benchRow.js';
import { compileBuild } from '../../src/model/compileBuild.js';
import { LiveModel } from '../../src/model/liveModel.js';
import { readProgram } from '../../src/program/readProgram.js';
import { parseSearchPath } from '../../src/program/searchPath.js';
import { namedGenerator } from '../../src/random/namedGenerator.js';
import { errorOf } from '../../src/syntax/diagnostic.js';
import { Source } from '../../src/syntax/source.js';
import { HARD_INPUT } from '../../src/testing/hardInput.js';
import { programs, runs } from '../../src/testing/programs.js';
import { readVectors } from '../../src/testing/vectors.js';
import { programFile } from '../../src/writers/c/programFile.js';
import { Folder } from '../folder.js';
import * as cases from './programs.js';
import { Steps } from './steps.js';
import { missing, needs } from './tools.js';

const CC =
  'gcc -std=c99 -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all';
const RUNTIME = `${process.cwd()}/src/writers/c/runtime`;
const SEEDS = [0, 1, 2 ** 31, 2 ** 32 - 1];

let folder;

beforeAll(() => {
  folder = new Folder();
  if (missing(['gcc']).length > 0) return;
  folder.run(`${CC} -O1 -g -I "${RUNTIME}" -c "${RUNTIME}"/*.c "${import.meta.dirname}/driver.c"`);
});

afterAll(() => folder.remove());

/** A source, or a vector with its files: the library's way to a model, and the program's C. */
function prepare(given) {
  const {
    source,
    files = {},
    searchPath = '.',
  } = given.source === undefined ? { source: given } : given;
  const readFile = (path) => files[path];
  const system = { readFile, searchPath: parseSearchPath(searchPath), realPath: (path) => path };
  const build = (seed) => compileBuild(source, { seed, readFile, searchPath });
  // The row of the first seed that builds must do for all.
  let row;
  SEEDS.some(
    (seed) => !errorOf(() => (row = benchRow(build(seed)).drawn.map(({ symbol }) => symbol))),
  );
  return {
    hasRow: row !== undefined,
    subject: source.slice(0, 2000),
    // The library's model, less the warnings on rules, which take most of the time of compiling.
    compile: (seed) => new LiveModel(build(seed)),
    write: () => programFile(readProgram([new Source('main.rvs', source)], system), row ?? []),
  };
}

/** Links all the programs into one driver, and holds it against the library. Returns its lines. */
function compare(sources, script) {
  const all = sources.map((source, index) => ({ ...prepare(source), index }));
  const renamed = all.map(
    ({ index, write }) =>
      `#define rvs_model_create create${index}\n${write()}#undef rvs_model_create\n`,
  );
  const table = `rvs_model *(*const creators[])(uint32_t) = {${all.map(({ index }) => `create${index}`)}};`;
  folder.write({ 'programs.c': `#include "rvs.h"\n${renamed.join('')}${table}\n` });
  folder.run(`${CC} -I "${RUNTIME}" -o driver programs.c *.o`);

  const library = new Steps();
  for (const program of all) script(library, program);
  const lines = folder.run('./driver', library.steps.join('\n')).split('\n');
  const first = library.lines.findIndex((line, i) => line !== lines[i]);
  expect(lines[first], `${library.steps[first]}, with ${library.subjects[first]}`).toBe(
    library.lines[first],
  );
  return library.lines;
}

/** Draws, rows and resets in a random order, on two models at once. */
function wander(steps, program, seeds = SEEDS) {
  const random = namedGenerator(runs(1).seed, `walk ${program.index}`);
  const pick = (items) => items[uniformInt(random, 0, items.length - 1)];
  for (const seed of seeds) {
    const names = [seed, random.next() >>> 0].map((one, slot) => steps.create(slot, program, one));
    names.forEach((all, slot) => all.forEach((name) => steps.draw(slot, name, 0)));
    for (let i = 0; i < 40; i++) {
      const slot = pick([0, 1]);
      if (names[slot].length === 0) continue;
      if (i % 8 === 7) steps.reset(slot, pick(names[slot]));
      else if (i % 8 === 3 && program.hasRow) steps.drawRows(slot, pick([1, 2, 20]));
      else steps.draw(slot, pick(names[slot]), pick([0, 1, 1, 2, 7, 150]));
    }
  }
}

/** Draws each variable, and again after a reset. */
const drawEach = (count, seeds) => (steps, program) => {
  for (const seed of seeds) {
    for (const name of steps.create(0, program, seed)) {
      steps.draw(0, name, count);
      steps.reset(0, name);
      steps.draw(0, name, 3);
    }
  }
};

const shareOf = (lines, pattern) =>
  lines.filter((line) => pattern.test(line)).length / lines.length;

test('generated programs draw, fail and reset as in the library', (context) => {
  needs(context, 'gcc');
  const sources = [
    ...fc.sample(cases.wholeLanguage, runs(450)),
    ...fc.sample(programs({ wide: true }), runs(150)),
  ];
  const lines = compare(sources, wander);
  expect(shareOf(lines, / -$/)).toBeGreaterThan(0.7);
  for (const fault of [
    /while building/,
    /zero on draw.*, on draw/,
    /is 0 on draw/,
    /every weight/,
  ]) {
    expect(shareOf(lines, fault), String(fault)).toBeGreaterThan(0);
  }
});

test('so do those with conditions, choices, memory, rules and shapes', (context) => {
  needs(context, 'gcc');
  const sources = [
    ...fc.sample(cases.withAdditions, runs(120)),
    ...fc.sample(programs({ additions: true }), runs(80)),
    ...fc.sample(programs({ additions: true, wide: true }), runs(40)),
  ];
  const readable = sources.filter((source) => !errorOf(prepare(source).write));
  expect(readable.length).toBeGreaterThan(0.8 * sources.length);
  const lines = compare(readable, (steps, program) => wander(steps, program, SEEDS.slice(-1)));
  expect(shareOf(lines, / -$/)).toBeGreaterThan(0.6);
  for (const fault of [/tries, where/, /`S::\w+`, on draw \d+ of `S::/]) {
    expect(shareOf(lines, fault), String(fault)).toBeGreaterThan(0);
  }
});

test('a rule gives up at the same try, and the same one takes the blame', (context) => {
  needs(context, 'gcc');
  for (const [source, message] of cases.GIVING_UP) {
    expect(errorOf(() => compile(source).get('x').fill(new Uint32Array(50)))?.message).toMatch(
      message,
    );
  }
  // What the other variables draw afterwards shows how many tries were made.
  compare(
    cases.GIVING_UP.map(([source]) => source),
    (steps, program) => {
      const names = steps.create(0, program, 0);
      if (names.length > 0) for (const name of ['x', ...names]) steps.draw(0, name, 50);
    },
  );
});

test("a struct's rules keep their place where another file overrides its fields", (context) => {
  needs(context, 'gcc');
  const files = { 'lib.rvs': 'struct S { a = 1; b = 2;\n where a < b; }' };
  const source = 'S::b = 0; import lib; S::b = [0, 1];';
  expect(compare([{ source, files }], drawEach(1, [0]))[1]).toContain('lib.rvs:2:8: the rule');
});

test("the vectors' programs do, imports included", (context) => {
  needs(context, 'gcc');
  const vectors = ['language', 'crate', 'probabilities', 'rows'].flatMap(readVectors);
  const readable = vectors.filter(
    (vector) => vector.error?.code !== 'limit' && !errorOf(prepare(vector).write),
  );
  expect(readable.length).toBeGreaterThan(250);
  compare(readable, wander);
});

test('real programs with the additions do, over long runs', (context) => {
  needs(context, 'gcc');
  const axi = readFileSync('src/app/examples/axi.rvs', 'utf8');
  const sources = new Set(
    readVectors('depend').map(({ source }) => (source === 'axi.rvs' ? axi : source)),
  );
  compare([...sources, ...cases.ADDITIONS], (steps, program) => {
    wander(steps, program);
    const names = steps.create(0, program, 7);
    for (let row = 0; row < 300; row++) for (const name of names) steps.draw(0, name, 1);
    drawEach(5000, [8])(steps, program);
  });
});

test('a long circle of memories is reset whole', (context) => {
  needs(context, 'gcc');
  const count = 5000;
  const circle = Array.from({ length: count }, (_, i) => `v${i} = v${(i + 1) % count}.prev + 1;`);
  compare([circle.join('\n')], (steps, program) => {
    steps.create(0, program, 0);
    steps.draw(0, `v${count - 1}`, 1);
    steps.reset(0, 'v0');
    steps.draw(0, `v${count - 2}`, 1);
  });
});

test('each side of every threshold does, over long runs', (context) => {
  needs(context, 'gcc');
  const bench = readFileSync('src/testing/bench.rvs', 'utf8');
  compare([bench, ...cases.THRESHOLDS], drawEach(20_000, SEEDS.slice(-2)));
});

test('a copy and a reset keep what the build has drawn', (context) => {
  needs(context, 'gcc');
  const lines = compare(cases.DRAWN_AT_BUILD, (steps, program) => {
    wander(steps, program);
    drawEach(2000, SEEDS)(steps, program);
  });
  expect(lines.join('\n')).toContain('on draw 1,501 of `late`');
});

test.for([
  ['a fault at build', cases.SEED_DEPENDENT, 12],
  ['a limit', cases.AT_THE_LIMITS, 3],
])('%s comes under the same seeds, in the same words', ([, sources, count], context) => {
  needs(context, 'gcc');
  compare(sources, (steps, program) => {
    const built = Array.from({ length: count }, (_, seed) => {
      const names = steps.create(0, program, seed);
      if (names.length > 0) steps.draw(0, names.at(-1), 50);
      return names.length > 0;
    });
    expect(new Set(built).size, `some seeds build ${program.subject}`).toBe(2);
  });
});

test('the deepest and largest programs do, and those past a limit fail alike', (context) => {
  needs(context, 'gcc');
  const hard = HARD_INPUT.filter(({ dialect }) => dialect === 'standard')
    .flatMap(({ name, under, over }) =>
      /double|Expand|build/.test(name) ? [under(), over()] : under(),
    )
    .map((files) => ({ source: files['main.rvs'], files }));
  const many = Array.from(
    { length: 10_000 },
    (_, i) => `v${i} = r{${i}, [0, v${i >> 1}_]}; v${i}_ = [1, 9];`,
  );
  const lines = compare([...hard, `${many.join('\n')} x = v9999 + v5000;`], (steps, program) => {
    if (steps.create(0, program, 5).includes('x')) steps.draw(0, 'x', 3);
  });
  for (const limit of [/grows past/, /one draw of this/, /steps to draw at build/]) {
    expect(shareOf(lines, limit), String(limit)).toBeGreaterThan(0);
  }
});

import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { errorOf } from '../../src/syntax/diagnostic.js';
import { COMMAND, Folder } from '../folder.js';
import { needs } from './tools.js';

const SOURCE = `${readFileSync('src/app/examples/axi.rvs', 'utf8')}
K = 2 * 8;
bank = {0, 1, 2, 3};
struct S { class = 0xffff_ff00 | bank; k = K.prev; }
`;

let folder;
beforeAll(() => void (folder = new Folder()));
afterAll(() => folder.remove());
beforeEach((context) => needs(context, 'python3', 'gcc'));

function exportTo(name, source) {
  folder.write({ 'main.rvs': source });
  folder.run(`${COMMAND} export main.rvs --to c --out '${name}'`);
}

/** `code` runs after `import rvs`, and may set `result`. */
const script = (code) => `import json, rvs\nresult = None\n${code}\nprint(json.dumps(result))`;
const command = (name, env = '') => `${env} PYTHONPATH='${name}' python3 -W error -`;
const python = (name, code, env) => JSON.parse(folder.run(command(name, env), script(code)));

const RAISED = `
def raised(call):
    try:
        call()
    except Exception as cause:
        return f"{type(cause).__name__}: {cause}"
`;

test("rows are the library's, and the first import alone needs a compiler", () => {
  exportTo('a folder', SOURCE);
  folder.write({ 'a folder/rvs_main.c': "A file of the user's, which is not compiled." });
  for (const [seed, env] of [[0], [2 ** 32 - 1, 'CC=absent-cc']]) {
    const row = compile(SOURCE, { seed }).row();
    const rows = python(
      'a folder',
      `model = rvs.Model(${seed})
result = [list(model.next_row().items())] + [list(row.items()) for _, row in zip(range(499), model)]`,
      env,
    );
    expect(rows).toEqual(Array.from({ length: 500 }, () => Object.entries(row.next())));
  }
  expect(python('a folder', 'result = [rvs.ENUMS["Burst"], rvs.Model().names]')).toEqual([
    { FIXED: 0, INCR: 1, WRAP: 2 },
    compile(SOURCE).names,
  ]);
});

test('a new export builds a new library, also when several start at once', () => {
  for (const top of [1, 2]) {
    exportTo('again', `x = Pattern(${top});`);
    const one = `PYTHONPATH=again python3 -c 'import rvs; print(rvs.Model().next_row()["x"], end="")'`;
    expect(folder.run(`${one} & ${one} & ${one} & wait`)).toBe(`${top}`.repeat(3));
  }
});

test('variables draw and reset, and faults are exceptions', () => {
  const source = 'step = Pattern(2, 0); x = 6 / step; chance = {r{9: 1, 0}: 1};';
  const fails = (seed) => errorOf(() => compile(source, { seed }));
  const bad = Array.from({ length: 99 }, (_, i) => i).find(fails);
  exportTo('faults', source);
  const result = python(
    'faults',
    `import copy${RAISED}
model = rvs.Model()
result = [model.next_row(), model.prev("step"), model.done("step"), raised(model.next_row)]
result += [model.next("chance"), raised(lambda: model.next("x"))]
model.reset("x")
result += [model.next("step"), model.next("step"), model.done("step"), model.reset(), model.next("x")]
result += [raised(lambda: model.prev("nope")), raised(lambda: copy.copy(model))]
result += [raised(lambda: rvs.Model(seed)) for seed in [${bad}, -1, 2**32, "7"]]`,
  );
  const division = 'Error: main.rvs:1:31: division by zero on draw 2 of `x`';
  expect(result).toEqual([
    ...[{ x: 3, chance: 1 }, 2, false, division, 1, division],
    ...[2, 0, true, null, 3],
    "KeyError: 'there is no variable named nope'",
    expect.stringMatching(/^TypeError: a Model cannot be copied/),
    expect.stringMatching(/^Error: main.rvs:1:46: every weight is 0/),
    'ValueError: the seed must be from 0 to 4294967295, not -1',
    'ValueError: the seed must be from 0 to 4294967295, not 4294967296',
    expect.stringMatching(/^TypeError/),
  ]);
});

test('an import that cannot build says why', () => {
  exportTo('bare', 'K = 1;');
  const refusal = (first) =>
    folder.try(command('bare', 'CC='), `import os\n${first}\nimport rvs`).stderr;
  expect(refusal('os.environ["PATH"] = "empty"')).toContain(
    'ImportError: rvs.py needs a C compiler to build its library, and there is none on PATH.',
  );
  expect(refusal('os.environ["CC"] = "absent-cc -O1"')).toContain('CC names absent-cc, which was');
  expect(refusal('os.environ["CC"] = "gcc --absent"')).toMatch(/with gcc:\n.*--absent/);
  expect(refusal('os.remove("bare/rvs.h")')).toMatch(/needs the C files.*bare\/rvs\.h/);
});

test('where it cannot keep its library, it builds one for the run', () => {
  exportTo('fixed', 'K = 1;');
  folder.write({ 'fixed/__pycache__': 'A file in the way, which even root cannot write into.' });
  expect(python('fixed', 'result = rvs.Model().next_row()')).toEqual({});
});

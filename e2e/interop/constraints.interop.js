import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compile, toSystemVerilog } from '../../src/index.js';
import { errorOf } from '../../src/syntax/diagnostic.js';
import { listPrograms } from '../../src/testing/listPrograms.js';
import { runs } from '../../src/testing/programs.js';
import { Folder } from '../folder.js';
import { needs } from './tools.js';

// Early releases of Verilator 5 parse `dist` and `randc`, but then call them unsupported.
const LINT = 'verilator --lint-only --bbox-unsup -Wno-RANDC';

let folder;
beforeAll(() => void (folder = new Folder()));
afterAll(() => folder.remove());

test("Verilator's linter takes the constraints that are written", (context) => {
  needs(context, 'verilator');
  const sources = [
    ...['src/testing/bench.rvs', 'src/app/examples/axi.rvs'].map((path) =>
      readFileSync(path, 'utf8'),
    ),
    ...fc.sample(listPrograms, runs(200)).filter((source) => !errorOf(() => compile(source))),
  ];
  const texts = sources.map((source) => toSystemVerilog(compile(source)).text);
  const packages = texts.map((text, i) => `package p${i};\n${text}endpackage\n`);
  folder.write({
    'alone.sv': texts[0],
    'all.sv': `${packages.join('')}module top;\nendmodule\n`,
    'faulty.sv': texts[0].replace(':/', '::'),
  });
  expect(folder.run(`${LINT} alone.sv 2>&1 && ${LINT} all.sv 2>&1`)).not.toContain('%');
  expect(folder.try(`${LINT} faulty.sv`).stderr).toContain('%Error');
});

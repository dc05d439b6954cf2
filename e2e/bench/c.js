// The exported C beside `fill`, on the same programs. The two must also end on the same value.
import { readFileSync } from 'node:fs';
import { compile } from '../../dist/lib/index.js';
import { COMMAND, Folder } from '../folder.js';
import { onPath } from '../tools.js';
import { heading, median, report } from './measure.js';
import { FIRST_PROGRAMS } from './programs.js';

const BENCH = readFileSync(new URL('../../src/testing/bench.rvs', import.meta.url), 'utf8');
const SOURCE =
  BENCH + FIRST_PROGRAMS.map(({ name, source }) => source.replace(/\bx =/, `${name} =`)).join('');
const DRAWS = 2 ** 21;
const ROUNDS = 5;

const MAIN = `#include <stdio.h>
#include <time.h>
#include "rvs.h"

int main(int count, char **names) {
  for (int name = 1; name < count; name++) {
    rvs_model *model = rvs_model_create(0);
    const uint32_t handle = rvs_get(model, names[name]);
    const clock_t start = clock();
    for (int i = 0; i < ${DRAWS}; i++) rvs_next(model, handle);
    printf("%f %u\\n", 1000.0 * (clock() - start) / CLOCKS_PER_SEC, rvs_prev(model, handle));
    rvs_model_free(model);
  }
}
`;

const out = new Uint32Array(DRAWS);

/** The milliseconds of CPU that each takes for DRAWS of every one of `names`. */
function timeBoth(folder, names) {
  const lines = folder.run(`./a.out ${names.join(' ')}`).trim();
  const ofC = lines.split('\n').map((line) => line.split(' ').map(Number));
  const times = names.map((name, i) => {
    const variable = compile(SOURCE).get(name);
    const start = process.cpuUsage();
    variable.fill(out);
    const { user, system } = process.cpuUsage(start);
    if (variable.prev() !== ofC[i][1]) throw new Error(`the C draws other values for ${name}`);
    return (user + system) / 1000;
  });
  const sum = (all) => all.reduce((a, b) => a + b);
  return { c: sum(ofC.map(([time]) => time)), fill: sum(times) };
}

function measure(folder) {
  folder.write({ 'main.rvs': SOURCE, 'main.c': MAIN });
  folder.run(`${COMMAND} export main.rvs --to c --out rvs && cc -O2 -I rvs main.c rvs/*.c`);
  const groups = [
    ...FIRST_PROGRAMS.map(({ name }) => [name, [name]]),
    ['all of bench.rvs', compile(BENCH).names],
  ];
  // Every program runs before any is timed, so that the JIT has seen them all.
  for (const [, names] of groups) timeBoth(folder, names);
  for (const [title, names] of groups) {
    const rounds = Array.from({ length: ROUNDS }, () => timeBoth(folder, names));
    const [c, fill] = ['c', 'fill'].map((side) => median(rounds.map((round) => round[side])));
    report(`${title}: rvs_next`, (names.length * DRAWS) / c / 1000, ' M/s');
    report(`${title}: rvs_next, of fill`, fill / c, '×');
  }
}

heading('Exported C (cc -O2, one call for each draw)');
if (onPath('cc')) {
  const folder = new Folder();
  try {
    measure(folder);
  } finally {
    folder.remove();
  }
} else {
  console.log('  Skipped: there is no C compiler named cc.');
}

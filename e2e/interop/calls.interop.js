import { afterAll, beforeAll, expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { errorOf } from '../../src/syntax/diagnostic.js';
import { COMMAND, Folder } from '../folder.js';
import { needs } from './tools.js';

const STRICT = '-Wall -Wextra -Werror -pedantic';
const SANITIZERS = '-fsanitize=address,undefined -fno-sanitize-recover=all';

// The names mean something in C, and the file's would end a string, a comment or a format.
const FILE = 'a "b" %s%n ??/*/ é\\.rvs';
const SOURCE = `enum always { comb }
main = printf + 1;
printf = 6 / Pattern(1, 0);
NULL = 0;
struct S { int = 7; }
chance = {[0, 1]: 1};
`;

const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];
const fails = (seed) => errorOf(() => compile(SOURCE, { seed })) !== undefined;
const [good, bad] = [SEEDS.find((seed) => !fails(seed)), SEEDS.find(fails)];

let folder;

beforeAll(() => {
  folder = new Folder();
  folder.write({ [FILE]: SOURCE, 'empty.rvs': '// Nothing yet.' });
  folder.run(`${COMMAND} export '${FILE}' --to c --out rvs --seed ${bad}`);
});

afterAll(() => folder.remove());

test.for([
  ['gcc', `-std=c99 -O2 ${STRICT}`],
  ['gcc', `-std=c99 ${STRICT} ${SANITIZERS}`],
  ['g++', `-std=c++11 -O2 ${STRICT}`],
  ['g++', `-std=c++20 ${STRICT}`],
])('%s %s is silent, and the calls keep their promises', ([compiler, flags], context) => {
  needs(context, compiler);
  const calls = `-DGOOD_SEED=${good} -DBAD_SEED=${bad} "${import.meta.dirname}/calls.c"`;
  expect(folder.run(`${compiler} ${flags} -I rvs rvs/*.c ${calls} 2>&1 && ./a.out`)).toBe(
    `${FILE}:3:14: division by zero on draw 2 of \`printf\`, on draw 2 of \`main\`\n`,
  );
});

test('the C has no writable global, and every name that it exports starts with rvs_', (context) => {
  needs(context, 'gcc');
  // Without PIC a constant table of pointers needs no relocation, so it is listed as read-only.
  const symbols = folder.run('gcc -std=c99 -fno-pic -c rvs/*.c && nm --defined-only *.o');
  expect(symbols).toContain('T rvs_next');
  expect(symbols).not.toMatch(/ [bBdDC] | [A-Z] (?!rvs_)/);
});

test('a program with no variables compiles too', (context) => {
  needs(context, 'gcc');
  folder.run(`${COMMAND} export empty.rvs --to c --out empty`);
  expect(folder.run(`gcc -std=c99 ${STRICT} -c empty/rvs_program.c -o /dev/null 2>&1`)).toBe('');
});

test('when memory runs out, the model has that error and the process goes on', (context) => {
  needs(context, 'gcc');
  folder.write({ 'record.rvs': 'struct W { lo = Zipf(9); hi = [0, 9]; where lo < hi; }' });
  const bench = `"${process.cwd()}/src/testing/bench.rvs"`;
  folder.run(`${COMMAND} export ${bench} record.rvs --to c --out bench`);
  const wrapped = '-Wl,--wrap=calloc,--wrap=realloc';
  const main = `"${import.meta.dirname}/memory.c"`;
  const tries = folder.run(`gcc ${SANITIZERS} ${wrapped} -I bench bench/*.c ${main} && ./a.out`);
  expect(Number(tries)).toBeGreaterThan(100);
});

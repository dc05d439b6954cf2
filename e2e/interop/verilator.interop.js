import { readFileSync } from 'node:fs';
import { Lexer } from 'marked';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { errorOf } from '../../src/syntax/diagnostic.js';
import { COMMAND, Folder } from '../folder.js';
import { missing, needs } from './tools.js';

const TOOLS = ['verilator', 'g++', 'make'];

let folder;
beforeAll(() => void (folder = new Folder()));
afterAll(() => folder.remove());

test('docs/test-benches.md can be followed, and prints what it says', (context) => {
  needs(context, ...TOOLS, 'python3');
  const blocks = Lexer.lex(readFileSync('docs/test-benches.md', 'utf8'));
  let followed = 0;
  for (const { lang, text } of blocks.filter(({ type }) => type === 'code')) {
    const file = /^(?:\/\/|\/\*|#) (\S+\.(?:sv|c|py))\b/.exec(text)?.[1];
    if (file) folder.write({ [file]: `${text}\n` });
    if (lang !== 'console') continue;
    for (const example of `${text}\n`.split(/^\$ /m).slice(1)) {
      const [command] = example.split('\n');
      const output = folder.run(`rvs-playground() { ${COMMAND} "$@"; }; { ${command}; } 2>&1`);
      expect(`${command}\n${output}`).toBe(example);
      followed++;
    }
  }
  expect(followed).toBeGreaterThan(6);
});

describe('the exported bench and package', () => {
  const source = `${readFileSync('src/testing/bench.rvs', 'utf8')}
enum always { comb, ff = 0xFFFFFFFF, same = 0xFFFFFFFF }
enum rvs { model, e }
enum Nothing {}
steps = Pattern(always::comb, always::ff);
broken = 1 / (1500 - Sequence(2000));
chance = {r{9: 1, 0}: 1};
bank = {0, 1, 2, 3};
type = bank << 8;
process = Aw::len + 1;
union = [0, 1];
row = [0, 1];
asm = [0, 1];
`;
  const fileName = 'main.rvs';
  const faultOf = (seed) => errorOf(() => compile(source, { seed }));
  const place = (text) => `${fileName}:${source.slice(0, source.indexOf(text)).split('\n').length}`;
  const simulate = (args) => folder.run(`bench/sim ${args}`).split('\n');
  const rowsOf = (lines) => lines.filter((line) => line.includes('crc_err='));

  beforeAll(() => {
    if (missing(TOOLS).length > 0) return;
    folder.write({ [fileName]: source });
    folder.run(`${COMMAND} export ${fileName} --to c --out all`);
    const quickly = '-j 0 -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0';
    const top = `"${import.meta.dirname}/class.sv"`;
    folder.run(`verilator --binary ${quickly} --Mdir bench -o sim all/*.sv ${top} all/*.c`);
  });

  test.for(['0', '010', '4294967295', '0x80000000'])('replay under seed %s', (seed, context) => {
    needs(context, ...TOOLS);
    const lines = simulate(`+seed=${seed} +rows=300`);
    const row = compile(source, { seed: Number(seed) }).row();
    const line = () =>
      Object.entries(row.next())
        .map((pair) => pair.join('='))
        .join(' ');
    expect(rowsOf(lines)).toEqual(Array.from({ length: 300 }, line));

    const verify = (one) =>
      folder.try(`${COMMAND} verify ${fileName} --log - --replay --seed ${one}`, lines.join('\n'));
    expect([verify(seed).status, verify(1).status]).toEqual([0, 1]);
  });

  test('+all_variables gives each variable a draw of its own', (context) => {
    needs(context, ...TOOLS);
    const model = compile(source);
    const line = () => model.names.map((name) => `${name}=${model.get(name).next()}`).join(' ');
    expect(rowsOf(simulate('+all_variables +rows=9'))).toEqual(Array.from({ length: 9 }, line));
  });

  test('a fault ends the log with its message, and the simulator with status 0', (context) => {
    needs(context, ...TOOLS);
    const lines = simulate('+rows=2000');
    expect(rowsOf(lines)).toHaveLength(1500);
    expect(lines).toContain(
      `rvs: ERROR ${place('broken')}:14: division by zero on draw 1,501 of \`broken\``,
    );

    const seed = Array.from({ length: 99 }, (_, i) => i).find(faultOf);
    const unbuilt = simulate(`+seed=${seed}`);
    expect(rowsOf(unbuilt)).toEqual([]);
    expect(unbuilt).toContain(`rvs: ERROR ${place('chance')}:10: ${faultOf(seed).message}`);
  });

  test.for(['abc', '-1', '4294967296', '0x', '7.5'])('+seed=%s is refused', (seed, context) => {
    needs(context, ...TOOLS);
    const { status, stdout } = folder.try(`ulimit -c 0; bench/sim +seed=${seed}`);
    expect(stdout).toContain(`+seed takes a number from 0 to 4294967295, not "${seed}"`);
    expect(status).not.toBe(0);
  });

  test('the class draws, resets, and prints each fault once', (context) => {
    needs(context, ...TOOLS);
    expect(simulate('+class +rows=0').filter((line) => /^(class|rvs):/.test(line))).toEqual([
      'rvs: ERROR there is no variable named nope',
      'class: always_comb_2 0 0',
      'class: always_ff_2 4294967295 1',
      'class: always_comb_2 0 0',
      'class: 0 4294967295 []',
      expect.stringContaining('division by zero on draw 1,501'),
      'class: []',
      expect.stringContaining('rvs_next: bad handle 0'),
      'class: 0',
    ]);
  });

  test("they pass Verilator's whole lint", (context) => {
    needs(context, ...TOOLS);
    folder.write({ 'wide.rvs': Array.from({ length: 300 }, (_, i) => `v${i} = [0, 9];`).join('') });
    folder.run(`${COMMAND} export wide.rvs --to c --out wide`);
    for (const name of ['all', 'wide'])
      expect(folder.run(`verilator --lint-only -Wall ${name}/*.sv 2>&1`)).not.toContain('%Warning');
  });
});

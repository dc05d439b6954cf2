import { readFileSync } from 'node:fs';
import { buildParser } from '@lezer/generator';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { compile } from '../../dist/lib/index.js';
import { heading, report, timeInTurn } from './measure.js';
import { manyVariables } from './programs.js';

const PROGRAMS = [
  ['range', 'x = [0, 1000];', 1],
  ['weights', 'x = r{40: 0, 50: 1, 10: 2};', 0.8],
  ['pool', 'x = {40: 0, 50: 1, 10: 2};', 0.5],
  [
    'address',
    `page = {0, 1, 2, 3, 4, 5, 6, 7};
     offset = r{6: [0, 63] << 2, 3: Sequence(0, 60, 4), 1: Pattern(0, 0xffc)};
     x = 0x8000_0000 | (page << 12) | offset;`,
    0.2,
  ],
];

const out = new Uint32Array(2 ** 18);
const rng = xoroshiro128plus(1);

function baseline() {
  for (let i = 0; i < out.length; i++) out[i] = uniformInt(rng, 0, 1000);
}

function filler(source, dialect) {
  const x = compile(source, { dialect }).get('x');
  return () => x.fill(out);
}

/** Every program runs before any is timed, so that the JIT has seen them all. */
function warmThenTime(actions) {
  timeInTurn(actions, 20);
  return timeInTurn(actions, 101);
}

function draws() {
  const standard = PROGRAMS.map(([, source]) => filler(source, 'standard'));
  const [base, ...times] = warmThenTime([baseline, ...standard]);
  report('baseline: uniformInt(rng, 0, 1000)', out.length / base / 1000, ' M/s');
  PROGRAMS.forEach(([name, , atLeast], i) =>
    report(`${name}, of the baseline`, base / times[i], '×', { atLeast }),
  );

  const crate = PROGRAMS.map(([, source]) => filler(source, 'rvs-0.5'));
  const both = warmThenTime([...standard, ...crate]);
  PROGRAMS.forEach(([name], i) =>
    report(`${name} in rvs-0.5, of standard`, both[i] / both[i + PROGRAMS.length], '×', {
      atLeast: 0.2,
    }),
  );
}

function longLists() {
  const list = (entries, weight) =>
    Array.from({ length: entries }, (_, i) => `${weight(i)}: ${i}`).join(', ');
  for (const [name, kind, weight] of [
    ['r{}', 'r', (i) => 1 + ((i * 7919) % 1000)],
    ['pool, weights to 9', '', (i) => 1 + (i % 9)],
    ['pool, weights to 1,000', '', (i) => 1 + ((i * 7919) % 1000)],
  ]) {
    const [few, many] = warmThenTime(
      [10, 100_000].map((n) => filler(`x = ${kind}{${list(n, weight)}};`)),
    );
    report(`a draw from 100,000 entries against 10: ${name}`, many / few, '×', { atMost: 10 });
  }
}

function heapOf(make) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  const kept = make();
  globalThis.gc();
  return { bytes: process.memoryUsage().heapUsed - before, kept };
}

function compiling() {
  const parser = buildParser(
    readFileSync(new URL('../../src/syntax/rvs.grammar', import.meta.url), 'utf8'),
  );
  const [small, large] = [6554, 65_536].map(manyVariables);
  const actions = [() => parser.parse(large), () => compile(large), () => compile(small)];
  timeInTurn(actions, 1);
  const [lezer, ofLarge, ofSmall] = timeInTurn(actions, 5);
  report('65,536 definitions', ofLarge, ' ms');
  report('65,536 definitions, against Lezer alone', ofLarge / lezer, '×', { atMost: 4 });
  report('ten times the source: time', ofLarge / ofSmall, '×', { atMost: 12 });
  const [less, more] = [small, large].map((source) => heapOf(() => compile(source)).bytes);
  report('ten times the source: memory', more / less, '×', { atMost: 12 });
}

heading('Engine');
draws();
longLists();
compiling();

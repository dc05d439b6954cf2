import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildParser } from '@lezer/generator';
import { compile, expected } from '../../dist/lib/index.js';
import { fillerOf, warmThenTime } from './fill.js';
import { heading, median, report, timeInTurn } from './measure.js';
import { ADDED_PROGRAMS, FIRST_PROGRAMS, manyVariables, MORE_PROGRAMS } from './programs.js';

/** What the JIT makes of a loop differs from one process to the next. */
const PROCESSES = 5;

function draws() {
  const script = fileURLToPath(new URL('draws.js', import.meta.url));
  const results = Array.from({ length: PROCESSES }, () =>
    JSON.parse(execFileSync(process.execPath, [script], { encoding: 'utf8' })),
  );
  const middle = (figure) => median(results.map(figure));

  report(
    'baseline: uniformInt(rng, 0, 1000)',
    middle((result) => result.baseline),
    ' M/s',
  );
  for (const { name, atLeast } of [...FIRST_PROGRAMS, ...MORE_PROGRAMS, ...ADDED_PROGRAMS]) {
    report(
      `${name}, of the baseline`,
      middle(({ standard }) => standard[name]),
      '×',
      { atLeast },
    );
  }
  for (const { name } of [...FIRST_PROGRAMS, ...MORE_PROGRAMS, ...ADDED_PROGRAMS]) {
    const ratio = middle(({ standard, crate }) => crate[name] / standard[name]);
    report(`${name} in rvs-0.5, of standard`, ratio, '×', { atLeast: 0.2 });
  }
  for (const name of Object.keys(results[0].bench)) {
    report(
      `${name} in bench.rvs, of the baseline`,
      middle(({ bench }) => bench[name]),
      '×',
    );
  }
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
      [10, 100_000].map((n) => fillerOf(`x = ${kind}{${list(n, weight)}};`)),
    );
    report(`a draw from 100,000 entries against 10: ${name}`, many / few, '×', { atMost: 10 });
  }
}

function shapes() {
  const shape = 'x = Exponential(1000);';
  const shares = expected(compile(shape), 'x');
  const entries = [];
  for (let value = 0; shares.probability(value, 2 ** 32 - 1) > 0; value++) {
    entries.push(`${Math.round(shares.probability(value) * 2 ** 30)}: ${value}`);
  }
  const [ofShape, ofList] = warmThenTime(
    [shape, `x = r{${entries}};`].map((text) => fillerOf(text)),
  );
  report('a shape, of an r{} of its length', ofList / ofShape, '×', { atLeast: 0.9 });
  report('compiling Exponential(1000)', timeInTurn([() => compile(shape)], 15)[0], ' ms', {
    atMost: 20,
  });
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
  // The first measurement may see the last timed model being freed.
  const [less, more] = [small, large].map((source) =>
    median(Array.from({ length: 3 }, () => heapOf(() => compile(source)).bytes)),
  );
  report('ten times the source: memory', more / less, '×', { atMost: 12 });
}

heading('Engine');
draws();
longLists();
shapes();
compiling();

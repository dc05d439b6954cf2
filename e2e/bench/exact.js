import { readFileSync } from 'node:fs';
import { ask, compile, expected } from '../../dist/lib/index.js';
import { baseline, reportWithBaseline } from './fill.js';
import { AXI } from './programs.js';
import { heading, report, timeInTurn } from './measure.js';

const WORD = '[0, 0xffff_ffff]';
const BENCH = readFileSync(new URL('../../src/testing/bench.rvs', import.meta.url), 'utf8');

/** The last variable of each is worked out. */
const PROGRAMS = {
  'byte strobes':
    'struct T { size = [0, 2]; lane = [0, 3] & ~((1 << size.prev) - 1); strb = ((1 << (1 << size.prev)) - 1) << lane.prev; }',
  'the sum of two whole words': `x = ${WORD} + ${WORD};`,
  'a whole word beside the one before': `bus = ${WORD}; x = bus.prev ^ bus;`,
  'the product of two half words': 'x = [0, 0xffff] * [0, 0xffff];',
  'a pool of 1,000 beside its last draw': 'a = {Expand(Sequence(1000))}; x = r{a, a.prev + a};',
  'the product of two whole words': `x = ${WORD} * ${WORD};`,
  'the square of a whole word': `a = ${WORD}; x = a * a.prev;`,
};

/** Each try compiles again, since a build keeps its shares. */
function measure(what, source, namesOf, target) {
  let exact;
  function solve() {
    const model = compile(source);
    exact = namesOf(model).every((name) => expected(model, name, { row: true }).exact);
  }
  timeInTurn([baseline, solve], 2);
  const [ofBaseline, time] = timeInTurn([baseline, solve], 9);
  reportWithBaseline(`${what}: ${exact ? 'exact' : 'declined'}`, time, ofBaseline, target);
}

heading('Exact answers, from the text');
measure('all variables of bench.rvs', BENCH, ({ names }) => names, { atMost: 100 });
measure('all variables of axi.rvs', AXI, ({ names }) => names);
measure('a counter that never repeats', 'n = n.prev + 1;', ({ names }) => names);
for (const [what, source] of Object.entries(PROGRAMS))
  measure(what, source, ({ names }) => names.slice(-1));

const asking =
  ({ source, dialect, question }) =>
  () =>
    ask(compile(source === 'axi.rvs' ? AXI : source, { dialect }), question);

heading('Questions, from the text');
for (const file of ['runs.jsonl', 'depend.jsonl']) {
  const vectors = readFileSync(`src/testing/vectors/${file}`, 'utf8').trim().split('\n');
  const cases = vectors.map((line) => JSON.parse(line)).filter(({ mayEstimate }) => !mayEstimate);
  const [ofBaseline, ...times] = timeInTurn([baseline, ...cases.map(asking)], 5);
  const slowest = Math.max(...times);
  reportWithBaseline(`the slowest exact case of ${file}`, slowest, ofBaseline, { atMost: 100 });
}
// A `Once` that can vary leaves only an estimate.
const source = `${BENCH}extra = Once([0, 1]);`;
const [estimate] = timeInTurn([asking({ source, question: 'sum(gap + extra) in 1000 rows' })], 5);
report('10,000 tests of 1,000 rows of `gap`', estimate, ' ms', { atMost: 1000 });

heading('Covers, from the text');
for (const [what, source, question, target] of [
  ['the cover of axi.rvs', AXI, /cover\(.*rows/.exec(AXI)[0], { atMost: 300 }],
  [
    '1,000 bins with different shares',
    'x = Zipf(1000);',
    'cover(x) in 10000000 rows',
    { atMost: 300 },
  ],
  ['65,536 bins with different shares', 'a = Zipf(256); b = Zipf(256, 1.3);', 'cover(a, b)'],
  [
    'an estimate for 96 bins of axi.rvs',
    AXI,
    'cover(id, dir, burst) in 2000 rows',
    { atMost: 3000 },
  ],
]) {
  const [ofBaseline, time] = timeInTurn([baseline, asking({ source, question })], 3);
  reportWithBaseline(what, time, ofBaseline, target);
}

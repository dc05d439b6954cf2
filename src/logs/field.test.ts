import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { compile, verify } from '../index.js';
import { BUS, BUS_FAULTS, BUS_LOGS, busRows, OTHER_LOGS } from '../testing/fieldLogs.js';
import { benchRandom, logOf, ownRows } from '../testing/logBenches.js';
import { reportLines, reportMarkdown } from './reportText.js';

const bus = compile(BUS);
const FAULTS = Object.keys(BUS_FAULTS);
const pairs = ({ op, addr, len, id, data }) =>
  `op=${op} addr=${addr} len=${len} id=${id} data=${data}`;
const linesOf = (rows, line) => `${rows.map(line).flat().join('\n')}\n`;
const r = benchRandom(5);
const drawn = (count, line) => linesOf(Array.from({ length: count }), line);

describe.each(BUS_LOGS.map((form, i) => ({ ...form, i })))('$about', ({ note, log, i }) => {
  test('passes', () => {
    const { verdict, findings, unchecked, notes } = verify(bus, log(1));
    expect({ verdict, findings, unchecked }).toEqual({
      verdict: 'consistent',
      findings: [],
      unchecked: [],
    });
    expect(notes.join('\n')).toMatch(note ?? /^$/);
  });

  // The benchmark tries every fault in every form.
  const fault = FAULTS[i % FAULTS.length];
  test(`hides no fault: ${fault}`, () => {
    const { findings } = verify(bus, log(2, fault));
    expect(findings).toContainEqual(expect.objectContaining(BUS_FAULTS[fault]));
    for (const { names } of findings) expect(names).toContain(BUS_FAULTS[fault].names[0]);
  });
});

test.each(OTHER_LOGS)('$about: passes, and a wrong one does not', ({ source, log }) => {
  const model = compile(source);
  const { verdict, variables } = verify(model, log(1));
  expect(verdict).toBe('consistent');
  const { unchecked } = verify(model, log(3));
  expect(unchecked.filter(({ name }) => variables.some((v) => v.name === name))).toEqual([]);
  expect(verify(model, log(1, true)).verdict).toBe('inconsistent');
});

describe('what was not checked', () => {
  test('a variable under another name is named, with the option that joins them', () => {
    const log = linesOf(busRows(1, 300), (t) =>
      pairs(t).replace('len', 'length').replace('data', 'wdata'),
    );
    const report = verify(bus, log);
    expect(report.summary).toContain('3 of 5 variables were checked; `len` and `data` were not.');
    expect(report.unchecked).toMatchObject([
      { name: 'len', label: 'length', reason: expect.stringContaining('--var length=len') },
      { name: 'data', label: 'wdata' },
    ]);
    expect(reportLines(report)).toContain('Not checked:');
    expect(verify(bus, log, { names: { length: 'len', wdata: 'data' } }).unchecked).toEqual([]);
  });

  test('a constant needs no check', () => {
    const { summary } = verify(
      compile('N = 9; x = [0, N];'),
      drawn(200, () => `x=${r(10)}`),
    );
    expect(summary).toContain('1 of 1 variable was checked.');
  });

  test.each(['x', '"Magic 8.5"'])('values that are mostly %s give no pass', (text) => {
    const log = linesOf(busRows(1, 1000), (t, i) => pairs({ ...t, len: i % 5 ? text : t.len }));
    expect(verify(bus, log)).toMatchObject({
      verdict: 'too-few',
      unchecked: [{ name: 'len', reason: expect.stringContaining('800 of its 1,000 values') }],
    });
  });

  test.each([
    [
      'too many outcomes',
      'x = Once([0, 0xfffff]) + [0, 9];',
      () => `x=${500 + r(10)}`,
      /drawn once.*alike under all seeds/,
    ],
    [
      'a copy with its own `Once`',
      'a = Once([0, 9]); x = a.copy - a + [0, 9];',
      () => `x=${2 + r(10)}`,
      /drawn once/,
    ],
    [
      'a `.prev` that is not printed',
      'a = [0, 9]; x = a.prev + 1;',
      () => `x=${1 + r(10)}`,
      /relation to `a`/,
    ],
    [
      'few draws',
      'a = [0, 9]; x = [0, 9];',
      (_, i) => `a=${r(10)}${i < 50 ? ` x=${r(10)}` : ''}`,
      /50 values/,
    ],
    [
      'results that are out of order',
      'a = [0, 999]; x = a.prev + 1;',
      () => ((a, b) => [`a=${a}`, `a=${b}`, `x=${b + 1}`, `x=${a + 1}`])(r(1000), r(1000)),
      /relation to `a`/,
    ],
  ])('%s', (_, source, line, reason) => {
    const { findings, unchecked } = verify(compile(source), drawn(300, line));
    expect(findings).toEqual([]);
    expect(unchecked.find(({ name }) => name === 'x').reason).toMatch(reason);
  });
});

test('a printed `Once` is held against a log to its end', () => {
  const log = `base=64\n${drawn(70_000, () => `x=${64 + r(16)}`)}x=3\n`;
  const { findings } = verify(compile('base = Once([0, 15] << 4); x = base + [0, 15];'), log);
  expect(findings).toMatchObject([{ kind: 'impossible', line: 70_002 }]);
  expect(findings[0].text).toContain('Where `base` is 64');
});

test("another component's lines are named, and `only` leaves them out", () => {
  const log = linesOf(busRows(1, 400), (t, i) => [
    `@${t.time} env.drv [DRV] ${pairs(t)}`,
    ...(i % 40 === 7 ? [`@${t.time} env.ral [REG] poll addr=0x40001000 data=1`] : []),
  ]);
  const { findings, read } = verify(bus, log);
  expect(findings[0]).toMatchObject({
    kind: 'impossible',
    names: ['addr'],
    source: 'REG',
    line: 9,
  });
  expect(findings[0].text).toContain('`--only DRV`');
  expect(read.sources.map(({ only }) => only)).toEqual(['DRV', 'REG']);
  expect(verify(bus, log, { only: 'DRV' })).toMatchObject({ verdict: 'consistent', notes: [] });
  expect(() => verify(bus, log, { only: 'drv]' })).toThrow(/holds `drv]`. Line 1 is .* Choose/);
});

test('`only` takes the lines under a message too', () => {
  const { log } = BUS_LOGS.find(({ about }) => about.startsWith('that printer'));
  const { verdict, variables } = verify(bus, log(1), { only: '[MON]' });
  expect([verdict, variables[0].draws]).toEqual(['consistent', 403]);
});

test.each([
  'UVM_ERROR [DRV] op=READ addr=0 len=300 id=1 data=0 (max burst)',
  'retry: op=READ addr=0 len=300 id=1 data=0',
  '[DRV] op=READ addr=0 len=300',
])('a last line that looks like the others is not set aside: %s', (last) => {
  const { findings } = verify(
    bus,
    `${linesOf(busRows(1, 200), (t) => `[DRV] ${pairs(t)}`)}${last}\n`,
  );
  expect(findings).toContainEqual(expect.objectContaining({ names: ['len'], line: 201 }));
});

test.each([
  ['pairs', pairs, 'op=READ addr=13'],
  ['a table', (t) => [t.op, t.addr, t.len, t.id, t.data].join(), 'READ,13'],
])('a last line of %s that breaks off is left out', (layout, line, last) => {
  const log = `${layout === 'pairs' ? '' : 'op,addr,len,id,data\n'}${linesOf(busRows(1, 200), line)}`;
  expect(verify(bus, log + last)).toMatchObject({
    verdict: 'consistent',
    notes: [expect.stringContaining('breaks off')],
  });
  expect(verify(bus, `${log}${last}\n`).verdict).toBe('inconsistent');
});

test('a weak fault does not hide in the pieces of a log', () => {
  const log = drawn(3000, (_, i) => `[lane${i % 16}] x=${+(r(100) < 56)}`);
  expect(verify(compile('x = [0, 1];'), log).findings).toMatchObject([{ kind: 'shares' }]);
});

test('words that only follow the values are no sources', () => {
  const log = linesOf(busRows(1, 400), (t) => `[${t.op === 'READ' ? 'RD' : 'WR'}] ${pairs(t)}`);
  expect(verify(bus, log)).toMatchObject({ verdict: 'consistent', notes: [] });
});

test('a log of only the writes is told so', () => {
  const writes = busRows(1, 1000).filter(({ op }) => op === 'WRITE');
  expect(verify(bus, linesOf(writes, pairs)).findings[0].text).toContain(
    'may hold only some of the draws, such as those where `op` is `Op::Write`',
  );
});

test.each([
  ['x = [0, 255];', () => `x=${r(256) - 128}`, 'a signed byte'],
  ['x = [0, 99];', () => `x=0x${r(100)}`, 'decimal digits after a hex prefix'],
])('%s gets a hint for the wrong format', (source, line, hint) => {
  expect(verify(compile(source), drawn(200, line)).findings[0].text).toContain(hint);
});

test.each(['', ' =', ':', ' <=', ' ->', ' is', ',', ' |', '.low', '[0]'])(
  'the index in `x[9]%s 2` is no value',
  (link) => {
    const log = drawn(200, () => `y=${r(4)} x[9]${link} ${r(4)}`);
    expect(verify(compile('x = [0, 3]; y = [0, 3];'), log).findings).toEqual([]);
  },
);

test('a gzipped log reads as its text does', () => {
  const log = BUS_LOGS[0].log(1);
  const packed = gzipSync(new TextEncoder().encode(log));
  expect(verify(bus, packed)).toEqual(verify(bus, log));
  expect(() => verify(bus, packed.subarray(0, 3000))).toThrow('damaged or cut short');
});

test('`past` and `mean` get the figures of the log, and a test of N rows gets none', () => {
  const questions = ['x > past(x)', 'mean(x) given x > 0 // Busy', 'x == 3 in 5 rows'];
  const model = compile(`x = [0, 3];\n${questions.map((text) => `//? ${text}\n`).join('')}`);
  const report = verify(model, 'x=0\nx=1\nx=1\nx=x\nx=3\nx=2\n');
  expect(report.questions).toMatchObject([
    { rows: 3, holds: 1, exact: 0.375 },
    { name: 'Busy', rows: 4, mean: 1.75, exact: 2 },
  ]);
  expect(reportLines(report).join()).toContain(
    'Busy: mean(x) given x > 0: 1.75 in the log (4 rows), exactly 2',
  );
});

test('Markdown has the findings, and the name of the log as text', () => {
  const report = verify(compile('x = [0, 3];'), logOf(ownRows(compile('x = [0, 4];')), 200));
  const markdown = reportMarkdown('a`<b>.log', report);
  expect(markdown).toContain('The log `a <b>.log`');
  expect(markdown).toContain(`- impossible: ${report.findings[0].text}`);
});

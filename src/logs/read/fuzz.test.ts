import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, LogError, verify } from '../../index.js';
import { BUS, BUS_LOGS } from '../../testing/fieldLogs.js';
import { runs } from '../../testing/programs.js';
import { readLog } from '../../testing/readLog.js';

const SOURCE =
  'enum Op { Read, Add } op = r{Op}; struct S { len = [0, 0xffff_ffff]; op = [0, 9]; }';
const PIECES = [
  ...[
    'op',
    'len',
    'S::',
    'S.',
    'tr.',
    'Read',
    'ADD',
    '__proto__',
    'constructor',
    'x',
    'z',
    'é',
    '<b>',
  ],
  ...['0', '1', '12', 'ff', '0x', "'h", "8'd", "'b", '-', '.', '000', 'e9', '_', '99999999999'],
  ...[
    '=',
    ':',
    ',',
    ';',
    '\t',
    ' ',
    '|',
    '"',
    "'",
    '{',
    '}',
    '[',
    ']',
    '//',
    '/*',
    '*/',
    '@',
    '#',
    '\\',
  ],
  ...['\n', '\n', '\r', '\r\n', '\x1b[', '\x1b', 'm', '\0', '\ufeff', '\u00a0'],
  ...['op=1 ', 'len=', 'op,len\n', '1,2\n', '{"op":1,"len":', '\n7\n'],
  ...['(', ')', 'Some(', 'np.int64(', 'x"', '16#', 'h', 'B', ' ns', '1,124', ' -> ', ' is ', '---'],
  ...[
    'Name Type Size Value\n',
    '  len integral 32 ',
    '[DRV] ',
    'req.',
    'rsp.',
    'Total',
    'Seed 1\n',
  ],
];
const soup = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' })
  .map((all) => all.join(''));
const anything = fc.oneof(
  { weight: 9, arbitrary: soup },
  { weight: 1, arbitrary: fc.uint8Array({ maxLength: 200 }) },
);

function orRefusal(read) {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof LogError) return cause.message;
    throw cause;
  }
}

test('any input gives a report whose counts add up, or a refusal', () => {
  const model = compile(SOURCE);
  const total = (items, key) => items.reduce((sum, item) => sum + item[key], 0);
  const property = fc.property(anything, (log) => {
    const report = orRefusal(() => verify(model, log));
    if (typeof report === 'string') return void expect(report).toMatch(/log/);
    expect(total(report.variables, 'draws')).toBe(total(report.read.columns, 'values'));
    expect(report.read.skipped).toBeGreaterThanOrEqual(0);
    for (const { line = 1 } of report.findings) expect(line).toBeLessThanOrEqual(report.read.lines);
    expect(JSON.stringify(report)).not.toMatch(/undefined|NaN|null/);
  });
  fc.assert(property, runs(200));
});

test('the size of the chunks makes no difference', () => {
  const property = fc.property(soup, fc.integer({ min: 1, max: 9 }), (text, chunk) => {
    // The first bytes are gathered whatever the chunks, to tell the encoding.
    const log = '\n'.repeat(4090) + text;
    expect(orRefusal(() => readLog(SOURCE, log, {}, chunk))).toEqual(
      orRefusal(() => readLog(SOURCE, log)),
    );
  });
  fc.assert(property, runs(40));
});

const NUMBERS = [
  String,
  (value) => String(value | 0).padStart(11),
  (value) => `0x${value.toString(16)}`,
  (value) => `32'h${value.toString(16).toUpperCase()}`,
  (value) => `'b${value.toString(2)}`,
  (value) => value.toString(16).padStart(8, '0'),
  (value) => `0${value.toString(16).toUpperCase()}h`,
  (value) => `16#${value.toString(16)}#`,
  (value) => `np.int64(${value})`,
  (value) => `Some(${value})`,
  (value) => `tensor([${value}])`,
  (value) => value.toLocaleString('en'),
];
const LAYOUTS = [
  (texts) => texts.map((text) => `sent len ${text} ok`),
  (texts) => texts.flatMap((text) => ['Name  Type  Size  Value', `  len  integral  32  ${text}`]),
  (texts) => ['time  len', ...texts.map((text, i) => `${i} ns  ${text}`)],
  (texts) => texts.map((text, i) => `[${i}] \x1b[32mdrv\x1b[0m: LEN = ${text}, ok`),
  (texts) => ['Run 5', 'time;note;tr.len', ...texts.map((text, i) => `${i},5;"a;\nb";${text}`)],
  (texts) => texts.map((text) => JSON.stringify({ at: '1:2', S: { len: text.trim() } })),
  (texts) =>
    JSON.stringify(
      texts.map((text) => ({ len: text.trim() })),
      null,
      1,
    ).split('\n'),
];

test('what is written reads back, wherever a window ends', () => {
  const written = fc.record({
    values: fc.array(fc.integer({ min: 0, max: 2 ** 32 - 1 }), { minLength: 20, maxLength: 40 }),
    number: fc.constantFrom(...NUMBERS),
    layout: fc.constantFrom(...LAYOUTS),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    cut: fc.integer({ min: 150, max: 400 }),
  });
  const property = fc.property(written, ({ values: rest, number, layout, end, cut }) => {
    const values = [0xabcdef, ...rest];
    const lines = layout(values.map(number));
    const padding = `${' '.repeat(1023)}\n`
      .repeat(256)
      .slice(cut + lines.slice(0, 6).join(end).length);
    const log = lines.slice(0, 6).join(end) + end + padding + lines.slice(6).join(end);
    expect(readLog(SOURCE, log).values).toEqual({ 'S::len': values });
  });
  fc.assert(property, runs(40));
});

test('a right log of any form, damaged anywhere, gives a report or a refusal', () => {
  const model = compile(BUS);
  const edit = fc.tuple(fc.nat(30_000), fc.nat(40), fc.constantFrom('', ...PIECES));
  const property = fc.property(fc.constantFrom(...BUS_LOGS), fc.array(edit), ({ log }, edits) => {
    let text = log(1);
    for (const [at, cut, insert] of edits) text = text.slice(0, at) + insert + text.slice(at + cut);
    const report = orRefusal(() => verify(model, text));
    expect(JSON.stringify(report)).not.toMatch(/undefined|NaN|null/);
  });
  fc.assert(property, runs(8));
});

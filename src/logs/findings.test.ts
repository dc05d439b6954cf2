import { expect, test } from 'vitest';
import { compile, verify } from '../index.js';
import {
  benchRandom,
  logOf,
  ownRows,
  RIGHT_PROGRAMS,
  WRONG_BENCHES,
} from '../testing/logBenches.js';

test.each(WRONG_BENCHES)('finds that $fault', ({ kind, source, bench }) => {
  const { findings } = verify(compile(source), logOf(bench(benchRandom(1)), 3000));
  expect(findings.map((finding) => finding.kind)).toContain(kind);
});

const RIGHT_CASES = ['standard', 'rvs-0.5'].flatMap((dialect) =>
  Object.entries(RIGHT_PROGRAMS).map(([name, source]) => ({ name, source, dialect })),
);

test.each(RIGHT_CASES)("passes another seed's draws: $name in $dialect", ({ source, dialect }) => {
  const log = logOf(ownRows(compile(source, { dialect, seed: 41 }), 13), 600);
  expect(verify(compile(source, { dialect }), log)).toMatchObject({
    verdict: 'consistent',
    findings: [],
  });
});

test.each([
  ['x = [0, 9];', 20],
  ['x = r{999: 0, 1: 1};', 300],
])('%s is too few at %i rows', (source, rows) => {
  const model = compile(source);
  expect(verify(model, logOf(ownRows(compile(source, { seed: 1 })), rows)).verdict).toBe('too-few');
});

test('a value that is drawn once depends on nothing, however rare its seed', () => {
  const [source, dialect] = [RIGHT_PROGRAMS.once, 'rvs-0.5'];
  const log = logOf(ownRows(compile(source, { dialect, seed: 23 }), 161), 3000);
  expect(verify(compile(source, { dialect }), log).findings).toEqual([]);
});

test('a negative value is below the range, and a last line may be cut short', () => {
  const model = compile('x = [0, 15];');
  const { findings, notes } = verify(model, 'x=3\nx=-1');
  expect(findings).toMatchObject([{ kind: 'impossible', line: 2 }]);
  expect(findings[0].text).toContain(
    '`x` is -1 on line 2, which its definition cannot give: it is never below 0.',
  );
  expect(notes.join()).toContain('cut short');
  expect(verify(model, 'x=3\nx=-1\n').notes).toEqual([]);
});

test('a question has its rate in the log beside its exact answer', () => {
  const model = compile('x = [0, 9]; y = [0, 1];\n//? x < 5 given y == 1');
  const { questions } = verify(model, 'x=1 y=1\nx=7 y=1\nx=2 y=0\nx=3 y=1\nx=4 y=1\n');
  expect(questions).toMatchObject([{ rows: 4, holds: 3, share: 0.75, exact: 0.5 }]);
});

test('a `Once` that this seed spent at build may still draw under the seed of the log', () => {
  const source = 'a = Sequence(3); b = r{7, Once(a)}; x = {Expand(b, 1)};';
  for (let seed = 0; seed < 4; seed++) {
    const log = logOf(ownRows(compile(source, { seed })), 40);
    expect(verify(compile(source, { seed: 3 - seed }), log).findings).toEqual([]);
  }
});

test.each([
  'a = 1; x = Pattern(a.prev, a + a.prev);',
  'a = 1; b = a; x = Pattern(a.prev, 7); y = {a.prev, a + 4};',
])("a constant's draw ends the entry that reads it: %s", (source) => {
  expect(verify(compile(source), logOf(ownRows(compile(source)), 300)).findings).toEqual([]);
});

test("a bench's row may print a variable that only another draws", () => {
  const source = 'bank = {0, 1, 2, 3}; addr = bank << 8;';
  const logBy = (text) => {
    const model = compile(text, { seed: 5 });
    const next = () => ({ addr: model.get('addr').next(), bank: model.get('bank').prev() });
    return logOf(next, 500);
  };
  expect(verify(compile(source), logBy(source))).toMatchObject({
    verdict: 'consistent',
    notes: [expect.stringContaining('bench’s row')],
  });
  expect(verify(compile(source), logBy(`${source} bank = [0, 3];`)).verdict).toBe('inconsistent');

  const { unchecked } = verify(compile(source), logBy(source), { names: { bank: '-' } });
  expect(unchecked).toEqual([{ name: 'bank', reason: expect.stringContaining('through `addr`') }]);
});

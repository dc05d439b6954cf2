import { describe, expect, test } from 'vitest';
import { compile, verify } from '../index.js';
import { reportLines } from './reportText.js';

function logOf(source, line, rows = 600) {
  const model = compile(source, { seed: 3 });
  const draw = () => Object.fromEntries(model.names.map((name) => [name, model.get(name).next()]));
  return `${Array.from({ length: rows }, (_, i) => line(draw(), i + 1)).join('\n')}\n`;
}

describe('a row that breaks an expectation', () => {
  const SOURCE = 'a = [0, 9]; b = [0, 9];';
  const against = (question, log, options) =>
    verify(compile(`MOST = 2 * 9; ${SOURCE}\n//? ${question}`, { seed: 3 }), log, options);
  const log = logOf(SOURCE, ({ a, b }) => `a=${a} b=${b}`);
  const lines = log.split('\n').flatMap((text, i) => (text === 'a=9 b=9' ? i + 1 : []));

  test.each([
    ['a + b < 18 expect always', {}],
    ['a + b < MOST expect always', {}],
    ['b == 9 given a == 9 expect never', {}],
    ['a + b < 18 expect always', { replay: true }],
  ])('is a finding with its line: %s %j', (question, options) => {
    const report = against(question, log, options);
    expect(report).toMatchObject({ verdict: 'inconsistent', findings: [{ line: lines[0] }] });
    expect(reportLines(report).slice(0, 2)).toEqual([
      expect.stringContaining('The log breaks 1 expectation.'),
      expect.stringMatching(
        `^  expectation: Line ${lines[0]} breaks .*\`a\` is 9.* It is broken in ${lines.length} of`,
      ),
    ]);
  });

  test('is found where a row has several lines, and by what came before it', () => {
    const apart = logOf(SOURCE, ({ a, b }) => `a=${a}\nb=${b}`);
    expect(against('a + b < 18 expect always', apart).findings[0].line).toBe(2 * lines[0]);
    expect(against('a == past(a) expect never', 'a=1\na=2\na=2\n').findings[0].text).toContain(
      'Line 3 breaks `a == past(a) expect never`: `a` is 2 and `past(a)` is 2.',
    );
  });

  test.each(['a + b < 19 expect always', 'a + b < 18 expect 50%'])('is none for %s', (question) => {
    expect(against(question, log)).toMatchObject({ verdict: 'consistent', notes: [] });
  });

  test('is not sought in values that do not belong together, and a note says so', () => {
    const source =
      'a = [0, 99]; b = a.prev + 1;\n//? b == a + 1 expect always\n//? a > 99 in 9 rows expect never';
    let last;
    const late = logOf(source, ({ a, b }) =>
      [`a=${a}`, last, (last = `b=${b}`)].slice(0, 2).join('\n'),
    );
    const { verdict, notes } = verify(compile(source), late);
    expect([verdict, ...notes.slice(-2)]).toEqual([
      'consistent',
      expect.stringContaining('`b == a + 1 expect always` was not checked'),
      expect.stringContaining('about whole tests'),
    ]);
  });
});

describe('a member that is none', () => {
  const SOURCE = 'enum Op { READ, WRITE } op = r{Op}; len = [1, 8];';
  const check = (log) => verify(compile(SOURCE), log);
  const FORMS = [
    (op, len) => `op=${op} len=${len}`,
    (op, len) => `[DRV] len=${len}, op=${op}`,
    (op, len) => `op: ${op} len: ${len}`,
    (op, len) => `len = ${len}; op = '${op}';`,
    (op, len) => JSON.stringify({ op, len }),
  ];
  const withOdd = (form, odd, isOdd) =>
    logOf(SOURCE, ({ op, len }, line) => form(isOdd(line) ? odd : ['READ', 'WRITE'][op], len));

  test.each(FORMS.map((form) => [form('READ', 1), form]))('is a finding in %s', (_, form) => {
    const found = (odd, isOdd) => check(withOdd(form, odd, isOdd)).findings;
    expect(found('', () => false)).toEqual([]);
    expect(found('FLUSH', (line) => line === 70)).toMatchObject([
      { kind: 'impossible', line: 70, text: expect.stringContaining('`FLUSH`') },
    ]);
    expect(found('', (line) => line % 3 === 0)).toMatchObject([
      { kind: 'impossible', line: 3, text: expect.stringMatching(/empty.* 200 such.*name\(\)/) },
    ]);
  });

  test('is a finding among numbers too', () => {
    const log = logOf(SOURCE, ({ op, len }, line) => `op=${line === 9 ? 'FLUSH' : op} len=${len}`);
    expect(check(log).findings).toMatchObject([{ line: 9 }]);
  });

  test("an empty number and a table's blank cell get a note", () => {
    const numbers = logOf(SOURCE, ({ op, len }, line) => `len=${line % 3 ? len : ''} op=${op}`);
    const table = withOdd(
      (op, len) => `${op},${len}`,
      '',
      (line) => line % 3 === 0,
    );
    for (const log of [numbers, `op,len\n${table}`]) {
      expect(check(log)).toMatchObject({
        findings: [],
        notes: [expect.stringMatching(/^200 values of `\w+` were empty/)],
      });
    }
  });

  test.each([
    'len=3 op=',
    'len=3 op=WRI',
    'op:\nlen=3 op=READ\n',
    'op: len=3\n',
    'op=READ=0 len=3\n',
    "op='{1}\n",
  ])('a heading or a last line that breaks off is none: %j', (end) => {
    const log = withOdd(
      (op, len) => `len=${len} op=${op}`,
      '',
      () => false,
    );
    expect(check(log + end)).toMatchObject({ verdict: 'consistent', unchecked: [] });
  });
});

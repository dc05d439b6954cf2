import { expect, test } from 'vitest';
import { finish } from '../analysis/work.js';
import { errorOf } from '../testing/draws.js';
import { workspaceOf } from '../testing/workspaces.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import { runConsole } from './runConsole.js';

function consoleFor(source) {
  let session = { definitions: [], steps: [] };
  return (action, edited = source) => {
    const program = workspaceOf((source = edited));
    const request = {
      session,
      action: typeof action === 'string' ? { kind: 'enter', text: action } : action,
    };
    const result = finish(runConsole(program, buildWorkspace(program), request));
    ({ session } = result);
    const text = result.lines.map(({ draws }) =>
      draws
        .slice(0, 3)
        .map(({ value, done }) => value + (done ? '!' : ''))
        .join(' '),
    );
    return { ...result, text: text.join('; ') };
  };
}

test('names and expressions go on from where they were', () => {
  const enter = consoleFor('a = Sequence(100);');
  expect(['a', 'a * 2;', 'a // more'].map((line) => enter(line).text)).toEqual([
    '0 1 2',
    '30 32 34',
    '30 31 32',
  ]);
});

test('definitions build up, and a redefinition reaches what names it', () => {
  const enter = consoleFor('n = 3; a = Sequence(n);');
  expect(
    ['b = a + 10', 'n = 2', 'a', 'enum E { A = 7 }', 'Pattern(E)'].map((line) => enter(line).text),
  ).toEqual(['10 11 12!', '2! 2! 2!', '0 1! 0', '', '7! 7! 7!']);
});

test('a step shows what it advanced, and a reset undoes it', () => {
  const act = consoleFor('a = Sequence(9); b = a + a; c = 1;');
  expect(act({ kind: 'next', name: 'b' }).variables.map(({ advanced }) => advanced)).toEqual([
    2, 1, 0,
  ]);
  expect(act({ kind: 'reset', name: 'b' }).variables.map(({ draws }) => draws)).toEqual([0, 0, 0]);
});

test('a bad line changes nothing', () => {
  const enter = consoleFor('a = 1;');
  expect(errorOf(() => enter('a = nope')).code).toBe('unknown-name');
  expect(enter('a').text).toBe('1! 1! 1!');
  expect(enter('1 / 0').messages[0].message).toBe('division by zero on draw 1 of the expression');
});

test("the later definition wins, be it the console's or the file's", () => {
  const enter = consoleFor('x = 1; y = 2;');
  enter('x = 5; y = 6; z = 7; enum E { A = 8 }');
  expect(enter('x', 'x = /* the same */ 1; y = 2; other = 3;').text).toBe('5! 5! 5!');

  const edited = enter('x', 'x = 9; y = 2;');
  expect(edited.text).toBe('9! 9! 9!');
  expect(edited.messages).toMatchObject([{ message: expect.stringContaining('`x` has changed') }]);
  expect(enter('Pattern(y, z, E::A)')).toMatchObject({ text: '6 7 8!', messages: [] });

  expect(enter('Pattern(y, z, E::A)', 'z = 0; enum E { A = 1 }').text).toBe('6 0 1!');
  expect(enter('y', 'y = 2;').text).toBe('2! 2! 2!');
  expect(enter('y = 4').text).toBe('4! 4! 4!');
  expect(enter('y').text).toBe('4! 4! 4!');
});

test.each(['n == 1', 'n<=0', '//? n > 2', '? n >> 1 == 0 given n != 1 && n < 4 expect 1%'])(
  "%s is a question, about the console's definitions too",
  (line) => {
    const enter = consoleFor('a = Sequence(9);');
    enter('n = [0, 3]');
    enter('a');
    expect(enter(line).reply.answer.share).toBeCloseTo(line.includes('given') ? 1 / 3 : 1 / 4, 2);
    expect(enter('a').text).toBe('6 7 8!');
  },
);

test('a shift is no question, and a faulty question says why', () => {
  const enter = consoleFor('a = 4;');
  expect(enter('a >> 1 // > 0').text).toBe('2! 2! 2!');
  expect(enter('b == 1').reply.fault.message).toContain('`b` is not defined');
  expect(enter('a == 1 where a > 2 in 5 rows').reply.fault.message).toContain('`given`');
});

test.each([
  ['b = a == 4', '1! 1! 1!'],
  ['a == 4 ? 5 : 6', '5! 5! 5!'],
  ['(a > 1) * 7', '7! 7! 7!'],
  ['Sequence(3) >= 1', '0! 1! 1!'],
  ['Max(Sequence(3), 1)', '1 1 2!'],
  ['n = n.prev + a', '4! 8! 12!'],
  ['n = Sequence(9) where n > a', '5! 6! 7!'],
  ['struct S { p = Sequence(9); where p > a; q = 1; where q.prev == 1; }', '5! 6! 7!; 1! 1! 1!'],
])('%s is no question, and draws', (line, text) => {
  expect(consoleFor('a = 4;')(line)).toMatchObject({ text, messages: [] });
});

test.each(['n inside {[1, 2]}', '!(n < 2)', '(n > 1 ? n : 0) >= 2'])('%s is a question', (line) => {
  const { answer } = consoleFor('n = [0, 3];')(line).reply;
  expect(answer.share).toBe(0.5);
});

test('the console says why a field that reads `.prev` gives zeros, and not once its struct is drawn', () => {
  const enter = consoleFor('struct S { a = Pattern(5); b = a.prev; }');
  expect(enter('S::b')).toMatchObject({
    text: '0 0 0',
    messages: [{ message: expect.stringMatching(/`S::a` stood still.*0 before its first draw/) }],
  });
  expect(enter('S')).toMatchObject({ text: '5! 5! 5!; 5! 5! 5!', messages: [] });
});

test('the console says what a line only looked at', () => {
  const enter = consoleFor('n = [1, 3];');
  expect(enter('n > 0 ? 5 : 6')).toMatchObject({
    text: '6! 6! 6!',
    messages: [{ severity: 'info', message: expect.stringContaining('`n` stood still') }],
  });
  expect(enter('n * 0 + (n > 0)')).toMatchObject({ text: '1! 1! 1!', messages: [] });
});

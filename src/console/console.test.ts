import { expect, test } from 'vitest';
import { errorOf } from '../testing/draws.js';
import { workspaceOf } from '../testing/workspaces.js';
import { runConsole } from './console.js';

function consoleFor(source) {
  let session = { definitions: [], steps: [] };
  return (action) => {
    const request = {
      session,
      action: typeof action === 'string' ? { kind: 'enter', text: action } : action,
    };
    const result = runConsole(workspaceOf(source), request);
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

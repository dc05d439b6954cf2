import { expect, test } from 'vitest';
import { ask, compile } from '../../index.js';
import { summaryOf } from '../../testing/summaries.js';
import { Labels } from '../cards/labels.js';
import { gapQuestion, shareQuestion } from './entryQuestions.js';

function offers(source, question) {
  const { entries, names, notation } = summaryOf(source, { draws: 100 });
  return entries.bars.map((bar) => [question('x', bar, new Labels(names, notation)), bar.expected]);
}

test.each([
  'enum E { A, B, C } x = r{2: E::B, 1: E};',
  'enum E { A, B } x = {3: E::A, 1: E::B} + 4;',
  'x = r{1: 0, 8: [1, 1498], 1: [0xffff_0000, 0xffff_ffff]};',
  'x = r{1: -1, 2: [-9, -5], 4: [0, 4] - 2 + 20};',
  'x = r{3: [0, 4] - 2, 1: 9};',
  'x = r{3: [0, 4], 1: -9};',
  'enum E { A, B, C } x = r{3: r{E::A, E::B}, 1: r{E::C, 7}};',
  'rare = {2: 2, 2: 3, 1: 9}; x = r{85: [0, 1], 15: rare};',
])("each entry's question gets the entry's share: %s", (source) => {
  for (const [question, share] of offers(source, shareQuestion)) {
    expect(ask(compile(source), question).share).toBeCloseTo(share, 12);
    expect(compile(`${source}\n//? ${question}`).warnings).toEqual([]);
  }
});

test('a gap is a streak of the opposite, in a test in which the entry comes', () => {
  const questions = (source) => offers(source, gapQuestion).map(([question]) => question);
  expect(questions('enum Op { Read, Atomic } x = r{9: Op::Read, 1: Op::Atomic};')[1]).toBe(
    'streak(x != Op::Atomic) in 1000 rows',
  );
  expect(
    questions('enum E { A, B, C } rare = {E::B, E::C}; x = r{9: E::A, 1: rare.done};')[1],
  ).toBe('streak(x != E::B && x != E::C) in 1000 rows');
  expect(questions('x = r{999: 0, 1: [1, 4]};')[1]).toBe('streak(x < 1 || x > 4) in 10000 rows');
  expect(questions('x = r{0, [0, 4], 9};')).toEqual([
    undefined,
    undefined,
    'streak(x != 9) in 1000 rows',
  ]);
});

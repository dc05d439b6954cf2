import { expect, test } from 'vitest';
import { describeAnswer, describeWitness } from '../../formats/answerText.js';
import { ask, compile, RvsError } from '../../index.js';
import { compileBuild } from '../../model/compileBuild.js';
import { errorOf } from '../../testing/draws.js';
import { compileVector, readVectors } from '../../testing/vectors.js';
import { finish } from '../work.js';
import { estimate } from './estimate.js';
import { readAsked } from './readAsked.js';
import { replies, replyTo } from './replies.js';

/** No exact method answers for a product of two whole words. */
const WIDE = 'a = [0, 0xffff_ffff]; b = [0, 0xffff_ffff];';
const answerOf = (source, wording) => finish(replyTo(compileBuild(source), { wording })).answer;

test.each(readVectors('questions'))('$name', (vector) => {
  const [above, below] = vector.share.split('/').map(Number);
  const share = above / below;
  const asked = ask(compileVector(vector), vector.question);
  expect(asked.exact || vector.mayDecline).toBe(true);
  expect(Math.abs(asked.share - share)).toBeLessThanOrEqual(share * 1e-9);

  // Drawn rows agree, which holds the estimate and the exact methods to one meaning of a question.
  const build = compileBuild(vector.source, { dialect: vector.dialect });
  const question = readAsked(build, { wording: vector.question });
  const { low, high } = finish(estimate(build, question, 32_000));
  expect([low <= share, share <= high, high - low < 0.03]).toEqual([true, true, true]);
});

test.each([
  ['x == 0 expect 12.5%', 'holds'],
  ['x == 0 expect 13%', 'holds'],
  ['x == 0 expect 12%', 'broken'],
  ['x == 0 expect 13.0%', 'broken'],
  ['x == 0 expect 1.3e1%', 'holds'],
  ['x == 0 expect 5% to 12.5%', 'holds'],
  ['x == 0 expect 12.6% to 20%', 'broken'],
  ['y < 3 expect <= 30%', 'holds'],
  ['y < 3 expect >= 30%', 'holds'],
  ['y < 3 expect < 30%', 'broken'],
  ['y < 3 expect > 30%', 'broken'],
  ['x > 7 expect never', 'holds'],
  ['x < 8 expect always', 'holds'],
  ['1 == 1 expect always', 'holds'],
  ['a + b < a expect < 50%', 'holds'],
  ['a == 1 && b == 1 expect never', 'broken'],
  ['a == 1 && b == 1 expect > 0%', 'holds'],
  ['a != 1 || b != 1 expect always', 'broken'],
  ['a != 1 || b != 1 expect < 100%', 'holds'],
  ['x == 0 given x > 7 expect never', 'open'],
  ['8 / x == 1 given x != 0 expect 43%', 'holds'],
  ['x != 0 && 8 / x == 1 expect 37.5%', 'holds'],
])('%s: %s', (question, expectation) => {
  const model = compile(`x = [0, 7]; y = [0, 9]; ${WIDE}`);
  expect(ask(model, question).expectation).toBe(expectation);
});

test.each([
  ['a * b > 0x8000_0000 expect 49% to 51%', 'holds'],
  ['a * b > 0x8000_0000 expect < 50%', 'open'],
  ['a * b > 0x8000_0000 expect never', 'broken'],
  ['a * b == 12345 expect never', 'open'],
])('as an estimate, %s: %s', (question, expectation) => {
  const asked = ask(compile(WIDE), question);
  expect(asked).toMatchObject({ exact: false, expectation, reason: expect.any(String) });
  expect(asked.high - asked.low).toBeLessThan(0.004);
});

test('what happens in the first row alone is not called impossible', () => {
  const answer = answerOf('y = x.prev; x = [1, 9];', 'y == 0 expect never');
  expect(answer).toMatchObject({ share: 0, judgement: 'broken', witness: { row: 1 } });
  expect(describeAnswer(answer).remarks).toEqual(['It can hold in the first rows.']);
});

test('a witness is the first such row that a test bench draws', () => {
  const source = 'enum K { A, B } struct T { k = r{K}; addr = r{99: 0x40, 1: 0x43}; }';
  const { witness } = answerOf(source, 'T::addr & 3 != 0 expect never');
  const struct = compile(source).struct('T');
  const records = Array.from({ length: witness.row }, () => struct.next());
  expect(records.findIndex(({ addr }) => addr & 3)).toBe(witness.row - 1);
  expect(describeWitness(witness)).toBe(
    `Row ${witness.row}: \`T::k = ${'AB'[records.at(-1).k]}\`, \`T::addr = 0x43\``,
  );
});

test('a witness that is too rare to draw is worked out', () => {
  const { witness } = answerOf(WIDE, 'a == 0x1234 && b == a + 1 expect never');
  expect(describeWitness(witness)).toBe('A possible row: `a = 0x1234`, `b = 0x1235`');
});

test.each([
  ['x < 35', '35%', '', undefined],
  ['x < 98', '98%', '', undefined],
  ['x == 0', '1%', '', '99% of tests see it by row 459'],
  ['x == 0 given x < 2', '50%', '', '99% of tests see it by row 459'],
  ['s == 0', '1%', '', 'every test sees it by row 1'],
  ['x == 0 && a < 0x8000_0000', '0.5%', '1 in 200', '99% of tests see it by row 919'],
  ['a * b > 0x7ff0_0000', '≈ 50%', '', undefined],
  ['x == 100', 'never', '', undefined],
  ['x > 0 || a > 0x00ff_ffff', '>99.9%', '1 in 25,600 fails', undefined],
  ['a != 0 || b != 0', '>99.9%', '', undefined],
  ['a * b == 12345', 'not seen', 'in 1,000,000 rows', undefined],
  ['x == 0 given x > 99', 'no answer', '', undefined],
])('%s reads %s, %s', (wording, ...expected) => {
  const answer = answerOf(`x = [0, 99]; s = Sequence(100); ${WIDE}`, wording);
  const { figure, odds, aside } = describeAnswer(answer);
  expect([figure, odds, aside]).toEqual(expected);
});

test('a fault throws RvsError, and asking disturbs nothing', () => {
  const model = compile('x = Sequence(4); y = 8 / x;');
  expect(model.get('x').next()).toBe(0);
  expect(() => ask(model, 'x')).toThrow(RvsError);
  expect(errorOf(() => ask(model, '//? z == 1'))).toMatchObject({ code: 'question', column: 5 });
  expect(errorOf(() => ask(model, '8 / x == 1')).message).toContain('divides by zero in row 1');
  expect(errorOf(() => ask(model, 'y == 1')).code).toBe('division-by-zero');
  expect(ask(model, 'x == 1')).toEqual({ exact: true, share: 0.25 });
  expect(model.get('x').next()).toBe(1);
});

test('an estimate pauses, and no exact answer waits for it', () => {
  const work = replies(compileBuild(WIDE), [{ wording: 'a * b > 5' }, { wording: 'a > 5' }]);
  const steps = Array.from({ length: 10 }, () => work.next());
  expect(steps.some(({ done }) => done)).toBe(false);
  expect(steps[9].value.partial().map(({ answer }) => answer !== undefined)).toEqual([false, true]);
});

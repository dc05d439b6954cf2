import { expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { expectShare, fraction, questionIn } from '../../testing/exactShares.js';
import { readVectors } from '../../testing/vectors.js';
import { conditionShare } from './conditionShare.js';

function answer(source, text, dialect) {
  const build = compileBuild(source, { dialect });
  const question = questionIn(build, text);
  return conditionShare(build, question);
}

test.each(readVectors('questions'))('questions.jsonl: $name', (vector) => {
  const { share, never, impossible, always, certain } = answer(
    vector.source,
    vector.question,
    vector.dialect,
  );
  expectShare(share, fraction(vector.share));
  expect([never, impossible]).toEqual([share === 0, share === 0]);
  expect([always, certain]).toEqual([share === 1, share === 1]);
});

const WORDS = 'a = [0, 0xffff_ffff]; b = [0, 0xffff_ffff]; c = [0, 0xffff_ffff];';

test.each([
  [WORDS, 'a < b && b < c', ((1 - 2 ** -32) * (1 - 2 ** -31)) / 6],
  [WORDS, 'a > 0 && b > 0 && a >> 16 == b', (1 - 2 ** -16) * 2 ** -32],
  [WORDS, 'signed(a) < 0 && signed(b) < 0 given signed(a + b) >= 0 && a == b', 1 / 2],
  [WORDS, 'a % 1000 == 999', 4294967 / 2 ** 32],
  ['a = [1, 1000]; b = [1, 1000];', 'a * b > 999_000', 1e-6],
  ['a = [0, 9]; b = [0, 3];', 'b != 0 && a / b > 4', 5 / 40],
  ['a = [0, 9]; b = [0, 3];', 'a / b > 4 given b > 0', 5 / 30],
  ['a = Sequence(4096); b = Sequence(1_000_000);', 'a == 64 && b == 0', 64 / 4096 / 1e6],
  ['a = [0, 0xffff]; b = [0, 255];', 'a % b < b given b != 0', 1],
  [`${WORDS} hash = (a * 0x9e37_79b1) >> 24;`, 'hash == 0', 1 / 256],
  ['gap = r{4: 0, 1: [1, 1000]}; s = gap + gap + gap + gap;', 's > 3998', 5 / 5000 ** 4],
  ['a = Sequence(1 << 20); b = Sequence(1 << 30);', 'a == b', 2 ** -10],
  ['r = {Expand(Sequence(32))}; s = r; t = r;', 's == t', 0],
  ['d = [1, 6]; x = r{9: 0, 1: d};', 'd.prev == 6 given x == 0', 1 / 6],
])('%s %s', (source, question, share) => {
  expectShare(answer(source, question).share, share);
});

test('a share that rounds to 1 is not always', () => {
  expect(answer(WORDS, 'a != 0 || b != 0')).toMatchObject({
    share: 1,
    always: false,
    certain: false,
  });
});

test.each([
  ['struct S { y = x.prev; x = [1, 6]; }', 'S::y == 0'],
  ['x = Pattern(Sequence(4) + 10, 99); y = Sequence(2);', 'x == 10 && y == 0'],
  ['d = [1, 6]; x = r{0, d};', 'd.prev == 0 && x == 0'],
])('what only the first rows can give is not impossible: %s %s', (source, question) => {
  expect(answer(source, question)).toMatchObject({ share: 0, never: true, impossible: false });
});

test('a question may name no variable', () => {
  expect(answer('a = 1;', '1 == 1')).toMatchObject({ share: 1, certain: true });
});

test('a `given` that never holds has no share', () => {
  expect(answer('a = [0, 9];', 'a == 1 given a > 9')).toMatchObject({ share: NaN, givenShare: 0 });
});

test('a division by zero in a row that counts is declined', () => {
  expect(answer('a = [0, 9];', '9 / a == 1').reason).toMatch(/divisor can be 0/);
});

test('finds a row in which a rare event happens, and none for an impossible one', () => {
  const rare = answer(WORDS, 'a + b == 0xdead_beef && a ^ c == 7 && c == 0x1234_5678');
  expect([...rare.witness(true).values()]).toEqual([
    0x1234_567f,
    0xdead_beef - 0x1234_567f,
    0x1234_5678,
  ]);
  expect(answer(WORDS, 'a & b > a').witness(true)).toBeUndefined();
});

import { expect, test } from 'vitest';
import { compileBuild } from '../../../model/compileBuild.js';
import { expectShare, questionIn } from '../../../testing/exactShares.js';
import { QuestionRows } from '../../questions/questionRows.js';
import { conditionShare } from '../conditionShare.js';

function prepared(source, text, dialect) {
  const build = compileBuild(source, { dialect });
  const question = questionIn(build, text);
  const answer = conditionShare(build, question);
  return { answer, rows: new QuestionRows(build, question, question.row) };
}

// Nothing here is random, so counting the rows of one whole period gives the share.
test.each([
  ['a = Sequence(65536); b = Sequence(65536);', 'a + b > 70_000', 65_536],
  ['a = Sequence(7, 3, 50_000); b = Sequence(100_000);', 'a < b', 100_000],
  ['a = Sequence(100_000); x = a.prev - a;', 'x == 99_999', 100_000],
  ['a = Sequence(65536); x = a ^ a;', 'x == 1', 65_536],
  ['a = Sequence(65536); k = {Expand(a, 1)}; x = a ^ a;', 'x == 7', 65_536],
  ['a = Sequence(50_001); x = a + a + a;', 'x < 1000', 50_001],
  ['a = Sequence(65536); x = a.prev ^ a; p = Pattern(0, 1, 1, 0);', 'x == 3 && p == 1', 65_536],
  ['a = Sequence(60_000); x = a.prev ^ a; p = Sequence(6);', 'x == 7 && p == 4', 60_000],
  ['a = Sequence(65536); x = a.prev ^ a; p = Sequence(3);', 'x == 1 && p == 0', 196_608],
  ['a = Sequence(65536); x = Pattern(a.done + a.done, a.done - a.done);', 'x & 7 == 1', 65_536],
  ['z = y.prev; y = a.prev; a = Sequence(65536);', 'z > a', 65_536],
  ['a = Sequence(5, 65540); x = a.prev - a;', 'x == 65535', 65_536, 'rvs-0.5'],
  // Drawn in every other row only, so it is followed in full.
  ['a = Sequence(4100); x = Pattern(a.done + a.done, 0);', 'x > 8000', 4100],
])('%s %s', (source, text, period, dialect = undefined) => {
  const { answer, rows } = prepared(source, text, dialect);
  for (let i = 0; i < 10; i++) rows.next();
  let hits = 0;
  for (let i = 0; i < period; i++) if (rows.next() === 'holds') hits++;
  expect(hits).toBeGreaterThan(0);
  expectShare(answer.share, hits / period);
});

test('a Gray code changes at most one bit in every row, the first included', () => {
  const source = 'c = Sequence(1 << 24); g = c ^ (c.prev >> 1); t = g.prev ^ g;';
  expect(prepared(source, 't & (t - 1) == 0').answer.certain).toBe(true);
  expect(prepared(source, 't == 0').answer).toMatchObject({ never: true, impossible: false });
});

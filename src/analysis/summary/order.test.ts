import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { runs } from '../../testing/programs.js';
import { summaryOf } from '../../testing/summaries.js';
import { GivenPicture } from './givenPicture.js';

test.each([
  ['{4: 0, 5: 1, 1: 2}', 'lanes', 'cycle', [10, 20]],
  ['r{4: 0, 5: 1, 1: 2}', 'lanes', { size: 10, of: 'draws' }, [10, 20]],
  ['r{999: 0, 1: 1}', 'lanes', { size: 1000, of: 'draws' }, [1000, 2000]],
  ['r{980_000: 0, 20_000: 1}', 'lanes', { size: 50, of: 'draws' }, [50, 100]],
  ['{4000: 0, 1000: 1}', 'lanes', { size: 10, of: 'draws' }, [10, 20]],
  ['r{Pattern(0, 1), Pattern(2, 3)}', 'lanes', { size: 2, of: 'picks' }, [4, 8]],
  ['{Pattern(0, 0, 0), 1} + 5', 'lanes', 'cycle', [4, 8]],
  ['Pattern(1, 2, 3).done', 'lanes', 'cycle', [3, 6]],
  ['{Expand(Sequence(52))}', 'dots', 'cycle', [52, 104]],
  ['r{Expand(Sequence(52))}', 'dots', { size: 52, of: 'draws' }, [52, 104]],
  ['0x100 + Sequence(8) * 4', 'dots', 'cycle', [8, 16]],
  ['Sequence(100_000)', 'dots', undefined, []],
  ['Sequence(3) + Sequence(5)', 'dots', undefined, []],
  ['[0, 51]', undefined, undefined, []],
  ['[1, 6] + [1, 6]', undefined, undefined, []],
])('the order of %s', (expression, picture, box, ends) => {
  for (const dialect of expression.includes('Sequence') ? ['standard'] : ['standard', 'rvs-0.5']) {
    const { order } = summaryOf(`x = ${expression};`, { dialect });
    expect([order.picture, order.box, order.ends.slice(0, 2)]).toEqual([picture, box, ends]);
  }
});

test('a cycle that began at build is known as such', () => {
  const { order } = summaryOf('x = {1, 2, 3, 4}; y = [0, x];');
  expect([order.begun, ...order.ends.slice(0, 2)]).toEqual([true, 3, 7]);
});

function longestRun(rows, holds) {
  let [run, longest] = [0, 0];
  for (const row of rows) longest = Math.max(longest, (run = holds(row) ? run + 1 : 0));
  return longest;
}

test('a gap is the longest run without the entry, and a proved one is reached but never passed', () => {
  const entries = fc.array(fc.constantFrom('0', '1', '2', '[5, 9]'), {
    minLength: 2,
    maxLength: 4,
  });
  const kinds = fc.constantFrom(['{', '}'], ['r{', '}'], ['Pattern(', ')']);
  fc.assert(
    fc.property(kinds, entries, fc.nat(), ([open, close], list, seed) => {
      const summary = summaryOf(`x = ${open}${list}${close};`, { seed, draws: 4000 });
      summary.entries?.bars.forEach(({ gap, longestGap }, row) => {
        expect(gap).toBe(longestRun(summary.order.rows, (each) => each !== row));
        expect(longestGap).toBe(open === 'r{' ? undefined : gap);
      });
    }),
    runs(40),
  );
});

test('a gap is counted over all draws, and is not proved beside a burst, a .prev or a drawn weight', () => {
  const gaps = (source) => summaryOf(source).entries.bars.map((bar) => [bar.gap, bar.longestGap]);
  expect(gaps('x = Pattern(Sequence(9000), 7);')[1]).toEqual([9000, undefined]);
  expect(gaps('x = {y.prev, 1}; y = [2, 3];')[1][1]).toBe(undefined);
  expect(gaps('x = {[1, 5]: 0, 1: 1};')[1]).toEqual([8, undefined]);
  expect(gaps('x = Pattern(1, Expand(0, [1, 5]));')[0][1]).toBe(undefined);
  expect(gaps('y = {2, 3}; x = {y.done, 1};')[1]).toEqual([2, 2]);
});

test('a burst has its length, also where the draws end within one', () => {
  const bursts = (source) =>
    summaryOf(source, { draws: 1001 }).entries.bars.map(({ burst }) => burst);
  expect(bursts('x = {Sequence(5), Sequence(9, 5)};')).toEqual(
    Array(2).fill({ longest: 5, even: true }),
  );
  expect(bursts('x = r{Sequence([1, 3]), 9};')).toEqual([
    { longest: 3, even: false },
    { longest: 1, even: true },
  ]);
});

describe("a log's cycles", () => {
  function given(source, values, kind = 'inconsistent') {
    const picture = new GivenPicture(compileBuild(source), 'x', values);
    picture.add(values);
    return picture.summary({ kind, text: '' });
  }
  const drawn = (source, seed) => {
    const { stream } = compileBuild(source, { seed }).variables.get('x');
    return Uint32Array.from({ length: 12_000 }, () => stream.next());
  };
  const sources = fc.constantFrom(
    'x = {0, 1};',
    'x = {4: 0, 5: 1, 1: [2, 9]};',
    'x = {Expand(Sequence(52))} << 2;',
  );

  test('are all whole, wherever the log begins', () => {
    fc.assert(
      fc.property(sources, fc.nat(), fc.nat(60), (source, seed, skipped) => {
        const { order } = given(source, drawn(source, seed).subarray(skipped));
        const phase = (order.ends[0] + skipped) % order.tickets;
        expect([order.start, order.broken, phase]).toEqual([0, [], 0]);
      }),
      runs(30),
    );
  });

  test('are shown around a wrong value, however late it comes', () => {
    fc.assert(
      fc.property(sources, fc.nat(), fc.integer({ min: 200, max: 11_800 }), (source, seed, at) => {
        const values = drawn(source, seed);
        values[at] = 77;
        const { start, ends, broken } = given(source, values).order;
        expect(broken).toHaveLength(1);
        expect(start + (ends[broken[0] - 1] ?? 0)).toBeLessThanOrEqual(at);
        expect(start + ends[broken[0]]).toBeGreaterThan(at);
      }),
      runs(30),
    );
  });

  test('fall into step again after a lost draw, and none is marked in a log that passed', () => {
    const source = 'x = {Expand(Sequence(16))};';
    const values = drawn(source, 1).filter((_, i) => i !== 40);
    const { ends, broken } = given(source, values).order;
    expect([ends.slice(0, 4), broken]).toEqual([[16, 32, 47, 63], [2]]);
    expect(given(source, values, 'consistent').order.broken).toEqual([]);
  });

  test('prove no gap, and the log has a mean of its own', () => {
    const { entries, spread, logged } = given('x = {0, 10};', Uint32Array.of(0, 10, 10, 10));
    expect(entries.bars[0]).toMatchObject({ gap: 3, longestGap: undefined });
    expect([spread.mean, logged.mean]).toEqual([5, 7.5]);
  });
});

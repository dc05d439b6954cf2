import { describe, expect, test } from 'vitest';
import { compile } from '../../index.js';
import { summaryOf } from '../../testing/summaries.js';

const verdictOf = (source, options) => summaryOf(source, options).verdict;

test.each([
  [
    'enum Op { Read, Write, Erase } x = {40: Op::Read, 50: Op::Write, 10: Op::Erase};',
    '100 of 100 cycles hold exactly 40 Read, 50 Write, 10 Erase',
  ],
  ['x = {1, 2, 3}; y = [x, 9];', '3,332 of 3,332 cycles hold exactly one each of 1, 2, 3'],
  ['x = {20000: 1, 2};', 'Too few draws to finish a cycle'],
  ['x = r{1: 0, 1000000: 1};', 'Too few draws to judge'],
  [
    'p = {0, 1}; x = p << 8 | [0, 9];',
    'In `p`: 5,000 of 5,000 cycles hold exactly one each of 0, 1',
  ],
  ['x = Pattern(1, 2);', 'Nothing random to test'],
  ['x = {Sequence(8)};', 'Nothing random to test'],
  ['x = Pattern([0, 9], 2);', 'No test of noise applies here'],
])('%s: %s', (source, text) => {
  expect(verdictOf(source).text).toBe(text);
});

test.each([
  ['x = {[0, 7]};', 'warning', 'values repeat'],
  ['a = [0, 7]; x = {8: a << 2};', 'warning', 'values repeat'],
  ['x = {[0, 3], [4, 7]};', 'consistent', 'counts entries, not values'],
  ['x = {Expand([0, 7], 100)};', 'consistent', 'counts entries, not values'],
  ['x = r{5000: r{0, 1}, 5000: 2, 1: 3};', 'consistent', 'too few draws to judge the rarest'],
  [
    'x = r{0, r{5000: 1, 5000: 2, 1: 3}, {4, 5}};',
    'consistent',
    'too few draws to judge the rarest',
  ],
  ['x = r{5000: 0, 5000: 1, 1: r{2, 3}};', 'too-few', '1 of 2 lists, or the rarest entries'],
  [`x = Pattern(${'r{0, 1}, '.repeat(103)});`, 'consistent', '3 more are not checked'],
])('a caveat is kept: %s', (source, kind, words) => {
  expect(verdictOf(source)).toMatchObject({ kind, text: expect.stringContaining(words) });
});

describe('a stuck list', () => {
  /** The first draw from which `x` gives the same value to the end. */
  function constantSince(source, seed) {
    const values = compile(source, { seed }).get('x').fill(new Uint32Array(10_000));
    return values.findLastIndex((value) => value !== values.at(-1)) + 2;
  }

  test.each([
    ['d = {1, 2, 3, 4}; x = r{99: d.done, 99: 9, 1: d.prev + 100};', '`d.prev + 100`'],
    ['d = Sequence(1, 999); x = {50: d.done, 1: -d.prev};', '`-d.prev`'],
    ['d = Sequence(1, 9); p = d.prev + 100; x = Pattern(d.done, 7, p);', '`p`'],
  ])('is told with its entry and its first draw: %s', (source, entry) => {
    for (let seed = 0; seed < 5; seed++) {
      const since = constantSince(source, seed).toLocaleString('en-US');
      expect(verdictOf(source, { seed })).toMatchObject({
        kind: 'warning',
        text: expect.stringContaining(`Stuck for good on ${entry} since draw ${since}:`),
      });
    }
  });

  test('is told only under the seeds that do get stuck', () => {
    const source = 'd = [1, 6]; x = r{d, d.prev};';
    const stuck = Array.from({ length: 12 }, (_, seed) => {
      const { kind, text } = verdictOf(source, { seed });
      expect(kind).toBe('warning');
      expect(text.startsWith('Stuck for good on `d.prev` since draw 1:')).toBe(
        constantSince(source, seed) === 1,
      );
      return text.startsWith('Stuck');
    });
    expect(new Set(stuck).size).toBe(2);
  });

  test('is found inside an operation and behind a name', () => {
    const { text } = verdictOf('d = {1, 2}; y = Pattern(d.done, d.prev); x = y + [0, 9];');
    expect(text).toContain('In `y`: stuck for good on `d.prev` since its draw 2:');
  });

  test.each([
    'd = Sequence(30_000); x = r{d.prev, 0} + d;',
    'struct S { d = Sequence(30_000); x = r{0, d.prev}; } x = S::x;',
    'x = r{Sequence(1_000_000), 0};',
  ])('is not one that only waits for long: %s', (source) => {
    expect(verdictOf(source).text).not.toMatch(/stuck/i);
  });
});

describe('a green mark', () => {
  test.each([
    ['x = [-8, 8];', 'wrapped'],
    ['x = r{0: 1, 2, 3};', 'zero-weight'],
    ['a = 0x1000 + [0, 63] << 2; b = a; x = r{b, 0};', 'mixed-shift'],
    ['a = {1, 2} << 32; x = a.copy;', 'wide-shift'],
    ['n = 1 << 35; x = [0, n];', 'wide-shift'],
    ['struct S { id = {0, 1}; b = id + 1; }', 'redrawn-field', { name: 'S::id' }],
    ['a = r{0, 1}; x = r{a, 2};', 'shared-seed', { dialect: 'rvs-0.5' }],
  ])('never stands beside the trap in %s', (source, code, options) => {
    const { verdict, lists } = summaryOf(source, options);
    expect(verdict).toMatchObject({ kind: 'warning', trap: { code } });
    expect(verdict.text).toMatch(/^Warning( on line 1)?: /);
    expect(lists.map((list) => list.verdict.kind)).not.toContain('consistent');
  });

  test.each([
    ['y = [-8, 8] + x; x = r{0, 1};'],
    ['x = r{0, 1}; //? nonsense'],
    ['y = [0, 1]; x = Sample(0, 1);', { dialect: 'rvs-0.5' }],
  ])('stays where the warning does not bear on the draws: %s', (source, options) => {
    expect(verdictOf(source, options).kind).toBe('consistent');
  });
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, verify } from '../index.js';
import { FIFO, logOf, ownRows, PITY } from '../testing/logBenches.js';

const AXI = readFileSync(new URL('../app/examples/axi.rvs', import.meta.url), 'utf8');
const BUS = ['burst', 'size', 'len', 'addr'];

/** Another seed's rows from the middle of a run, with only `names` if they are given. */
function rowsOf(source, count, { names, skipped = 50 } = {}) {
  const next = ownRows(compile(source, { seed: 9 }), skipped);
  return Array.from({ length: count }, () =>
    Object.fromEntries(Object.entries(next()).filter(([name]) => names?.includes(name) ?? true)),
  );
}

const asPairs = (rows) =>
  logOf(
    (
      (left) => () =>
        left.shift()
    )([...rows]),
    rows.length,
  );
const asCsv = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n');

test.each([
  {
    fault: 'a length of the wrong side',
    source: AXI,
    names: ['burst', 'len'],
    change: ({ burst }) => burst === 2 && { len: 4 },
    finding: { kind: 'dependence', names: ['burst', 'len'] },
    words: 'There `burst == Burst::WRAP` holds, which chooses `r{1, 3, 7, 15}`.',
  },
  {
    fault: 'a burst across a page, where `bytes` is not printed',
    source: AXI,
    names: BUS,
    change: ({ len, size }) => len > 0 && { addr: 0x8000_1000 - (1 << size) },
    finding: { kind: 'dependence', names: ['size', 'len', 'addr'] },
    words: 'breaks the rule `(addr & 0xfff) + bytes <= 4096`: `addr` is',
  },
  {
    fault: 'an address outside its mask',
    source: 'size = [0, 3]; addr = [0, 0xffff] & (~0 << size.prev);',
    change: ({ size, addr }) => size === 2 && { addr: addr + 1 },
    finding: { kind: 'dependence' },
    words: 'it cannot be where `size` is 2.',
  },
  {
    fault: 'a ticket that the rule skips',
    source: 'bank = {0, 1, 2, 3} where bank != 2;',
    change: () => ({ bank: 2 }),
    finding: { kind: 'impossible' },
    words: 'breaks the rule `bank != 2`: `bank` is 2. It is wrong in 1 of 200 rows.',
  },
  {
    fault: 'one value twice',
    source: 'tag = [0, 7] where tag != tag.prev;',
    change: (_, before) => before,
    finding: { kind: 'order' },
    words: 'breaks the rule `tag != tag.prev`',
  },
  {
    fault: "a record against its struct's second rule",
    source:
      'struct W { lo = [0, 31]; hi = [0, 31]; n = [0, 3]; where lo <= hi; where hi - lo < 8; }',
    change: () => ({ 'W::lo': 3, 'W::hi': 11 }),
    finding: { kind: 'dependence', names: ['W::lo', 'W::hi'] },
    words: 'breaks the rule `hi - lo < 8`: `W::lo` is 3 and `W::hi` is 11.',
  },
  {
    fault: 'a level that is off by one',
    source: FIFO,
    change: ({ level }) => level === 3 && { level: 4 },
    finding: { kind: 'dependence' },
    words: 'but it should be 3 where `push` is',
  },
  {
    fault: 'a level that leaps, whatever was pushed',
    source: FIFO,
    names: ['level'],
    change: (_, { level }) => level === 3 && { level: 5 },
    finding: { kind: 'order' },
    words: 'it cannot be where `level` is 3 in the row before.',
  },
  {
    fault: 'a counter that a win does not clear',
    source: PITY,
    change: ({ win }) => win === 1 && { misses: 5 },
    finding: { kind: 'dependence' },
    words: 'it should be 0 where `win` is 1',
  },
  {
    fault: 'the wrong side of a mode that is drawn once',
    source: 'mode = Once([0, 1]); len = mode == 1 ? [0, 3] : [4, 7];',
    change: ({ len }) => ({ len: 7 - len }),
    finding: { kind: 'dependence' },
    words: 'There `mode == 1`',
  },
  {
    fault: 'the wrong side, in a table that could be an export of own rows',
    source: 'die = [1, 6]; two = die + die; wr = r{0, 1}; strb = wr ? [1, 15] : 0;',
    write: asCsv,
    change: ({ wr }) => wr === 0 && { strb: 3 },
    finding: { kind: 'dependence' },
    words: 'There `wr` does not hold, which chooses `0`.',
  },
])('finds $fault, on its line', ({ source, names, write = asPairs, change, finding, words }) => {
  const [model, rows] = [compile(source), rowsOf(source, 200, { names })];
  expect(verify(model, write(rows)).findings).toEqual([]);
  const at = rows.findIndex((row, i) => i > 20 && change(row, rows[i - 1]));
  const { findings } = verify(
    model,
    write(rows.with(at, { ...rows[at], ...change(rows[at], rows[at - 1]) })),
  );
  expect(findings).toMatchObject([{ ...finding, line: at + (write === asCsv ? 2 : 1) }]);
  expect(findings[0].text).toContain(words);
});

test('finds a wrong weight in a side that is too rare to move the shares of all rows', () => {
  const source = (side) => `wrap = r{19: 0, 1: 1}; len = wrap == 1 ? ${side} : [0, 15];`;
  const log = asPairs(rowsOf(source('r{3: 1, 3, 7, 15}'), 4000));
  const { findings } = verify(compile(source('r{1, 3, 7, 15}')), log);
  expect(findings).toMatchObject([{ names: ['wrap', 'len'] }]);
  expect(findings[0].text).toMatch(/^Where `wrap` is 1, `len` is 1 in .* and should in 25%/);
});

test('a pass says which conditions it could not check', () => {
  const { verdict, unchecked } = verify(
    compile(AXI),
    asCsv(rowsOf(AXI, 200, { names: ['size', 'len'] })),
  );
  expect(verdict).toBe('consistent');
  expect(unchecked.find(({ name }) => name === 'len').reason).toContain(
    'Its conditions on `burst` could not be checked',
  );
});

test.each([
  'n = n.prev + 1; x = n > 90_000 ? [0, 3] : [0, 9];',
  'n = n.prev + r{29_999: 0, 1: 1}; x = Min(n.prev, 2) + [0, 1];',
  'n = n.prev == 9 ? 9 : r{39_999: [0, 3], 1: 9}; x = n.prev + [0, 1];',
])('a memory that drifts is not held against its first rows: %s', (source) => {
  const rows = rowsOf(source, 150, { names: ['x'], skipped: 200_000 });
  const { findings, unchecked } = verify(compile(source), asPairs(rows));
  expect(findings).toEqual([]);
  expect(unchecked.at(-1).reason).toContain('the memory of `n` is not seen to settle');
});

test('a memory that settles has its shares tested', () => {
  const log = asPairs(rowsOf('win = [0, 999] < 6;', 5000));
  expect(verify(compile(PITY), log).findings).toMatchObject([{ kind: 'shares', names: ['win'] }]);
});

test('a rule that never holds is broken by every row, and gives its error', () => {
  const { findings, notes } = verify(
    compile('x = [0, 3] where x > 5;'),
    asPairs(rowsOf('x = [0, 3];', 150)) + '\n',
  );
  expect(findings).toMatchObject([{ line: 1 }]);
  expect(notes).toEqual([expect.stringContaining('the rule `x > 5` held in none of')]);
});

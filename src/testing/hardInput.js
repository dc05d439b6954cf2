const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const doubling = (use) => (n) =>
  `v0 = [0, 9];\n${lines(n, (i) => `v${i + 1} = v${i}${use} + v${i}${use};`)}\nx = v${n};`;

/** For each limit, ways to reach it: a program of size n, an n just under the limit, and one far over. */
export const HARD_INPUT = [
  ['deep parentheses', (n) => `x = ${'('.repeat(n)}1${')'.repeat(n)};`, 256, 1_000_000],
  ['deep lists', (n) => `x = ${'r{1, '.repeat(n)}1${'}'.repeat(n)};`, 256, 100_000],
  ['deep calls', (n) => `x = ${'Pattern('.repeat(n)}1${')'.repeat(n)};`, 256, 100_000],
  ['many signs', (n) => `x = ${'-'.repeat(n)}1;`, 256, 1_000_000],
  ['a chain of operators', (n) => `x = 1${' + 0x0000_0000_0001'.repeat(n)};`, 256, 100_000],
  ['a chain of methods', (n) => `x = 1${'     .done'.repeat(n)};`, 256, 100_000],
  [
    'a chain of names, upward',
    (n) => `v1 = 1;\n${lines(n - 1, (i) => `v${i + 2} = v${i + 1};`)}\nx = v${n};`,
    256,
    20_000,
  ],
  [
    'a chain of names, downward',
    (n) => `x = v1;\n${lines(n - 1, (i) => `v${i + 1} = v${i + 2};`)}\nv${n} = 1;`,
    256,
    20_000,
  ],
  ['a chain of choices', (n) => `x = ${'[0, 1] > 1 ? 0 : '.repeat(n)}1;`, 253, 100_000],
  ['choices within choices', (n) => `x = ${'1 ? '.repeat(n)}1${' : 0'.repeat(n)};`, 256, 100_000],
  ['a chain of conditions', (n) => `x = 1${' && 0x0000_0000_0001'.repeat(n)};`, 256, 100_000],
  [
    'rules within rules',
    (n) => `v0 = 1;\n${lines(n, (i) => `v${i + 1} = v${i} where v${i + 1} > 0;`)}\nx = v${n};`,
    250,
    20_000,
  ],
  ['a wide shape', (n) => `x = Zipf(${n}) > 0;`, 2 ** 20, 2 ** 32 - 1],
  ['many wide shapes', (n) => `x = 1${' && Exponential(40000) < 0xffff_ffff'.repeat(n)};`, 2, 200],
  ['draws that double', doubling(''), 17, 100],
  ['copies that double', doubling('.copy'), 18, 100],
  ['a long Expand', (n) => `x = {Expand(Sequence(${n}))};`, 2_097_000, 2 ** 32 - 1],
  [
    'an Expand that never ends',
    (n) => `a = [0, 9]; x = {Expand(a.prev${n ? `, ${n}` : ''})};`,
    1000,
    0,
  ],
  ['draws at build', (n) => `${doubling('')(17)}\nx = {Expand(v17, ${n})};`, 31, 1_000_000],
  ['huge weights in rvs-0.5', (n) => `x = {${n}: 1, 1: 2};`, 2 ** 24 - 1, 2 ** 32 - 1, 'rvs-0.5'],
  ['a large source', (n) => `x = 1;\n${`// ${'-'.repeat(1020)}\n`.repeat(n)}`, 8191, 12_000],
]
  .map(([name, text, under, over, dialect = 'standard']) => ({
    name,
    dialect,
    under: () => ({ 'main.rvs': text(under) }),
    over: () => ({ 'main.rvs': text(over) }),
  }))
  .concat({
    name: 'a chain of imports',
    dialect: 'standard',
    under: () => imports(256),
    over: () => imports(1500),
  });

function imports(depth) {
  const files = Array.from({ length: depth }, (_, i) => [
    i === 0 ? 'main.rvs' : `f${i}.rvs`,
    `import f${i + 1};`,
  ]);
  return Object.fromEntries([...files, [`f${depth}.rvs`, 'x = 1;']]);
}

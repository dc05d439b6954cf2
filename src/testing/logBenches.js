// Right and wrong test benches, for the tests of `verify` and for measuring it.

const CHOICE = 'wrap = r{4: 0, 1: 1}; len = wrap == 1 ? r{1, 3, 7, 15} : [0, 15];';
const SKEWED = 'size = [0, 3]; len = r{1: 0, 8: [1, 14], 1: 15} where (len + 1) << size <= 16;';
const WINDOW = 'struct W { lo = [0, 31]; hi = [0, 39]; where lo < hi; }';
export const FIFO = `push = r{0, 1}; pop = r{0, 1};
  level = Min(level.prev + push.prev - (pop == 1 && level.prev + push > 0), 8);`;
export const PITY = `win = [0, 999] < (misses.prev >= 73 ? 6 + 60 * (misses.prev - 72) : 6);
  misses = win == 1 ? 0 : misses.prev + 1;`;

/** Programs whose own draws must not be flagged. Each is tried in both dialects. */
export const RIGHT_PROGRAMS = {
  coin: 'x = [0, 1];',
  ranges: 'a = [0, 199]; b = [0, 0xffff_ffff]; c = 0x8000_0000 + ([0, 0xfff] << 2);',
  corners:
    'len = r{1: 0, 8: [1, 254], 1: 255}; gap = r{80: 0, 15: [1, 4], 4: [5, 50], 1: [200, 1000]};',
  'rare entries':
    'a = r{999: 0, 1: 1}; b = r{9900: 0, 90: 1, 9: 2, 1: 3}; c = r{200: [0, 7], 1: 99};',
  sums: 'a = [1, 6] + [1, 6]; b = [0, 255] & [0, 255]; c = [0, 99] * [0, 99];',
  pools: 'a = {Expand(Sequence(8))}; b = {1: 0, 8: 1, 1: 2}; c = {Expand(Sequence(300))} << 2;',
  'a large pool': 'x = {Expand(Sequence(4096))}; y = [0, 0xffff_ffff];',
  bursts: 'x = r{1: Pattern(0, 0, 0, 0, 0, 0, 0, 0), 2: [1, 3]};',
  'rare long bursts': 'x = r{2000: [0, 3], 1: Sequence(100, 299)};',
  'pools of bursts': 'x = {2: Pattern(1, 2, 3), 1: Sequence(10, 14), 3: [20, 29], 1: {7, 8, 9}};',
  'address bursts': 'x = Sequence([0, 63] << 4, [1100, 1103] & 1023, 4);',
  patterns: 'a = Pattern(1, 1, 1, 0, r{0, 1}); b = Pattern([0, 3], Done(Sequence(5)), {4, 5});',
  struct:
    'struct S { a = [0, 1023] << 4; n = r{4: 0, 4: [1, 15]}; z = a.prev + n.prev * 16 + [0, 1]; }',
  'shared draws': 'a = {0, 1, 2, 3}; b = a * 16 + [0, 3]; c = r{1: a.prev.done, 1: 9};',
  once: 'base = Once([0, 255] << 12); a = base + [0, 255]; b = r{1: Once([0, 9]), 3: 50};',
  'drawn at build': 'a = [0, [10, 200]]; b = r{[1, 9]: 0, 5: 1}; c = {Expand([0, 255], 8)};',
  'a rare build': 'x = [0, r{99: 15, 1: 255}];',
  'a choice': CHOICE,
  'sides that wait': 'w = r{9: 0, 1: 1}; x = w ? Sequence(200) : {1, 2, 3};',
  'a rule that skews': SKEWED,
  'a pool under a rule': 'x = {0, 1, 2, 3} where x != 2 && x != x.prev;',
  'a record': WINDOW,
  'a FIFO': FIFO,
  'a pity timer': PITY,
  'rare bursts by memory': 'x = x.prev == 1 ? r{1: 0, 19: 1} : r{499: 0, 1: 1};',
  'a clock': 't = t.prev + [1, 10]; x = t > 2000 ? [0, 3] : [0, 9];',
  shapes: 'a = Normal(50, 10); b = Exponential(200); c = Zipf(1000);',
};

/** Whole numbers below `n`, from a small generator (mulberry32) that owes nothing to the engine. */
export function benchRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (n) => {
    let t = (state = (state + 0x6d2b79f5) | 0);
    t = Math.imul(t ^ (t >>> 15), t | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return Math.floor((((t ^ (t >>> 14)) >>> 0) / 2 ** 32) * n);
  };
}

/** Deals one list after another. */
function dealing(make) {
  let left = [];
  return () => ({ x: (left = left.length > 0 ? left : make()).shift() });
}

function shuffled(count, swapWith) {
  const deck = Array.from({ length: count }, (_, i) => i);
  for (let i = count - 1; i > 0; i--) {
    const j = swapWith(i);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}

/** Draws until a row passes. */
function passing(draw, holds) {
  for (;;) {
    const row = draw();
    if (holds(row)) return row;
  }
}

const BURSTS = 'x = r{1: Pattern(0, 0, 0, 0), 2: [1, 3]};';

/** A fault, the kind of finding that it must give, the definition, and the bench's next row. */
export const WRONG_BENCHES = [
  [
    'weights of 45:45:10 for 40:50:10',
    'shares',
    'x = r{40: 0, 50: 1, 10: 2};',
    (r) => () => ({ x: [0, 1, 2][Math.floor(r(20) / 9)] }),
  ],
  ['a byte modulo 200', 'shares', 'x = [0, 199];', (r) => () => ({ x: r(256) % 200 })],
  ['`:=` for `:/`', 'shares', 'x = r{1: 0, 1: [1, 4]};', (r) => () => ({ x: r(5) })],
  ['bit 5 stuck at 0', 'shares', 'x = [0, 0xffff];', (r) => () => ({ x: r(65536) & ~32 })],
  [
    'the upper limit of 64 values never comes',
    'shares',
    'x = [0, 63];',
    (r) => () => ({ x: r(63) }),
  ],
  ['a 1% entry never comes', 'shares', 'x = r{99: 0, 1: 1};', () => () => ({ x: 0 })],
  [
    'bursts picked 1:1 for 1:2',
    'shares',
    BURSTS,
    (r) => dealing(() => (r(2) ? [0, 0, 0, 0] : [1 + r(3)])),
  ],
  ['the upper limit is one too high', 'impossible', 'x = [0, 63];', (r) => () => ({ x: r(65) })],
  [
    'one burst in ten is a draw short',
    'order',
    BURSTS,
    (r) => dealing(() => (r(3) ? [1 + r(3)] : [0, 0, 0, 0].slice(r(10) ? 0 : 1))),
  ],
  [
    'a pool is drawn with replacement',
    'order',
    'x = {Expand(Sequence(16))};',
    (r) => () => ({ x: r(16) }),
  ],
  [
    'a pool is shuffled only once',
    'order',
    'x = {Expand(Sequence(16))};',
    (r) => {
      const deck = shuffled(16, (i) => r(i + 1));
      return dealing(() => [...deck]);
    },
  ],
  [
    'a pool of 4,096 is drawn with replacement',
    'order',
    'x = {Expand(Sequence(4096))};',
    (r) => () => ({ x: r(4096) }),
  ],
  [
    'a shuffle swaps with any place',
    'order',
    'x = {Expand(Sequence(4))};',
    (r) => dealing(() => shuffled(4, () => r(4))),
  ],
  [
    'a `Once` is drawn every time',
    'order',
    'x = Once([0, 15] << 8) + [0, 255];',
    (r) => () => ({ x: r(4096) }),
  ],
  [
    '`randc` for `rand`',
    'order',
    'x = [0, 15];',
    (r) => dealing(() => shuffled(16, (i) => r(i + 1))),
  ],
  [
    'one draw in ten repeats the last',
    'order',
    'x = [0, 15];',
    (r) => {
      let x = 0;
      return () => ({ x: (x = r(10) ? r(16) : x) });
    },
  ],
  [
    'the generator starts again after 127 draws',
    'order',
    'x = [0, 255];',
    (r) => {
      const values = Array.from({ length: 127 }, () => r(256));
      return dealing(() => [...values]);
    },
  ],
  [
    'one word scaled for two variables',
    'dependence',
    'x = [0, 9]; y = [0, 999];',
    (r) => () => ((y) => ({ x: Math.floor(y / 100), y }))(r(1000)),
  ],
  [
    'one word modulo 200 and 256',
    'dependence',
    'x = [0, 199]; y = [0, 255];',
    (r) => () => ((word) => ({ x: word % 200, y: word % 256 }))(r(2 ** 32)),
  ],
  [
    'one variable is bits 15 to 12 of another',
    'dependence',
    'x = [0, 0xffff_ffff]; y = [0, 15];',
    (r) => () => ((x) => ({ x, y: (x >>> 12) & 15 }))(r(2 ** 32)),
  ],
  [
    'two variables with one seed, a draw apart',
    'dependence',
    'x = [0, 255]; y = [0, 255];',
    (r) => {
      let x = r(256);
      return () => ({ y: x, x: (x = r(256)) });
    },
  ],
  [
    'two pools with one seed',
    'dependence',
    'x = {Expand(Sequence(8))}; y = x.copy;',
    (r) => {
      const next = dealing(() => shuffled(8, (i) => r(i + 1)));
      return () => (({ x }) => ({ x, y: x }))(next());
    },
  ],
  [
    'a field is drawn again, not read by `.prev`',
    'dependence',
    'struct S { x = [0, 63]; y = x.prev + 12; }',
    (r) => () => ({ x: r(64), y: r(64) + 12 }),
  ],
  [
    'a side has a 4 for its 3',
    'dependence',
    CHOICE,
    (r) => () => (r(5) ? { wrap: 0, len: r(16) } : { wrap: 1, len: [1, 4, 7, 15][r(4)] }),
  ],
  [
    'two sides draw with their mean weights',
    'dependence',
    'w = r{3: 0, 1: 1}; x = w ? r{2: 0, 3: 1} : r{3: 0, 2: 1};',
    (r) => () => ({ w: +(r(4) === 0), x: +(r(20) < 9) }),
  ],
  [
    "a struct's rule has `<=` for `<`",
    'dependence',
    WINDOW,
    (r) => () =>
      passing(
        () => ({ lo: r(32), hi: r(40) }),
        ({ lo, hi }) => lo <= hi,
      ),
  ],
  [
    'a value is cut to fit, not drawn again',
    'shares',
    'x = [0, 63] where x < 60;',
    (r) => () => ({ x: Math.min(r(64), 59) }),
  ],
  [
    'never twice is tried only once more',
    'order',
    'x = [0, 7] where x != x.prev;',
    (r) => {
      let x = 0;
      return () => ({ x: (x = ((next) => (next === x ? r(8) : next))(r(8))) });
    },
  ],
  [
    'an empty FIFO pops before it pushes',
    'dependence',
    FIFO,
    (r) => {
      let level = 0;
      return () => {
        const [push, pop] = [r(2), r(2)];
        return { push, pop, level: (level = Math.min(Math.max(level - pop, 0) + push, 8)) };
      };
    },
  ],
  [
    'a deviation of 12 for 10',
    'shares',
    'x = Normal(100, 10);',
    (r) => () => {
      const sum = Array.from({ length: 12 }, () => r(2 ** 20) / 2 ** 20).reduce((a, b) => a + b);
      return { x: Math.round(100 + 12 * (sum - 6)) };
    },
  ],
].map(([fault, kind, source, bench]) => ({ fault, kind, source, bench }));

/** `name=value` lines. */
export function logOf(nextRow, rows) {
  const line = () =>
    Object.entries(nextRow())
      .map(([name, value]) => `${name}=${value}`)
      .join(' ');
  return Array.from({ length: rows }, line).join('\n');
}

/** A model's own rows, from the one after the first `skipped`. */
export function ownRows(model, skipped = 0) {
  const variables = model.names.map((name) => model.get(name));
  const next = () =>
    Object.fromEntries(variables.map((variable) => [variable.name, variable.next()]));
  for (let i = 0; i < skipped; i++) next();
  return next;
}

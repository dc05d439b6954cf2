import fc from 'fast-check';

const COMMON = 'enum E { A = 3, B, C = 3, D = 0xFFFFFFFF }\nenum Nothing {}\nk = 2;\n';
/** Around each size at which the way of drawing changes. */
const EDGES = [31, 32, 64, 65, 129, 4095, 4096, 4097, 65536, 2 ** 31, 3 * 2 ** 30, 2 ** 32 - 1];

const small = fc.integer({ min: 0, max: 6 });
const positive = fc.integer({ min: 1, max: 4 });
const number = fc.oneof(small, positive, positive, fc.constantFrom(...EDGES, 'E::B', 'E::D'));
const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
const commas = (item, most) => some(item, most).map((all) => all.join(', '));

const comparator = fc.constantFrom(' == ', ' != ', ' < ', ' <= ', ' > ', ' >= ');

/** Conditions, choices, memory and shapes over `any`. They may read `seen` without drawing them. */
function additions(any, seen) {
  const read = joined(fc.constantFrom(...seen), fc.constantFrom('', '', '.prev'));
  const value = fc.oneof(read, joined('(', any, ')'));
  const item = fc.oneof(
    number,
    joined('[', number, ', ', number, ']'),
    fc.constantFrom('E', 'Nothing', 'k'),
  );
  const test = fc.oneof(
    joined(fc.constantFrom('', '!'), value),
    joined(fc.constantFrom('', 'signed'), '(', value, ' - 2)', comparator, value),
    joined(value, ' inside {', commas(item, 4), '}'),
    joined('signed(', value, ' - 2) inside {[-1, ', positive, ']}'),
  );
  return [
    joined('(', test, fc.constantFrom(' && ', ' || '), test, ')'),
    joined('(', test, ' ? ', any, ' : ', any, ')'),
    joined('(', test, ' ? ', any, ' : ', any, ')'),
    joined(fc.constantFrom('Min(', 'Max('), any, ', ', commas(any, 2), ')'),
    joined(fc.constantFrom(...seen), '.prev'),
    fc.constantFrom(
      'Normal(k, 1.5)',
      'Normal(7, 0)',
      'Exponential(2)',
      'Poisson(0.5)',
      'Zipf(9, 2)',
    ),
  ];
}

/** Any expression may stand anywhere, so builds draw, and builds and draws fail. */
function expression(names, seen) {
  const name = joined(fc.constantFrom(...names), fc.constantFrom('', '', '.prev', '.copy'));
  const count = fc.constantFrom('1', '3', '70', '[1, 5]', '{2, 3}', 'r{9: 2, 0}');
  return fc.letrec((tie) => {
    const any = tie('any');
    const leaf = fc.oneof(
      number.map(String),
      joined('[', number, ', ', number, ']'),
      joined('Sequence(', count, ')'),
      name,
      name,
    );
    const entry = fc.oneof(
      { arbitrary: any, weight: 8 },
      fc.constantFrom('E', 'E', 'E', 'Nothing'),
      joined('Expand(', any, ', ', count, ')'),
      joined('Expand(Pattern(', leaf, '.done, Sequence(', count, ')))'),
    );
    const weighted = fc.oneof(entry, joined(number, ': ', entry), joined(leaf, ' : ', entry));
    const operator = fc.constantFrom('*', '/', '%', '+', '-', '<<', '>>', '&', '^', '|');
    return {
      any: fc.oneof(
        { maxDepth: 3, depthSize: 'large' },
        leaf,
        joined(fc.constantFrom('r{', '{'), commas(weighted, 4), '}'),
        joined('{', commas(weighted, 3), '}'),
        joined('Pattern(', commas(entry, 3), ')'),
        joined('(', any, ' ', operator, ' ', any, ')'),
        joined(fc.constantFrom('Done', 'Once', '-', '~', ''), '(', any, ')'),
        joined('[', any, ', ', any, ']'),
        joined('Sequence(', commas(any, 2), ', ', fc.oneof(count, count, leaf), ')'),
        ...(seen ? additions(any, seen) : []),
      ),
    };
  }).any;
}

/** Programs with a struct and an override, whose definitions stand in any order. */
export const wholeLanguage = fc
  .tuple(
    joined('a = ', expression(['k']), ';'),
    joined('b = ', expression(['a']), ';'),
    joined('struct S { f = ', expression(['k', 'b']), '; a = ', expression(['f', 'b']), '; }'),
    joined('x = 0; x = ', expression(['a', 'b', 'S::f', 'S::a']), ';'),
  )
  .chain((items) => fc.shuffledSubarray(items, { minLength: items.length }))
  .map((items) => COMMON + items.join('\n'));

const SEEN = ['k', 'a', 'b', 'x', 'S::f', 'S::g'];
const spread = (names) => joined('r{', expression(names, SEEN), ', Done([0, 9])}');
/** Few rules never hold, since each of those takes a million tries. */
const rule = (name) =>
  joined(
    ` where ${name} != `,
    fc.oneof(
      fc.constantFrom(...SEEN, `${name}.prev`).filter((other) => !other.endsWith(name)),
      joined('(', expression(['k'], SEEN), ')'),
    ),
  );
const defined = (name, names) =>
  joined(`${name} = `, fc.oneof(expression(names, SEEN), joined(spread(names), rule(name))), ';');
const structRules = (name) => fc.oneof(fc.constant(''), joined(rule(name), ';'));

/** The same with the playground's additions. Now and then a copy of a field makes one an error. */
export const withAdditions = fc
  .tuple(
    defined('a', ['k']),
    defined('b', ['a']),
    joined(
      'struct S {',
      structRules('g'),
      ' f = ',
      spread(['k', 'b']),
      '; ',
      structRules('f'),
      defined('g', ['a', 'b']),
      ' }',
    ),
    defined('x', ['a', 'b', 'y']),
    fc.constantFrom('y = S::f;', 'y = S::g + S::f;', 'y = Pattern(S::g, S::g);'),
  )
  .chain((items) => fc.shuffledSubarray(items, { minLength: items.length }))
  .map((items) => COMMON + items.join('\n'));

/** Corners of the additions that generated programs seldom reach. */
export const ADDITIONS = [
  'x = Exponential(1000); y = x.copy + Zipf(5000, 0.7); z = Normal(0xffff_fffe, 3);',
  'tag = [0, 7] where tag != tag.prev; twin = tag.copy; both = twin.copy * 8 + tag;',
  'n = n.prev + 1; m = n.copy; first = {Expand(n, 3)}; late = [0, x.prev + 9]; x = late + 1;',
  'struct S { a = [0, 9]; b = [0, 9]; where a < b; } n = [S::a, 20]; x = S::b;',
  'struct S { where [0, a.prev] != 1; a = 5; b = [a.prev, 3]; } x = S::a.prev;',
  'S::b = 0; x = S::b; struct S { a = {1, 2, 3}; b = Sequence(4) where b != a; where a + b > 2; }',
  'struct S { a = {1 / [0, 3]}; b = [0, 9]; where b > 2; } x = S::b;',
];

const long = (letter, length) => letter.repeat(length);
const sum = (term, count) => Array(count).fill(term).join(' + ');

/** Programs whose `x` finds no value, each with what its message must say. */
export const GIVING_UP = [
  ['n = n.prev + 1; x = n where 0;', /`0` held in none of 1,048,576 tries, on draw 1 of/],
  [
    'n = Sequence(99); x = n + [0, 1] /* é */ where x <  // "why"\n 3 && x > n.prev + 1;',
    /where `n.prev` is/,
  ],
  [
    `n = n.prev + 1; k = 2 + 3; x = {Expand(Sequence(9)), 1 + 2} + (k ? n : -Zipf(3)) + ${sum('(!n || n)', 3)} where x inside {0} && k;`,
    /none of \d{3},\d{3} tries/,
  ],
  ['a = [0, 99] where a == 7; x = a where x == 8;', /`x == 8`.*of `a`, on draw 1 of `x`|`x == 8`/],
  ['a = [0, 99999] where a == 7; x = a where x == 8;', /`a == 7`/],
  ['struct S { a = [0, 9]; b = a.prev; where a > 3; where b < 3; where a; } x = S::a;', /`b < 3`/],
  ['a = 1 where a == 2; x = [0, a];', /on draw 1 of `a`/],
  ['a = [0, 99] where a == 7; x = {Expand(a, 20000)};', /`a == 7`/],
  [
    'struct S { a = 1; where [0, z] > 9; } z = 3; y = 1 where 0; x = [0, y.copy];',
    /while building `x`/,
  ],
  [
    `${[56, 58, 61, 3, 4].map((length) => `${long('v', length)} = [1, 9];`).join(' ')}
     c = vvv.prev; x = ${long('v', 56)} where !(${[56, 58, 61].map((length) => `${long('v', length)}.prev`).join(' + ')} + c.copy + vvv + vvvv + 1);`,
    /\.pr…` is \d and `v+\.…` is 0 and `v+…` is 0 and `vvv.prev` is 0, on/,
  ],
];

const sizes = [2, 3, 4095, 4096, 4097, 2 ** 31 - 1, 2 ** 31, 2 ** 31 + 1, 2 ** 32 - 1, 2 ** 32];
const MOST = 2 ** 32 - 1;
const weights = [
  ...[1, 2, 64, 65, 4096, 4097, MOST].map((weight) => [weight]),
  [127, 1],
  [128, 1],
  [0, 191, 0, 65, 0],
  [0, 192, 0, 129, 0],
  [2048, 2049],
  [MOST, 1],
  [MOST, 2],
  [MOST, MOST, 2],
  [MOST, MOST, MOST, 7],
];
const entries = (list) => list.map((weight, i) => `${weight}: ${i}`).join(', ');

/** Each side of every threshold of src/random. A small draw between others shows what is spent. */
export const THRESHOLDS = [
  ...sizes.map((size) => `[0, ${size - 1}]`),
  ...weights.flatMap((list) => [`r{${entries(list)}}`, `{${entries(list)}}`]),
  '{32: Expand(Sequence(131072))}',
  '{32: Expand(Sequence(131072)), 7}',
  `r{${MOST}: Expand(Sequence(100000))}`,
  `{${MOST}: Expand(Sequence(100000))}`,
  `r{${MOST}: 1, Expand(Sequence(5000)), 4000: Expand(Sequence(5000))}`,
].map((text) => `x = ${text};\nmixed = Pattern(x.copy.done, [0, 2]);`);

/** Each builds under some seeds and not under others. */
export const SEED_DEPENDENT = [
  'x = {[0, 1]: 7};',
  'x = r{Expand([0, 9], [0, 1])};',
  'x = [0, 9 / ([0, 1])];',
  'd = 8 % [0, 1];\ne = d + 1;\nx = [0, e];',
  'x = y + 1;\ny = {Expand(Sequence([0, 1]))};',
  `${'long_'.repeat(13)} = [0, 1 / [0, 1]];`,
];

const doubling = (count, use) =>
  Array.from({ length: count }, (_, i) => `v${i + 1} = v${i}${use} + v${i}${use};`).join('\n');

/** The same, where the seed decides whether a limit is passed, and by the least step. */
export const AT_THE_LIMITS = [
  'x = {Expand(Sequence([2097147, 2097148]))};',
  'p = {Expand(Sequence([1048573, 1048574]))};\nx = p.copy;',
  'p = Zipf(9) < 3 && !r{0, 1} || r{0, 1} where p;\nx = {p.copy, Expand(Sequence([2097105, 2097106]))};',
  `v0 = [0, 9];\n${doubling(12, '')}\nx = {Expand(v12 + 1, [1023, 1024])};`,
];

/** States that a build leaves behind, for copies and resets to keep. */
export const DRAWN_AT_BUILD = [
  'p = {1, 2, 3, 4, 5}; n = [p, p]; x = p.copy; y = x.copy + p;',
  'p = {500: 1, 2, 300: Sequence(3)}; n = {Expand(p, 9)}; x = p.copy; y = p.prev;',
  's = Sequence([0, 9], 2, 5) + 1; o = Once([0, 99]); n = [s, o]; x = Pattern(s.copy, o.copy);',
  'k = 5; neg = -5; sum = 2 + 3; same = [4, 4]; c = k.copy; d = neg.copy; e = (k); maybe = [0, [0, 1]];',
  'late = 1 / (1500 - n); n = Sequence(2000); x = late;',
  '',
];

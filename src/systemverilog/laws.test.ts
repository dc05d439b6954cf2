import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask, compile, expected } from '../index.js';
import { errorOf } from '../syntax/diagnostic.js';
import { runs } from '../testing/programs.js';
import { convert } from './convert.js';

const read = (text) => convert({ files: [{ path: 'a.sv', text }] });

const number = fc.tuple(fc.integer({ min: -20, max: 40 }), fc.nat(3)).map(([value, form]) => {
  const forms = [
    `${value}`,
    `8'sh${(value & 255).toString(16)}`,
    `(${value - 3} + Three)`,
    `int'(${value})`,
  ];
  return { value, text: forms[form] };
});
const item = fc.record({
  low: number,
  high: fc.option(number),
  weight: fc.option(fc.record({ sign: fc.constantFrom(':=', ':/'), value: fc.nat(9) })),
});
const set = fc.array(item, { minLength: 1, maxLength: 4 });

const print = (items, weighted) =>
  items
    .map(({ low, high, weight }) => {
      const values = high ? `[${low.text}:${high.text}]` : low.text;
      return weighted && weight ? `${values} ${weight.sign} ${weight.value}` : values;
    })
    .join(', ');
const holds = ({ low, high }, value) => low.value <= value && value <= (high ?? low).value;

test('shares are those of the rules, applied to each value in turn', () => {
  const law = fc.property(
    fc.integer({ min: 1, max: 5 }),
    fc.option(set),
    fc.option(set),
    (bits, dist, inside) => {
      const values = Array.from({ length: 2 ** bits }, (_, i) => i - 2 ** (bits - 1));
      const isLeft = (value) => !inside || inside.some((one) => holds(one, value));
      // An item has the weight of those of its values that the type holds, and shares it among those that are left.
      const partOf = (one, value) => {
        const { low, high, weight } = one;
        const held = values.filter((own) => holds(one, own));
        const each =
          (weight?.value ?? 1) / (weight?.sign === ':/' ? (high ?? low).value - low.value + 1 : 1);
        return holds(one, value) ? (each * held.length) / held.filter(isLeft).length : 0;
      };
      const weights = values.map((value) =>
        !isLeft(value) ? 0 : dist ? dist.reduce((sum, one) => sum + partOf(one, value), 0) : 1,
      );
      const total = weights.reduce((a, b) => a + b);
      fc.pre(total > 0);
      const { text } = read(`localparam Three = 3; rand bit signed [${bits - 1}:0] x;
      ${inside ? `x inside {${print(inside, false)}};` : ''}
      ${dist ? `x dist {${print(dist, true)}};` : ''}`);
      const shares = expected(compile(text), 'x');
      values.forEach((value, i) => {
        expect(shares.probability(value >>> 0), text).toBeCloseTo(weights[i] / total, 12);
      });
    },
  );
  fc.assert(law, runs(200));
});

const GUARDS = {
  q: ({ q }) => q === 1,
  'p == 0': ({ p }) => p === 0,
  'p != 2': ({ p }) => p !== 2,
  'p inside {1, 2}': ({ p }) => p === 1 || p === 2,
  'p > 1 && q': ({ p, q }) => p > 1 && q === 1,
  mode: ({ mode }) => mode !== 0,
  'mode == 2': ({ mode }) => mode === 2,
  'mode == 1 || p == 3': ({ mode, p }) => mode === 1 || p === 3,
};
const LIMITS = {
  'x < 6': (x) => x < 6,
  'x >= 2': (x) => x >= 2,
  'x != 4': (x) => x !== 4,
  'x % 2 == 0': (x) => x % 2 === 0,
  'x inside {[1:2], 7}': (x) => [1, 2, 7].includes(x),
};

test('under each setting and each draw of its conditions, a variable has the values of its rules', () => {
  const upTo = (count) => Array.from({ length: count }, (_, i) => i);
  const guard = fc.tuple(fc.constantFrom(...Object.keys(GUARDS)), fc.boolean());
  const rule = fc.tuple(fc.array(guard, { maxLength: 2 }), fc.constantFrom(...Object.keys(LIMITS)));
  const law = fc.property(
    fc.array(rule, { minLength: 1, maxLength: 4 }),
    fc.nat(2),
    (rules, mode) => {
      const lines = rules.map(
        ([guards, limit]) =>
          `${guards.map(([text, holds]) => `if (${holds ? text : `!(${text})`}) `).join('')}${limit};`,
      );
      const { text } = read(`class c; int mode = 1; rand bit [1:0] p; rand bit q; rand bit [2:0] x;
      constraint k { ${lines.join(' ')} solve p, q before x; } endclass`);
      expect(text).not.toContain('Incomplete');
      const model = compile([text, `mode = ${mode};`]);
      for (const state of upTo(8).map((i) => ({ mode, p: i >> 1, q: i & 1 }))) {
        const applies = ([guards]) => guards.every(([one, holds]) => GUARDS[one](state) === holds);
        const left = upTo(8).filter((x) =>
          rules.filter(applies).every(([, one]) => LIMITS[one](x)),
        );
        for (const x of left) {
          const { share } = ask(model, `x == ${x} given p == ${state.p} && q == ${state.q}`);
          expect(share, text).toBeCloseTo(1 / left.length, 9);
        }
      }
    },
  );
  fc.assert(law, runs(25));
});

const TOKENS = readFileSync(new URL('../testing/packet.sv', import.meta.url), 'utf8').match(
  /[\w']+|\s+|./g,
);
const ODD = [
  '0',
  '-1',
  '$',
  "'1",
  "64'hffff_ffff_ffff",
  "0'h1",
  "4'bx",
  '2**99',
  '1<<40',
  '/0',
  'N',
  'len',
  '`else',
  '"',
  '/*',
  '\\',
  'é',
  '\0',
  'typedef',
  'enum',
  'class',
  'signed',
  'default',
  'randc',
  '()',
];

test('damaged text gives Rvs that compiles, or nothing', () => {
  const edit = fc.tuple(
    fc.nat(TOKENS.length),
    fc.nat(3),
    fc.oneof(fc.constantFrom('', ...ODD), fc.constantFrom(...TOKENS)),
  );
  const law = fc.property(fc.array(edit, { minLength: 1, maxLength: 25 }), (edits) => {
    const tokens = [...TOKENS];
    for (const [at, count, insert] of edits) tokens.splice(at, count, insert);
    const { text, names } = read(tokens.join(''));
    expect(compile(text).names.length > 0 || names.length > 0).toBe(text !== '');
  });
  fc.assert(law, runs(100));
});

test('any constant expression gives Rvs that compiles, or a note', () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        '0',
        '1',
        '7',
        '33',
        '$',
        "'1",
        "4'hf",
        "8'sh80",
        "32'hffff_ffff",
        "64'd9",
        'P',
        'N',
        'A',
      ),
      fc
        .tuple(fc.constantFrom('-', '~', '!', '$clog2', "byte'", "3'"), tie('expression'))
        .map(([a, b]) => `${a}(${b})`),
      fc
        .tuple(
          tie('expression'),
          fc.constantFrom(...'+ - * / % ** << >> >>> & | ^ < &&'.split(' ')),
          tie('expression'),
        )
        .map((parts) => `(${parts.join(' ')})`),
    ),
  }));
  const type = fc.constantFrom('int', 'bit [7:0]', 'longint', 'e', 'bit signed [N:0]', 'other');
  const law = fc.property(
    type,
    fc.array(expression, { minLength: 5, maxLength: 5 }),
    (t, [p, a, b, c, w]) => {
      const { text, notes } = read(
        `typedef enum {A, B} e; parameter P = ${p}; rand ${t} x; x dist {[${a}:${b}] := ${w}, ${c} :/ 2};
        rand bit y; constraint k { if (${a}) y == 1; }`,
      );
      const kept = text.includes('Left out');
      // A divisor such as `0 >> N` is 0 whatever is filled in, which is the text's own fault.
      const { code } = errorOf(() => compile(text)) ?? {};
      fc.pre(code !== 'division-by-zero' || !/[/%] .*[NP$]/.test([p, a, b, c, w].join()));
      expect(compile(text).names.some((name) => /^x(?:_lo)?$/.test(name)) || kept).toBe(true);
      if (kept) expect(notes).not.toEqual([]);
    },
  );
  fc.assert(law, runs(200));
});

test.each([
  ['brackets', `x inside {${'('.repeat(5000)}1${')'.repeat(5000)}};`],
  ['open brackets', `x dist ${'{'.repeat(5000)}`],
  ['operators', `x inside {${'1 + '.repeat(5000)}1};`],
  [
    'parameters',
    `${Array.from({ length: 500 }, (_, i) => `parameter P${i} = P${i + 1} + 1;`).join('')} x inside {P0};`,
  ],
  ['comments', `${'/* '.repeat(5000)} x inside {1}; x > f(x);`],
  ['types', 'typedef a b; typedef b a; rand a x;'],
  ['widths', "rand bit [1 << 30:0] x; y inside {{1 << 30{1'b1}}};"],
])('endless %s get a note', (_, source) => {
  const { text, notes } = read(source);
  expect(notes).not.toEqual([]);
  expect(() => compile(text)).not.toThrow();
});

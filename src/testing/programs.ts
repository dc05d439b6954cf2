import fc from 'fast-check';

const small = fc.integer({ min: 0, max: 9 });
const positive = fc.integer({ min: 1, max: 4 });
const list = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });

const comparator = fc.constantFrom('==', '!=', '!=', '<', '<=', '>', '>=');

/** A condition on these values. */
function condition(value) {
  const set = list(
    fc.oneof(
      small,
      fc.tuple(small, small).map(([a, b]) => `[${a}, ${b}]`),
    ),
  );
  // In parentheses, a 0 or a negative number does not ask for `signed`.
  const plain = fc.oneof(
    fc.tuple(value, comparator, value).map(([a, sign, b]) => `(${a}) ${sign} (${b})`),
    fc.tuple(value, comparator, positive).map(([a, sign, b]) => `(${a}) ${sign} ${b}`),
    fc.tuple(value, comparator, small).map(([a, sign, b]) => `signed(${a} - 3) ${sign} ${b - 3}`),
    fc.tuple(value, set).map(([a, items]) => `${a} inside {${items.join(', ')}}`),
    fc.tuple(fc.constantFrom('', '!'), value).map(([not, a]) => `${not}(${a})`),
  );
  const joined = fc.tuple(plain, fc.constantFrom('&&', '||'), plain).map((all) => all.join(' '));
  return fc.oneof(plain, plain, joined);
}

/**
 * An expression that may name `names`. With `wide`, its numbers reach across all 32 bits. With `seen`
 * it has conditions, choices and shapes too, and may read those variables without drawing them.
 */
function expression(names, wide, maxDepth, seen) {
  const number = wide ? fc.oneof(small, fc.constantFrom(255, 65537, 2 ** 31, 2 ** 32 - 1)) : small;
  const method = fc.constantFrom('', '', '', '', '.prev', '.prev', '.prev', '.copy');
  const name =
    names.length > 0
      ? fc.tuple(fc.constantFrom(...names), method).map((parts) => parts.join(''))
      : number.map(String);
  const operator = fc.constantFrom('+', '+', '-', '*', '&', '|', '^', '<<', '>>');
  // One draw used twice, or beside the one before it: `die + die.prev`, `bus.prev ^ bus`.
  const shared = fc
    .tuple(
      fc.nat(names.length).map((i) => names[i % names.length]),
      operator,
      fc.boolean(),
    )
    .map(([v, op, lagged]) => (lagged ? `(${v}.prev ${op} ${v})` : `(${v} ${op} ${v}.prev)`));
  const read = seen && fc.constantFrom(...seen);
  const lastValue = read?.map((variable) => `${variable}.prev`);
  const shape = fc.constantFrom(
    'Zipf(3)',
    'Zipf(2, 1.5)',
    'Normal(3, 0.2)',
    'Poisson(0.01)',
    'Exponential(0.01)',
  );
  return fc.letrec((tie) => {
    const test = seen && condition(fc.oneof(read, read, lastValue, tie('leaf')));
    const additions = !seen
      ? []
      : [
          {
            weight: 4,
            arbitrary: fc
              .tuple(test, tie('any'), tie('any'))
              .map(([c, a, b]) => `(${c} ? ${a} : ${b})`),
          },
          // A value alone would not be a condition, and its names would draw.
          test.map((text) => (/^signed|^!/.test(text) ? `(${text})` : `(${text} && 1)`)),
          fc
            .tuple(fc.constantFrom('Min', 'Max'), tie('any'), list(tie('leaf'), 2))
            .map(([name, a, rest]) => `${name}(${a}, ${rest.join(', ')})`),
          // Memories that stay small.
          fc.tuple(lastValue, operator, tie('any')).map((parts) => `((${parts.join(' ')}) & 3)`),
          fc.tuple(lastValue, tie('leaf')).map(([a, b]) => `Min(${a} + ${b}, 4)`),
          fc.oneof(lastValue, shape),
        ];
    const entries = list(fc.tuple(fc.integer({ min: 0, max: 4 }), tie('any'))).map((all) =>
      all.map(([weight, entry], i) => `${i === 0 ? weight || 1 : weight}: ${entry}`).join(', '),
    );
    return {
      leaf: fc.oneof(
        number.map(String),
        fc.tuple(number, number).map(([a, b]) => `[${a}, ${b}]`),
        name,
        name,
        ...(names.length > 0 ? [shared] : []),
        positive.map((count) => `Sequence(${count})`),
      ),
      any: fc.oneof(
        { maxDepth, depthSize: 'medium' },
        tie('leaf'),
        entries.map((text) => `r{${text}}`),
        entries.map((text) => `{${text}}`),
        list(tie('any')).map((all) => `Pattern(${all.join(', ')})`),
        fc.tuple(tie('any'), operator, tie('any')).map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(tie('any'), fc.constantFrom('/', '%'), tie('leaf'))
          .map(([a, operator, b]) => `(${a} ${operator} (${b} | 1))`),
        fc
          .tuple(fc.constantFrom('Done', 'Done', 'Once', '-', '~'), tie('any'))
          .map(([outer, inner]) => `${outer}(${inner})`),
        fc
          .tuple(
            tie('leaf'),
            fc.constantFrom('2', '[1, 3]', 'Pattern(2, 4)'),
            fc.constantFrom('1', '3', '{1, 2}', 'Pattern(1, 3)'),
            fc.noBias(fc.nat(29)),
          )
          .map(([first, second, third, odds]) => {
            // In rvs-0.5 a first value above the second runs away, which real programs seldom do.
            const start = odds === 5 ? first : `(${first} & 1)`;
            return `Sequence(${start}, ${second}, ${third})`;
          }),
        fc
          .tuple(fc.constantFrom('', 'r'), tie('leaf'), positive)
          .map(([kind, inner, count]) => `${kind}{Expand(${inner}, ${count})}`),
        ...additions,
      ),
    };
  }).any;
}

/** A rule on `tried`, which may look at `seen`. Most can hold whatever those are. */
function rule(tried, seen) {
  const own = fc.constantFrom(...tried);
  const other = fc.constantFrom(
    ...seen.flatMap((name) => [name, `${name}.prev`]),
    '1',
    '2',
    '[0, 3]',
  );
  const loose = fc.tuple(own, other).map(([a, b]) => `${a} != ${b}`);
  return fc.oneof(
    loose,
    fc.tuple(condition(fc.oneof(own, own, other)), own).map(([c, a]) => `${c} || ${a} > 2`),
  );
}

/** With values of which some pass a rule. */
function roomy(value) {
  const spread = fc.constantFrom(
    '[0, 3]',
    'r{2: 0, 1: 1, 1: 3}',
    '{0, 1, 3}',
    'Pattern(0, 3, 1)',
    'Sequence(4)',
  );
  return fc.oneof(
    spread,
    fc.tuple(value, spread).map(([a, b]) => `r{Done(${a}), ${b}}`),
    fc.tuple(value, spread).map(([a, b]) => `(${a} & 1) + ${b}`),
  );
}

const ALL = ['a', 'b', 'x'];

function definition(name, names, wide, depth, seen) {
  const value = expression(names, wide, depth, seen);
  const ruled = fc.tuple(roomy(value), rule([name], seen)).map((parts) => parts.join(' where '));
  return fc.oneof(value, value, ruled).map((text) => `${name} = ${text};`);
}

function withAdditions(wide, depth) {
  const plain = fc.tuple(
    ...ALL.map((name, i) => definition(name, ALL.slice(0, i), wide, depth, ALL)),
  );
  const fields = ['S::p', 'S::q'];
  const field = (name) =>
    fc.oneof(
      roomy(expression(['a'], wide, depth, ['a', ...fields])).map((text) => `${name} = ${text};`),
      definition(name, ['a'], wide, depth, ['a', ...fields]),
    );
  const where = rule(fields, ['a', ...fields]).map((text) => `where ${text};`);
  const struct = fc
    .tuple(
      fc.constantFrom('', '', 'where S::p != S::p.prev;'),
      field('p'),
      field('q'),
      list(where, 2),
    )
    .map((lines) => `struct S { ${lines.flat().join(' ')} }`);
  const withStruct = fc.tuple(
    definition('a', [], wide, depth, ['a']),
    struct,
    fc.constantFrom('b = S::p;', 'b = S::q;', 'b = S::p.prev;', 'b = S::p + S::q;'),
    expression(['b'], wide, 1, ['b', ...fields]).map((text) => `x = ${text};`),
  );
  return fc.oneof(plain, plain, plain, withStruct).map((lines) => lines.join('\n'));
}

/**
 * A program of three variables, `a`, `b` and `x`, each of which may name those before it. With
 * `additions` it has conditions, choices, memory, rules and shapes, and may have a struct with rules.
 */
export function programs({ wide = false, depth = 3, additions = false } = {}) {
  if (additions) return withAdditions(wide, depth);
  return fc
    .tuple(...[[], ['a'], ['a', 'b']].map((names) => expression(names, wide, depth)))
    .map(([a, b, x]) => `a = ${a};\nb = ${b};\nx = ${x};`);
}

/** Either sort. */
export function anyPrograms(options = {}) {
  const depth = Math.max(1, (options.depth ?? 3) - 1);
  return fc.oneof(
    { weight: 2, arbitrary: programs(options) },
    programs({ ...options, depth, additions: true }),
  );
}

export const settings = fc.record({
  seed: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  dialect: fc.constantFrom('standard', 'rvs-0.5'),
});

/**
 * A law's seed and its number of cases. `npm test` takes the first half of them, unless they are very few.
 * FUZZ_RUNS multiplies the whole number, and FUZZ_SEED changes the seed, for a long hunt.
 */
export function runs(numRuns) {
  const { FUZZ_RUNS = numRuns < 10 ? 1 : 0.5, FUZZ_SEED = 1 } = process.env;
  return { seed: Number(FUZZ_SEED), numRuns: Math.ceil(numRuns * Number(FUZZ_RUNS)) };
}

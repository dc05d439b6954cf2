import fc from 'fast-check';

const small = fc.integer({ min: 0, max: 9 });
const positive = fc.integer({ min: 1, max: 4 });
const list = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });

/** An expression that may name `names`. With `wide`, its numbers reach across all 32 bits. */
function expression(names, wide, maxDepth) {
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
  return fc.letrec((tie) => {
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
      ),
    };
  }).any;
}

/** A program of three variables, `a`, `b` and `x`, each of which may name those before it. */
export function programs({ wide = false, depth = 3 } = {}) {
  return fc
    .tuple(...[[], ['a'], ['a', 'b']].map((names) => expression(names, wide, depth)))
    .map(([a, b, x]) => `a = ${a};\nb = ${b};\nx = ${x};`);
}

export const settings = fc.record({
  seed: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  dialect: fc.constantFrom('standard', 'rvs-0.5'),
});

/** Seeded and quick. FUZZ_RUNS multiplies the runs and FUZZ_SEED changes the seed, for a long hunt. */
export function runs(numRuns) {
  const { FUZZ_RUNS = 1, FUZZ_SEED = 1 } = process.env;
  return { seed: Number(FUZZ_SEED), numRuns: numRuns * Number(FUZZ_RUNS) };
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, expected } from '../index.js';
import { draws, drawsWell, errorOf, marked } from '../testing/draws.js';
import { anyPrograms, programs, runs, settings } from '../testing/programs.js';

const stateOf = (model) =>
  model.names.map((name) => [model.get(name).prev(), model.get(name).done()]);

/** What is drawn, or the error. */
function outcomeOf(draw) {
  let values;
  return errorOf(() => (values = draw()))?.message ?? String(values);
}

test('fill equals next, in what it draws and in the state that it leaves', () => {
  const sizes = fc.array(fc.constantFrom(0, 1, 2, 7, 64, 1500), { minLength: 2, maxLength: 4 });
  fc.assert(
    fc.property(anyPrograms({ wide: true }), settings, sizes, (source, options, all) => {
      fc.pre(drawsWell(source, options));
      const [filled, stepped] = [compile(source, options), compile(source, options)];
      for (const size of all) {
        const wanted = outcomeOf(() => Array.from({ length: size }, () => stepped.get('x').next()));
        expect(outcomeOf(() => filled.get('x').fill(new Uint32Array(size)))).toBe(wanted);
        expect(stateOf(filled)).toEqual(stateOf(stepped));
      }
    }),
    runs(400),
  );
});

test('a list draws a scaled range as the operators themselves do', () => {
  const number = fc.oneof(fc.nat(40), fc.constantFrom(4095, 4096, 2 ** 31, 2 ** 32 - 1));
  const range = fc.tuple(number, number).map(([a, b]) => `[${a}, ${b}]`);
  const step = fc.tuple(fc.constantFrom('+', '-', '*', '<<'), number, fc.boolean());
  const scaled = fc
    .tuple(range, fc.array(step, { maxLength: 3 }))
    .map(([inner, steps]) =>
      steps.reduce(
        (e, [op, n, onLeft]) => (onLeft ? `(${n} ${op} ${e})` : `(${e} ${op} ${n})`),
        inner,
      ),
    );
  const entries = fc.array(fc.tuple(fc.constantFrom(1, 3, 999, 5000), scaled), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(entries, settings, (all, options) => {
      // `.done` changes no draw here, but hides the entry's form from the list.
      const [plain, hidden] = ['', '.done'].map(
        (method) => `x = r{${all.map(([weight, e]) => `${weight}: ${e}${method}`).join()}};`,
      );
      const wanted = draws(hidden, 300, options);
      expect(draws(plain, 300, options)).toEqual(wanted);
      expect([...compile(plain, options).get('x').fill(new Uint32Array(300))]).toEqual(wanted);
    }),
    runs(200),
  );
});

test('plain choices and rules, which fill in ways of their own, draw as `next` does', () => {
  const size = fc.constantFrom(1, 2, 9, 4095, 4096, 2 ** 31);
  const range = size.map((n) => `[0, ${n}]`);
  const side = fc.oneof(
    range,
    range.map((text) => `${text} * 4 + 1`),
    size,
    fc.constant('{1, 2}'),
  );
  const choice = fc
    .tuple(range, size, side, side)
    .map(([a, n, yes, no]) => `${a} >= ${n} ? ${yes} : ${no}`);
  const test = fc.constantFrom(
    'x & 1 == 0',
    'x % 3',
    'x inside {0, [5, 3000]}',
    'x < c || x & 4',
    'Max(x, c) > x ? x : !c',
  );
  const rule = fc.tuple(fc.oneof(range, choice), test).map((parts) => parts.join(' where '));
  fc.assert(
    fc.property(fc.oneof(choice, rule), settings, (text, options) => {
      const source = `c = [2, 5]; d = [0, c.once]; x = ${text};`;
      fc.pre(drawsWell(source, options));
      const [filled, stepped] = [0, 1].map(() => compile(source, options).get('x'));
      const wanted = Array.from({ length: 1300 }, () => stepped.next());
      expect([...filled.fill(new Uint32Array(1299)), filled.next()].join()).toBe(wanted.join());
    }),
    runs(60),
  );
});

test('a reset replays, of one variable and of the model', () => {
  fc.assert(
    fc.property(anyPrograms({ wide: true }), settings, (source, options) => {
      fc.pre(drawsWell(source, options));
      const model = compile(source, options);
      const fresh = stateOf(model);
      const of = (name, count) => outcomeOf(() => marked(model.get(name), count));
      const first = of('x', 30);
      of('a', 3);
      model.get('x').reset();
      expect(of('x', 30)).toBe(first);
      model.reset();
      expect(stateOf(model)).toEqual(fresh);
      expect(of('x', 30)).toBe(first);
    }),
    runs(200),
  );
});

test("a pool's cycle holds exactly its tickets", () => {
  const weights = fc
    .array(fc.oneof(fc.nat(5), fc.nat(900)), { minLength: 1, maxLength: 6 })
    .filter((w) => w.some(Boolean));
  fc.assert(
    fc.property(weights, settings, (all, options) => {
      const x = compile(`x = {${all.map((weight, i) => `${weight}: ${i}`).join()}};`, options).get(
        'x',
      );
      for (let cycle = 0; cycle < 3; cycle++) {
        const counts = all.map(() => 0);
        do counts[x.next()]++;
        while (!x.done());
        expect(counts).toEqual(all);
      }
    }),
    runs(100),
  );
});

test('printed definitions compile, and print the same again', () => {
  fc.assert(
    fc.property(programs({ wide: true }), settings, fc.boolean(), (source, options, asStruct) => {
      const printed = compile(asStruct ? `struct S { ${source} }` : source, options).toString();
      expect(compile(printed, options).toString()).toBe(printed);
    }),
    runs(200),
  );
  // Printing makes a constant of `[1, 1]`, which changes a look at it, and `Expand` can break a circle.
  const lines = (source, options) => compile(source, options).toString().split('\n').sort();
  fc.assert(
    fc.property(
      programs({ wide: true, depth: 2, additions: true }),
      settings,
      (source, options) => {
        fc.pre(drawsWell(source, options));
        const again = compile(compile(source, options).toString(), options).toString();
        expect(lines(again, options)).toEqual(again.split('\n').sort());
      },
    ),
    runs(60),
  );
  const deepest = compile(`x = 1${' + 1'.repeat(256)};`).toString();
  expect(compile(deepest).toString()).toBe(deepest);
});

test('in standard, other variables make no difference to one that does not name them', () => {
  fc.assert(
    fc.property(programs(), (source) => {
      expect(draws(`other = {1, 2}; ${source} last = [0, other];`, 20)).toEqual(draws(source, 20));
    }),
    runs(50),
  );
});

test('any text gives a model or an RvsError with a place in that text', () => {
  const examples = Object.values(
    import.meta.glob('../app/examples/**/*.rvs', { query: '?raw', import: 'default', eager: true }),
  );
  const piece = fc.oneof(
    fc.constantFrom(
      ...'{}[](),;:.=-~/%*0\'"\n',
      '::',
      '/*',
      'r',
      ' enum ',
      ' struct ',
      ' import ',
      '.prev',
      '.copy',
      'Expand(',
      'Once(',
      ' where ',
      ' inside ',
      '?',
      '==',
      '&&',
      '!',
      'signed(',
      '.5',
      '0xffffffff',
      '',
    ),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const mutated = fc
    .tuple(
      fc.oneof(fc.constantFrom(...examples), anyPrograms({ wide: true })),
      fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { maxLength: 3 }),
    )
    .map(([text, edits]) =>
      edits.reduce(
        (all, [at, cut, insert]) => {
          const from = at % (all.length + 1);
          return all.slice(0, from) + insert + all.slice(from + cut);
        },
        text.replace(/\/\/.*/g, ''),
      ),
    );
  fc.assert(
    fc.property(
      fc.oneof(
        { weight: 5, arbitrary: mutated },
        fc.array(piece).map((all) => all.join('')),
      ),
      settings,
      (text, options) => {
        const error = errorOf(() => {
          const model = compile(text, options);
          for (const name of model.names) marked(model.get(name), 20);
          if (model.names.length > 0) expected(model, model.names.at(-1));
        });
        const { from = 0, to = 0, line = 1, column = 1 } = error ?? {};
        expect(0 <= from && from <= to && to <= text.length && line >= 1 && column >= 1).toBe(true);
      },
    ),
    runs(1000),
  );
});

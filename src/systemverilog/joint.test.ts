import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, compile, expected } from '../index.js';
import { errorOf } from '../syntax/diagnostic.js';
import {
  classes,
  declarationOf,
  expressionsOn,
  lineOf,
  number,
  sharesOf,
} from '../testing/classes.js';
import { runs } from '../testing/programs.js';
import { convert } from './convert.js';

function read(source) {
  const { text, names, notes } = convert({ files: [{ path: 'a.sv', text: source }] });
  const nameOf = (name) => names.find((one) => one.split('::').at(-1) === name);
  const isMarked = (name) => RegExp(`^ *${name} = .*// Incomplete`, 'm').test(text);
  return { text, notes, nameOf, isMarked };
}

/** Whether the joint shares of some variables are those of one of the `lists`. */
function agrees(texts, variables, nameOf, lists) {
  const keyOf = (row) => variables.reduce((key, { name }) => key * 8 + Number(row[name] & 7n), 0);
  const formula = variables.reduce(
    (key, { name }) => `(${key}) * 8 + (${nameOf(name)}.prev & 7)`,
    '0',
  );
  const found = expected(compile([...texts, `key = ${formula};`]), 'key', { row: true });
  return lists.map((list) => {
    const shares = new Map();
    for (const { row, share } of list)
      shares.set(keyOf(row), (shares.get(keyOf(row)) ?? 0) + share);
    return [...shares].every(([key, share]) => Math.abs(found.probability(key) - share) < 1e-9);
  });
}

test('a variable has the shares that counting the solutions gives, or is marked', () => {
  const seen = { solvable: 0, whole: 0, tied: 0 };
  const law = fc.property(classes(false), (given) => {
    const lists = sharesOf(given);
    fc.pre(lists !== undefined);
    const { text, notes, nameOf, isMarked } = read(given.text);
    const unmarked = given.variables.filter(({ name }) => !isMarked(name));
    expect(
      compile(text).warnings.filter(({ code }) => code !== 'zero-weight'),
      text,
    ).toEqual([]);
    if (lists.length === 0) return void expect(notes, text).not.toEqual([]);
    expect(check(text).passed, text).toBe(true);
    const verdicts = agrees([text], unmarked, nameOf, lists);
    expect(verdicts, text).toContain(true);
    if (verdicts.includes(false))
      expect(notes.map(({ message }) => message).join(), text).toContain('simulators');
    seen.solvable++;
    seen.whole += Number(unmarked.length === given.variables.length);
    seen.tied += Number(/ \? |where|\.prev/.test(text));
  });
  fc.assert(law, runs(150));
  expect(seen.whole / seen.solvable).toBeGreaterThan(0.7);
  expect(seen.tied / seen.solvable).toBeGreaterThan(0.25);
});

test('whatever is filled in, the shares are right, or something says that they are not', () => {
  let right = 0;
  const law = fc.property(classes(true), (given) => {
    const lists = sharesOf(given);
    fc.pre(lists?.length > 0);
    const { text, nameOf, isMarked } = read(given.text);
    const texts = [text, ...Object.entries(given.standIns).map((pair) => `${pair.join(' = ')};`)];
    const isTold =
      errorOf(() => compile(texts)) ||
      !check(texts).passed ||
      compile(texts).warnings.some(({ code }) => code === 'rare-rule');
    if (isTold) return;
    const unmarked = given.variables.filter(({ name }) => !isMarked(name));
    expect(agrees(texts, unmarked, nameOf, lists), text).toContain(true);
    right += Number(unmarked.length === given.variables.length);
  });
  fc.assert(law, runs(100));
  expect(right / runs(100).numRuns).toBeGreaterThan(0.3);
});

test('a dist on the bits of two variables weighs their joint values', () => {
  let whole = 0;
  const item = fc.record({
    low: fc.nat(63),
    span: fc.nat(9),
    weight: fc.integer({ min: 1, max: 5 }),
  });
  const law = fc.property(
    classes(false),
    fc.array(item, { minLength: 1, maxLength: 3 }),
    (given, picks) => {
      const { variables } = given;
      const [a, b] = variables;
      const constraints = given.constraints.filter(({ dist, soft }) => !dist && !soft);
      const bitsOf = (row) =>
        Number(
          (BigInt.asUintN(a.width, row.a) << BigInt(b.width)) | BigInt.asUintN(b.width, row.b),
        );
      const top = 2 ** (a.width + b.width) - 1;
      const items = picks.map(({ low, span, weight }) => ({
        from: low & top,
        to: Math.min(top, (low & top) + span),
        weight,
      }));
      const [solutions = []] = sharesOf({ variables, constraints });
      const values = [...new Set(solutions.map(({ row }) => bitsOf(row)))];
      const left = items
        .map((one) => ({
          ...one,
          own: values.filter((value) => one.from <= value && value <= one.to),
        }))
        .filter(({ own }) => own.length > 0);
      fc.pre(left.length > 0);
      const total = left.reduce((sum, { weight }) => sum + weight, 0);
      const list = solutions.map(({ row }) => {
        const peers = solutions.filter((other) => bitsOf(other.row) === bitsOf(row)).length;
        const weight = left.reduce(
          (sum, one) => sum + (one.own.includes(bitsOf(row)) ? one.weight / one.own.length : 0),
          0,
        );
        return { row, share: weight / total / peers };
      });
      const { text, nameOf, isMarked } =
        read(`int mode = ${given.standIns.mode}; ${variables.map(declarationOf).join(' ')} constraint k {
      ${constraints.map(lineOf).join(' ')} {a, b} dist {${items.map(({ from, to, weight }) => `[${from}:${to}] :/ ${weight}`)}}; }`);
      const unmarked = variables.filter(({ name }) => !isMarked(name));
      expect(agrees([text], unmarked, nameOf, [list]), text).toEqual([true]);
      whole += Number(unmarked.length === variables.length);
    },
  );
  fc.assert(law, runs(40));
  expect(whole / runs(40).numRuns).toBeGreaterThan(0.6);
});

test('a condition holds as in SystemVerilog, at any width and sign', () => {
  const shape = fc.record({
    width: fc.constantFrom(1, 5, 8, 16, 31, 32, 33, 40, 64),
    signed: fc.boolean(),
  });
  const bits = fc.oneof(
    fc.bigInt(-3n, 9n),
    fc.bigInt(0n, 2n ** 64n),
    fc.constantFrom(2n ** 31n, 2n ** 32n - 1n, 2n ** 32n),
  );
  const sized = (value, own) =>
    number(
      value,
      `${own.width}'${own.signed ? 's' : ''}h${BigInt.asUintN(own.width, value).toString(16)}`,
      own,
    );
  const constant = fc.oneof(
    fc.nat(9).map((one) => number(one)),
    fc.tuple(bits, shape).map((pair) => sized(...pair)),
  );
  const cases = fc
    .array(fc.tuple(shape, fc.array(bits, { minLength: 2, maxLength: 2 })), {
      minLength: 2,
      maxLength: 2,
    })
    .chain((pairs) => {
      const variables = pairs.map(([own, values], i) => ({ ...own, name: 'ab'[i], values }));
      return expressionsOn(variables, constant).condition.map((condition) => {
        const lists = variables.map(
          (one) => `${one.name} inside {${one.values.map((value) => sized(value, one).text)}};`,
        );
        const text = `${variables.map(declarationOf).join(' ')} rand bit z; constraint k { ${lists.join(' ')} z == ${condition.text}; }`;
        return { variables, condition, text, [fc.toStringMethod]: () => text };
      });
    });
  let whole = 0;
  const law = fc.property(cases, ({ variables, condition, text: source }) => {
    const { text, nameOf, isMarked } = read(source);
    if (isMarked('z')) return;
    whole++;
    const model = compile(text);
    for (let i = 0; i < 12; i++) {
      const drawn = Object.fromEntries(model.names.map((name) => [name, model.get(name).next()]));
      const word = (name) => BigInt(drawn[nameOf(name)] ?? 0);
      const row = Object.fromEntries(
        variables.map(({ name }) => [
          name,
          word(name) | (word(`${name}_hi`) << 32n) | word(`${name}_lo`),
        ]),
      );
      expect(word('z'), text).toBe(condition.at(row));
    }
  });
  fc.assert(law, runs(150));
  expect(whole / runs(150).numRuns).toBeGreaterThan(0.6);
});

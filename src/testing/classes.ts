// Small SystemVerilog classes, with their shares by brute force. Nothing here comes from the converter.
import fc from 'fast-check';

const inShape = (value, { width, signed }) =>
  (signed ? BigInt.asIntN : BigInt.asUintN)(width, value);
const common = (a, b) => ({ width: Math.max(a.width, b.width), signed: a.signed && b.signed });
const BIT = { width: 1, signed: false };

/** An expression has a text, a shape, and a value for a row in the shape of its surroundings. */
const operand = (text, shape, of) => ({
  text,
  shape,
  at: (row, around = shape) =>
    inShape(inShape(of(row), { ...shape, signed: around.signed }), around),
});
export const number = (value, text = `${value}`, shape = { width: 32, signed: true }) =>
  operand(text, shape, () => BigInt(value));
export const named = (variable) => operand(variable.name, variable, (row) => row[variable.name]);
const test = (text, holds) => operand(`(${text})`, BIT, (row) => BigInt(holds(row)));
const unsigned = (one, row) => BigInt.asUintN(one.shape.width, one.at(row));

const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '%': (a, b) => a % b,
  '/': (a, b) => a / b,
};
const RELATIONS = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const binary = (a, operator, b, shape = common(a.shape, b.shape)) => ({
  text: `(${a.text} ${operator} ${b.text})`,
  shape,
  at: (row, around = shape) =>
    inShape(ARITHMETIC[operator](a.at(row, around), b.at(row, around)), around),
});
const shift = (a, operator, b) => ({
  text: `(${a.text} ${operator} ${b.text})`,
  shape: a.shape,
  at(row, around = a.shape) {
    const [bits, count] = [BigInt.asUintN(around.width, a.at(row, around)), unsigned(b, row)];
    return count > 99n ? 0n : inShape(operator === '<<' ? bits << count : bits >> count, around);
  },
});
const unary = (operator, a) => ({
  text: `(${operator}${a.text})`,
  shape: a.shape,
  at: (row, around = a.shape) =>
    inShape(operator === '-' ? -a.at(row, around) : ~a.at(row, around), around),
});
const slice = (variable, from, length) => {
  const low = from % variable.width;
  const width = 1 + (length % (variable.width - low));
  const text = `${variable.name}[${low + width - 1}:${low}]`;
  return operand(text, { width, signed: false }, (row) => row[variable.name] >> BigInt(low));
};
const join = (a, b) =>
  operand(
    `{${a.text}, ${b.text}}`,
    { width: a.shape.width + b.shape.width, signed: false },
    (row) => (unsigned(a, row) << BigInt(b.shape.width)) | unsigned(b, row),
  );
const countOnes = (a) =>
  operand(`$countones(${a.text})`, { width: 32, signed: true }, (row) =>
    BigInt(unsigned(a, row).toString(2).replaceAll('0', '').length),
  );
export const compared = (a, operator, b) =>
  test(`${a.text} ${operator} ${b.text}`, (row) => {
    const shape = common(a.shape, b.shape);
    return RELATIONS[operator](a.at(row, shape), b.at(row, shape));
  });
const rangeText = ([low, high]) => (high ? `[${low.text}:${high.text}]` : low.text);
const inRange = (a, [low, high = low], row) =>
  compared(a, '>=', low).at(row) && compared(a, '<=', high).at(row);
const inside = (a, ranges) =>
  test(`${a.text} inside {${ranges.map(rangeText).join(', ')}}`, (row) =>
    ranges.some((one) => inRange(a, one, row)));
const LOGIC = { '&&': (a, b) => a && b, '||': (a, b) => a || b, '->': (a, b) => !a || b };
const logic = (a, operator, b) =>
  test(`${a.text} ${operator} ${b.text}`, (row) =>
    LOGIC[operator](a.at(row) !== 0n, b.at(row) !== 0n));

const made = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));
const oneOf = (table) => fc.constantFrom(...(Array.isArray(table) ? table : Object.keys(table)));

/** Values and conditions on some variables. `constant` gives the numbers in them. */
export function expressionsOn(variables, constant) {
  const variable = oneOf(variables);
  const plain = variable.map(named);
  const part = fc.oneof(plain, made(slice, variable, fc.nat(63), fc.nat(63)));
  const range = made(
    (a, b) => (b && a.at() < b.at() && a.shape.signed === b.shape.signed ? [a, b] : [a]),
    constant,
    fc.option(constant),
  );
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'value' },
      { arbitrary: plain, weight: 8 },
      {
        arbitrary: made(
          binary,
          tie('value'),
          oneOf(['+', '-', '*', '&', '|', '^']),
          fc.oneof(tie('value'), constant),
        ),
        weight: 4,
      },
      made(
        binary,
        tie('value'),
        oneOf(['%', '/']),
        oneOf([2, 3, 4]).map((one) => number(one)),
      ),
      fc.oneof(
        made(
          shift,
          tie('value'),
          oneOf(['<<', '>>']),
          fc.oneof(
            plain,
            fc.nat(3).map((one) => number(one)),
          ),
        ),
        plain.map((one) => shift(number(1), '<<', one)),
      ),
      made(unary, oneOf(['-', '~']), tie('value')),
      fc.oneof(part, made(join, part, part), part.map(countOnes)),
    ),
    condition: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'condition' },
      { arbitrary: made(compared, plain, oneOf(RELATIONS), constant), weight: 3 },
      {
        arbitrary: made(compared, tie('value'), oneOf(RELATIONS), fc.oneof(constant, tie('value'))),
        weight: 5,
      },
      {
        arbitrary: made(inside, tie('value'), fc.array(range, { minLength: 1, maxLength: 3 })),
        weight: 2,
      },
      { arbitrary: made(logic, tie('condition'), oneOf(LOGIC), tie('condition')), weight: 4 },
    ),
  }));
}

export const declarationOf = ({ name, width, signed, kind = 'rand' }) =>
  `${kind} bit ${signed ? 'signed ' : ''}[${width - 1}:0] ${name};`;

export const lineOf = ({ guards, condition, dist, soft }) =>
  `${guards.map(({ text }) => `if (${text}) `).join('')}${soft ? 'soft ' : ''}${(dist ?? condition).text};`;

const valuesOf = (shape) =>
  Array.from({ length: 2 ** shape.width }, (_, i) => inShape(BigInt(i), shape));

/** `standIns` has the values of the names that the text uses and does not declare. `mode` is a setting. */
export function classes(withStandIns) {
  const shape = fc.record({
    width: fc.integer({ min: 1, max: 3 }),
    signed: fc.nat(5).map((one) => one === 5),
  });
  return fc
    .tuple(fc.array(shape, { minLength: 2, maxLength: 4 }), fc.nat(2), fc.nat(7), fc.nat(7))
    .chain(([shapes, mode, N, M]) => {
      const variables = shapes.map((one, i) => ({ ...one, name: 'abcd'[i] }));
      const literal = fc.oneof(
        { arbitrary: fc.nat(5).map((one) => number(one)), weight: 4 },
        fc.nat(3).map((one) => number(one, `2'd${one}`, { width: 2, signed: false })),
      );
      const constant = withStandIns
        ? fc.oneof(literal, oneOf([number(N, 'N'), number(M, 'M')]))
        : literal;
      const { condition } = expressionsOn(variables, constant);
      const setting = made(
        compared,
        fc.constant(number(mode, 'mode')),
        oneOf(['==', '!=']),
        fc.nat(2).map((one) => number(one)),
      );
      // `a == a` asks nothing of `a`, although it names it.
      const asks = condition.filter(({ text }) => !/\((.+) [<>=!]+ \1\)/.test(text));
      const guards = fc.array(fc.oneof(asks, asks, setting), { maxLength: 1 });
      const item = fc.record({
        low: fc.nat(7),
        span: fc.nat(2),
        weight: fc.nat(4),
        sign: oneOf([':=', ':/']),
      });
      const dist = fc.record({
        variable: oneOf(variables),
        items: fc.array(item, { minLength: 1, maxLength: 3 }),
      });
      const constraint = fc.oneof(
        {
          arbitrary: fc.record({ guards, condition, soft: fc.nat(4).map((one) => one === 4) }),
          weight: 3,
        },
        fc.record({ guards, dist: dist.map(distOf), soft: fc.nat(6).map((one) => one === 6) }),
      );
      const order = fc.option(fc.shuffledSubarray(variables, { minLength: 2, maxLength: 2 }), {
        freq: 2,
      });
      return fc
        .tuple(fc.array(constraint, { minLength: 1, maxLength: 4 }), order)
        .map(([constraints, pair]) => {
          const lines = constraints.map(lineOf);
          const solve = pair ? `solve ${pair[0].name} before ${pair[1].name};` : '';
          const text = `class item; int mode = ${withStandIns ? 1 : mode}; ${variables.map(declarationOf).join(' ')}
        constraint k { ${lines.join(' ')} ${solve} } endclass`;
          return {
            text,
            variables,
            constraints,
            first: pair?.[0].name,
            standIns: { N, M, mode },
            [fc.toStringMethod]: () => `${text} // N ${N}, M ${M}, mode ${mode}`,
          };
        });
    });
}

function distOf({ variable, items: given }) {
  const all = valuesOf(variable).toSorted((a, b) => Number(a - b));
  const items = given.map(({ low, span, weight, sign }) => {
    const values = all.slice(low % all.length).slice(0, span + 1);
    return {
      values,
      weight: sign === ':=' ? weight * values.length : weight,
      text: `[${values[0]}:${values.at(-1)}] ${sign} ${weight}`,
    };
  });
  return {
    name: variable.name,
    items,
    text: `${variable.name} dist {${items.map(({ text }) => text).join(', ')}}`,
  };
}

/**
 * Each solution with its share, by IEEE 1800-2023, 18.5. There is a list for each order that the standard
 * allows among the variables with a `dist`, and none where there is no solution. The standard does not say
 * what comes first where a `dist` has a condition on its own variable, or one that makes no difference.
 */
export function sharesOf({ variables, constraints, first }) {
  const isOn = ({ guards }, row) => guards.every((guard) => guard.at(row) !== 0n);
  const holds = (one, row) =>
    !isOn(one, row) ||
    (one.dist
      ? one.dist.items.some(
          ({ values, weight }) => weight > 0 && values.includes(row[one.dist.name]),
        )
      : one.condition.at(row) !== 0n);
  let solutions = variables
    .reduce(
      (rows, one) =>
        rows.flatMap((row) => valuesOf(one).map((value) => ({ ...row, [one.name]: value }))),
      [{}],
    )
    .filter((row) => constraints.every((one) => one.soft || holds(one, row)));
  const kept = constraints
    .toReversed()
    .filter((one) => {
      const left = solutions.filter((row) => holds(one, row));
      if (left.length > 0) solutions = left;
      return left.length > 0;
    })
    .reverse();
  const names = variables.map(({ name }) => name);
  const askedBy = ({ guards }) =>
    names.filter((name) => guards.some(({ text }) => RegExp(`(?<!')\\b${name}\\b`).test(text)));
  const distsOn = (name) =>
    kept.filter((one) => one.dist?.name === name && (askedBy(one).length > 0 || isOn(one, {})));

  const isIdle = (one) => solutions.every((row) => isOn(one, row) === isOn(one, solutions[0]));
  const isOdd = (one) =>
    askedBy(one).includes(one.dist.name) || (askedBy(one).length > 0 && isIdle(one));
  if (solutions.length > 0 && kept.some((one) => one.dist && isOdd(one))) return undefined;

  function orders(layers, placed) {
    const open = layers
      .map((layer) => layer.filter((name) => !placed.includes(name)))
      .find(({ length }) => length > 0);
    if (!open) return [[]];
    const waitsFor = (name) =>
      distsOn(name)
        .flatMap(askedBy)
        .filter((one) => !placed.includes(one));
    const weighed = open.filter((name) => distsOn(name).length > 0);
    const isFree = (name) => open.includes(name) && !weighed.includes(name);
    const conditions = new Set(
      weighed.filter((name) => waitsFor(name).every(isFree)).flatMap(waitsFor),
    );
    const ready = weighed
      .filter((name) => waitsFor(name).length === 0)
      .map((name) => ({ names: [name], dists: distsOn(name) }));
    const next =
      ready.length > 0
        ? ready
        : [{ names: conditions.size > 0 ? [...conditions] : open, dists: [] }];
    return next.flatMap((stage) =>
      orders(layers, [...placed, ...stage.names]).map((rest) => [stage, ...rest]),
    );
  }

  function shares(rows, [stage, ...rest]) {
    if (!stage) return rows.map((row) => ({ row, share: 1 }));
    const keyOf = (row) => stage.names.map((name) => row[name]).join();
    const keys = [...new Set(rows.map(keyOf))];
    const { dist } = stage.dists.findLast((one) => isOn(one, rows[0])) ?? {};
    const items = (dist?.items ?? [{ values: keys, weight: 1 }])
      .map(({ values, weight }) => ({
        left: values.map(String).filter((key) => keys.includes(key)),
        weight,
      }))
      .filter(({ left }) => left.length > 0);
    const total = items.reduce((sum, { weight }) => sum + weight, 0);
    return keys.flatMap((key) => {
      const own =
        items.reduce(
          (sum, { left, weight }) => sum + (left.includes(key) ? weight / left.length : 0),
          0,
        ) / total;
      return shares(
        rows.filter((row) => keyOf(row) === key),
        rest,
      ).map(({ row, share }) => ({ row, share: share * own }));
    });
  }
  return solutions.length > 0
    ? orders([first ? [first] : [], names], []).map((stages) => shares(solutions, stages))
    : [];
}

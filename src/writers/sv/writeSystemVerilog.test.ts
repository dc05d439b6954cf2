import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile, expected, fromSystemVerilog, toSystemVerilog } from '../../index.js';
import { errorOf } from '../../testing/draws.js';
import { holds } from '../../testing/exactShares.js';
import { EDGES, listPrograms } from '../../testing/listPrograms.js';
import { programs, runs } from '../../testing/programs.js';

// Verilator's linter reads the text in e2e/interop.

const written = (source, options) => toSystemVerilog(compile(source, options));
const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

/** The declaration and the constraint of `x`. */
function ofX(source) {
  const text = oneLine(written(source).text);
  return `${/randc? [^;]* x;/.exec(text)} ${/ x ((?:dist|inside) .*?);/.exec(text)[1]}`;
}

test('a program becomes its enums, a class, and a class for each struct', () => {
  const source = `enum Op { READ, WRITE }
    op = r{3: Op::READ, 1: Op::WRITE};
    struct Aw { len = r{1: 0, 8: [1, 254], 1: 255}; bank = {Expand(Sequence(8))}; }`;
  expect(written(source)).toEqual({
    notes: [],
    text: `typedef enum bit { READ, WRITE } Op;

class rvs_item;
  rand Op op;

  constraint op_c { op dist { READ := 3, WRITE := 1 }; }
endclass

class Aw;
  rand bit [7:0] len;
  randc bit [2:0] bank;

  constraint len_c { len dist { 0 := 1, [1:254] :/ 8, 255 := 1 }; }
  constraint bank_c { bank inside { [0:7] }; }
endclass
`,
  });
});

test.for([
  ['x = [9, 2];', 'rand bit [3:0] x; inside { [2:9] }'],
  ['x = r{1, 3, 7};', 'rand bit [2:0] x; inside { 1, 3, 7 }'],
  ['x = r{0, [1, 3]};', 'rand bit [1:0] x; dist { 0 := 1, [1:3] :/ 1 }'],
  ['x = r{50: 0, 50: 1};', 'rand bit x; dist { 0 := 50, 1 := 50 }'],
  [
    'K = 6; x = r{K - 2: K, 0: 99, 1: [0, K - 1]};',
    'rand bit [2:0] x; dist { 6 := 4, [0:5] :/ 1 }',
  ],
  ['x = r{1: 7, 2: r{1: 0, 2: 7}};', 'rand bit [2:0] x; dist { 7 := 7, 0 := 2 }'],
  ['a = r{1, 2}; x = r{1: a, 1: 0};', 'rand bit [1:0] x; dist { 1 := 1, 2 := 1, 0 := 2 }'],
  ['FAST = 1; x = FAST ? [0, 1] : Pattern(1, 2);', 'rand bit x; inside { [0:1] }'],
  ['x = {5, 0: 1, 3};', 'randc bit [2:0] x; inside { 5, 3 }'],
  ['x = [0x10, 0xFFFF_FFFF];', "rand bit [31:0] x; inside { ['h10:'hFFFF_FFFF] }"],
  [
    'x = r{4294967295: 2147483648, 1: 0};',
    "rand bit [31:0] x; dist { 32'd2147483648 := 32'd4294967295, 0 := 1 }",
  ],
  ['x = r{3: [0, 7] - 4, 2: -9};', 'rand bit signed [4:0] x; dist { [-4:3] :/ 3, -9 := 2 }'],
  ['enum E { A, B, C } x = r{2: E::B, 1: E};', 'rand E x; dist { B := 3, A := 1, C := 1 }'],
  ['enum E { A, B, C, D, F, G, H, I } x = r{E};', 'rand E x; inside { A, B, C, D, F, G, H, I }'],
  ['enum E { A, B, C } x = [E::A, E::C];', 'rand E x; inside { [A:C] }'],
  ['enum E { A, C = 2 } x = [E::A, E::C];', 'rand bit [1:0] x; inside { [0:2] }'],
  ['enum E { x, end, same = 1 } x = {E::x, E::same};', 'randc E x; inside { E_x, E_end }'],
])('%s', ([source, text]) => expect(ofX(source)).toBe(text));

describe('a note tells', () => {
  test.for([
    ['x = {2: 0, 1: 1};', 'dist { 0 := 2, 1 := 1 }', /keeps its shares but not its cycle/],
    ['x = {1, 1};', 'inside { 1 }', /not its cycle/],
    ['x = {[0, 1], [2, 3]};', 'inside { [0:1], [2:3] }', /not its cycle/],
    ['x = {2: [0, 1]};', 'dist { [0:1] :/ 2 }', /not its cycle/],
    ['x = {Expand(Sequence(512))};', 'inside { [0:511] }', /`randc` of 9 bits/],
    ['x = r{[0, 9], 9};', 'dist { [0:9] :/ 1, 9 := 1 }', /adds their weights/],
    ['x = r{[1, 1000]: 5};', 'dist { 5 := ', /drawn once.*seed 0/],
  ])('what differs in %s', ([source, constraint, note]) => {
    expect(ofX(source)).toContain(`x; ${constraint}`);
    expect(written(source).notes).toEqual([expect.stringMatching(note)]);
  });

  test.for([
    ['x = [0, 3] << 2;', 'arithmetic'],
    ['x = r{1, Pattern(1, 2)};', 'a `Pattern`'],
    ['x = r{1, {2, 3}};', 'a pool as a part'],
    ['x = [0, 3] where x != 1;', 'a rule'],
    ['x = 2 * 8;', 'a constant value'],
    ['x = Zipf(5);', 'a shape'],
    ['x = x.prev;', 'a `.prev`'],
    ['x = r{[0, 7] - 4, 0x8000_0000};', 'both negative values'],
    ['x = r{1, r{4294967295: 2, 4294967294: 3}};', 'shares that need weights of over 32 bits'],
    ['x = r{Expand(Sequence(0, 2, 70000))};', 'over 65,536 entries'],
  ])('why %s is left out', ([source, reason]) => {
    expect(written(source)).toEqual({
      text: '',
      notes: [expect.stringContaining(`\`x\` is left out, since it has ${reason}`)],
    });
  });

  test('a name that had to change', () => {
    const { text, notes } = written('type = [0, 1]; type_2 = [0, 1]; type_2_c = [0, 1];');
    expect(text.match(/(?<=bit |constraint )\w+/g).join(' ')).toBe(
      'type_3 type_2 type_2_c type_3_c type_2_c_2 type_2_c_c',
    );
    expect(notes).toEqual([expect.stringContaining('`type` is named `type_3`')]);
  });
});

test('variables that name each other over and over take no time', () => {
  const lines = Array.from({ length: 18 }, (_, i) => `v${i + 1} = r{v${i}, v${i}, v${i}, v${i}};`);
  expect(ofX(`v0 = r{1, 2}; ${lines.join('')} x = v18;`)).toContain('inside { 1, 2 }');
});

describe('converted back', () => {
  /** Holds each variable that was written against its conversion. Returns how many there were. */
  function comesBack(source, options) {
    const model = compile(source, options);
    const { text, notes } = toSystemVerilog(model);
    const leftOut = notes.filter((note) => note.includes('left out'));
    const isWritten = (name) => !leftOut.some((note) => note.includes(`\`${name}\``));
    // The class of the variables that are in no struct comes first.
    const inStruct = (name) => model.structNames.includes(name.split('::')[0]);
    const names = model.names.filter(isWritten).sort((a, b) => inStruct(a) - inStruct(b));
    const converted = fromSystemVerilog(text);
    const back = compile(converted.text);
    expect([back.names.length, converted.text], text).toEqual([
      names.length,
      expect.not.stringContaining('Incomplete'),
    ]);
    const declarations = text.match(/\brandc?\b/g) ?? [];
    names.forEach((name, i) => {
      const [ours, theirs] = [expected(model, name), expected(back, back.names[i])];
      for (const low of EDGES) {
        for (const high of [low, 2 ** 32 - 1]) {
          const share = ours.probability(low, high);
          const error = Math.abs(theirs.probability(low, high) - share);
          expect(error, `${name} from ${low} to ${high} in\n${text}`).toBeLessThanOrEqual(
            share * 1e-9,
          );
        }
      }
      if (declarations[i] === 'randc') {
        expect(cycleOf(back.get(back.names[i]))).toEqual(cycleOf(model.get(name)));
      }
    });
    return names.length;
  }

  function cycleOf(variable) {
    const values = [];
    // The build may have begun the first cycle.
    do variable.next();
    while (!variable.done());
    do values.push(variable.next());
    while (!variable.done());
    return values.sort();
  }

  test.for([
    ['lists', listPrograms, 0.8],
    ['any program', programs({ depth: 2 }), 0.3],
  ])('%s have the same shares', ([, sources, least]) => {
    holds([sources], runs(100), least, (source) => {
      return !errorOf(() => compile(source)) && comesBack(source) > 0;
    });
  });

  test.for([
    ['src/testing/bench.rvs', 'standard', 13],
    ['src/testing/bench.rvs', 'rvs-0.5', 13],
    ['src/app/examples/axi.rvs', 'standard', 4],
  ])('so has %s in %s', ([path, dialect, count]) => {
    expect(comesBack(readFileSync(path, 'utf8'), { dialect })).toBe(count);
  });
});

import { describe, expect, test } from 'vitest';
import * as library from '../index.js';
import * as inNode from './node.js';

const { ask, check, compile, fromSystemVerilog, RvsError, toC, toCrate } = library;

test("Node's entry has all that the library has", () => {
  expect(Object.keys(inNode).sort()).toEqual(Object.keys(library).sort());
});

describe('check', () => {
  test('an answer is what `ask` gives, with its place and its words', () => {
    const source = 'x = [0, 3];\n  //? x == 0 expect never';
    expect(check(source, { fileName: 'x.rvs' })).toEqual({
      passed: false,
      diagnostics: [],
      answers: [
        {
          ...ask(compile(source), 'x == 0 expect never'),
          question: 'x == 0',
          expected: 'never',
          file: 'x.rvs',
          line: 2,
          column: 3,
          text: '25%',
          remarks: [expect.stringMatching(/^Row \d+: `x = 0`$/)],
        },
      ],
    });
  });

  const HASH = 'x = [0, 0xffff_ffff] * [0, 0xffff_ffff];';
  test.for([
    ['x = [0, 3];\n//? x == 0 expect 25%', [], true, true],
    ['x = {[0, 3]};', ['range-in-pool'], true, true],
    ['x = nope;', ['unknown-name'], false, false],
    ['x = 1 / [0, 3];', ['division-by-zero'], false, false],
    ['x = [0, 3];\n//? x == 0 expect 50%', [], false, false],
    ['x = [0, 3];\n//? y == 0 expect 50%', ['question'], true, false],
    ['x = [0, 3];\n//? 1 / x == 0 expect 50%', ['question'], true, false],
    [`${HASH}\n//? x % 1000003 == 77777 && x < 99999 expect never`, [], true, false],
  ])('%j finds %j, and passes: %s, strictly: %s', ([source, codes, passes, strictly]) => {
    const { diagnostics, passed } = check(source);
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
    expect([passed, check(source, { strict: true }).passed]).toEqual([passes, strictly]);
  });

  test('it takes imports and overrides, and throws only for a bad option', () => {
    const readFile = (path) => ({ 'lib.rvs': 'top = 1; x = [0, top];' })[path];
    const { answers } = check(['import lib;\n//? x == 0', 'top = 9;'], { readFile });
    expect(answers[0].share).toBeCloseTo(0.1, 12);
    expect(() => check('', { seed: -1 })).toThrow(RangeError);
  });
});

describe('fromSystemVerilog', () => {
  test('several files are read as one, and a note has its place', () => {
    const { text, notes } = fromSystemVerilog([
      { path: 'p.sv', text: 'package p; parameter TOP = 9; endpackage' },
      {
        path: 'c.sv',
        text: 'class c; rand bit [3:0] x;\nconstraint k { x inside {[0:TOP]}; odd(x); } endclass',
      },
    ]);
    expect(ask(compile(text), 'x == 9').share).toBeCloseTo(0.1, 12);
    expect(notes).toMatchObject([{ file: 'c.sv', line: 2, column: 36 }]);
  });

  test('other text gives no Rvs, and a bad dialect is refused', () => {
    expect(fromSystemVerilog('module m; endmodule')).toEqual({ text: '', notes: [] });
    expect(() => fromSystemVerilog('', { dialect: 'other' })).toThrow(RangeError);
  });
});

test('toCrate gives text for the crate, or the place of what the crate cannot say', () => {
  const { text } = toCrate(compile('x = Sequence(4, 2, 3);'));
  const x = compile(text, { dialect: 'rvs-0.5' }).get('x');
  expect([...x.fill(new Uint32Array(4))]).toEqual([4, 6, 8, 4]);
  expect(() => toCrate(compile('x = {Expand([0, 9], 3)};'))).toThrow(RvsError);
});

test.for([toC, toCrate])('%o wants a model', (write) => {
  expect(() => write('x = 1;')).toThrow('expected a model that compile() returned');
});

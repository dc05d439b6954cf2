import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../index.js';
import { checkLimit, LIMITS } from '../../syntax/limits.js';
import { Source } from '../../syntax/source.js';
import { errorOf } from '../../testing/draws.js';
import { runs } from '../../testing/programs.js';
import { exportC } from './exportC.js';
import { stringLiteral } from './programFile.js';

// What the C draws is tested in e2e/interop, which has a compiler.

function exported(source, { seed = 0, dialect = 'standard', fileName = undefined } = {}) {
  return exportC({ seed, dialect }, (one) => compile(source, { seed: one, fileName }));
}

const textOf = ({ files }, name) => files.find(({ path }) => path === name).text;

test("only the program's tables and its enums differ from one program to another", () => {
  const [one, other] = ['enum A { B } x = 1;', 'y = {1, 2};'].map((source) => exported(source));
  const differing = one.files.filter(({ path, text }) => text !== textOf(other, path));
  expect(differing.map(({ path }) => path)).toEqual(['rvs_pkg.sv', 'rvs_program.c']);
});

test("the export's seed leaves no trace", () => {
  const source = 'x = {Expand([0, 999], [1, 9])};';
  expect(exported(source, { seed: 1 }).files).toEqual(exported(source, { seed: 2 }).files);
});

test('a program that fails to build under this seed only is written, with a note', () => {
  const source = 'x = {r{20: 0, 1}: 7};';
  const seed = [0, 1, 2].find((one) => errorOf(() => compile(source, { seed: one })));
  expect(exported(source, { seed }).notes).toEqual([
    expect.stringMatching(`but not under seed ${seed}, .*main.rvs:1:5: every weight is 0`),
  ]);
  expect(exported('x = 1;').notes).toEqual([]);
});

test('one that builds under no seed is refused, with the error of the seed that was asked for', () => {
  const source = 'x = [0, 1 / [0, 1]] + {0: 1};';
  const seeds = [0, 1, 2, 3, 4, 2 ** 32 - 1];
  const errors = seeds.map((seed) => errorOf(() => exported(source, { seed })));
  expect(errors).toEqual(seeds.map((seed) => errorOf(() => compile(source, { seed }))));
  expect(new Set(errors.map(({ code }) => code)).size).toBe(2);
});

test('rvs-0.5 is sent to the crate', () => {
  expect(() => exported('x = 1;', { dialect: 'rvs-0.5' })).toThrow(/crate itself.*--to crate/);
});

test("users' names and text stand only in string literals", () => {
  const source = 'enum Zed { Zig } /* Zag */ struct Zip { Zap = r{Zed}; } // Zoo';
  const text = textOf(exported(source, { fileName: 'Zen"*/\\' }), 'rvs_program.c');
  expect(text).toContain('"Zip::Zap"');
  expect(text.replace(/"[^"\n]*"/g, '')).not.toContain('Z');
});

test('a string literal has only plain characters, and reads back as the same bytes', () => {
  const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: 'binary-ascii' }));
  fc.assert(
    fc.property(texts, (text) => {
      const literal = stringLiteral(text);
      expect(literal).toMatch(/^"([\w:./<> -]|\\[0-7]{3})*"$/);
      const bytes = literal
        .slice(1, -1)
        .replace(/\\(...)/g, (_, octal) => String.fromCharCode(parseInt(octal, 8)));
      expect(Buffer.from(bytes, 'latin1').toString()).toBe(text);
    }),
    runs(200),
  );
});

test.for(['nodes', 'drawVisits', 'buildVisits'])('the run-time has the limit %s', (limit) => {
  const span = { source: new Source('', ''), from: 0, to: 0 };
  const result = exported('');
  expect(textOf(result, 'rvs_build.h')).toContain(`(1u << ${Math.log2(LIMITS[limit])})`);
  expect(textOf(result, 'rvs_build.c')).toContain(
    errorOf(() => checkLimit(limit, Infinity, span)).message,
  );
});

describe('enums in SystemVerilog', () => {
  const enumsOf = (source) =>
    /package rvs_pkg;(.*?)\/\/ The calls/s
      .exec(textOf(exported(source), 'rvs_pkg.sv'))[1]
      .replace(/\s+/g, ' ')
      .replaceAll('typedef enum int unsigned ', '')
      .replaceAll("32'd", '')
      .trim();

  test.for([
    ['enum Op { Load, Store = 0xFFFFFFFF }', '{ Op_Load = 0, Op_Store = 4294967295 } Op_e;'],
    ['enum E { A, B = 0 }', '{ E_A = 0 } E_e; localparam E_e E_B = E_A;'],
    ['enum Nothing {} x = 1;', ''],
    ['enum always { comb }', '{ always_comb_2 = 0 } always_e;'],
    ['enum rvs { next, model }', '{ rvs_next_2 = 0, rvs_model_2 = 1 } rvs_e;'],
    ['enum E { e, e_2 }', '{ E_e = 0, E_e_2 = 1 } E_e_3;'],
    ['enum A { B_C } enum A_B { C }', '{ A_B_C = 0 } A_e; { A_B_C_2 = 0 } A_B_e;'],
  ])('%s', ([source, declared]) => expect(enumsOf(source)).toBe(declared));
});

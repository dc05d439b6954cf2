import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, toC } from '../../index.js';
import { checkLimit, LIMITS } from '../../syntax/limits.js';
import { Source } from '../../syntax/source.js';
import { errorOf } from '../../testing/draws.js';
import { runs } from '../../testing/programs.js';
import { stringLiteral } from './programFile.js';

// What the C draws is tested in e2e/interop, which has a compiler.

const exported = (source, options) => toC(compile(source, options));

test("only the program's tables, its package and its module differ from one program to another", () => {
  const [one, other] = ['enum A { B } x = 1;', 'y = {1, 2};'].map((source) => exported(source));
  const differing = Object.keys(one).filter((name) => one[name] !== other[name]);
  expect(differing).toEqual(['rvs.py', 'rvs_pkg.sv', 'rvs_program.c']);
});

test("the export's seed leaves no trace", () => {
  const source = 'x = {Expand([0, 999], [1, 9])}; y = r{[0, 1]: x, 1: 0}; z = [0, [0, 1]];';
  for (const seed of [1, 2, 3, 4, 5]) expect(exported(source, { seed })).toEqual(exported(source));
});

test('rvs-0.5 is sent to the crate', () => {
  expect(() => exported('x = 1;', { dialect: 'rvs-0.5' })).toThrow(/crate itself.*toCrate/);
});

test("users' names and text stand only in string literals", () => {
  const source = 'enum Zed { Zig } /* Zag */ struct Zip { Zap = r{Zed}; } // Zoo';
  const text = exported(source, { fileName: 'Zen"*/\\' })['rvs_program.c'];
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
  expect(result['rvs_build.h']).toContain(`(1u << ${Math.log2(LIMITS[limit])})`);
  expect(result['rvs_build.c']).toContain(errorOf(() => checkLimit(limit, Infinity, span)).message);
});

describe('enums in SystemVerilog', () => {
  const enumsOf = (source) =>
    /package rvs_pkg;(.*?)\/\/ The bench's row/s
      .exec(exported(source)['rvs_pkg.sv'])[1]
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

test.for([
  ['bank = {0, 1}; addr = bank << 8; K = 4;', 'addr'],
  ['struct S { a = [0, 1]; } S_a = [0, 1];', 'S_a_2 S_a'],
  ['type = [0, 1]; type_2 = [0, 1]; rvs_row = [0, 1];', 'type_3 type_2 rvs_row_2'],
  ['enum E { A } E_e = r{E};', 'E_e_2'],
  ['K = 4;', 'unused'],
])("the row's struct for %s", ([source, fields]) => {
  const [, members] = /typedef struct packed \{(.*?)\}/s.exec(exported(source)['rvs_pkg.sv']);
  expect(members.match(/\w+(?=;)/g).join(' ')).toBe(fields);
});

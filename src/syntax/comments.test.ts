import { expect, test } from 'vitest';
import { commentAbove, nameOfQuestion, titleIn } from './comments.js';
import { parseFile } from './parse.js';
import { Source } from './source.js';

const parsed = (text) => parseFile(new Source('main.rvs', text));

test.each([
  ['// Above\n//? x == 1', ['Above']],
  ['  // Above \r\n  //? x == 1\r\n', ['Above']],
  ['/* Above */\n//? x == 1', ['Above']],
  ['//? x == 1 expect 5% // Beside', ['Beside']],
  ['//? x == 1 /* Beside */ ', ['Beside']],
  ['// A heading\n//? x == 1 // Beside', ['Beside']],
  ['// A heading\n// cg.op: illegal bad\n//? x == 1', ['cg.op: illegal bad']],
  ['// First\n//? x == 1\n//? x == 2', ['First', undefined]],
  ['//? x == 1 // First\n//? x == 2', ['First', undefined]],
  ['// <b>*a*</b> -1\n//? x == 1', ['<b>*a*</b> -1']],
  ['// Apart\n\n//? x == 1', [undefined]],
  ['x = 1; // Of x\n//? x == 1', [undefined]],
  ['//? x /* within */ == 1', [undefined]],
  ['// //? x == 2\n//? x == 1', [undefined]],
  ['// ------\n//? x == 1', [undefined]],
])('the questions of %j are named %j', (text, names) => {
  expect(parsed(text).questions.map(nameOfQuestion)).toEqual(names);
});

test.each([
  ['// One that\n// goes on.\n// Another\nx = 1;', ['One that goes on.', 'Another']],
  ['/**\n * Idle cycles\n */\nx = 1;', ['Idle cycles']],
  ['// Idle cycles\n// x = [0, 3];\nx = 1;', ['Idle cycles']],
  ['// A name\n//? x == 1\nx = 1;', []],
  ['// Apart\n\nx = 1;', []],
  ['y = 1; // Of y\nx = 1;', []],
  ['// Of y\ny = 1; x = 1;', []],
])('above x in %j stands %j', (text, statements) => {
  expect(commentAbove(parsed(text).items.at(-1))).toEqual(statements);
});

test.each([
  ['// An AXI master\nx = 1;', 'An AXI master'],
  ['\n// A bus with\n// two masters.\n// See the plan.\n', 'A bus with two masters.'],
  ['// ======\n// == A bus ====\n// ======\n', 'A bus'],
  ['/* Copyright 2026 Acme\n * All rights reserved. */\n\n// A bus\n', 'A bus'],
  ['// A bus\n\n// class packet\n', 'A bus'],
  ['x = 1;\n// Too late', undefined],
  ['//? x == 1\n', undefined],
  ['', undefined],
])('the title of %j is %j', (text, title) => {
  expect(titleIn(text)).toBe(title);
});

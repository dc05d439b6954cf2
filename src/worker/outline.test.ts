import { expect, test } from 'vitest';
import { compileBuild } from '../model/compileBuild.js';
import { outline } from './outline.js';

test.each([
  ['// Beats\n// Less one\nx = [0, 1];', 'Beats\nLess one', undefined],
  ['// Beats\n// Incomplete: lacks\n// a < b\nx = [0, 1];', 'Beats', 'Incomplete: lacks a < b'],
  ['x = [0, 1]; // Incomplete: lacks a < b', undefined, 'Incomplete: lacks a < b'],
  ['// Loses\nx = 1;\n// Wins\nx = [0, 1];', 'Wins', undefined],
])('the card of %j has the comment %j and the mark %j', (source, comment, incomplete) => {
  expect(outline(compileBuild(source)).symbols[0]).toMatchObject({ comment, incomplete });
});

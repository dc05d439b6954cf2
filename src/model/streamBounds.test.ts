import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorOf } from '../testing/draws.js';
import { anyPrograms, runs, settings } from '../testing/programs.js';
import { compileBuild } from './compileBuild.js';
import { Fork } from './fork.js';
import { StreamBounds } from './streamBounds.js';

function boundsOf(source, covers = 'every draw') {
  const { stream } = compileBuild(source).variables.get('x');
  const { low, high } = new StreamBounds(covers).of(stream);
  return [low, high];
}

test.each([
  ['x = Sequence([2, 5] - 1);', 0, 3],
  ['x = Sequence([2, 5] + -1);', 0, 3],
  ['x = 6 + [2, 5] * -1;', 1, 4],
  ['x = 6 + -[2, 5];', 1, 4],
  ['x = Sequence(64, -4, 8);', 36, 64],
  ['x = 12 / [0, 3];', 4, 12],
  ['x = r{0: 99, 1: [2, 5], 1: 7};', 2, 7],
  ['x = [0, 16] - 8;', 0, 0xffff_ffff],
])('%s keeps within %i and %i', (source, low, high) => {
  expect(boundsOf(source)).toEqual([low, high]);
});

test('the long run forgets the 0 that a .prev starts with, unless Once keeps it', () => {
  expect(boundsOf('a = [2, 5]; x = a.prev;')).toEqual([0, 5]);
  expect(boundsOf('a = [2, 5]; x = a.prev;', 'long run')).toEqual([2, 5]);
  expect(boundsOf('a = [2, 5]; x = Once(a.prev);', 'long run')).toEqual([0, 5]);
});

test('no draw passes its bounds', () => {
  const law = fc.property(anyPrograms({ wide: true }), settings, (source, options) => {
    let build;
    fc.pre(!errorOf(() => (build = compileBuild(source, options))));
    const bounds = new StreamBounds('every draw');
    const fork = new Fork();
    const outside = [];
    errorOf(() => {
      for (let i = 0; i < 120; i++) {
        const variable = build.variables.get('xabx'[i % 4]);
        const value = fork.variable(variable).next() >>> 0;
        const { low, high } = bounds.of(variable.stream);
        if (value < low || value > high) outside.push({ name: variable.name, value, low, high });
      }
    });
    expect(outside).toEqual([]);
  });
  fc.assert(law, runs(200));
});

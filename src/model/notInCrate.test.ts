import { expect, test } from 'vitest';
import { compileBuild } from './compileBuild.js';
import { readVectors } from '../testing/vectors.js';
import { notInCrate } from './notInCrate.js';

/** The text under each warning. */
function refused(source, files = {}, searchPath = ['.', 'ip=ip']) {
  const options = { dialect: 'rvs-0.5', searchPath, readFile: (path) => files[path] } as const;
  return notInCrate(compileBuild(source, options).program).map(({ file, from, to }) =>
    (files[file] ?? source).slice(from, to),
  );
}

test.each(readVectors('crate-accepts'))('$source', ({ source, accepted }) => {
  expect(refused(source).length === 0).toBe(accepted);
});

test('nothing is marked in the programs that were recorded from the crate', () => {
  for (const { source, files, searchPath, error } of readVectors('crate')) {
    if (!error) expect(refused(source, files, searchPath?.split(':')), source).toEqual([]);
  }
});

test.each([
  ['a = {Expand(Sequence(3)), Sample(1).once.done};', ['Expand', 'done', 'once', 'Sample']],
  ['a = r{(1): 0, 1 + 1: 0, 0X1: 0, 1_0: 0, 007: 0};', ['(1)', '1 + 1', '0X1']],
  ['a = Sequence(1 , 2, 3 ,); b = a. copy;', [' ', '. ']],
  ['enum E { A, b, C_1, D1 } /* } */ // /*\n;', ['b', 'C_1', '/*', ';']],
  ['a = 1; enum E { A } a = E::A;', ['E::A']],
  ['a =\f1;\v\u0085 // \f\n\u2028\u3000', ['\f', '\v', '\u0085']],
  ['// a\u2028b\n// a\u2029 // b\u2028\u2028 \n//\u2029\f', ['\u2028', '\u2029']],
  ['a = b; a = 1; b = 2;', []],
  ['a = Sample(1); a = 1;', ['Sample']],
  ['enum = 1; r = 2; Sample = r{enum, r}; x = enum + {1}; // a.done /* */', []],
  ['struct S { a = b.prev; b = 1; };', ['S', 'b']],
])('marks each place in %s', (source, places) => {
  expect(refused(source)).toEqual(places);
});

test('follows imports, in their place', () => {
  const files = { 'v2.rvs': '/* */', 'ip/e.rvs': 'enum E { A } b = a;' };
  expect(refused('a = 1; import v2; import ::ip::e; c = E::A + b;', files)).toEqual([
    'v2',
    '::ip::e',
    '/*',
  ]);
});

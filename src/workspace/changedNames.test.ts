import { expect, test } from 'vitest';
import { meanings } from '../analysis/written/meanings.js';
import { compileBuild } from '../model/compileBuild.js';
import { changedNames } from './changedNames.js';

const SOURCE = `enum E { A, B } N = 4; e = r{E}; x = [0, N]; y = x.prev + 1;
  struct S { a = [0, 9]; b = [0, 9]; where a < b; }`;

test.each([
  ['N = 4', 'N = 5', { N: 'edited', x: 'affected', y: 'affected' }],
  ['N = 4', 'N = /* bytes */ 0x4', {}],
  ['A, B', 'A, B, C', { E: 'edited', e: 'affected' }],
  ['a < b', 'a <= b', { S: 'edited', 'S::a': 'affected', 'S::b': 'affected' }],
  ['y =', 'z =', { y: 'removed', z: 'new' }],
])('changing %s to %s gives %j', (from, to, changes) => {
  const [then, now] = [SOURCE, SOURCE.replace(from, to)].map((text) =>
    meanings(compileBuild(text)),
  );
  expect(Object.fromEntries(changedNames(then, now))).toEqual(changes);
});

import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { idleOverrides } from './idleOverrides.js';

const FILE = 'top = 9; x = r{w: [0, top], 1: p.prev}; old = gone; old = 1; struct S { len = 1; }';

test.each([
  ['top = 5; S::len = 2;', []],
  ['gone = 1;', []],
  ['n = 3; top = n;', []],
  ['tpo = 5;', ['tpo; did you mean `top`?']],
  ['len = 2;', ['len; did you mean `S::len`?']],
  ['other = 1; other = 2;', ['other']],
])('%s', (text, idle) => {
  const model = compile([FILE, { path: 'set', text: `w = 1; p = 2; ${text}` }]);
  expect(idleOverrides(model, ['set']).map(({ name, hint }) => name + hint)).toEqual(idle);
});

import { expect, test } from 'vitest';
import { compileBuild } from '../../model/compileBuild.js';
import { outline } from '../../worker/outline.js';
import { exampleQuestion } from './exampleQuestion.js';

test.each([
  ['N = 4; len = [0, N];', 'len == 0'],
  ['enum Op { Read, Write, Fence } op = r{3:Op::Write, Op::Fence};', 'op == Op::Write'],
  ['enum Size { Byte } enum Op { Read, Write } struct T { op = {Op}; }', 'T::op == Op::Read'],
  ['enum Item { Coin, Gem } chest = r{rare, rare}; rare = Item::Gem;', 'chest == Item::Gem'],
])('the example for %s is %s', (source, question) => {
  expect(exampleQuestion(outline(compileBuild(source)))).toBe(question);
});

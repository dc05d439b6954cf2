import { expect, test } from 'vitest';
import { listQuestions } from '../analysis/questions/listed.js';
import { compileBuild } from '../model/compileBuild.js';
import { describeChange, pairQuestions } from './pairQuestions.js';

function pairs(then, now) {
  const [a, b] = [then, now].map((lines) => listQuestions(compileBuild(`x = [0, 9];\n${lines}`)));
  return pairQuestions(a, b);
}

test.each([
  ['>= 50%', '>= 40%', 'loosened'],
  ['> 50%', '>= 50%', 'loosened'],
  ['< 5%', '< 6%', 'loosened'],
  ['5% to 10%', '< 10%', 'rewritten'],
  ['5% to 10%', '<= 10%', 'loosened'],
  ['10.0%', '10%', 'loosened'],
  ['always', '>= 99%', 'loosened'],
  ['always', '>= 100%', 'loosened'],
  ['never', '< 1%', 'loosened'],
  ['>= 40%', '>= 50%', 'tightened'],
  ['< 1%', 'never', 'tightened'],
  ['10%', '20%', 'rewritten'],
  ['always', 'never', 'rewritten'],
  ['>= 50%', '>=  50.0%', undefined],
])('from %s to %s is %s', (then, now, change) => {
  const found = pairs(`//? x == 0 expect ${then}`, `//? x==0 expect ${now}`);
  expect(found.map((pair) => pair.change)).toEqual([change]);
});

test.each([
  ['//? x == 0 expect never', '', ['Deleted: `expect never`.']],
  ['//? x == 0 expect never', '//? x == 0', ['Deleted: `expect never`.']],
  ['//? x == 0 expect never', '// //? x == 0 expect never', ['Deleted: `expect never`.']],
  ['//? x == 0', '', []],
  ['//? x == 0 expect never', '//? x == 1 expect never', ['', 'Deleted: `expect never`.']],
  [
    '//? x == 0 in 9 rows expect > 9% // Soon',
    '//? x == 0 in 99 rows expect > 9% // Soon',
    ['Rewritten from `x == 0 in 9 rows expect > 9%`.'],
  ],
  [
    '//? x == 0 expect > 5%\n//? x == 0 expect < 15%',
    '//? x == 0 expect < 15%',
    ['', 'Deleted: `expect > 5%`.'],
  ],
])('from %j to %j reads %j', (then, now, notes) => {
  expect(pairs(then, now).map((pair) => describeChange(pair))).toEqual(notes);
});

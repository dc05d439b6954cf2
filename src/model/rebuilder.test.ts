import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawsWell, errorOf } from '../testing/draws.js';
import { anyPrograms, runs, settings } from '../testing/programs.js';
import { compileBuild } from './compileBuild.js';
import { Rebuilder } from './rebuilder.js';

function drawsOf({ variables }, name) {
  const variable = variables.get(name);
  const seen = [[variable.prev, variable.done]];
  errorOf(() => {
    while (seen.length < 30) seen.push([variable.next(), variable.done]);
  });
  return seen.join(' ');
}

function rebuilderOf(source, name, options) {
  const build = compileBuild(source, options);
  return new Rebuilder(build, [build.variables.get(name).symbol]);
}

test('a variable draws what it does in a full build under that seed', () => {
  const name = fc.constantFrom('a', 'b', 'x');
  const drawer = fc
    .tuple(
      fc.constantFrom('[0, @]', 'r{@ | 1: 0, 1}', '{Expand(@, 2)}', 'Sequence(@ | 1)', '@'),
      name,
    )
    .map(([form, named]) => form.replace('@', named));
  const shuffled = fc
    .tuple(anyPrograms(), drawer, drawer, fc.constantFrom('q', 'p + q', '[q, p]', 'x.copy'))
    .map(([text, p, q, s]) => [...text.split('\n'), `p = ${p};`, `q = ${q};`, `s = ${s};`])
    .chain((lines) => fc.shuffledSubarray(lines, { minLength: lines.length }))
    .map((lines) => lines.join('\n'));
  const ways = new Set();
  const wanted = fc.constantFrom(...'abxpqs');
  const law = fc.property(shuffled, settings, fc.nat(), wanted, (source, options, seed, chosen) => {
    let rebuilder, full;
    fc.pre(drawsWell(source, { ...options, seed }));
    fc.pre(!errorOf(() => (rebuilder = rebuilderOf(source, chosen, options))));
    fc.pre(!errorOf(() => (full = compileBuild(source, { ...options, seed }))));
    ways.add(rebuilder.takesChanceAtBuild);
    drawsOf(rebuilder.under(seed), chosen);
    expect(drawsOf(rebuilder.under(seed), chosen)).toBe(drawsOf(full, chosen));
  });
  fc.assert(law, runs(300));
  expect(ways.size).toBe(2);
});

test('a variable that is left out still sets the order of those that it names', () => {
  const source = 'early = q; n = [0, 999]; p = [0, n]; q = [0, n];';
  expect(drawsOf(rebuilderOf(source, 'p').under(7), 'p')).toBe(
    drawsOf(compileBuild(source, { seed: 7 }), 'p'),
  );
});

test('only what bears on the variable is built, with its struct', () => {
  const source = 'n = [1, 9]; other = n; struct S { a = [0, n]; b = 1; } drawer = [0, n];';
  const { variables } = rebuilderOf(source, 'S::a').under(1);
  expect([...variables.keys()]).toEqual(['n', 'S::a', 'S::b', 'drawer']);
});

import { describe, expect, test } from 'vitest';
import { compile } from '../index.js';
import { errorOf } from '../testing/draws.js';
import { holds } from '../testing/exactShares.js';
import { anyPrograms, runs, settings } from '../testing/programs.js';
import { benchNames } from './benchRow.js';
import { compileBuild } from './compileBuild.js';

const take = (row, count) => Array.from({ length: count }, () => row.next());

describe("the bench's row", () => {
  test.for([
    ['bank = {0, 1, 2, 3}; addr = bank << 8;', 'addr'],
    ['K = 4; L = K * 2; x = [0, L] + K;', 'x'],
    ['end = addr.prev + 1; addr = [0, 9]; big = addr > 4;', 'end addr big'],
    ['a = [0, 9]; b = a; c = b + 1; d = a.copy;', 'c d'],
    ['top = [1, 9]; x = [0, top]; y = {Expand(top, 2)};', 'top x y'],
    ['a = [0, 9]; x = r{0: a, 1: 5};', 'a x'],
    ['a = [0, 9]; x = r{[0, 1]: a, 1: 5};', 'x'],
    ['a = [0, 9]; x = Once(a);', 'x'],
    ['struct S { a = [0, 9]; b = [0, 9]; k = 1; } x = S::a;', 'S::b x'],
    ['struct W { lo = [0, 9]; hi = [0, 9]; where lo < hi; } x = W::lo;', 'W::hi x'],
    ['level = level.prev + 1;', 'level'],
    ['K = 4;', ''],
  ])('of %s', ([source, names]) => expect(compile(source).row().names.join(' ')).toBe(names));

  test('keeps the gap that a card proves', () => {
    const values = take(compile('bank = {0, 1, 2, 3}; addr = bank << 8;').row(), 4000);
    for (let i = 0; i < values.length; i += 4) {
      const cycle = values.slice(i, i + 4).map(({ addr }) => addr >> 8);
      expect(cycle.sort()).toEqual([0, 1, 2, 3]);
    }
  });

  test("gives a constant's `.prev` the value that it has on a card", () => {
    const row = compile('K = 2 * 8; x = K.prev + 1; y = Pattern(K.prev, -1);').row();
    expect(take(row, 2)).toEqual([
      { x: 17, y: 16 },
      { x: 17, y: 0xffff_ffff },
    ]);
  });

  test("moves the model's own variables, and follows its reset", () => {
    const model = compile('step = Sequence(9); x = step * 2;');
    const row = model.row();
    const [first, second] = row;
    expect([first, second, model.get('step').prev()]).toEqual([{ x: 0 }, { x: 2 }, 1]);
    model.reset();
    expect(row.next()).toEqual(first);
  });

  test('is the same under every seed', () => {
    holds([anyPrograms(), settings], runs(300), 0.5, (source, { seed, dialect }) => {
      const names = [];
      const under = (one) => names.push(benchNames(compileBuild(source, { seed: one, dialect })));
      if (errorOf(() => [0, seed].forEach(under))) return false;
      expect(names[1]).toEqual(names[0]);
      return true;
    });
  });

  test('draws each of its variables once', () => {
    const source = 'a = {1, 2}; b = a + a.prev; c = b > 2 ? [0, 9] : 0;';
    const [model, byHand] = [compile(source), compile(source)];
    const next = () => ({ b: byHand.get('b').next(), c: byHand.get('c').next() });
    expect(take(model.row(), 50)).toEqual(take({ next }, 50));
  });
});

describe('the row for some variables', () => {
  const model = compile(`burst = [0, 2]; other = [0, 9]; len = burst == 2 ? 3 : [4, 9];
    struct S { a = [0, 1]; b = [0, 1]; }`);

  test.for([
    [['len'], 'burst len'],
    [['len', 'other', 'len'], 'burst other len'],
    [['S'], 'S::a S::b'],
    [['S::b'], 'S::a S::b'],
    [[], ''],
  ])('%j brings what it needs', ([chosen, names]) => {
    const row = model.row(chosen);
    expect([row.names.join(' '), Object.keys(row.next()).join(' ')]).toEqual([names, names]);
  });

  test('has values that belong together', () => {
    const rows = take(model.row(['len']), 100);
    expect(rows.map(({ len }) => len === 3)).toEqual(rows.map(({ burst }) => burst === 2));
    expect(rows.map(({ len }) => len)).toContain(3);
  });

  test('refuses what is no list of its names', () => {
    expect(() => model.row(['nope'])).toThrow(new RangeError('there is no variable named `nope`'));
    expect(() => model.row('len')).toThrow(TypeError);
  });
});

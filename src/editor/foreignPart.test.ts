import { expect, test } from 'vitest';
import { foreignPart } from './foreignPart.js';

const CLASS = `// An item.
class item extends base;
  rand bit [3:0] len;
  constraint c { len dist {0 := 1, [1:7] :/ 3}; }
  function new();
    count = 0;
  endfunction
endclass
`;
const RVS = 'enum Op { A, B }\nop = {Op}; // Fair.\n//? op == Op::A\n';

test.each(
  [CLASS, 'len dist {0 := 1, 1 := 3};\n', 'constraint c {\n  len inside {[0:3]};\n}\n'].flatMap(
    (foreign) => [
      ['', foreign, ''],
      [RVS, foreign, ''],
      ['', foreign, 'y = [0, 7];\n'],
      [RVS, foreign, RVS],
    ],
  ),
)('between %j, %j and %j, the second is foreign', (before, foreign, after) => {
  const text = before + foreign + after;
  const { from, to } = foreignPart(text);
  expect(text.slice(from, to)).toBe(foreign);
});

test('Rvs has no foreign part', () => expect(foreignPart(RVS)).toBeUndefined());

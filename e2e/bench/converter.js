// Classes whose cases multiply. How many real classes convert is counted in converting.js.
import { fromSystemVerilog } from '../../dist/lib/index.js';
import { baseline, reportWithBaseline } from './fill.js';
import { heading, timeInTurn } from './measure.js';

const repeated = (count, line) => Array.from({ length: count }, (_, i) => line(i));

function branches(count) {
  const arms = repeated(
    count,
    (i) => `if (a == ${i} && b < ${i + 9} && c != ${i}) x inside {[${i}:${2 * i + 3}]};`,
  );
  return `rand bit [7:0] a, b, c, x; constraint k { ${arms.join(' else ')} }`;
}

const settings = repeated(100, (i) => `if (cfg.no${i}) x != ${i};`).join(' ');

heading('Converting SystemVerilog');
for (const [what, source, target] of [
  ['four `else if` branches on three variables', branches(4), { atMost: 1000 }],
  ['thirty such branches', branches(30)],
  [
    'a hundred settings that each rule out a value',
    `rand bit [7:0] x; constraint k { ${settings} }`,
    { atMost: 1000 },
  ],
]) {
  const isWhole = !fromSystemVerilog(source).text.includes('// Incomplete');
  const [ofBaseline, time] = timeInTurn([baseline, () => fromSystemVerilog(source)], 5);
  reportWithBaseline(`${what}: ${isWhole ? 'whole' : 'marked'}`, time, ofBaseline, target);
}

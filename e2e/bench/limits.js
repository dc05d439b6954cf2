import { compile, expected, RvsError } from '../../dist/lib/index.js';
import { HARD_INPUT } from '../../src/testing/hardInput.js';
import { heading, report, timeInTurn } from './measure.js';

const compileFiles = (files, dialect) =>
  compile(files['main.rvs'], { dialect, readFile: (path) => files[path] });

function expectLimit(files, dialect) {
  try {
    compileFiles(files, dialect);
  } catch (error) {
    if (error instanceof RvsError && error.diagnostics[0].code === 'limit') return;
    throw error;
  }
  throw new Error('it compiled');
}

heading('A rule that can never hold');
const NEVER = 'a = [0, 9] where a > 4; x = a + [0, 999] * [0, 999] where x > 1_000_000;';
report('its warning', timeInTurn([() => compile(NEVER)], 5)[0], ' ms', { atMost: 100 });
function giveUp() {
  try {
    compile(NEVER).get('x').next();
  } catch (error) {
    if (error.diagnostics?.[0].code === 'no-value') return;
  }
  throw new Error('it did not give up');
}
report('its error', timeInTurn([giveUp], 3)[0], ' ms', { atMost: 1000 });

heading('Limits in the library, under a 1 GiB heap: time to the error');
for (const { name, dialect, under, over } of HARD_INPUT) {
  const model = compileFiles(under(), dialect);
  model.get('x').next();
  expected(model, 'x');
  const files = over();
  report(name, timeInTurn([() => expectLimit(files, dialect)], 3)[0], ' ms', { atMost: 2000 });
}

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

heading('Limits in the library, under a 1 GiB heap: time to the error');
for (const { name, dialect, under, over } of HARD_INPUT) {
  const model = compileFiles(under(), dialect);
  model.get('x').next();
  expected(model, 'x');
  const files = over();
  report(name, timeInTurn([() => expectLimit(files, dialect)], 3)[0], ' ms', { atMost: 2000 });
}

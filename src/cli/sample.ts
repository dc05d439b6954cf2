import { exportDraws } from '../formats/exportDraws.js';
import { EXPORT_FORMATS } from '../formats/exportFormats.js';
import { parseCount } from '../formats/numbers.js';
import type { Model } from '../index.js';
import { InputError } from '../workspace/inputError.js';
import { DEFAULT_DRAWS } from '../workspace/workspace.js';
import type { Call } from './call.js';
import type { Command } from './command.js';
import { withInputs } from './inputs.js';
import { noteDoubleDraws, noteStillPrevs } from './notes.js';
import { note, print } from './output.js';

export const sample: Command = {
  name: 'sample',
  usage: 'sample FILE…',
  summary: 'write draws to standard output',
  options: {
    draws: { value: 'N', help: `rows to draw (default ${DEFAULT_DRAWS})` },
    var: { value: 'NAME', help: 'a variable or struct; may be repeated (default: all variables)' },
    bench: { help: "draw a test bench's row, and by default print its variables" },
    together: { help: 'draw the variables in turn, once a row, not each alone' },
    row: { help: 'also draw what is read through .prev, as the page does' },
    format: { value: 'FORMAT', help: 'csv (default), json, or hex for $readmemh' },
  },
  run: printDraws,
};

function printDraws(call: Call): Promise<number> {
  const wanted = call.read('draws', 'a whole number', parseCount);
  const format = call.choose('format', EXPORT_FORMATS) ?? 'csv';
  const [bench, together, row] = ['bench', 'together', 'row'].map((flag) => call.has(flag));
  return withInputs(call, async (inputs) => {
    const model = inputs.compileAndWarn();
    const chosen = call.all('var').flatMap((name) => variablesFor(model, name));
    const names = call.has('var') ? [...new Set(chosen)] : (bench ? model.row() : model).names;
    if (names.length === 0) {
      const defined = model.names.length === 0 ? 'no variables' : 'only constants';
      note(`the program defines ${defined}, so there is nothing to draw`);
      return 1;
    }
    const draws = wanted ?? inputs.link?.draws ?? DEFAULT_DRAWS;
    const request = { names, draws, bench, together, row, format };
    if (!bench && draws > 0) {
      if (!row) noteStillPrevs(model, request);
      noteDoubleDraws(model, request);
    }
    for (const { text } of exportDraws(model, request)) await print(text);
    return 0;
  });
}

function variablesFor(model: Model, name: string): string[] {
  if (model.get(name)) return [name];
  const struct = model.struct(name);
  if (struct) return struct.fields.map((field) => `${name}::${field}`);
  const some = model.names.slice(0, 10).join(', ') + (model.names.length > 10 ? ', …' : '');
  throw new InputError(`there is no variable named ${name}; the program has ${some || 'none'}`);
}

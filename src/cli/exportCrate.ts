import { note, printable } from './output.js';
import { report } from './report.js';
import type { Target } from './target.js';

export const crateTarget: Target = {
  output: 'file',
  async write(inputs) {
    const { crateTextOf } = await import('../writers/crate/crateTextOf.js');
    const model = inputs.compile();
    // This export is the cure for what the crate would refuse.
    const warnings = model.warnings.filter(({ code }) => code !== 'not-in-crate');
    process.stderr.write(report(warnings, inputs.texts));
    const { text, notes } = crateTextOf(model);
    for (const line of notes) note(printable(line));
    return text;
  },
};

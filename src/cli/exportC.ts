import { compile } from '../index.js';
import { note, printable } from './output.js';
import { report } from './report.js';
import type { Target } from './target.js';

export const cTarget: Target = {
  output: 'folder',
  async write(inputs) {
    const { exportC } = await import('../writers/c/exportC.js');
    const { sources, overrides, options, texts } = inputs;
    const { files, warnings, notes } = exportC(options, (seed) => {
      const model = compile([...sources, ...overrides], { ...options, seed });
      inputs.noteSets(model);
      return model;
    });
    inputs.noteSequence();
    process.stderr.write(report(warnings, texts));
    for (const text of notes) note(printable(text));
    return files;
  },
};

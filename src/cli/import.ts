import type { SourceFile } from '../index.js';
import { DIALECTS } from '../workspace/workspace.js';
import type { Call } from './call.js';
import type { Command } from './command.js';
import { readArgument } from './disk.js';
import { STANDARD_INPUT } from './inputs.js';
import { note, print, printable } from './output.js';

export const importCommand: Command = {
  name: 'import',
  usage: 'import FILE…',
  summary: "print the Rvs for SystemVerilog's random variables",
  options: {},
  run: printConversion,
};

async function printConversion(call: Call): Promise<number> {
  const dialect = call.choose('dialect', DIALECTS);
  const files: SourceFile[] = [];
  for (const file of new Set(call.files)) {
    files.push({ path: file === '-' ? STANDARD_INPUT : file, text: await readArgument(file) });
  }
  const { fromSystemVerilog } = await import('../library/convert.js');
  const { text, notes } = fromSystemVerilog(files, { dialect });
  for (const { file, line, column, message } of notes) {
    process.stderr.write(`${printable(`${file}:${line}:${column}: note: ${message}`)}\n`);
  }
  if (text === '') {
    note(
      printable(
        `there is nothing to convert in ${files.map(({ path }) => path).join(', ')}: it has no \`rand\` variable, and no \`dist\` or \`inside\` that always holds`,
      ),
    );
    return 1;
  }
  await print(text);
  return 0;
}

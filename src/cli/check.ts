import { capitalise, expectedText } from '../formats/words.js';
import type { CheckedQuestion } from '../index.js';
import type { Command } from './command.js';
import { withInputs, type Inputs } from './inputs.js';
import { print, printable } from './output.js';
import { report } from './report.js';

export const check: Command = {
  name: 'check',
  usage: 'check FILE…',
  summary: 'print errors, warnings and the answers to questions',
  options: {
    strict: { help: 'also fail for a faulty question or an open expectation, as CI should' },
  },
  run: (call) => withInputs(call, (inputs) => printFindings(inputs, call.has('strict'))),
};

async function printFindings(inputs: Inputs, strict: boolean): Promise<number> {
  const library = await import('../library/check.js');
  const { sources, overrides, options, texts } = inputs;
  const found = library.check([...sources, ...overrides], { ...options, strict });
  inputs.noteSets();
  inputs.noteSequence();
  const status = found.passed ? 0 : 1;
  // A reader that closes the pipe early must not turn a fault into a success.
  process.exitCode = status;
  const { diagnostics, answers } = found;
  await print(report(diagnostics, texts) + answers.map(answerLines).join(''));
  return status;
}

function answerLines(answer: CheckedQuestion): string {
  const { file, line, column, expectation = 'answer', name, question, text, expected } = answer;
  const head = [`${file}:${line}:${column}`, expectation, name, question, text].filter(Boolean);
  const wanted = expected && expectedText(text, expected);
  const tail = !wanted ? '' : text.endsWith('.') ? ` ${capitalise(wanted)}.` : `, ${wanted}`;
  const lines = [head.join(': ') + tail, ...answer.remarks.map((remark) => `  ${remark}`)];
  return `${lines.map(printable).join('\n')}\n`;
}

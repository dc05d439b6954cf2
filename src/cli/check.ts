import { earlyErrors } from '../analysis/earlyErrors.js';
import { fileReplies } from '../analysis/questions/fileReplies.js';
import { describeAnswer, describeWitness } from '../formats/answerText.js';
import { RvsError, type Diagnostic } from '../index.js';
import type { Command } from './command.js';
import { withInputs, type Inputs } from './inputs.js';
import { print, printable } from './output.js';
import { report } from './report.js';

type FileReply = ReturnType<typeof fileReplies>[number];

export const check: Command = {
  name: 'check',
  usage: 'check FILE…',
  summary: 'print errors, warnings and the answers to questions',
  options: {},
  run: (call) => withInputs(call, printFindings),
};

async function printFindings(inputs: Inputs): Promise<number> {
  let diagnostics: readonly Diagnostic[];
  let replies: readonly FileReply[] = [];
  try {
    const model = inputs.compile();
    replies = fileReplies(model);
    diagnostics = [...earlyErrors(model), ...model.warnings, ...replies.flatMap(faultOf)];
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    ({ diagnostics } = cause);
  }
  const failed =
    diagnostics.some(({ severity }) => severity === 'error') ||
    replies.some(({ answer }) => answer?.judgement === 'broken');
  const status = failed ? 1 : 0;
  // A reader that closes the pipe early must not turn a fault into a success.
  process.exitCode = status;
  await print(report(diagnostics, inputs.texts) + replies.map(answerLines).join(''));
  return status;
}

/** The warning for a question that reads well, but whose rows cannot be drawn or judged. */
function faultOf({ fault, file, line, column, from, to }: FileReply): Diagnostic[] {
  if (!fault) return [];
  const { message } = fault;
  return [{ severity: 'warning', code: 'question', message, file, line, column, from, to }];
}

function answerLines({ file, line, column, text, expected, answer }: FileReply): string {
  if (!answer) return '';
  const { figure, odds, wait, remarks } = describeAnswer(answer);
  const asides = [odds, wait && `99% sure ${wait}`].filter(Boolean).join('; ');
  const head = `${file}:${line}:${column}: ${answer.judgement ?? 'answer'}: ${text}: ${figure}`;
  const details = [...(answer.witness ? [describeWitness(answer.witness)] : []), ...remarks];
  const lines = [
    head + (asides && ` (${asides})`) + (expected ? `, expected ${expected}` : ''),
    ...details.map((detail) => `  ${detail}`),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

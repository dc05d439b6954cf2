import type { Diagnostic } from '../index.js';
import { printable } from './output.js';

/** Characters of a long line shown on each side of the place. */
const CONTEXT = 100;

/** Each diagnostic as `file:line:column`, with its source line and a caret. */
export function report(
  diagnostics: readonly Diagnostic[],
  texts: ReadonlyMap<string, string>,
): string {
  return diagnostics
    .map(({ file, line, column, severity, code, message, from, to }) => {
      const text = texts.get(file) ?? '';
      const before = text.slice(from - Math.min(column - 1, CONTEXT), from);
      const [after] = text.slice(from, from + CONTEXT).split(/[\r\n]/, 1);
      const indent = before.replace(/[^\t]/gu, ' ');
      const carets = '^'.repeat(Math.max(1, [...after.slice(0, to - from)].length));
      const lines = [
        `${file}:${line}:${column}: ${severity}: ${message} [${code}]`,
        before + after,
        indent + carets,
      ];
      return `${lines.map(printable).join('\n')}\n`;
    })
    .join('');
}

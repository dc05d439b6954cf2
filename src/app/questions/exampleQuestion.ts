import type { Outline } from '../../worker/results.js';

/** A question about the program's first variable that can vary, with a member if its text has one. */
export function exampleQuestion({ symbols }: Outline): string {
  const variable = symbols.find(({ kind, value }) => kind === 'variable' && value === undefined);
  const words: readonly string[] = variable?.text.match(/\w+(::\w+)*/g) ?? [];
  const member = symbols.find(
    ({ kind, name }) =>
      kind === 'member' && words.some((word) => word === name || name.startsWith(`${word}::`)),
  );
  return `${variable?.name ?? 'x'} == ${member?.name ?? 0}`;
}

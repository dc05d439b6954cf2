import type { Outline } from '../../worker/results.js';

/** A question about the program's first variable that can vary, with a member that it or its entries name. */
export function exampleQuestion({ symbols }: Outline): string {
  const variable = symbols.find(({ kind, value }) => kind === 'variable' && value === undefined);
  const wordsOf = (text = ''): readonly string[] => text.match(/\w+(::\w+)*/g) ?? [];
  const own = wordsOf(variable?.text);
  const named = symbols.find(({ kind, name }) => kind === 'variable' && own.includes(name));
  const words = own.some((word) => word.includes('::')) ? own : [...own, ...wordsOf(named?.text)];
  const member = symbols.find(
    ({ kind, name }) =>
      kind === 'member' && words.some((word) => word === name || name.startsWith(`${word}::`)),
  );
  return `${variable?.name ?? 'x'} == ${member?.name ?? 0}`;
}

import type { Outline } from '../../worker/results.js';
import type { View } from '../../workspace/workspace.js';

const CHOSEN_AT_FIRST = 8;

export function variableNames({ symbols }: Outline): string[] {
  return symbols.filter(({ kind }) => kind === 'variable').map(({ name }) => name);
}

/** What the Together view draws: the user's choice as far as it still exists, or the first few that vary. */
export function togetherChoice(
  outline: Outline,
  view: View,
): { names: string[]; pair: readonly [string, string] | undefined } {
  const variables = outline.symbols.filter(({ kind }) => kind === 'variable');
  const wanted = new Set(view.together);
  const kept = variables.filter(({ name }) => wanted.has(name));
  const chosen =
    kept.length > 0 || view.together?.length === 0
      ? kept
      : variables.filter(({ value }) => value === undefined).slice(0, CHOSEN_AT_FIRST);
  const names = chosen.map(({ name }) => name);
  const pair = view.pair?.every((name) => names.includes(name))
    ? view.pair
    : names.length > 1
      ? ([names[0], names[1]] as const)
      : undefined;
  return { names, pair };
}

import type { Edit, Fix } from './diagnostic.js';
import { withoutComments } from './source.js';

const LONGEST_LIST = 20_000;
const WEIGHT = /^(\s*)((\d*\.?\d+)\s*(%?))\s*:(?!:)/;

/**
 * Rewrites the fractions or percentages of the list that opens at `opener` as whole weights in the
 * same proportions. The list does not parse, so this reads its text. There is no fix unless every
 * entry has a plain weight, all in the same unit.
 */
export function wholeWeights(text: string, opener: number): Fix | undefined {
  const list = withoutComments(text.slice(opener + 1, opener + LONGEST_LIST));
  const entries = splitEntries(list);
  if (!entries) return undefined;

  const weights = [];
  for (const { from, to } of entries) {
    const entry = list.slice(from, to);
    if (entry.trim() === '') continue;
    const match = WEIGHT.exec(entry);
    if (!match) return undefined;
    const start = opener + 1 + from + match[1].length;
    weights.push({ from: start, to: start + match[2].length, number: match[3], unit: match[4] });
  }
  if (new Set(weights.map(({ unit }) => unit)).size !== 1) return undefined;

  const decimals = Math.max(...weights.map(({ number }) => number.split('.')[1]?.length ?? 0));
  const edits: Edit[] = weights.map(({ from, to, number }) => ({
    from,
    to,
    insert: String(Math.round(Number(number) * 10 ** decimals)),
  }));
  const fits = edits.every(({ insert }) => Number(insert) < 2 ** 32);
  return fits ? { label: 'Use whole weights', edits } : undefined;
}

function splitEntries(list: string): { from: number; to: number }[] | undefined {
  const entries = [];
  let depth = 0;
  let from = 0;
  for (let to = 0; to < list.length; to++) {
    if ('([{'.includes(list[to])) depth++;
    else if (')]}'.includes(list[to]) && --depth < 0) return [...entries, { from, to }];
    else if (list[to] === ',' && depth === 0) {
      entries.push({ from, to });
      from = to + 1;
    }
  }
  return undefined;
}

import { gcd } from './gcd.js';
import { WORDS, type ConstantTerm } from './term.js';
import { Unsupported } from './unsupported.js';
import type { EntryText, ListText } from './writeValues.js';

export type WeightedEntry = EntryText & { readonly weight: ConstantTerm };

/** An `r{}` in these proportions, although a weight in Rvs has only 32 bits. */
export function fitWeights(entries: readonly WeightedEntry[]): ListText {
  if (entries.every(({ weight }) => weight.value < WORDS)) {
    return { open: 'r{', entries: entries.map((entry) => weighted(entry, entry.weight.text)) };
  }
  if (entries.some(({ weight }) => weight.open)) {
    throw new Unsupported('its weights pass 32 bits, and not all of them are known');
  }
  const divisor = entries.reduce((all, { weight }) => gcd(all, weight.value), 0n);
  const weights = entries.map(({ weight }) => weight.value / divisor);
  const largest = weights.reduce((a, b) => (a > b ? a : b));
  const scale = (largest + WORDS - 2n) / (WORDS - 1n);
  if (scale >= WORDS) throw new Unsupported('its weights are too far apart for Rvs');
  const explanations = [`A weight has 32 bits, so all are divided by ${divisor * scale}.`];
  const list = (part: (weight: bigint) => bigint): EntryText[] =>
    entries.flatMap((entry, i) => (part(weights[i]) > 0n ? weighted(entry, part(weights[i])) : []));
  if (scale === 1n) return { open: 'r{', entries: list((weight) => weight), explanations };

  // Rounding would make a rare value many times likelier, so the remainders get an entry of their
  // own. For them to add up, the largest weight gives way, by less than one part in 2³¹.
  weights[weights.indexOf(largest)] -= weights.reduce((a, b) => a + b) % scale;
  const share = weights.reduce((sum, weight) => sum + (weight % scale), 0n) / scale;
  const remainders = list((weight) => weight % scale).map(({ text }) => text);
  const last = share > 0n ? [{ text: `${share}: r{${remainders.join(', ')}}` }] : [];
  if (share > 0n) explanations.push('The last entry holds the remainders.');
  return { open: 'r{', entries: [...list((weight) => weight / scale), ...last], explanations };
}

function weighted({ text, span }: EntryText, weight: string | bigint): EntryText {
  return { text: `${weight}: ${text}`, span };
}

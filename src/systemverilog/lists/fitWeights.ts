import { Unsupported } from '../unsupported.js';
import {
  ALL_ONES,
  gcd,
  isNumber,
  joined,
  literal,
  WORDS,
  type Snippet,
} from '../values/snippet.js';
import type { EntryText, ListText } from './layout.js';

type WeightedEntry = EntryText & { readonly weight: Snippet };

/** The crate stores each ticket of a list, so more than this many are worth a change of weights. */
const FEW_TICKETS = 1n << 16n;

/**
 * An `r{}` in these proportions, although a weight in Rvs has only 32 bits. Weights are divided by
 * their common factor where they are large, or are only the `sizes` of ranges.
 */
export function fitWeights(entries: readonly WeightedEntry[], sizes = false): ListText {
  const isOpen = entries.some(({ weight }) => weight.isOpen);
  const divisor = entries.reduce((all, { weight }) => gcd(all, weight.value), 0n);
  if (entries.every(({ weight }) => weight.value < WORDS)) {
    const isLarge = entries.reduce((sum, { weight }) => sum + weight.value, 0n) > FEW_TICKETS;
    const isPlain = sizes && entries.every(({ weight }) => isNumber(weight));
    const divides = !isOpen && divisor > 1n && (isLarge || isPlain);
    // A weight that names a constant still follows it.
    const textOf = (weight: Snippet): string | bigint => {
      if (!divides) return weight.text;
      const hasName = /\b[A-Za-z_]/.test(weight.text);
      return hasName ? joined(weight, '/', literal(divisor)).text : weight.value / divisor;
    };
    const explanations = divides && !sizes ? [`All weights are divided by ${divisor}.`] : [];
    const list = entries.map((entry) => weighted(entry, textOf(entry.weight)));
    return { open: 'r{', entries: list, explanations };
  }
  if (isOpen) {
    throw new Unsupported('its weights pass 32 bits, and not all of them are known');
  }
  const weights = entries.map(({ weight }) => weight.value / divisor);
  const largest = weights.reduce((a, b) => (a > b ? a : b));
  if (largest === WORDS) {
    const list = entries.map((entry, i) =>
      weighted(entry, weights[i] === WORDS ? ALL_ONES.text : weights[i]),
    );
    const divided = divisor > 1n && !sizes ? [`All weights are divided by ${divisor}.`] : [];
    return { open: 'r{', entries: list, explanations: divided };
  }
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

import { COMPONENT } from './roles.js';
import type { Slot } from './template.js';
import type { SampledLine, Source } from './survey.js';

const MOST_CHARS = 60;

type Word = Pick<Slot, 'text' | 'role' | 'label' | 'isTag'> & { readonly isEarly: boolean };

/** The words that all lines of a row's strand have. */
export function wordsOf({ template, hashes, side }: SampledLine, naming = template.naming): Word[] {
  const words = template.slots.flatMap((slot, k): Word | [] => {
    const word = slot.isFixed ? slot.text : naming.includes(k) && slot.texts?.get(hashes[k]);
    if (!word) return [];
    const text = slot.prefix + word + (slot.prefix.endsWith('[') ? ']' : '');
    return { ...slot, text, isEarly: k < template.inHead - 1 };
  });
  const owner = [...(template.sides?.values() ?? [])][side];
  return owner
    ? [{ text: owner, role: 'name', label: '', isTag: true, isEarly: true }, ...words]
    : words;
}

/** Gives each source a name of its own: the best of its words that no other has, or else a few. */
export function nameSources(sources: readonly Source[]): void {
  const phrases = sources.map(phrasesOf);
  const counts = new Map<string, number>();
  for (const phrase of phrases.flat()) counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
  const taken = new Set<string>();
  sources.forEach((source, i) => {
    let rivals = phrases.filter((other) => other !== phrases[i]);
    const own = phrases[i].find((phrase) => counts.get(phrase) === 1);
    const needed = (own ? [own] : phrases[i]).filter((phrase) => {
      const before = rivals.length;
      rivals = own ? [] : rivals.filter((other) => other.includes(phrase));
      return rivals.length < before;
    });
    const name = needed.join(' ') || 'other';
    source.name = taken.has(name) ? `${name} ${i + 1}` : name;
    taken.add(source.name);
  });
}

/** Numbers, a tag in brackets, a component, and then the other words, from the first value backwards. */
function phrasesOf({ rows }: Source): string[] {
  const strands = new Map(rows.map((row) => [row.template.keyOf(row.hashes, row.side), row]));
  const [first, ...others] = Array.from(strands.values(), (row) => wordsOf(row));
  const common = first.filter(({ text }) => others.every((o) => o.some((w) => w.text === text)));
  const rank = ({ text, role, isTag, isEarly }: Word): number =>
    [role === 'agent' || role === 'number', isTag, COMPONENT.test(text), isEarly, true].indexOf(
      true,
    );
  const ranked = (common.length > 0 ? common : first).reverse().sort((a, b) => rank(a) - rank(b));
  return [...new Set(ranked.map(({ text }) => text.slice(0, MOST_CHARS).replaceAll('`', "'")))];
}

import { useLayoutEffect } from 'react';
import { Store, useStore } from '../state/store.js';
import type { CardProps } from './useCard.js';

interface Claim {
  readonly topic: string;
  readonly name: string;
  /** Its variable's place in the program. */
  readonly rank: number;
}

/** The notes of the cards that are shown, in the order of those cards. */
const claims = new Store<readonly Claim[]>([]);

/** The earlier card that has a note on this topic, if one has, so that the note is given in full once. */
export function useSaidOn(topic: string | undefined, card: CardProps): string | undefined {
  const { name } = card.variable;
  const rank = topic ? card.answers.outline.symbols.indexOf(card.variable) : -1;
  useLayoutEffect(() => {
    if (!topic) return undefined;
    const claim = { topic, name, rank };
    claims.set([...claims.get(), claim].sort((a, b) => a.rank - b.rank));
    return () => claims.set(claims.get().filter((other) => other !== claim));
  }, [topic, name, rank]);
  return useStore(
    claims,
    (all) => all.find((each) => each.topic === topic && each.rank < rank)?.name,
  );
}

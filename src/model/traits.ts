/** What is known of a stream at compile time. A copy has its original's traits. */
export interface Traits {
  /** Nodes in it, not counting those of the variables that it names. */
  readonly size: number;
  /** Nodes that one draw may visit, at worst. */
  readonly cost: number;
  /** Tickets that its pools store one by one. */
  readonly tickets: number;
  /** Its one value as a signed word, where that is known without drawing. */
  readonly value: number | undefined;
  /**
   * A bit for each variable that it draws or reads, directly or not. Variables share bits, so masks
   * that are disjoint prove independence, and masks that overlap prove nothing.
   */
  readonly reads: number;
  /** It takes words from the generator of the variable that it stands in. */
  readonly random: boolean;
  readonly mayFail: boolean;
  /** Two of its draws may differ. */
  readonly varies: boolean;
  /** A draw may leave it not done. */
  readonly burst: boolean;
  /** It is an operation on a burst: after the first burst, every draw is done. */
  readonly sticky: boolean;
  /** It holds a value that was drawn once, at build or by `Once`, and might have been another. */
  readonly frozen: boolean;
  /** A draw may try a rule. Its `cost` counts one try of each. */
  readonly ruled: boolean;
  /** A draw may read a memory: a `.prev` or a look that leads back to the variable that it stands in. */
  readonly remembers: boolean;
}

export const LEAF: Traits = {
  size: 1,
  cost: 1,
  tickets: 0,
  value: undefined,
  reads: 0,
  random: false,
  mayFail: false,
  varies: false,
  burst: false,
  sticky: false,
  frozen: false,
  ruled: false,
  remembers: false,
};

export type DraftTraits = { -readonly [K in keyof Traits]: Traits[K] };

/** The traits of a node that draws all of its children, or only one, in each of its own draws. */
export function traitsOver(
  children: readonly { traits: Traits }[],
  draws: 'all' | 'one',
): DraftTraits {
  const traits: DraftTraits = { ...LEAF };
  for (const { traits: child } of children) {
    traits.size += child.size;
    traits.cost =
      draws === 'all' ? traits.cost + child.cost : Math.max(traits.cost, 1 + child.cost);
    traits.tickets += child.tickets;
    traits.reads |= child.reads;
    traits.random ||= child.random;
    traits.mayFail ||= child.mayFail;
    traits.varies ||= child.varies;
    traits.burst ||= child.burst;
    traits.frozen ||= child.frozen;
    traits.ruled ||= child.ruled;
    traits.remembers ||= child.remembers;
  }
  return traits;
}

/** Whether a value drawn from this stream at build might have been another. */
export function freezes({ traits }: { traits: Traits }): boolean {
  return traits.varies || traits.frozen;
}

/** There is no exact answer. The message is the reason, for a user. */
export class Decline extends Error {}

export class TooMuchWork extends Decline {
  constructor() {
    super('there are too many combinations of values to work through');
  }
}

export function orDecline<T>(work: () => T): T | Decline {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof Decline) return cause;
    throw cause;
  }
}

/** It does not say that drawing will stop, since a list may never get to that place. */
export function canBeZero(what: string): Decline {
  return new Decline(`${what} can be 0, which stops drawing with an error`);
}

/** A step is 50 to 100 ns of work. Counting steps, not time, makes the answer the same everywhere. */
export const STEPS = 1_500_000;

export class Budget {
  constructor(public left = STEPS) {}

  /** Gives up at once on work that is known to take more steps than are left. */
  foresee(steps: number): void {
    if (steps > this.left) throw new TooMuchWork();
  }

  spend(steps: number): void {
    this.foresee(steps);
    this.left -= steps;
  }

  /** The result of work that has another way round it, unless it declines or passes `most` steps. */
  attempt<T>(most: number, work: () => T): T | undefined {
    const aside = Math.max(0, this.left - most);
    this.left -= aside;
    const result = orDecline(work);
    this.left += aside;
    return result instanceof Decline ? undefined : result;
  }

  /** Gives a second method a fair chance, whatever the first has spent. */
  renew(): void {
    this.left = Math.max(this.left, STEPS / 2);
  }
}

/** A constraint has no Rvs. The message ends the sentence "it is left out, since…". */
export class Unsupported extends Error {}

/** No value meets all the constraints, so a solver would fail too. */
export class Conflict extends Unsupported {}

export const TOO_WIDE = 'Rvs has no values wider than 32 bits';

export const UNDECIDED = 'what it leaves depends on values that are not in this text';

/** The result of `action`, or the reason why it has none. */
export function attempt<T>(action: () => T): T | Unsupported {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof Unsupported) return cause;
    throw cause;
  }
}

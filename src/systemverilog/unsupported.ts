/** A statement has no Rvs. The message ends the sentence "it stays as a comment, since…". */
export class Unsupported extends Error {}

export const NO_SOLVER = 'Rvs has no solver';
export const NO_MACROS = 'macros are not expanded';

/** The result of `action`, or the reason why it has none. */
export function attempt<T>(action: () => T): T | Unsupported {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof Unsupported) return cause;
    throw cause;
  }
}

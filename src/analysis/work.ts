export interface Progress<T> {
  /** From 0 to 1. */
  readonly fraction: number;
  /** Makes the result so far, if it is wanted. */
  readonly partial?: () => T;
}

/** A long computation that pauses about once a millisecond, and can be dropped at any pause. */
export type Work<T> = Generator<Progress<T>, T, void>;

/** A part of such a computation, which has no result to show until it ends. */
export type Steps<T> = Generator<Progress<never>, T, void>;

/** Runs it to its end, without a pause. */
export function finish<T>(work: Iterator<unknown, T, void>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

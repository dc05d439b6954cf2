export interface Progress<T> {
  /** From 0 to 1. */
  readonly fraction: number;
  /** Makes the result so far, if it is wanted. */
  readonly partial?: () => T;
}

export const STARTED: Progress<never> = { fraction: 0 };

/** A computation that can be dropped wherever it pauses. One that draws pauses after each block of rows. */
export type Work<T> = Generator<Progress<T>, T, void>;

/** A part of such a computation, which has no result to show until it ends. */
export type Steps<T> = Generator<Progress<never>, T, void>;

/** A long computation that pauses often, so that a worker can drop it. Its caller knows the progress. */
export type Pausing<T> = Generator<void, T, void>;

/** The same work, with each of its results changed by `change`. */
export function* mapWork<A, B>(work: Work<A>, change: (result: A) => B): Work<B> {
  for (;;) {
    const step = work.next();
    if (step.done) return change(step.value);
    const { fraction, partial } = step.value;
    yield partial ? { fraction, partial: () => change(partial()) } : { fraction };
  }
}

/** Gives the same progress at each pause. */
export function* during<T, P>(
  work: Iterator<unknown, T, void>,
  progress: Progress<P>,
): Generator<Progress<P>, T, void> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield progress;
  }
}

/** Runs it to its end, without a pause. */
export function finish<T>(work: Iterator<unknown, T, void>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

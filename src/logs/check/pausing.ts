/** A long computation that pauses often, so that a worker can drop it. Its caller knows the progress. */
export type Pausing<T> = Generator<void, T, void>;

/** Runs it to its end. */
export function finish<T>(work: Pausing<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export interface Progress<T> {
  /** From 0 to 1. */
  readonly fraction: number;
  /** Makes the result so far, if it is wanted. */
  readonly partial?: () => T;
}

/** A long computation that pauses about once a millisecond, and can be dropped at any pause. */
export type Work<T> = Generator<Progress<T>, T, void>;

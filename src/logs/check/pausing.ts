/** A long computation that pauses often, so that a worker can drop it. Its caller knows the progress. */
export type Pausing<T> = Generator<void, T, void>;

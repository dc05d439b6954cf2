import type { QuerySet } from './querySet.js';

/** A quick answer comes within this, and a slow one holds up the page no longer. */
const MOST_WAIT_MS = 20;

/**
 * Asks of an edited program, while it compiles, all that the page showed of the one before. The
 * worker then need not wait for the page to render, and the page renders once, with the answers in.
 */
export class HeadStart {
  private readonly unwatch: (() => void)[];
  private proceed: (() => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly queries: QuerySet,
    private readonly keys: readonly string[],
  ) {
    this.unwatch = keys.map((key) => queries.watch(key, () => this.check()));
  }

  /** Calls `show` once the answers are in, or have had their time. */
  whenReady(show: () => void): void {
    this.proceed = (): void => {
      this.proceed = undefined;
      clearTimeout(this.timer);
      // By then the page has rendered, and watches what it still wants.
      this.timer = setTimeout(() => this.end());
      show();
    };
    this.timer = setTimeout(this.proceed, MOST_WAIT_MS);
    this.check();
  }

  /** Cancels whatever nothing else watches. */
  end(): void {
    this.proceed = undefined;
    clearTimeout(this.timer);
    for (const unwatch of this.unwatch.splice(0)) unwatch();
  }

  private check(): void {
    if (this.keys.every((key) => this.queries.answer(key).state !== 'waiting')) this.proceed?.();
  }
}

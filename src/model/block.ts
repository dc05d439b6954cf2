/** The most draws in one call of a stream's `fill`: a few such blocks fit the fastest cache. */
export const BLOCK_SIZE = 1024;

/** Room for a block of values, with as much more room below it as nested operators need. */
export class Block {
  readonly values = new Int32Array(BLOCK_SIZE);
  private next: Block | undefined;

  get below(): Block {
    return (this.next ??= new Block());
  }
}

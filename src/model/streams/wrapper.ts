import type { Traits } from '../traits.js';
import { BaseStream } from './baseStream.js';
import type { Stream } from './stream.js';

/** A stream around one other. */
export abstract class Wrapper extends BaseStream {
  constructor(
    readonly operand: Stream,
    readonly traits: Traits,
  ) {
    super();
  }

  override children(): readonly Stream[] {
    return [this.operand];
  }
}

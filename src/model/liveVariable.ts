import type { Variable } from './api.js';
import { BLOCK_SIZE, type Block } from './block.js';
import type { Fork } from './fork.js';
import type { VariableState } from './variableState.js';
import { walk } from './walk.js';

export class LiveVariable implements Variable {
  readonly name: string;
  readonly #original: VariableState;
  readonly #state: VariableState;
  readonly #fork: Fork;
  readonly #block: Block;

  constructor(original: VariableState, fork: Fork, block: Block) {
    this.name = original.name;
    this.#original = original;
    this.#state = fork.variable(original);
    this.#fork = fork;
    this.#block = block;
  }

  next(): number {
    return this.#state.next() >>> 0;
  }

  prev(): number {
    return this.#state.prev >>> 0;
  }

  done(): boolean {
    return this.#state.done;
  }

  fill<T extends Uint32Array>(out: T): T {
    if (out[Symbol.toStringTag] !== 'Uint32Array') throw new TypeError('fill takes a Uint32Array');
    const words = new Int32Array(out.buffer, out.byteOffset, out.length);
    for (let start = 0; start < words.length; start += BLOCK_SIZE) {
      const block = words.subarray(start, start + BLOCK_SIZE);
      this.#state.fill(block, block.length, this.#block);
    }
    return out;
  }

  reset(): void {
    for (const read of walk([this.#original], 'all')) this.#fork.reset(read);
  }

  toString(): string {
    return this.#original.stream.toString();
  }

  *[Symbol.iterator](): Iterator<number> {
    for (;;) yield this.next();
  }
}

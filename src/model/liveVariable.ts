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
    const { values, below } = this.#block;
    const words = new Uint32Array(values.buffer);
    for (let start = 0; start < out.length; start += BLOCK_SIZE) {
      const count = Math.min(BLOCK_SIZE, out.length - start);
      const before = this.#state.draws;
      try {
        this.#state.fill(values, count, below);
      } finally {
        // After an error, the draws made before it are kept.
        out.set(words.subarray(0, this.#state.draws - before), start);
      }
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

// A rule's condition over a whole block of tries at once.

import { isInside } from '../program/operators.js';
import type { Block } from './block.js';
import { BLOCK_OPERATORS } from './blockOperators.js';
import type { Stream } from './streams/stream.js';

/** Puts a value for each of `count` tries in `out`. */
export type BlockTest = (tries: Int32Array, out: Int32Array, count: number, spare: Block) => void;

/** Undefined unless the condition follows from the value on trial and what no try changes, and cannot fail. */
export function blockTest(stream: Stream): BlockTest | undefined {
  const { random, mayFail, remembers } = stream.traits;
  if (random || mayFail || remembers) return undefined;
  if (stream.kind === 'trial') return (tries, out, count) => out.set(tries.subarray(0, count));
  if (stream.kind === 'constant' || stream.kind === 'prev')
    return (_, out, count) => stream.fill(out, count);

  const parts = stream.children().map(blockTest);
  if (!parts.every((part) => part !== undefined)) return undefined;
  /** `join` gets the values of the first part, to change in place, and those of the second and third. */
  const over = (
    join: (a: Int32Array, b: Int32Array, count: number, c: Int32Array) => void,
  ): BlockTest => {
    return (tries, out, count, spare) => {
      const blocks = [out, spare.values, spare.below.values];
      parts.forEach((part, i) => part(tries, blocks[i], count, spare.below.below));
      join(out, blocks[1], count, blocks[2]);
    };
  };
  if (stream.kind === 'binary') return over(BLOCK_OPERATORS[stream.operator]);
  if (stream.kind === 'compare') {
    return over((a, b, count) => {
      for (let i = 0; i < count; i++) a[i] = stream.between(a[i], b[i]);
    });
  }
  if (stream.kind === 'inside') {
    return over((a, _, count) => {
      for (let i = 0; i < count; i++) a[i] = +isInside(a[i], stream.intervals);
    });
  }
  if (stream.kind !== 'choice') return undefined;
  return over((a, yes, count, no) => {
    for (let i = 0; i < count; i++) a[i] = no[i] ^ ((yes[i] ^ no[i]) & -(a[i] !== 0));
  });
}

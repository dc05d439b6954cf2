import { utf16Order } from '../../reading/decode.js';
import { LogError } from './logError.js';

/** How many of a log's first bytes tell its encoding. */
export const HEAD_BYTES = 4096;

const REFUSED: readonly (readonly [start: readonly number[], cause: string])[] = [
  [[0x1f, 0x8b], 'is a binary file, compressed with gzip twice over: unpack it first'],
  [[0x50, 0x4b, 3, 4], 'is a binary file, a zip or a workbook: unpack it, or save it as CSV'],
  [[0xff, 0xfe, 0, 0], 'is saved as UTF-32: save it as UTF-8'],
  [[0, 0, 0xfe, 0xff], 'is saved as UTF-32: save it as UTF-8'],
];

export type Transcoder = (chunk: Uint8Array) => Uint8Array;

/** Turns UTF-16 into UTF-8. Every other encoding has ASCII where it matters, and is left alone. */
export function transcoderFor(head: Uint8Array): Transcoder {
  for (const [start, cause] of REFUSED) {
    if (start.every((byte, i) => head[i] === byte)) throw new LogError(`The log ${cause}.`);
  }
  const order = utf16Order(head);
  if (!order) return (chunk) => chunk;
  const decoder = new TextDecoder(order);
  const encoder = new TextEncoder();
  return (chunk) => encoder.encode(decoder.decode(chunk, { stream: true }));
}

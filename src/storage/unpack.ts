/** Deflate makes at most about a thousand bytes of one, so a slice unpacks to a few megabytes. */
const SLICE = 4096;

/** Feeds a decompressor little by little, so that its handler can throw at a size limit in time. */
export function feed(
  stream: { push(chunk: Uint8Array, final: boolean): void },
  bytes: Uint8Array,
): void {
  for (let start = 0; start < bytes.length; start += SLICE) {
    stream.push(bytes.subarray(start, start + SLICE), start + SLICE >= bytes.length);
  }
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((offset, chunk) => {
    whole.set(chunk, offset);
    return offset + chunk.length;
  }, 0);
  return whole;
}

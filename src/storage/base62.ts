// Letters and digits alone: chat programs read `_`, `-`, `*` and `~` as markup, or drop them at an end.
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const VALUES = new Uint8Array(128).map((_, code) => DIGITS.indexOf(String.fromCharCode(code)));
const BYTES = 5;
const CHARS = 7;

/** Each five bytes, big-endian, become seven digits. The last five are filled up with zeros. */
export function toBase62(bytes: Uint8Array): string {
  const codes = new Uint8Array(Math.ceil(bytes.length / BYTES) * CHARS);
  for (let group = 0; group * BYTES < bytes.length; group++) {
    let value = 0;
    for (let i = 0; i < BYTES; i++) value = value * 256 + (bytes[group * BYTES + i] ?? 0);
    for (let i = CHARS - 1; i >= 0; i--, value = Math.floor(value / 62)) {
      codes[group * CHARS + i] = DIGITS.charCodeAt(value % 62);
    }
  }
  return new TextDecoder().decode(codes);
}

/** `text` has only letters and digits. A group that is cut short is dropped. */
export function fromBase62(text: string): Uint8Array {
  const bytes = new Uint8Array(Math.floor(text.length / CHARS) * BYTES);
  for (let group = 0; group * BYTES < bytes.length; group++) {
    let value = 0;
    for (let i = 0; i < CHARS; i++) value = value * 62 + VALUES[text.charCodeAt(group * CHARS + i)];
    for (let i = BYTES - 1; i >= 0; i--, value = Math.floor(value / 256)) {
      bytes[group * BYTES + i] = value % 256;
    }
  }
  return bytes;
}

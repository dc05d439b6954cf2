import { utf8Length } from '../program/readItems.js';
import { LIMITS } from '../syntax/limits.js';
import { normaliseText } from '../workspace/files.js';
import { InputError } from '../workspace/inputError.js';

/** No file larger than this can be within the limit, even as UTF-16. */
export const MOST_FILE_BYTES = 2 * LIMITS.sourceBytes + 2;

/** A zip's manifest may hold a pin as large as its files. */
export const MOST_UNPACKED_BYTES = 2 * MOST_FILE_BYTES;

export class TooLarge extends InputError {
  constructor(name: string) {
    super(`${name} is too large: the limit is 8 MiB of text for all files together.`);
  }
}

/** What Windows-1252 has from 0x80 to 0x9f. Some versions of Node decode it as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function checkSize(name: string, texts: readonly string[]): void {
  if (texts.reduce((sum, text) => sum + utf8Length(text), 0) > LIMITS.sourceBytes) {
    throw new TooLarge(name);
  }
}

/** A file's text, however it was saved. Throws InputError for one that is binary or too large. */
export function decodeFile(name: string, bytes: Uint8Array): string {
  if (bytes.length > MOST_FILE_BYTES) throw new TooLarge(name);
  const text = decodeText(name, bytes);
  // eslint-disable-next-line no-control-regex -- Text has none of these.
  if (/[\0-\x06\x0e-\x19\x1c-\x1f]/.test(text)) {
    throw new InputError(`${name} is a binary file, not text.`);
  }
  checkSize(name, [text]);
  return text;
}

/** The same for a file that is known to be text, whatever its size and whatever was pasted into it. */
export function decodeText(name: string, bytes: Uint8Array): string {
  const start = bytes.subarray(0, 4).join();
  if (start === '255,254,0,0' || start === '0,0,254,255') {
    throw new InputError(`${name} is saved as UTF-32: save it as UTF-8.`);
  }
  // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z.
  return normaliseText(decodeStart(bytes).replace(/\x1a$/, ''));
}

/** The characters of a file, or of its first bytes. */
export function decodeStart(bytes: Uint8Array): string {
  return decodeBytes(bytes).replace(/^\ufeff+/, '');
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes.subarray(0, 3).join() === '239,187,191';
    return new TextDecoder('windows-1252')
      .decode(bytes.subarray(marked ? 3 : 0))
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  }
}

/** By its mark, or else by the zeros that UTF-16 puts beside each ASCII character. */
export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (bytes.length % 2 === 1 || Math.max(even, odd) <= head.length / 8) return undefined;
  return odd > 8 * even ? 'utf-16le' : even > 8 * odd ? 'utf-16be' : undefined;
}

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

export const DAMAGED_GZIP =
  'The log is compressed with gzip, and is damaged or cut short. Unpack what there is of it with `zcat`, and check that.';

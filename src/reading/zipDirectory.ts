import crc32 from 'crc-32';
import { strFromU8 } from 'fflate';

export interface ZipEntry {
  readonly path: string;
  /** The CRC-32 of its bytes. */
  readonly checksum: number;
}

const ENTRY = 0x02014b50;
const ENTRY_BYTES = 46;
const UTF8_FLAG = 1 << 11;
/** An extra field that holds the name in UTF-8, beside one in a local code page. */
const UNICODE_PATH = 0x7075;
/** Code page 437 from 0x80 up, which the zip format prescribes for a name without the flag. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

/**
 * The entries of a zip's directory, by the names that fflate gives them. It reports no checksum, and
 * reads a name without the UTF-8 flag as Latin-1, which no zip program writes.
 */
export function readDirectory(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = new Map<string, ZipEntry>();
  for (let at = bytes.indexOf(0x50); at >= 0; at = bytes.indexOf(0x50, at + 1)) {
    if (at + ENTRY_BYTES > bytes.length || view.getUint32(at, true) !== ENTRY) continue;
    const nameEnd = at + ENTRY_BYTES + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    if (extraEnd > bytes.length) continue;
    const name = bytes.subarray(at + ENTRY_BYTES, nameEnd);
    const flagged = (view.getUint16(at + 8, true) & UTF8_FLAG) !== 0;
    const path = decodeName(unicodePath(bytes.subarray(nameEnd, extraEnd), name) ?? name);
    entries.set(strFromU8(name, !flagged), { path, checksum: view.getInt32(at + 16, true) });
    at = extraEnd - 1;
  }
  return entries;
}

function unicodePath(extra: Uint8Array, name: Uint8Array): Uint8Array | undefined {
  const view = new DataView(extra.buffer, extra.byteOffset, extra.length);
  for (let at = 0; at + 9 <= extra.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    // The field holds the checksum of the name that it was written for.
    if (
      view.getUint16(at, true) === UNICODE_PATH &&
      view.getInt32(at + 5, true) === crc32.buf(name)
    )
      return extra.subarray(at + 9, end);
    at = end;
  }
  return undefined;
}

/** Text in a code page is almost never valid UTF-8, so the bytes tell more than the flag does. */
function decodeName(name: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(name);
  } catch {
    return Array.from(name, (byte) => CP437[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

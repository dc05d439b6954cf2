import crc32 from 'crc-32';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { concatenate, feed } from '../storage/unpack.js';
import { InputError } from '../workspace/workspace.js';
import { MOST_FILE_BYTES, TooLarge } from './decode.js';

export interface RawFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function isZip({ path, bytes }: RawFile): boolean {
  return /\.zip$/i.test(path) || bytes.subarray(0, 4).join() === '80,75,3,4';
}

/** The files in a zip whose paths are wanted. It trusts no size that the zip states. */
export function unzip({ path, bytes }: RawFile, wanted: (path: string) => boolean): RawFile[] {
  const files: RawFile[] = [];
  const listed: string[] = [];
  const met = new Set<string>();
  let size = 0;
  const reader = new Unzip((file) => {
    met.add(file.name);
    if (!wanted(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (size > MOST_FILE_BYTES || (size += chunk?.length ?? 0) > MOST_FILE_BYTES) {
        throw new TooLarge(path);
      }
      if (error) throw error;
      chunks.push(chunk);
      if (final) files.push({ path: file.name, bytes: concatenate(chunks) });
    };
    file.start();
  });
  reader.register(UnzipInflate);
  const damaged = new InputError(
    `${path} cannot be read: the zip is damaged, cut off or encrypted.`,
  );
  try {
    unzipSync(bytes, {
      filter: ({ name }) => {
        if (listed.push(name) > bytes.length) throw damaged;
        return false;
      },
    });
    feed(reader, bytes);
  } catch (cause) {
    throw cause instanceof TooLarge ? cause : damaged;
  }
  const sums = checksumsIn(bytes);
  const found = files.filter((file) => sums.has(crc32.buf(file.bytes))).map((file) => file.path);
  const whole =
    found.length === files.length &&
    found.sort().join('\n') === listed.filter(wanted).sort().join('\n');
  // A damaged name could pass for that of a file that is not wanted.
  if (!whole || !listed.every((name) => met.has(name))) throw damaged;
  return files;
}

/** The CRC-32 in each entry of the zip's directory. fflate neither checks nor reports them. */
function checksumsIn(bytes: Uint8Array): Set<number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sums = new Set<number>();
  for (
    let at = bytes.indexOf(0x50);
    at >= 0 && at + 20 <= bytes.length;
    at = bytes.indexOf(0x50, at + 1)
  ) {
    if (view.getUint32(at, true) === 0x02014b50) sums.add(view.getInt32(at + 16, true));
  }
  return sums;
}

import crc32 from 'crc-32';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { concatenate, feed } from '../storage/unpack.js';
import { InputError } from '../workspace/inputError.js';
import { MOST_UNPACKED_BYTES, TooLarge } from './decode.js';
import { readDirectory } from './zipDirectory.js';

export interface RawFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function isZip({ path, bytes }: RawFile): boolean {
  return /\.zip$/i.test(path) || bytes.subarray(0, 4).join() === '80,75,3,4';
}

/** The files in a zip whose paths are wanted. It trusts no size that the zip states. */
export function unzip({ path, bytes }: RawFile, wanted: (path: string) => boolean): RawFile[] {
  const damaged = new InputError(
    `${path} cannot be read: the zip is damaged, cut off or encrypted.`,
  );
  const directory = readDirectory(bytes);
  const pathOf = (name: string): string => directory.get(name)?.path ?? name;
  const files: RawFile[] = [];
  const listed: string[] = [];
  const met = new Set<string>();
  let size = 0;
  const reader = new Unzip((file) => {
    met.add(file.name);
    if (!wanted(pathOf(file.name))) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if ((size += chunk?.length ?? 0) > MOST_UNPACKED_BYTES) throw new TooLarge(path);
      if (error) throw error;
      chunks.push(chunk);
      if (!final) return;
      const whole = concatenate(chunks);
      if (crc32.buf(whole) !== directory.get(file.name)?.checksum) throw damaged;
      files.push({ path: pathOf(file.name), bytes: whole });
    };
    file.start();
  });
  reader.register(UnzipInflate);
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
  const found = files.map((file) => file.path);
  const whole = found.sort().join('\n') === listed.map(pathOf).filter(wanted).sort().join('\n');
  // A damaged name could pass for that of a file that is not wanted.
  if (!whole || !listed.every((name) => met.has(name))) throw damaged;
  return files;
}

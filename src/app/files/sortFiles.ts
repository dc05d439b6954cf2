import { MOST_UNPACKED_BYTES, TooLarge } from '../../reading/decode.js';
import { kindOfName, kindOfText, START_BYTES, type FileKind } from '../../reading/fileKind.js';
import { isManifest, wantedWith } from '../../reading/manifest.js';
import type { RawFile } from '../../reading/unzip.js';
import type { PickedFile } from './pickFiles.js';

/** A zip may hold much besides the program. */
const MOST_READ_BYTES = 2 * MOST_UNPACKED_BYTES;

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

/** Throws TooLarge before it reads any. */
export async function readWhole(picked: readonly PickedFile[]): Promise<RawFile[]> {
  const files = await Promise.all(picked.map(({ get }) => get()));
  let size = 0;
  const over = files.findIndex((file) => (size += file.size) > MOST_READ_BYTES);
  if (over >= 0) throw new TooLarge(picked[over].path);
  return Promise.all(picked.map(async ({ path }, i) => ({ path, bytes: await bytesOf(files[i]) })));
}

/** By kind. A folder gives only work, and no more than the start of a log is read. */
export async function sortFiles(
  picked: readonly PickedFile[],
): Promise<Record<FileKind, PickedFile[]>> {
  const wanted = wantedWith(await readWhole(picked.filter(({ path }) => isManifest(path))));
  const sorted: Record<FileKind, PickedFile[]> = { work: [], log: [], systemverilog: [] };
  for (const file of picked) {
    if (wanted(file.path)) {
      sorted.work.push(file);
    } else if (!file.inFolder) {
      const kind =
        kindOfName(file.path) ??
        kindOfText(await bytesOf((await file.get()).slice(0, START_BYTES)));
      sorted[kind].push(file);
    }
  }
  return sorted;
}

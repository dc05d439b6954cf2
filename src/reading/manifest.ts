import { folderOf, normalisePath } from '../program/paths.js';
import { fieldsOf, isKnownVersion, listOf, readWorkspace } from '../storage/stored.js';
import { MANIFEST } from '../workspace/files.js';
import { InputError } from '../workspace/inputError.js';
import type { SourceFile, Workspace } from '../workspace/workspace.js';
import { decodeText } from './decode.js';
import type { RawFile } from './unzip.js';

/** A path as two systems agree on it: macOS writes `é` as two characters. */
export function pathKey(path: string): string {
  return normalisePath(path).normalize();
}

function nameOf(path: string): string {
  return normalisePath(path).slice(folderOf(path).length);
}

export function isManifest(path: string): boolean {
  return nameOf(path) === MANIFEST;
}

/** The paths that a manifest lists. Whether it is damaged is for `withManifest` to say. */
export function listedIn({ path, bytes }: RawFile): string[] {
  try {
    const { files } = fieldsOf(JSON.parse(decodeText(path, bytes)));
    return listOf(files).filter((file) => typeof file === 'string');
  } catch {
    return [];
  }
}

/**
 * Which files of a folder or a zip are of use, given its manifests: these, what they list, and the
 * `.rvs` files. macOS adds shadow files under the same endings.
 */
export function wantedWith(manifests: readonly RawFile[]): (path: string) => boolean {
  const listed = new Set(
    manifests.flatMap((file) => listedIn(file).map((path) => pathKey(folderOf(file.path) + path))),
  );
  return (path) =>
    !/[\\/]$/.test(path) &&
    (isManifest(path) || listed.has(pathKey(path)) || /^(?!\._).*\.rvs$/is.test(nameOf(path)));
}

/** The files with the manifest's settings, in its order. Throws InputError. */
export function withManifest(found: readonly SourceFile[], { path, bytes }: RawFile): Workspace {
  try {
    const manifest = fieldsOf(JSON.parse(decodeText(path, bytes)));
    if (!isKnownVersion(manifest.version)) {
      throw new InputError('it is from a newer version of the playground');
    }
    const rest = new Map(found.map((file) => [file.path, file]));
    const listed = listOf(manifest.files).flatMap((item) => {
      if (typeof item !== 'string') return [item];
      const file = rest.get(item);
      rest.delete(item);
      return file ?? [];
    });
    return readWorkspace({ ...manifest, files: [...listed, ...rest.values()] });
  } catch (cause) {
    const reason = cause instanceof InputError ? cause.message : 'it is not JSON';
    throw new InputError(`The settings in ${MANIFEST} cannot be used: ${reason}.`);
  }
}

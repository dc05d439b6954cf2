import { folderOf } from '../program/paths.js';
import { checkSize, decodeFile } from './decode.js';
import { isWanted, MANIFEST, pathProblem, tidyPath } from '../workspace/files.js';
import { importsIn } from '../workspace/scanText.js';
import { fieldsOf, isKnownVersion, listOf, readWorkspace } from '../storage/stored.js';
import {
  InputError,
  MOST_FILES,
  newWorkspace,
  type SourceFile,
  type Workspace,
} from '../workspace/workspace.js';
import { isZip, unzip, type RawFile } from './unzip.js';

export interface Opened {
  readonly workspace: Workspace;
  /** It came with its own settings. */
  readonly saved: boolean;
}

/**
 * The workspace that files, a folder or a zip make. Without settings of their own they take the
 * seed, dialect and draws of `current`. Throws InputError if any one of them cannot be used.
 */
export function openFiles(given: readonly RawFile[], current: Workspace): Opened {
  const raw = withoutCommonFolder(
    given
      .flatMap((file) => (isZip(file) ? unzip(file, isWanted) : [file]))
      .map(({ path, bytes }) => ({ path: tidyPath(path), bytes })),
  );
  if (raw.length > MOST_FILES + 1) throw new InputError(`There are more than ${MOST_FILES} files.`);
  const paths = new Set<string>();
  const all = raw.map(({ path, bytes }): SourceFile => {
    const problem = pathProblem(path, paths);
    if (problem) throw new InputError(`${path} cannot be opened. ${problem}`);
    paths.add(path);
    return { path, text: decodeFile(path, bytes) };
  });
  const files = all.filter(({ path }) => !`/${path}`.endsWith(`/${MANIFEST}`));
  if (files.length === 0) throw new InputError('There is no .rvs file in what was opened.');
  checkSize(
    'What was opened',
    files.map(({ text }) => text),
  );

  const manifest = all.find(({ path }) => path === MANIFEST);
  if (manifest) return { workspace: withManifest(files, manifest.text), saved: true };
  const { seed, dialect, draws } = current;
  return { workspace: newWorkspace(entryFirst(files), { seed, dialect, draws }), saved: false };
}

function withoutCommonFolder(files: readonly RawFile[]): readonly RawFile[] {
  const folder = /^(?!\.\.\/)[^/]+\//.exec(files.at(0)?.path ?? '')?.[0];
  if (!folder || !files.every(({ path }) => path.startsWith(folder))) return files;
  return withoutCommonFolder(
    files.map(({ path, bytes }) => ({ path: path.slice(folder.length), bytes })),
  );
}

/** The entry is a file that no other imports: `main.rvs`, or else the one nearest the top. */
function entryFirst(files: readonly SourceFile[]): SourceFile[] {
  const imported = new Set(
    files.flatMap(({ text }) => importsIn(text).map((path) => `${path.split('::').at(-1)}.rvs`)),
  );
  const rank = ({ path }: SourceFile): number =>
    (path === 'main.rvs' ? -1000 : path.split('/').length) +
    (imported.has(path.slice(folderOf(path).length)) ? 500 : 0);
  return files.toSorted((a, b) => rank(a) - rank(b) || (a.path < b.path ? -1 : 1));
}

function withManifest(files: readonly SourceFile[], json: string): Workspace {
  try {
    const manifest = fieldsOf(JSON.parse(json));
    if (!isKnownVersion(manifest.version)) {
      throw new InputError('it is from a newer version of the playground');
    }
    const order = new Map(listOf(manifest.files).map((path, i) => [path, i]));
    const place = ({ path }: SourceFile): number => order.get(path) ?? order.size;
    return readWorkspace({ ...manifest, files: files.toSorted((a, b) => place(a) - place(b)) });
  } catch (cause) {
    const reason = cause instanceof InputError ? cause.message : 'it is not JSON';
    throw new InputError(`The settings in ${MANIFEST} cannot be used: ${reason}.`);
  }
}

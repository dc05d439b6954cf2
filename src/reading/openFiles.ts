import { folderOf, normalisePath } from '../program/paths.js';
import { fromLink } from '../storage/link.js';
import { MANIFEST, pathProblem, tidyPath } from '../workspace/files.js';
import { importsIn, isLinkText } from '../workspace/scanText.js';
import { InputError } from '../workspace/inputError.js';
import {
  MOST_FILES,
  newWorkspace,
  type SourceFile,
  type Workspace,
} from '../workspace/workspace.js';
import { checkSize, decodeFile, decodeText } from './decode.js';
import { isManifest, listedIn, pathKey, wantedWith, withManifest } from './manifest.js';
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
      .flatMap((file) => (isZip(file) ? unzip(file, wantedWith(unzip(file, isManifest))) : [file]))
      .map(({ path, bytes }) => ({ path: normalisePath(path), bytes })),
  );
  if (raw.length > MOST_FILES + 1) throw new InputError(`There are more than ${MOST_FILES} files.`);
  const [manifest, second] = raw.filter(({ path }) => path === MANIFEST);
  if (second) throw new InputError('There are two saved workspaces here: open one at a time.');
  const files = decodeAll(raw, manifest ? listedIn(manifest) : []);
  if (files.length === 0 && !manifest)
    throw new InputError('There is no .rvs file in what was opened.');

  if (manifest) return { workspace: withManifest(files, manifest), saved: true };
  if (files.length === 1 && isLinkText(files[0].text))
    return { workspace: fromLink(files[0].text), saved: true };
  const { seed, dialect, draws } = current;
  return { workspace: newWorkspace(entryFirst(files), { seed, dialect, draws }), saved: false };
}

/** What a manifest lists was in a workspace once, so it comes back whatever its name and its text. */
function decodeAll(raw: readonly RawFile[], listed: readonly string[]): SourceFile[] {
  const spellings = new Map([
    ...listed.map((path) => [pathKey(path), path] as const),
    ...listed.map((path) => [path, path] as const),
  ]);
  const paths = new Set<string>();
  const others: string[] = [];
  const files = raw.flatMap(({ path: given, bytes }) => {
    const own = spellings.get(given) ?? spellings.get(pathKey(given));
    if (own === undefined && isManifest(given)) return [];
    const path = own ?? tidyPath(given);
    const problem = pathProblem(path, paths);
    if (problem) throw new InputError(`${path} cannot be opened. ${problem}`);
    paths.add(path);
    const text = (own === undefined ? decodeFile : decodeText)(path, bytes);
    if (own === undefined) others.push(text);
    return { path, text };
  });
  checkSize('What was opened', others);
  return files;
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

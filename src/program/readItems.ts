import type { ImportItem, Item, Name } from '../syntax/ast.js';
import { fail, RvsError } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { parseFile } from '../syntax/parse.js';
import type { QuestionLine } from '../syntax/questionLines.js';
import { quote, Source, type Span } from '../syntax/source.js';
import { folderOf, joinPath, normalisePath } from './paths.js';
import type { SearchFolder } from './searchPath.js';

export interface FileSystem {
  readonly searchPath: readonly SearchFolder[];
  readonly readFile: (path: string) => string | undefined;
  /** Gives one name to a file that several paths reach. */
  readonly realPath: (path: string) => string;
}

export interface ResolvedImport {
  readonly path: Span;
  readonly file: string;
}

export interface ProgramItems {
  /** The items of all files, each import's in its place. */
  readonly items: readonly Exclude<Item, ImportItem>[];
  readonly imports: readonly ResolvedImport[];
  /** Every file that was read, in the order in which reading began. */
  readonly sources: readonly Source[];
  /** File by file, in the same order. */
  readonly questionLines: readonly QuestionLine[];
}

export function readItems(sources: readonly Source[], files: FileSystem): ProgramItems {
  const items: Exclude<Item, ImportItem>[] = [];
  const imports: ResolvedImport[] = [];
  /** The name under which each file was read, by its real path. */
  const seen = new Map<string, string>();
  const all: Source[] = [];
  const questionLines: QuestionLine[] = [];
  let bytes = 0;

  function read(source: Source, depth: number, cause: Span): void {
    seen.set(files.realPath(normalisePath(source.file)), source.file);
    all.push(source);
    bytes += utf8Length(source.text);
    checkLimit('sourceBytes', bytes, cause);
    checkLimit('importDepth', depth, cause);
    const parsed = parseFile(source);
    questionLines.push(...parsed.questions);
    for (const item of parsed.items) {
      if (item.kind === 'import') imports.push({ path: item.path, file: follow(item.path, depth) });
      else items.push(item);
    }
  }

  function follow(path: Name, depth: number): string {
    const places = placesToTry(path, files.searchPath);
    for (const place of places) {
      const known = seen.get(files.realPath(place));
      if (known !== undefined) return known;
      const text = readOrFail(files, place, path);
      if (typeof text !== 'string') continue;
      read(new Source(place, text), depth + 1, path);
      return place;
    }
    const tried = places.map((place) => `\`${place}\``).join(', ');
    fail('import-not-found', path, `cannot find ${quote(path.name)}; tried ${tried}`);
  }

  for (const source of sources) {
    if (seen.has(files.realPath(normalisePath(source.file)))) continue;
    read(source, 0, { source, from: 0, to: Math.min(1, source.text.length) });
  }
  return { items, imports, sources: all, questionLines };
}

function placesToTry(path: Name, searchPath: readonly SearchFolder[]): string[] {
  const parts = path.name.split('::');
  if (parts[0] !== '') {
    const folders = [folderOf(path.source.file), ...searchPath.map(({ folder }) => folder)];
    return [...new Set(folders.map((folder) => joinPath(folder, `${parts.join('/')}.rvs`)))];
  }
  const [, key, ...rest] = parts;
  const keyed = searchPath.find((entry) => entry.key === key);
  if (!keyed) {
    const keys = searchPath.flatMap((entry) => (entry.key ? [quote(entry.key)] : []));
    const known = keys.length > 0 ? `its keys are ${keys.join(', ')}` : 'it has no keys';
    const cure = `add one as ${quote(`${key}=folder`)}`;
    fail('import-not-found', path, `the search path has no key ${quote(key)} (${known}): ${cure}`);
  }
  if (rest.length === 0) {
    const example = quote(`::${key}::file`);
    fail('import-not-found', path, `a key names a folder: add the file, as in ${example}`);
  }
  return [joinPath(keyed.folder, `${rest.join('/')}.rvs`)];
}

function readOrFail(files: FileSystem, place: string, path: Name): string | undefined {
  try {
    return files.readFile(place);
  } catch (cause) {
    if (cause instanceof RvsError) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    fail('import-not-found', path, `cannot read \`${place}\`: ${reason}`);
  }
}

export function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}

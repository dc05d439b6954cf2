import { folderOf, joinPath } from '../program/paths.js';
import { parseSearchPath } from '../program/searchPath.js';
import type { Item } from '../syntax/ast.js';
import { applyFix, errorsOf, type Diagnostic, type Fix } from '../syntax/diagnostic.js';
import { parse } from '../syntax/parse.js';
import { quote, Source, withoutComments } from '../syntax/source.js';
import type { ProgramSettings, SourceFile } from './workspace.js';

/** Each trial compiles the program again, while the user types. */
const MOST_TRIALS = 4;
/** What an import can cause in the file that has it. */
const CLASHES: readonly string[] = ['duplicate', 'cycle', 'import-not-found', 'misplaced'];

/**
 * Offers the import for each unknown name that another file defines. `compile` compiles the program with
 * the files that it is given, and throws RvsError; an import is offered only if it proves to help.
 */
export function offerImports(
  errors: readonly Diagnostic[],
  { files, searchPath }: ProgramSettings,
  compile: (files: readonly SourceFile[]) => void,
): Diagnostic[] {
  const trials = new Map<string, readonly Diagnostic[]>();
  const defined = new Map<SourceFile, string[]>();

  function defines(file: SourceFile, name: string): boolean {
    if (!file.text.includes(name.replace(/.*::/, ''))) return false;
    if (!defined.has(file)) {
      defined.set(file, []);
      errorsOf(() => defined.set(file, parse(new Source(file.path, file.text)).flatMap(namesIn)));
    }
    return defined.get(file)?.includes(name) ?? false;
  }

  function helps(fix: Fix, user: SourceFile, other: SourceFile, name: string): boolean {
    const key = `${fix.label} ${user.path}`;
    if (!trials.has(key) && trials.size < MOST_TRIALS) {
      const fixed = { ...user, text: applyFix(user.text, fix) };
      trials.set(
        key,
        errorsOf(() => compile(files.map((file) => (file === user ? fixed : file)))),
      );
    }
    const spoils = ({ code, file, message }: Diagnostic): boolean =>
      code === 'unknown-name'
        ? file === other.path || message.startsWith(quote(name))
        : file !== user.path || CLASHES.includes(code);
    return trials.get(key)?.some(spoils) === false;
  }

  return errors.map((error) => {
    const user = files.find(({ path }) => path === error.file);
    if (error.code !== 'unknown-name' || !user) return error;
    const name = user.text.slice(error.from, error.to);
    for (const other of files) {
      if (other === user || !defines(other, name)) continue;
      const message = `${quote(name)} is not defined here; ${quote(other.path)} defines it, but is not imported`;
      const fix = importPaths(other.path, user.path, searchPath)
        .map((path) => addImport(user.text, path))
        .find((each) => helps(each, user, other, name));
      if (fix) return { ...error, message, fix };
    }
    return error;
  });
}

function namesIn(item: Item): string[] {
  if (item.kind === 'import') return [];
  const { name } = item.name;
  const parts = item.kind === 'enum' ? item.members : item.kind === 'struct' ? item.fields : [];
  return [name, ...parts.map((part) => `${name}::${part.name.name}`)];
}

/** The ways to name `target` in an import of `user`. An earlier folder may hide it from some. */
function importPaths(target: string, user: string, searchPath: string): string[] {
  const beside = { key: undefined, folder: folderOf(user) };
  return [beside, ...parseSearchPath(searchPath.split(':'))].flatMap(({ key, folder }) => {
    const prefix = folderOf(joinPath(folder, 'file'));
    const rest = target.startsWith(prefix) ? target.slice(prefix.length) : '';
    if (!/^([A-Za-z_]\w*\/)*[A-Za-z_]\w*\.rvs$/.test(rest)) return [];
    return `${key ? `::${key}::` : ''}${rest.slice(0, -'.rvs'.length).replaceAll('/', '::')}`;
  });
}

/** It goes above all definitions, so that it overrides none of them. */
function addImport(text: string, path: string): Fix {
  const first = withoutComments(text).search(/\S/);
  const from = /^import\s/.test(text.slice(first)) ? first : Number(text.startsWith('\ufeff'));
  const insert = `import ${path};${/\r\n?/.exec(text)?.[0] ?? '\n'}`;
  return { label: `Add import ${path};`, edits: [{ from, to: from, insert }] };
}

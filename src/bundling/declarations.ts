import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type * as TS from 'typescript';

// Vite would move an import to the top of its configuration, and so load it for every test and page.
const ts = createRequire(import.meta.url)('typescript') as typeof TS;

/** The declarations of one module, and the statements and specifiers in them that a user can reach. */
interface TypeFile {
  readonly tree: TS.SourceFile;
  readonly reached: Set<TS.Node>;
}

/**
 * The types that `entry` exports, and those that they name, each in the type file of its own module.
 * A user can reach no others. It reads named imports and exports, and `export *`.
 */
export function declarations(entry: string): Map<string, string> {
  const declare = declarer(entry);
  const files = new Map<string, TypeFile>();

  /** Without a `name`, it reaches all that the module exports. */
  function reach(path: string, name?: string): void {
    const file = files.get(path) ?? { tree: declare(path), reached: new Set() };
    files.set(path, file);
    const follow = (from: TS.Node, wanted?: string): void => {
      if (!ts.isStringLiteral(from) || !from.text.startsWith('.')) return;
      reach(posix.join(posix.dirname(path), from.text.replace(/\.js$/, '.ts')), wanted);
    };
    const visit = (node: TS.Node): void => {
      if (ts.isIdentifier(node) && nameOf(node.parent) !== node) reach(path, node.text);
      if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
        follow(node.argument.literal, node.qualifier?.getText());
      }
      ts.forEachChild(node, visit);
    };
    for (const statement of file.tree.statements) {
      const from = moduleOf(statement);
      for (const part of specifiersOf(statement) ?? [statement]) {
        const own = nameOf(part)?.getText();
        const wanted = name ? own === name : !ts.isImportDeclaration(statement);
        if (!wanted || file.reached.has(part)) continue;
        file.reached.add(part);
        if (from) follow(from, (part as Partial<TS.ImportSpecifier>).propertyName?.text ?? own);
        else visit(part);
      }
    }
  }

  reach(entry);
  return new Map(Array.from(files, ([path, file]) => [path, reachedText(file)]));
}

function declarer(entry: string): (path: string) => TS.SourceFile {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram([entry], {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options,
    types: ['vite/client'],
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
  });
  return (path) => {
    const source = program.getSourceFile(path);
    let text: string | undefined;
    if (source) program.emit(source, (_, written) => (text = written));
    if (text === undefined) throw new Error(`${path} gives no type file: see what tsc says`);
    return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  };
}

function nameOf(node: TS.Node): TS.Node | undefined {
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  return (declaration as TS.NamedDeclaration).name;
}

function moduleOf(node: TS.Statement): TS.Expression | undefined {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
    ? node.moduleSpecifier
    : undefined;
}

function specifiersOf(node: TS.Statement): readonly TS.Node[] | undefined {
  const list = ts.isImportDeclaration(node)
    ? node.importClause?.namedBindings
    : ts.isExportDeclaration(node) && node.exportClause;
  return list && 'elements' in list ? list.elements : undefined;
}

function reachedText({ tree, reached }: TypeFile): string {
  const kept = tree.statements.flatMap((statement) => {
    const names = specifiersOf(statement)?.filter((specifier) => reached.has(specifier));
    if (!names) return reached.has(statement) ? statement.getFullText().trim() : [];
    const list = `{ ${names.map((name) => name.getText()).join(', ')} }`;
    return names.length > 0 ? statement.getText().replace(/\{[^}]*\}/, () => list) : [];
  });
  // Without the empty export, a type file exports even what is not marked so.
  return [...kept, 'export {};\n'].join('\n');
}

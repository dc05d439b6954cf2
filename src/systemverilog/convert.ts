// SystemVerilog becomes Rvs in four steps.
//
// 1. Read. `preprocess` follows directives, `parse` cuts any text into words and brackets,
//    `statements` groups those, and `readScopes` keeps each scope's declarations and constraints.
// 2. Gather. `gatherVariables` gives each random variable its rules: the `dist` and `inside` that
//    always hold of it.
// 3. Work out. `symbols` says what a name means, and `expressions` makes a constant a term, which
//    has both a value and its text in Rvs. `readSet` makes a rule's items pieces between such terms.
// 4. Write. `writeVariable` joins a variable's rules into one expression, and this file lays them out.
//
// Any step may throw `Unsupported`. That statement then stays as a comment, with a note.

import type { SourceFile } from '../model/api.js';
import type { Dialect } from '../model/settings.js';
import { quote, Source, withoutComments, type Span } from '../syntax/source.js';
import { CommentFinder } from './commentFinder.js';
import { gatherVariables, type Group } from './gatherVariables.js';
import { commented, commentLine, listLines, sentenceLines, sourceLines } from './layout.js';
import { Notes, type Note, type Remark } from './notes.js';
import { readScopes } from './readScopes.js';
import type { Kept } from './scope.js';
import { Symbols } from './symbols.js';
import { onOneLine } from './writeValues.js';
import { VariableWriter, type Converted } from './writeVariable.js';

export interface ConversionRequest {
  /** They are read as one, so that a class finds the enums and parameters of a package. */
  readonly files: readonly SourceFile[];
  readonly dialect?: Dialect;
  /** Names that the program around the result defines already, and that need no filling in. */
  readonly defined?: readonly string[];
}

export interface Conversion {
  /** Empty where there is nothing to convert. */
  readonly text: string;
  /** The random variables that it defines, or else its enums. */
  readonly names: readonly string[];
  readonly notes: readonly Note[];
}

/** The Rvs for the random variables in some SystemVerilog. It takes any text, and never throws. */
export function convert(request: ConversionRequest): Conversion {
  return new Converter(request).convert();
}

class Converter {
  private readonly groups: readonly Group[];
  private readonly symbols: Symbols;
  private readonly comments: CommentFinder;
  private readonly writer: VariableWriter;
  private readonly notes = new Notes();
  private readonly names = new Set<string>();

  constructor(private readonly request: ConversionRequest) {
    const scopes = readScopes(request.files.map(({ path, text }) => new Source(path, text)));
    this.groups = gatherVariables(scopes);
    const variables = this.groups.flatMap((group) => group.variables.map(({ name }) => name));
    this.symbols = new Symbols(scopes.scopes, new Set(variables));
    this.comments = new CommentFinder(scopes.comments);
    this.writer = new VariableWriter(this.symbols, request.dialect ?? 'standard');
  }

  convert(): Conversion {
    const groups = this.groups.map((group) => this.groupLines(group));
    const enums = [...this.symbols.enums.values()].flatMap(({ enumName, members, statement }) => {
      const lines = listLines([`enum ${enumName} { `, ' }'], members, this.comments);
      return this.withComments(lines, statement);
    });
    const paragraphs = [enums, this.constantLines(groups.flat()), ...groups];
    const text = paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : []));
    const enumNames = Array.from(this.symbols.enums.values(), ({ enumName }) => enumName);
    const names = this.names.size > 0 ? [...this.names] : enumNames;
    const converted = names.length > 0;
    const notes = this.notes.list(
      this.request.files.map(({ path }) => path),
      converted,
    );
    return { text: converted ? text.join('\n') : '', names, notes };
  }

  /** A class whose names are taken, as by the class that it extends, becomes a struct. */
  private groupLines({ scope, variables, kept, remarks }: Group): string[] {
    const converted = variables.map((variable) => this.writer.write(variable));
    const drawn = converted.filter(({ written }) => written);
    const clash = drawn.find(({ name }) => this.names.has(name));
    const struct = clash && this.symbols.free(scope.name);
    if (struct && scope.header) {
      const cause = `the name ${quote(clash.name)} is taken`;
      this.notes.add(
        scope.header,
        `${cause}, so this ${scope.kind} becomes the struct ${quote(struct)}`,
      );
    }
    for (const { name } of drawn) this.names.add(struct ? `${struct}::${name}` : name);
    const definitions = spaced([
      remarks.flatMap((remark) => this.remarkLines(remark)),
      ...drawn.map((one) => this.definitionLines(one)),
    ]);
    const left = [...converted.flatMap((one) => one.kept), ...kept].sort(
      (a, b) => a.span.from - b.span.from,
    );
    const comments = left.flatMap((one, i) => this.keptLines(one, left[i - 1]));
    const body = [
      ...definitions,
      ...(definitions.length && comments.length ? [''] : []),
      ...comments,
    ];
    if (body.length === 0 || (scope.kind !== 'class' && !struct)) return body;
    const title = commentLine(
      `${scope.kind} ${scope.name}${scope.baseName ? ` extends ${scope.baseName}` : ''}`,
    );
    if (!struct) return [title, ...body];
    return [title, `struct ${struct} {`, ...body.map((line) => line && `  ${line}`), '}'];
  }

  private definitionLines({
    name,
    written = { entries: [] },
    spans,
    remarks,
  }: Converted): string[] {
    const { open, entries, explanations = [] } = written;
    // A comment after the last entry is about the whole, where both end on one line.
    const above = spans.flatMap((span) => this.comments.above(span));
    const beside = spans.flatMap((span) => this.comments.beside(span));
    const lines = open
      ? listLines([`${name} = ${open}`, '};'], entries, this.comments)
      : [`${name} = ${onOneLine(written)};`];
    return [
      ...above.map(commentLine),
      ...explanations.flatMap(sentenceLines),
      ...remarks.flatMap((remark) => this.remarkLines(remark)),
      ...commented(lines, [], beside),
    ];
  }

  /** Only the constants that `used` names, directly or not. */
  private constantLines(used: readonly string[]): string[] {
    const wordsOf = (text: string): string[] => withoutComments(text).match(/(?<![\w:])\w+/g) ?? [];
    const needed = new Set(used.flatMap(wordsOf));
    const lines = this.symbols.lines.toReversed().map(({ name, text, span, missing, changes }) => {
      if (!needed.has(name) || (missing && this.request.defined?.includes(name))) return [];
      for (const word of wordsOf(text)) needed.add(word);
      if (!missing) {
        const message = `${quote(name)} keeps its initial value here, although code may change it`;
        const remark = changes ? this.remarkLines({ span, message }) : [];
        return [...remark, ...this.withComments([`${name} = ${text};`], span)];
      }
      this.notes.add(span, `${quote(name)} ${missing}: fill it in, in place of ${text}`);
      return [`${name} = ${text}; // Fill this in: it ${missing}.`];
    });
    return lines.reverse().flat();
  }

  private keptLines({ span, reason }: Kept, previous: Kept | undefined): string[] {
    if (previous?.span === span) return [];
    this.notes.keep({ span, reason });
    const heading = `Not converted, since ${reason}. The shares may differ.`;
    return [...(previous?.reason === reason ? [] : sentenceLines(heading)), ...sourceLines(span)];
  }

  private remarkLines({ span, message }: Remark): string[] {
    this.notes.add(span, message);
    return sentenceLines(`${message}.`);
  }

  private withComments(lines: readonly string[], span: Span): string[] {
    return commented(lines, this.comments.above(span), this.comments.beside(span));
  }
}

/** A blank line on each side of a definition that takes several. */
function spaced(definitions: readonly (readonly string[])[]): string[] {
  return definitions
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i, all) =>
      i > 0 && lines.length + all[i - 1].length > 2 ? ['', ...lines] : lines,
    );
}

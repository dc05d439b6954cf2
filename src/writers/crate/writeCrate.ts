// The text is written from the program's own source, so that its layout and comments survive.
//
// This file walks the declarations, and places each above its first use. `expressionWriter` rewrites
// one definition, with a `write…` file for each kind that changes. Some changes move, repeat or drop
// a draw: `survey` says where that cannot show under any seed, and `buildDraws` does so for draws at
// build. Where it could show, the answer is `cannotSay`. What will differ anyway goes to `differences`.

import type { Build } from '../../model/build.js';
import { compileBuild } from '../../model/compileBuild.js';
import type { EnumSymbol, NamedSymbol, VariableSymbol } from '../../program/symbols.js';
import { RvsError } from '../../syntax/diagnostic.js';
import { shorten, textOf, type Source, type Span } from '../../syntax/source.js';
import { BuildDraws } from './buildDraws.js';
import { cannotSay } from './cannotSay.js';
import { Comments } from './comments.js';
import { Differences } from './differences.js';
import { ExpressionWriter, type WriterContext } from './expressionWriter.js';
import { margins, type Margin } from './margins.js';
import { Names } from './names.js';
import { refuseRulesAndMemory } from './refuseRulesAndMemory.js';
import { Survey } from './survey.js';

export interface CrateText {
  /** One file, with no imports. */
  readonly text: string;
  /** What will differ, in sentences. */
  readonly notes: readonly string[];
}

/** An enum or a definition, which may be one that loses. */
interface Declaration {
  readonly span: Span;
  readonly symbol: EnumSymbol | VariableSymbol;
}

/**
 * Text that the crate accepts, and that means what the program means in its own dialect. Throws
 * RvsError, with a place in the program, for what the crate cannot say.
 */
export function writeCrate(build: Build): CrateText {
  refuseRulesAndMemory(build.program);
  return new FileWriter(build).write();
}

class FileWriter implements WriterContext {
  readonly survey: Survey;
  readonly names: Names;
  readonly comments: Comments;
  readonly buildDraws: BuildDraws;
  readonly differences = new Differences();
  readonly uncopyable = new Set<VariableSymbol>();
  private readonly margins = new Map<Span, Margin>();
  private readonly enumSpans = new Map<EnumSymbol, Span>();
  private readonly placed = new Set<NamedSymbol>();
  /** Where the text of each variable ends, to trace a fault in it back to its source. */
  private readonly ends: { offset: number; owner: VariableSymbol }[] = [];
  private text = '';
  private afterBlank = true;

  constructor(private readonly build: Build) {
    this.survey = new Survey(build);
    this.names = new Names(build.program);
    this.comments = new Comments(build.program, this.names);
    this.buildDraws = new BuildDraws(this.survey);
  }

  write(): CrateText {
    const { program } = this.build;
    const all = this.declarations();
    const spans = new Map<Source, Span[]>(program.sources.map((source) => [source, []]));
    for (const { span } of all) spans.get(span.source)?.push(span);
    for (const [source, own] of spans) {
      // What heads a file stays above all that the file imports.
      const imported = program.imports.find(({ path }) => path.source === source)?.path.from;
      const to = own.length === 0 ? source.text.length : (imported ?? 0);
      if (to < (own.at(0)?.from ?? Infinity)) this.append(this.loose({ source, from: 0, to }));
      margins(source, own, this.comments).forEach((margin, i) => this.margins.set(own[i], margin));
    }
    for (const { span, symbol } of all) {
      this.append(this.margins.get(span)?.heading);
      if (symbol.kind === 'variable' && symbol.definition !== span) {
        this.append(this.framed(span, `// Overridden: ${shorten(textOf(span))}`));
      }
      this.place(symbol, false);
      this.append(this.margins.get(span)?.below);
    }
    const written = this.compile();
    this.buildDraws.checkAgainst(written);
    const chance = program.variables.some((variable) => this.survey.ofVariable(variable).chance);
    const notes = this.differences.notes(this.build, written, this.names, chance);
    return { text: this.text.endsWith('\n\n') ? this.text.slice(0, -1) : this.text, notes };
  }

  place(symbol: NamedSymbol, early = true): void {
    if (this.placed.has(symbol)) return;
    this.placed.add(symbol);
    if (early) this.differences.moved.add(symbol.name);
    if (symbol.kind === 'enum') this.append(this.enumText(symbol));
    if (symbol.kind !== 'variable') return;
    const { definition } = symbol;
    const { source, name, expression, to } = definition;
    const writer = new ExpressionWriter(this, symbol);
    const text =
      symbol.name +
      this.comments.gap(source, name.to, expression.from) +
      this.buildDraws.inDefinition(() => writer.write(expression)) +
      this.comments.gap(source, expression.to, to);
    this.append(this.framed(definition, text));
    this.ends.push({ offset: this.text.length, owner: symbol });
  }

  add(line: string): void {
    this.append(`${line}\n`);
  }

  private declarations(): Declaration[] {
    const { items, symbols } = this.build.program;
    return items.flatMap((item): Declaration[] => {
      if (item.kind !== 'enum') {
        const prefix = item.kind === 'struct' ? `${item.name.name}::` : '';
        return (item.kind === 'struct' ? item.fields : [item]).map((span) => {
          return { span, symbol: symbols.get(prefix + span.name.name) as VariableSymbol };
        });
      }
      const { source, from, name } = item.name;
      const span = { source, from, to: this.comments.find(source, '}', from) + 1 };
      const symbol = symbols.get(name) as EnumSymbol;
      this.enumSpans.set(symbol, span);
      return [{ span, symbol }];
    });
  }

  private enumText(symbol: EnumSymbol): string {
    const span = this.enumSpans.get(symbol) as Span;
    let text = 'enum ';
    let at = span.from;
    for (const part of [symbol, ...symbol.members]) {
      text += this.comments.gap(span.source, at, part.declaration.from) + this.names.word(part);
      at = part.declaration.to;
    }
    return this.framed(span, text + this.comments.gap(span.source, at, span.to));
  }

  /** With its comments. Those inside it that found no place there go above it. */
  private framed(span: Span, text: string): string {
    const { above, beside } = this.margins.get(span) as Margin;
    return `${above}${this.loose(span)}${text}${beside}\n`;
  }

  private loose(span: Span): string {
    const { comments } = this;
    return comments.within(span).reduce((lines, one) => `${lines}${comments.take(one)}\n`, '');
  }

  /** No blank line starts the file, or follows another. */
  private append(lines = ''): void {
    const added = this.afterBlank && lines.startsWith('\n') ? lines.slice(1) : lines;
    if (added !== '') this.afterBlank = added === '\n' || added.endsWith('\n\n');
    this.text += added;
  }

  /** The crate has limits of its own, and draws at build some of what `standard` draws later. */
  private compile(): Build {
    try {
      return compileBuild(this.text, { dialect: 'rvs-0.5', seed: this.build.seed });
    } catch (cause) {
      if (!(cause instanceof RvsError)) throw cause;
      const [{ from, message }] = cause.diagnostics;
      const blamed = this.ends.find(({ offset }) => offset > from) ?? this.ends.at(-1);
      if (!blamed) throw cause;
      cannotSay(blamed.owner.definition.name, `once it is converted, ${message}`);
    }
  }
}

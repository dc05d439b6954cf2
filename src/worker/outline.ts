import { listQuestions, notationOf, weightShares } from '../analysis/firstLoad.js';
import type { ListedQuestion, Notation, WeightShare } from '../analysis/results.js';
import { variableNamed, type Build } from '../model/build.js';
import { memberNames } from '../model/memberNames.js';
import { knownValue } from '../model/streams/knownValue.js';
import type { NamedSymbol } from '../program/symbols.js';
import { commentAbove } from '../syntax/comments.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { labelOf, placeOf, shorten, textOf, type Place, type Span } from '../syntax/source.js';

/** Beyond these, more would only slow the page down. */
const MOST_WARNINGS = 200;
const MOST_MARKS = 20_000;
const LONGEST_MARK = 400;

export interface SymbolInfo {
  readonly kind: NamedSymbol['kind'];
  readonly name: string;
  /** Of its name, where it is defined. */
  readonly place: Place;
  /** A variable's expression as written, or a list of an enum's members or a struct's fields. */
  readonly text: string;
  /** More of a variable's expression, where `text` is cut short. A chain of `?:` often is. */
  readonly longer?: string;
  /** A member's value, or a variable's where it is a constant. */
  readonly value?: number;
  /** How a variable's values are written, as far as its text tells. */
  readonly notation?: Notation;
  /** The member that a constant is. */
  readonly member?: string;
  /** The struct that a variable is a field of. */
  readonly struct?: string;
  /** What the comment above a variable's definition says. */
  readonly comment?: string;
  /** The comment `// Incomplete…` above that definition or on one of its lines, without its slashes. */
  readonly incomplete?: string;
}

/** What the compiler knows that the editor and the list of cards need. */
export interface Outline {
  /** Variables are among them in order of first definition. */
  readonly symbols: readonly SymbolInfo[];
  readonly warnings: readonly Diagnostic[];
  readonly weights: readonly WeightShare[];
  readonly overridden: readonly (Place & { readonly winner: Place; readonly line: number })[];
  readonly imports: readonly (Place & { readonly target: string })[];
  readonly questions: readonly ListedQuestion[];
}

export function outline(build: Build): Outline {
  const { symbols, overridden, imports } = build.program;
  return {
    symbols: Array.from(symbols.values(), (symbol) => describe(symbol, build)),
    warnings: build.warnings.slice(0, MOST_WARNINGS),
    weights: weightShares(build),
    overridden: overridden.slice(0, MOST_MARKS).map(({ definition, variable }) => {
      const winner = variable.definition.name;
      const { line } = winner.source.locate(winner.from);
      return { ...placeOf(definition), winner: placeOf(winner), line };
    }),
    imports: imports
      .slice(0, MOST_MARKS)
      .map(({ path, file }) => ({ ...placeOf(path), target: file })),
    questions: listQuestions(build),
  };
}

/** The converter from SystemVerilog writes it where a constraint is left out. */
function incompleteMark({ source: { text }, from, to }: Span): string | undefined {
  const after = /^.*/.exec(text.slice(to, to + LONGEST_MARK))?.[0] ?? '';
  // A mark after a later definition on the same line is that one's.
  const own = text.slice(from, to) + (/^[\s;]*\/\//.test(after) ? after : '');
  return /\/\/ (Incomplete\b.*)/.exec(own)?.[1].trim().slice(0, LONGEST_MARK);
}

function commentsOn(definition: Span): Pick<SymbolInfo, 'comment' | 'incomplete'> {
  const above = commentAbove(definition);
  const isMark = (statement: string): boolean => /^Incomplete\b/.test(statement);
  const text = above.filter((statement) => !isMark(statement)).join('\n');
  const mark = above.find(isMark)?.slice(0, LONGEST_MARK);
  return {
    comment: text.length > LONGEST_MARK ? `${text.slice(0, LONGEST_MARK)}…` : text || undefined,
    incomplete: mark ?? incompleteMark(definition),
  };
}

function describe(symbol: NamedSymbol, build: Build): SymbolInfo {
  const { kind, name } = symbol;
  if (symbol.kind === 'variable') {
    const { definition, struct } = symbol;
    const variable = variableNamed(build, name);
    const value = knownValue(variable.stream);
    const longer = labelOf(textOf(definition.expression), LONGEST_MARK);
    const text = shorten(longer, 120);
    const place = placeOf(definition.name);
    const notation = notationOf(build, variable);
    const info = {
      kind,
      name,
      place,
      text,
      longer: longer === text ? undefined : longer,
      notation,
      struct: struct?.name,
      ...commentsOn(definition),
    };
    if (value === undefined) return info;
    return { ...info, value: value >>> 0, member: memberNames(variable.stream).get(value >>> 0) };
  }
  const place = placeOf(symbol.declaration);
  if (symbol.kind === 'member') return { kind, name, place, text: '', value: symbol.value };
  const parts =
    symbol.kind === 'enum'
      ? symbol.members.slice(0, 40).map((member) => `${member.declaration.name} = ${member.value}`)
      : [...symbol.fields].slice(0, 40).map((field) => field.slice(`${name}::`.length));
  return { kind, name, place, text: shorten(parts.join(', '), 120) };
}

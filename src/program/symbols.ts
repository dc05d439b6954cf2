import type { Definition, Name, StructRule } from '../syntax/ast.js';
import { quote } from '../syntax/source.js';

export interface VariableSymbol {
  readonly kind: 'variable';
  readonly name: string;
  /** Its place in the list of variables. */
  readonly index: number;
  /** The definition that wins. */
  definition: Definition;
  /** The struct that it is a field of. */
  readonly struct: StructSymbol | undefined;
  /** Its unsigned value, where it is made only of constants. Checking the names fills it in. */
  constant: number | undefined;
}

export interface MemberSymbol {
  readonly kind: 'member';
  /** With its enum: `Op::Load`. */
  readonly name: string;
  readonly declaration: Name;
  readonly value: number;
  readonly owner: EnumSymbol;
}

export interface EnumSymbol {
  readonly kind: 'enum';
  readonly name: string;
  readonly declaration: Name;
  readonly members: MemberSymbol[];
}

export interface StructSymbol {
  readonly kind: 'struct';
  readonly name: string;
  readonly declaration: Name;
  /** In order, each with its struct: `Burst::first`. */
  readonly fields: Set<string>;
  readonly rules: readonly StructRule[];
}

export type NamedSymbol = VariableSymbol | MemberSymbol | EnumSymbol | StructSymbol;

/** What a name means in the definition of `within`. In a struct, a field comes first. */
export function lookUp(
  { symbols }: { readonly symbols: ReadonlyMap<string, NamedSymbol> },
  name: string,
  within: Pick<VariableSymbol, 'struct'>,
): NamedSymbol | undefined {
  const field = within.struct && `${within.struct.name}::${name}`;
  return symbols.get(field && within.struct?.fields.has(field) ? field : name);
}

/** Says that a name means nothing. Of `A::b` it says which half is at fault. */
export function notDefined(
  { symbols }: { readonly symbols: ReadonlyMap<string, NamedSymbol> },
  name: string,
): string {
  const [, first, last] = /^(.*)::(.*)$/.exec(name) ?? [];
  const owner = symbols.get(first);
  if (owner?.kind === 'enum') return `${quote(first)} has no member ${quote(last)}`;
  if (owner?.kind === 'struct') return `${quote(first)} has no field ${quote(last)}`;
  const why = first && !owner ? `: there is no enum or struct ${quote(first)}` : '';
  return `${quote(name)} is not defined${why}`;
}

/** The struct whose rules draw this field together with the others. */
export function recordOf({ struct }: VariableSymbol): StructSymbol | undefined {
  return struct && struct.rules.length > 0 ? struct : undefined;
}

/** In the struct's order. */
export function fieldsOf(
  { symbols }: { readonly symbols: ReadonlyMap<string, NamedSymbol> },
  struct: StructSymbol,
): VariableSymbol[] {
  return Array.from(struct.fields, (name) => symbols.get(name) as VariableSymbol);
}

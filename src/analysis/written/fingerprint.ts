import { variableNamed, type Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import {
  fieldsOf,
  lookUp,
  recordOf,
  type NamedSymbol,
  type VariableSymbol,
} from '../../program/symbols.js';
import { textOf, type Span } from '../../syntax/source.js';
import { literalOf } from './notation.js';

export const NAME = /[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*/g;
/** Past this many characters a fingerprint costs more than it spares. */
const LONGEST = 50_000;

/** All that a part of a definition or struct names, in weights and limits too. A word in a comment does no harm. */
function mentioned(
  { program }: Build,
  node: Span,
  within: Pick<VariableSymbol, 'struct'>,
): NamedSymbol[] {
  const names = new Set(textOf(node).match(NAME));
  return [...names].flatMap((name) => lookUp(program, name, within) ?? []);
}

/**
 * Text that is the same for two builds only if this row draws the same in both, and is written
 * alike. Undefined where the rest of the program may have a say: another variable's build can draw
 * from this row.
 */
export function fingerprint(build: Build, row: readonly VariableState[]): string | undefined {
  const symbols = new Set<NamedSymbol>(row.map(({ symbol }) => symbol));
  let print = `${build.dialect} ${build.seed} ${row.map(({ name }) => name).join()}`;
  print += JSON.stringify(row.map(({ symbol }) => build.trapOf(symbol)));
  for (const symbol of symbols) {
    print += `\0${symbol.name} `;
    if (symbol.kind === 'variable') {
      const { stream, draws, prev, done } = variableNamed(build, symbol.name);
      if (draws > 0 && stream.traits.value === undefined && stream.kind !== 'constant') return;
      print += `${prev} ${done} ${textOf(symbol.definition)}`;
      // What `.prev` or a look gave at build depends on the order of the builds.
      if (stream.traits.size < 1000) print += stream.toString();
      else if (stream.traits.frozen || /\.\s*prev/.test(textOf(symbol.definition))) return;
      for (const other of mentioned(build, symbol.definition.expression, symbol))
        symbols.add(other);
      const record = recordOf(symbol);
      if (record) symbols.add(record);
    } else if (symbol.kind === 'struct') {
      for (const field of fieldsOf(build.program, symbol)) symbols.add(field);
      for (const { condition } of symbol.rules) {
        print += `\0${textOf(condition)}`;
        for (const other of mentioned(build, condition, { struct: symbol })) symbols.add(other);
      }
    } else if (symbol.kind === 'member') {
      symbols.add(symbol.owner);
    } else if (symbol.kind === 'enum') {
      print += symbol.members.map(
        (member) => `${member.name} ${member.value} ${literalOf(member)}`,
      );
    }
    if (print.length > LONGEST) return;
  }
  return print;
}

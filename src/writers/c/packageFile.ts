import type { Program } from '../../program/program.js';
import type { EnumSymbol, VariableSymbol } from '../../program/symbols.js';
import { Names } from '../sv/names.js';
import { fillIn } from './template.js';

/** The text of rvs_pkg.sv: `template` with the program's enums, and a struct for the members of its row. */
export function packageFile(
  template: string,
  program: Program,
  row: readonly VariableSymbol[],
): string {
  const names = new Names(template.match(/\brvs_\w+/g) ?? []);
  // An enum there cannot be empty.
  const enums = [...program.symbols.values()].flatMap((symbol) =>
    symbol.kind === 'enum' && symbol.members.length > 0
      ? [...enumDeclaration(symbol, names), '']
      : [],
  );
  const fields = names.inner().takeAll(row.map(({ name }) => name));
  const print = ({ name }: VariableSymbol, i: number): string =>
    `text = {text, $sformatf("${i > 0 ? ' ' : ''}${name}=%0d", row.${fields[i]})};`;
  return fillIn(template, {
    ENUMS: enums,
    // Nor can a struct.
    FIELDS: row.length > 0 ? fields.map((field) => `int unsigned ${field};`) : ['bit unused;'],
    READ_FIELDS: row.map(
      (member, i) => `row.${fields[i]} = rvs_prev(pointer, ${member.index + 1});`,
    ),
    PRINT_FIELDS: row.map(print),
  });
}

/** All members of a package share one scope, so `Op::Read` is `Op_Read`, of the type `Op_e`. */
function enumDeclaration({ name, members }: EnumSymbol, names: Names): string[] {
  const firstWith = new Map<number, string>();
  const aliases: string[] = [];
  const given = members.map((member) => names.take(member.name));
  const type = names.take(`${name}_e`);
  members.forEach(({ value }, i) => {
    // An enum there cannot hold a value twice.
    const first = firstWith.get(value);
    if (first) aliases.push(`localparam ${type} ${given[i]} = ${first};`);
    else firstWith.set(value, given[i]);
  });
  const rows = Array.from(
    firstWith,
    ([value, member], i) => `  ${member} = 32'd${value}${i + 1 < firstWith.size ? ',' : ''}`,
  );
  return ['typedef enum int unsigned {', ...rows, `} ${type};`, ...aliases];
}

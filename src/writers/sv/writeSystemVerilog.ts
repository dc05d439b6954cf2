// Ranges and lists as the constraints of a class. `items` flattens a variable's lists into the items of a
// `dist`, `randomVariable` chooses its form and its type, and this file names them and lays them out.

import { formatValue } from '../../formats/numbers.js';
import { variableNamed, type Build } from '../../model/build.js';
import type { EnumSymbol, StructSymbol, VariableSymbol } from '../../program/symbols.js';
import { quote } from '../../syntax/source.js';
import { ItemFinder, LeftOut, type Item } from './items.js';
import { Names } from './names.js';
import { bitsOf, randomVariable, type RandomVariable } from './randomVariable.js';

export interface SystemVerilogText {
  /** Enums and classes. It is empty where no variable can be written. */
  readonly text: string;
  /** What is left out or will differ, in sentences. */
  readonly notes: readonly string[];
}

/** The class of the variables that are in no struct. */
const CLASS = 'rvs_item';
const WIDTH = 100;

interface EnumType {
  readonly name: string;
  /** The name of each value. An enum there cannot hold one twice. */
  readonly members: ReadonlyMap<number, string>;
}

/** Writes every variable, or `only` that one. */
export function writeSystemVerilog(build: Build, only?: string): SystemVerilogText {
  const names = only === undefined ? build.program.variables.map(({ name }) => name) : [only];
  const finder = new ItemFinder();
  const written: RandomVariable[] = [];
  const leftOut = new Map<string, string[]>();
  for (const name of names) {
    try {
      written.push(randomVariable(build, variableNamed(build, name), finder));
    } catch (cause) {
      if (!(cause instanceof LeftOut)) throw cause;
      if (!leftOut.has(cause.message)) leftOut.set(cause.message, []);
      leftOut.get(cause.message)?.push(quote(name));
    }
  }
  const { text, notes } = layOut(written);
  const ofLeftOut = Array.from(leftOut, ([reason, all]) =>
    all.length === 1
      ? `${all[0]} is left out, since it has ${reason}.`
      : `${all.slice(0, -1).join(', ')} and ${all.at(-1)} are left out, since each has ${reason}.`,
  );
  return { text, notes: [...ofLeftOut, ...written.flatMap((each) => each.notes), ...notes] };
}

function layOut(variables: readonly RandomVariable[]): SystemVerilogText {
  const scope = new Names();
  const words = new Set(variables.map(({ symbol }) => wordOf(symbol)));
  const enums = new Map<EnumSymbol, EnumType>();
  const classes = new Map<StructSymbol | undefined, RandomVariable[]>([[undefined, []]]);
  for (const variable of variables) {
    const { type, symbol } = variable;
    if (type && !enums.has(type)) enums.set(type, enumType(type, scope, words));
    if (!classes.has(symbol.struct)) classes.set(symbol.struct, []);
    classes.get(symbol.struct)?.push(variable);
  }

  const notes: string[] = [];
  const blocks = Array.from(enums.values(), enumText);
  for (const [struct, members] of classes) {
    if (members.length === 0) continue;
    const className = scope.take(struct?.name ?? CLASS);
    const inner = scope.inner();
    const names = inner.takeAll(members.map(({ symbol }) => wordOf(symbol)));
    const declarations: string[] = [];
    const constraints: string[] = [];
    members.forEach((variable, i) => {
      const { symbol, form, type } = variable;
      const [name, asEnum] = [names[i], type && enums.get(type)];
      if (name !== wordOf(symbol)) {
        notes.push(
          `${quote(symbol.name)} is named ${quote(name)}, since it cannot keep its name there.`,
        );
      }
      const typeName =
        asEnum?.name ?? bitType(variable.bits, variable.notation.format === 'signed');
      declarations.push(`  ${form === 'randc' ? 'randc' : 'rand'} ${typeName} ${name};\n`);
      constraints.push(constraintText(variable, name, inner.take(`${name}_c`), asEnum));
    });
    blocks.push(`class ${className};\n${declarations.join('')}\n${constraints.join('')}endclass\n`);
  }
  return { text: blocks.join('\n'), notes };
}

/** A field's name without its struct's. */
function wordOf({ name, struct }: VariableSymbol): string {
  return struct ? name.slice(`${struct.name}::`.length) : name;
}

/** Members keep their own words, unless one is taken. Then all have the enum's name in front. */
function enumType(symbol: EnumSymbol, scope: Names, variables: ReadonlySet<string>): EnumType {
  const name = scope.take(symbol.name);
  const clashes = symbol.members.some(
    ({ declaration }) => scope.has(declaration.name) || variables.has(declaration.name),
  );
  const members = new Map<number, string>();
  for (const member of symbol.members) {
    if (members.has(member.value)) continue;
    members.set(member.value, scope.take(clashes ? member.name : member.declaration.name));
  }
  return { name, members };
}

function enumText({ name, members }: EnumType): string {
  const values = [...members.keys()];
  const counts = values.every((value, i) => value === i);
  const bits = bitsOf(values.reduce((most, value) => Math.max(most, value)));
  const list = Array.from(members, ([value, member]) =>
    counts ? member : `${member} = ${bits}'h${value.toString(16)}`,
  );
  return braces('', `typedef enum ${bitType(bits, false)}`, list, ` ${name};`);
}

function constraintText(
  { form, items, notation }: RandomVariable,
  name: string,
  label: string,
  type: EnumType | undefined,
): string {
  const valueText = (value: number): string =>
    type?.members.get(value) ??
    (notation.format === 'hex' ? formatValue(value, notation).replace('0x', "'h") : decimal(value));
  const itemText = ({ low, size, weight }: Item): string => {
    const values = size === 1 ? valueText(low) : `[${valueText(low)}:${valueText(low + size - 1)}]`;
    // After `:=` each value of a range would have the whole weight.
    return form === 'dist' ? `${values} ${size === 1 ? ':=' : ':/'} ${decimal(weight)}` : values;
  };
  const head = `constraint ${label} { ${name} ${form === 'dist' ? 'dist' : 'inside'}`;
  return braces('  ', head, items.map(itemText), '; }');
}

/** On one line if that fits, and otherwise an item a line. */
function braces(indent: string, head: string, items: readonly string[], tail: string): string {
  const line = `${indent}${head} { ${items.join(', ')} }${tail}`;
  if (line.length <= WIDTH) return `${line}\n`;
  const lines = items.map((item) => `${indent}  ${item}`).join(',\n');
  return `${indent}${head} {\n${lines}\n${indent}}${tail}\n`;
}

function bitType(bits: number, signed: boolean): string {
  return `bit${signed ? ' signed' : ''}${bits > 1 ? ` [${bits - 1}:0]` : ''}`;
}

/** A number without a size is a signed 32-bit one. */
function decimal(value: number | bigint): string {
  return value < 2 ** 31 ? String(value) : `32'd${value}`;
}

import type { Definition, EnumItem, Name, StructItem } from '../syntax/ast.js';
import { ErrorList } from '../syntax/diagnostic.js';
import { suggest } from '../syntax/nearest.js';
import { quote } from '../syntax/source.js';
import type { Declared } from './program.js';
import type { EnumSymbol, NamedSymbol, StructSymbol, VariableSymbol } from './symbols.js';
import type { ProgramItems } from './readItems.js';

const NOUNS = { enum: 'an enum', member: 'an enum member', struct: 'a struct' };

/** Gives every name its meaning. Types come first, since they may be used above their definition. */
export function declare(read: ProgramItems): Declared {
  const { items } = read;
  const errors = new ErrorList();
  const symbols = new Map<string, NamedSymbol>();
  const structOfField = new Map<string, StructSymbol>();
  const variables: VariableSymbol[] = [];
  const overridden: { definition: Definition; variable: VariableSymbol }[] = [];

  function isTaken(name: string, at: Name): boolean {
    const first = symbols.get(name);
    if (!first || first.kind === 'variable') return false;
    const { source, from } = first.declaration;
    const where = `line ${source.locate(from).line}${source === at.source ? '' : ` of ${source.file}`}`;
    errors.add('duplicate', at, `${quote(name)} is already ${NOUNS[first.kind]}, on ${where}`);
    return true;
  }

  function declareEnum({ name, members }: EnumItem): void {
    if (isTaken(name.name, name)) return;
    const owner: EnumSymbol = { kind: 'enum', name: name.name, declaration: name, members: [] };
    symbols.set(owner.name, owner);
    for (const { name: declaration, value } of members) {
      const full = `${owner.name}::${declaration.name}`;
      if (isTaken(full, declaration)) continue;
      const member = { kind: 'member', name: full, declaration, value, owner } as const;
      owner.members.push(member);
      symbols.set(full, member);
    }
  }

  function declareStruct({ name: declaration, fields, rules }: StructItem): void {
    const { name } = declaration;
    if (isTaken(name, declaration)) return;
    const struct: StructSymbol = { kind: 'struct', name, declaration, fields: new Set(), rules };
    if (fields.length === 0 && rules.length > 0) {
      errors.add(
        'misplaced',
        rules[0].condition,
        `the struct ${quote(name)} has no fields for this rule to draw again`,
      );
    }
    symbols.set(name, struct);
    for (const field of fields) {
      const full = `${name}::${field.name.name}`;
      if (structOfField.has(full)) {
        errors.add('duplicate', field.name, `the field ${quote(full)} is defined twice`);
      }
      struct.fields.add(full);
      structOfField.set(full, struct);
    }
  }

  function define(name: string, definition: Definition): void {
    const known = symbols.get(name);
    if (known?.kind === 'variable') {
      overridden.push({ definition: known.definition, variable: known });
      known.definition = definition;
    } else if (!isTaken(name, definition.name)) {
      const struct = structOfField.get(name);
      if (!struct && name.includes('::')) checkNotAField(definition.name);
      const variable = {
        kind: 'variable',
        name,
        index: variables.length,
        definition,
        struct,
        constant: undefined,
      } as const;
      variables.push(variable);
      symbols.set(name, variable);
    }
  }

  function checkNotAField(at: Name): void {
    const split = at.name.lastIndexOf('::');
    const owner = symbols.get(at.name.slice(0, split));
    if (owner?.kind !== 'struct') return;
    const { hint, fix } = suggest(at.name, at, owner.fields);
    const message = `the struct ${quote(owner.name)} has no field ${quote(at.name.slice(split + 2))}`;
    errors.add('unknown-name', at, message + hint, fix);
  }

  for (const item of items) {
    if (item.kind === 'enum') declareEnum(item);
    else if (item.kind === 'struct') declareStruct(item);
  }
  errors.throwIfAny();
  for (const item of items) {
    if (item.kind === 'definition') define(item.name.name, item);
    else if (item.kind === 'struct') {
      for (const field of item.fields) define(`${item.name.name}::${field.name.name}`, field);
    }
  }
  errors.throwIfAny();
  return { ...read, symbols, variables, overridden };
}

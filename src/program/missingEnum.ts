import type { Expression, Name } from '../syntax/ast.js';
import type { Fix } from '../syntax/diagnostic.js';
import { makeEnum } from '../syntax/makeEnum.js';
import { suggest } from '../syntax/nearest.js';
import { partsOf } from '../syntax/partsOf.js';
import { quote } from '../syntax/source.js';
import type { Program } from './program.js';
import { lookUp, type VariableSymbol } from './symbols.js';

/** More names than this are not looked at one by one for a slip of the pen. */
const MOST_COMPARED = 8;

export interface MissingEnum {
  /** The places that it accounts for. */
  readonly mentions: ReadonlySet<Name>;
  readonly message: string;
  readonly fix: Fix;
}

/** Where several entries of `owner` are unknown names, as in `piece = {I, O, T};`. */
export function missingEnum(program: Program, owner: VariableSymbol): MissingEnum | undefined {
  const names = [...new Set(unknownEntries(program, owner).map(({ name }) => name))];
  const isMisspelt = (name: string): boolean => {
    const { hint } = suggest(name, owner.definition, program.symbols.keys());
    // Any name of a letter or two is near some other.
    return name.length > 2 ? hint !== '' : hint.includes(`::${name}\``);
  };
  if (names.slice(0, MOST_COMPARED).filter((name) => !isMisspelt(name)).length < 2) return;

  const members = new Set(names);
  const mentions = program.variables
    .filter(({ definition }) => definition.source === owner.definition.source)
    .flatMap((variable) => unknownEntries(program, variable))
    .filter(({ name }) => members.has(name))
    .sort((a, b) => a.from - b.from);
  const shown = names.slice(0, names.length > 4 ? 3 : -1).map(quote);
  const last = names.length > 4 ? `${names.length - 3} more` : quote(names[names.length - 1]);
  return {
    mentions: new Set(mentions),
    message: `${shown.join(', ')} and ${last} are not defined; to use them as values, make them the members of an enum`,
    fix: makeEnum(
      mentions.map((node) => ({ ...node, member: node.name })),
      (name) => program.symbols.has(name),
    ),
  };
}

function unknownEntries(program: Program, owner: VariableSymbol): Name[] {
  const found: Name[] = [];
  const nodes: Expression[] = [owner.definition.expression];
  for (const node of nodes) {
    for (const part of partsOf(node)) nodes.push(part);
    if (!('entries' in node)) continue;
    for (const { value } of node.entries) {
      if (value.kind !== 'name' || value.name.includes('::')) continue;
      if (!lookUp(program, value.name, owner)) found.push(value);
    }
  }
  return found.sort((a, b) => a.from - b.from);
}

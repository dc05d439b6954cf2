import type { Name } from '../syntax/ast.js';
import { replaceWith, type Fix } from '../syntax/diagnostic.js';
import { enumNameFor, weightAfter, joinEnum, makeEnum, type Mention } from '../syntax/makeEnum.js';
import { isSlip, suggest } from '../syntax/nearest.js';
import { within } from '../syntax/partsOf.js';
import { quote } from '../syntax/source.js';
import type { NamedValues, Use } from './namedValues.js';
import { notDefined, type EnumSymbol, type VariableSymbol } from './symbols.js';

/** More names than this are not looked at one by one for a slip of the pen. */
const MOST_COMPARED = 8;

export interface MissingEnum {
  /** The places that it accounts for. */
  readonly mentions: ReadonlySet<Name>;
  readonly message: string;
  readonly fix?: Fix;
}

/**
 * Where an unknown name is meant as a member, as in `piece = {I, O, T};`. Values that one variable can
 * give must differ, so they all go into one enum: the one that some of them are in, or else a new one.
 */
export function missingEnum(
  values: NamedValues,
  node: Name,
  owner: VariableSymbol,
): MissingEnum | undefined {
  const { program } = values;
  const split = node.name.lastIndexOf('::');
  if (split >= 0) {
    const named = program.symbols.get(node.name.slice(0, split));
    if (!named) return undeclared(values, node, node.name.slice(0, split));
    const use = { ...node, member: node.name.slice(split + 2) };
    if (named.kind !== 'enum' || slipFor(use.member, named)) return undefined;
    const message = `${quote(named.name)} has no member ${quote(use.member)}`;
    return { mentions: new Set([node]), ...joining(named, [use], message) };
  }

  const { top, uses } = values.drawnWith(owner);
  const enumOf = ({ symbol }: Use): EnumSymbol | undefined =>
    symbol?.kind === 'member' ? symbol.owner : symbol?.kind === 'enum' ? symbol : undefined;
  const joined = uses.map(enumOf).find(Boolean);
  const meant = joined && slipFor(node.name, joined);
  if (meant) {
    const message = `${quote(node.name)} is not defined; did you mean ${quote(meant)}?`;
    return { mentions: new Set([node]), message, fix: replaceWith(node, meant) };
  }

  const unknown = (all: readonly Use[]): Name[] =>
    all
      .flatMap((use) => (use.symbol || use.node.source !== node.source ? [] : use.node))
      .filter(({ name }) => !name.includes('::'))
      .sort((a, b) => a.from - b.from);
  const isMisspelt = (name: string, i: number): boolean => {
    if (i >= MOST_COMPARED) return false;
    const others = [...program.symbols.keys()];
    if (others.some((other) => other.endsWith(`::${name}`))) return true;
    // Any name of a letter or two is near some other.
    if (name.length <= 2) return false;
    return joined
      ? others.some((other) => isSlip(name, other))
      : suggest(name, node, others).hint !== '';
  };
  const all = [...new Set(unknown(uses).map(({ name }) => name))];
  const spelt = all.filter((name, i) => !isMisspelt(name, i));
  const names = joined
    ? spelt.filter((name, i) => i >= MOST_COMPARED || fitsInto(name, joined))
    : all;
  // A name alone is more likely a variable that is yet to be written, unless it looks like a member.
  const fewest = /^[A-Z][a-z]/.test(node.name) && 'entries' in owner.definition.expression ? 1 : 2;
  if (!names.includes(node.name) || (!joined && spelt.length < fewest)) return undefined;

  const members = new Set(names);
  const places = unknown(values.all.filter((use) => members.has(use.node.name)));
  const mentions = places.map((each) => ({ ...each, member: each.name }));
  const shown = names.slice(0, names.length > 4 ? 3 : -1).map(quote);
  const last = names.length > 4 ? `${names.length - 3} more` : quote(names[names.length - 1]);
  const cause =
    shown.length > 0 ? `${shown.join(', ')} and ${last} are not defined` : `${last} is not defined`;
  if (joined) return { mentions: new Set(places), ...joining(joined, mentions, cause) };
  const order = weightAfter(node) ? ', and write each weight before its value' : '';
  const use =
    names.length > 1 ? 'them as values, make them the members' : 'it as a value, make it a member';
  const name = enumNameFor(mentions[0], (each) => program.symbols.has(each), top?.name);
  return {
    mentions: new Set(places),
    message: `${cause}; to use ${use} of an enum${order}`,
    fix: makeEnum(mentions, name),
  };
}

/** `Item::Coin`, where nothing is called `Item`, unless each such name is near one that is defined. */
function undeclared(values: NamedValues, node: Name, name: string): MissingEnum | undefined {
  const { symbols, variables } = values.program;
  const prefix = `${name}::`;
  const known = [...symbols.keys()];
  if (known.some((each) => each.startsWith(prefix))) return undefined;
  const places = within(variables.map(({ definition }) => definition.expression))
    .flatMap((each) => (each.kind === 'name' && each.name.startsWith(prefix) ? each : []))
    .filter(({ source }) => source === node.source)
    .sort((a, b) => a.from - b.from);
  const misspelt = places
    .slice(0, MOST_COMPARED)
    .every((each) => suggest(each.name, each, known).hint);
  if (misspelt || !places.includes(node)) return undefined;
  const mentions = places.map((each) => ({ ...each, member: each.name.slice(prefix.length) }));
  return {
    mentions: new Set(places),
    message: notDefined(values.program, node.name),
    fix: makeEnum(mentions, name),
  };
}

/** A fix edits one file. */
function joining(
  { name, declaration }: EnumSymbol,
  mentions: readonly Mention[],
  cause: string,
): Omit<MissingEnum, 'mentions'> {
  const { source } = declaration;
  const message = `${cause}; for a new value, add a member to ${quote(name)}`;
  return source === mentions[0].source
    ? { message, fix: joinEnum(mentions, declaration) }
    : { message: `${message} in ${quote(source.file)}` };
}

/** The member that `word` misspells. */
function slipFor(word: string, { members }: EnumSymbol): string | undefined {
  return members.find(({ declaration }) => isSlip(word, declaration.name))?.name;
}

/** Among members with capitals, a name without one is more likely a variable that is yet to be written. */
function fitsInto(name: string, symbol: EnumSymbol): boolean {
  const alike = symbol.members.some(({ declaration }) => !/^[A-Z]/.test(declaration.name));
  return (alike || /^[A-Z]/.test(name)) && !slipFor(name, symbol);
}

import { distance } from 'fastest-levenshtein';
import type { Name } from '../syntax/ast.js';
import { replaceWith, type Fix } from '../syntax/diagnostic.js';
import { joinEnum, makeEnum, type Mention } from '../syntax/makeEnum.js';
import { LONGEST_COMPARED, suggest } from '../syntax/nearest.js';
import { quote } from '../syntax/source.js';
import type { NamedValues, Use } from './namedValues.js';
import type { EnumSymbol, VariableSymbol } from './symbols.js';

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
    const use = { ...node, member: node.name.slice(split + 2) };
    if (named?.kind !== 'enum' || slipFor(use.member, named)) return undefined;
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
  if (!names.includes(node.name) || (!joined && spelt.length < 2)) return undefined;

  const members = new Set(names);
  const places = unknown(values.all.filter((use) => members.has(use.node.name)));
  const mentions = places.map((each) => ({ ...each, member: each.name }));
  const shown = names.slice(0, names.length > 4 ? 3 : -1).map(quote);
  const last = names.length > 4 ? `${names.length - 3} more` : quote(names[names.length - 1]);
  const cause =
    shown.length > 0 ? `${shown.join(', ')} and ${last} are not defined` : `${last} is not defined`;
  if (joined) return { mentions: new Set(places), ...joining(joined, mentions, cause) };
  return {
    mentions: new Set(places),
    message: `${cause}; to use them as values, make them the members of an enum`,
    fix: makeEnum(mentions, (name) => program.symbols.has(name), top?.name),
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

/** Short names are near each other, so this is stricter than a suggestion. */
function isSlip(word: string, name: string): boolean {
  const [a, b] = [word.toLowerCase(), name.toLowerCase()];
  if (a === b || a.length < 3 || Math.abs(a.length - b.length) > 2) return a === b;
  // `Bank3` comes after `Bank2`, and is no slip for it.
  if (a.replace(/\d+/g, '') === b.replace(/\d+/g, '')) return false;
  const letters = (text: string): string => [...text].sort().join('');
  const apart = distance(a.slice(0, LONGEST_COMPARED), b.slice(0, LONGEST_COMPARED));
  return apart < 2 || (apart === 2 && (a.length > 6 || letters(a) === letters(b)));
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

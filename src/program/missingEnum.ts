import { distance } from 'fastest-levenshtein';
import type { Expression, Name } from '../syntax/ast.js';
import { replaceWith, type Fix } from '../syntax/diagnostic.js';
import { joinEnum, makeEnum, type Mention } from '../syntax/makeEnum.js';
import { LONGEST_COMPARED, suggest } from '../syntax/nearest.js';
import { partsOf } from '../syntax/partsOf.js';
import { quote } from '../syntax/source.js';
import type { Program } from './program.js';
import { lookUp, type EnumSymbol, type VariableSymbol } from './symbols.js';

/** More names than this are not looked at one by one for a slip of the pen. */
const MOST_COMPARED = 8;

export interface MissingEnum {
  /** The places that it accounts for. */
  readonly mentions: ReadonlySet<Name>;
  readonly message: string;
  readonly fix?: Fix;
}

/** A name that stands as a value, with the variable that it stands in. */
interface Use {
  readonly node: Name;
  readonly owner: VariableSymbol;
}

/**
 * Where an unknown name is meant as a member, as in `piece = {I, O, T};`. Values that one variable can
 * give must differ, so they all go into one enum: the one that some of them are in, or else a new one.
 */
export function missingEnum(
  program: Program,
  node: Name,
  owner: VariableSymbol,
): MissingEnum | undefined {
  const split = node.name.lastIndexOf('::');
  if (split >= 0) {
    const named = program.symbols.get(node.name.slice(0, split));
    const use = { ...node, member: node.name.slice(split + 2) };
    if (named?.kind !== 'enum' || slipFor(use.member, named)) return undefined;
    const message = `${quote(named.name)} has no member ${quote(use.member)}`;
    return { mentions: new Set([node]), ...joining(named, [use], message) };
  }

  const { top, uses } = drawnWith(program, owner);
  const enumOf = (use: Use): EnumSymbol | undefined => {
    const symbol = lookUp(program, use.node.name, use.owner);
    return symbol?.kind === 'member' ? symbol.owner : symbol?.kind === 'enum' ? symbol : undefined;
  };
  const joined = uses.map(enumOf).find(Boolean);
  const meant = joined && slipFor(node.name, joined);
  if (meant) {
    const message = `${quote(node.name)} is not defined; did you mean ${quote(meant)}?`;
    return { mentions: new Set([node]), message, fix: replaceWith(node, meant) };
  }

  const unknown = (all: readonly Use[]): Name[] =>
    all
      .filter((use) => use.node.source === node.source && !use.node.name.includes('::'))
      .filter((use) => !lookUp(program, use.node.name, use.owner))
      .map((use) => use.node)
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
  const places = unknown(program.variables.flatMap(valuesIn)).filter(({ name }) =>
    members.has(name),
  );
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

/** The names that are entries of a variable's lists, or that are all of it. */
function valuesIn(owner: VariableSymbol): Use[] {
  const { expression } = owner.definition;
  const values = [expression];
  const nodes = [expression];
  for (const node of nodes) {
    for (const part of partsOf(node)) nodes.push(part);
    if ('entries' in node) for (const { value } of node.entries) values.push(value);
  }
  const nameIn = (node: Expression): Name | undefined => {
    if (node.kind === 'prev' || node.kind === 'copy') return node.variable;
    if (node.kind === 'group' || node.kind === 'done' || node.kind === 'once')
      return nameIn(node.operand);
    return node.kind === 'name' ? node : undefined;
  };
  return values.flatMap((value) => {
    const node = nameIn(value);
    return node ? { node, owner } : [];
  });
}

/**
 * The names that stand as values in any variable that draws from `owner`, and in all that those draw
 * from, the nearest first. `top` is the outermost of those that brings in other variables.
 */
function drawnWith(program: Program, owner: VariableSymbol): { top?: VariableSymbol; uses: Use[] } {
  const [parts, wholes] = [0, 1].map(() => program.variables.map((): VariableSymbol[] => []));
  for (const use of program.variables.flatMap(valuesIn)) {
    const symbol = lookUp(program, use.node.name, use.owner);
    if (symbol?.kind !== 'variable') continue;
    parts[use.owner.index].push(symbol);
    wholes[symbol.index].push(use.owner);
  }
  const family = new Set([owner]);
  for (const each of family) for (const whole of wholes[each.index]) family.add(whole);
  const top = [...family].findLast(({ index }) => parts[index].length > 1);
  for (const each of family) for (const part of parts[each.index]) family.add(part);
  return { top, uses: [...family].flatMap(valuesIn) };
}

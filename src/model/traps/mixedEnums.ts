import type { EnumSymbol, MemberSymbol } from '../../program/symbols.js';
import type { Expression } from '../../syntax/ast.js';
import { warning, type Diagnostic, type Fix } from '../../syntax/diagnostic.js';
import { quote, withoutComments } from '../../syntax/source.js';
import type { BuildSite } from '../buildContext.js';
import { membersOf } from '../memberNames.js';
import type { WrittenEntry } from '../streams/list.js';
import type { Stream } from '../streams/stream.js';

/** Between a member and its `=`. */
const LONGEST_GAP = 200;

/** A warning for each enum that comes into a list with a value that an earlier entry has from another. */
export function mixedEnums(
  { context, owner }: BuildSite,
  written: readonly WrittenEntry[],
  entries: readonly Stream[],
): Diagnostic[] {
  if (written.length < 2 || context.warnings.enums.get(owner)?.size !== 2) return [];
  const byValue = new Map<number, MemberSymbol>();
  const enums = new Set<EnumSymbol>();
  const clashes = new Map<EnumSymbol, [Expression, MemberSymbol, MemberSymbol]>();
  for (const { node, weight, start, count, expanded } of written) {
    const streams = weight === 0 ? [] : expanded ? [expanded] : entries.slice(start, start + count);
    const members = streams.flatMap((stream) => [...membersOf(stream, true)]);
    for (const member of members) {
      const other = byValue.get(member.value);
      enums.add(member.owner);
      if (other && other.owner !== member.owner && !clashes.has(member.owner)) {
        clashes.set(member.owner, [node.value, other, member]);
      }
    }
    for (const member of members) if (!byValue.has(member.value)) byValue.set(member.value, member);
  }
  return Array.from(clashes.values(), ([node, other, member]) => {
    const message = `${quote(other.name)} and ${quote(member.name)} are both ${member.value}, so this list's draws do not tell them apart; give them different values`;
    return warning('mixed-enums', node, message, numberAfter(member.owner, enums, node));
  });
}

/** Only where its values were never written down, and so may be any. */
function numberAfter(
  own: EnumSymbol,
  enums: ReadonlySet<EnumSymbol>,
  { source }: Expression,
): Fix | undefined {
  const { declaration, members } = own;
  if (declaration.source !== source) return undefined;
  const end = members[members.length - 1].declaration.to + LONGEST_GAP;
  const [body] = withoutComments(source.text.slice(declaration.to, end)).split('}');
  const others = [...enums].flatMap((each) => (each === own ? [] : each.members));
  const first = others.reduce((most, { value }) => Math.max(most, value + 1), 0);
  if (body.includes('=') || first + members.length > 2 ** 32) return undefined;
  const { to } = members[0].declaration;
  return {
    label: `Number ${own.name} from ${first}`,
    edits: [{ from: to, to, insert: ` = ${first}` }],
  };
}

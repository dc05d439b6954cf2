import { METHODS } from './calls.js';
import { error, type Diagnostic, type Fix } from './diagnostic.js';
import { makeEnum, qualified, type Mention } from './makeEnum.js';
import { quote, withoutComments, type Source } from './source.js';

/** Two names with anything between them that is taken for `::`. The second may start the next match. */
const JOINED =
  /(?<![\w.]|::|\b(?:enum|struct|import)\s{1,9})([A-Za-z_]\w*)(?=(\s*(?::+|\.|->)\s*)([A-Za-z_]\w*)\b(?!\s*\())/g;

interface Joined extends Mention {
  readonly owner: string;
  readonly separator: string;
}

/**
 * The likely cause of `found`, if that is a member or a field written as `Op:Read` or `Op.Read`. Such
 * text fails at many stages, so this goes by the text alone. `texts` are the program's files, as far
 * as they were read. A question is read without them.
 */
export function wrongSeparator(
  found: Diagnostic,
  source: Source,
  texts?: readonly string[],
): Diagnostic | undefined {
  const code = withoutComments(source.text);
  const all = joinedIn(code, source);
  const start = code.lastIndexOf(';', found.from - 1);
  const nearby = all.filter(({ from }) => from > start && from <= found.to);
  if (nearby.length === 0) return undefined;

  const program = texts?.map(withoutComments).join('\n') ?? '';
  const variables = new Set(program.match(/\b\w+(?=\s*=(?!=))/g));
  const types = new Map(
    Array.from(program.matchAll(/\b(enum|struct)\s+(\w+)/g), ([, kind, name]) => [name, kind]),
  );
  const slip = nearby.find(({ owner, separator, member, to }) => {
    if (variables.has(owner)) return false;
    if (types.has(owner)) return true;
    // Of a name that nothing declares, only the look can tell.
    const named = /^[A-Z]/.test(owner) || (separator === '.' && /^[A-Z]/.test(member));
    return !found.fix && to >= found.from && /^[:.]$/.test(separator) && named;
  });
  if (!slip) return undefined;

  const { owner, member } = slip;
  const mentions = all.filter((each) => each.owner === owner);
  const kind = types.get(owner);
  const message = `${kind === 'struct' ? 'a field' : "an enum's member"} is written with \`::\`, as in ${quote(`${owner}::${member}`)}`;
  if (!kind && texts && !/\bimport\b/.test(code)) {
    const cause = `${message}, and there is no enum ${quote(owner)} yet`;
    return { ...error('syntax', slip, cause, makeEnum(mentions, owner)), code: found.code };
  }
  const fix: Fix = {
    label: `Change to ${owner}::${mentions.length > 1 ? '…' : member}`,
    edits:
      kind === 'enum'
        ? qualified(mentions, owner)
        : mentions.map(({ from, to, member }) => ({ from, to, insert: `${owner}::${member}` })),
  };
  return { ...error('syntax', slip, message, fix), code: found.code };
}

function joinedIn(code: string, source: Source): Joined[] {
  return [...code.matchAll(JOINED)].flatMap(({ 1: owner, 2: separator, 3: member, index }) => {
    if (separator === '::' || (separator === '.' && METHODS.includes(member))) return [];
    const to = index + (owner + separator + member).length;
    return { source, from: index, to, owner, separator, member };
  });
}

import { parseAs, type Node } from './parse.js';
import { Scope, type Declared } from './scope.js';
import { spanOf, splitAt, tokenOf } from './statements.js';

const QUALIFIER =
  /^(?:randc?|typedef|type|parameter|localparam|const|static|local|protected|var|automatic|input|output|inout|ref|virtual)$/;

/** These start other statements of two words. */
const NO_TYPE =
  /^(?:return|soft|solve|else|import|export|assign|wait|disable|force|release|class|unique|do|forever|initial|always\w*|if|for|foreach|while|repeat|assert|\d.*)$/;

/** The tokens of a type, each with a space after it. */
const TYPE =
  /^(?:(?:enum|struct|union) .*<Braces> |[`\w$]+ (?:# <Parens> )?(?::: [\w$]+ )*)?(?:(?:un)?signed )?(?:<Brackets> )*$/;

type Shared = Pick<Declared, 'kind' | 'type' | 'fields'>;

/**
 * Declares the names of a statement in `scope`, and says whether it was a declaration. In a `list`
 * of parameters or arguments, each name may have a type of its own, and the first needs none.
 */
export function readDeclarations(
  pieces: readonly Node[],
  scope: Scope,
  list?: 'parameters' | 'arguments',
): boolean {
  let shared: Shared | undefined = list && { kind: list === 'parameters' ? 'parameter' : 'plain' };
  for (const own of splitAt(',', splitAt(';', pieces)[0])) {
    const equals = own.findIndex((piece) => tokenOf(piece) === '=');
    const [left, right] = equals < 0 ? [own, []] : [own.slice(0, equals), own.slice(equals + 1)];
    const at = left.findLastIndex(({ type }) => type !== 'Brackets');
    const name = tokenOf(left[at]);
    if (!/^[A-Za-z_]/.test(name)) return false;
    if (at > 0) shared = readHead(left.slice(0, at), right, scope, list);
    if (!shared) return false;
    // An argument's default is only one of the values that it may have.
    const hasValue = right.length > 0 && list !== 'arguments';
    scope.declared.set(name, {
      ...shared,
      name,
      scope,
      statement: spanOf(list ? own : pieces),
      dimensions: left.length - at - 1,
      value: hasValue ? (parseAs('Expression', spanOf(right)) ?? right[0]) : undefined,
    });
  }
  return true;
}

/** What stands before a name. `value` is what follows its `=`, which may be a type. */
function readHead(
  head: readonly Node[],
  value: readonly Node[],
  scope: Scope,
  list: 'parameters' | 'arguments' | undefined,
): Shared | undefined {
  const tokens = head.map(tokenOf);
  const count = [...tokens, ''].findIndex((token) => !QUALIFIER.test(token));
  const has = (word: string): boolean => tokens.slice(0, count).includes(word);
  const written = has('type') ? value : head.slice(count);
  const shape = written.map((piece) => `${tokenOf(piece)} `).join('');
  if (!TYPE.test(shape) || NO_TYPE.test(tokenOf(written[0]))) return undefined;

  let kind: Declared['kind'] = scope.isPacked ? 'field' : 'plain';
  if (has('typedef') || has('type')) kind = 'typedef';
  else if (has('parameter') || has('localparam') || list === 'parameters') kind = 'parameter';
  else if (has('rand') || has('randc')) kind = has('rand') ? 'rand' : 'randc';

  const body = shape.startsWith('struct ') && written.find(({ type }) => type === 'Braces');
  if (body) {
    const fields = new Scope('struct', '', scope);
    fields.isPacked = shape.startsWith('struct packed ');
    for (const field of splitAt(';', body.children)) readDeclarations(field, fields);
    return { kind, fields };
  }
  const [type] = splitAt('#', written);
  return { kind, type: type.length > 0 ? parseAs('DataType', spanOf(type)) : undefined };
}

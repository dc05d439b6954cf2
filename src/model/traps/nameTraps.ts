import type { VariableSymbol } from '../../program/symbols.js';
import type { Entry, Name } from '../../syntax/ast.js';
import { replaceWith, warning, type Diagnostic } from '../../syntax/diagnostic.js';
import { quote, textOf } from '../../syntax/source.js';
import type { BuildSite } from '../buildContext.js';
import type { Stream } from '../streams/stream.js';
import type { VariableState } from '../variableState.js';
import { asOperand } from './arithmeticTraps.js';

/** `node` names `variable`, and so draws it. */
export function redrawnField(
  { owner, atBuild }: BuildSite,
  node: Name,
  variable: VariableState,
): Diagnostic | undefined {
  const { symbol, stream } = variable;
  if (!owner.struct || symbol.struct !== owner.struct || !stream.traits.varies) return undefined;
  const cause = `naming the field ${quote(node.name)} draws it again, so this is not the value in its record`;
  // At build there is no record yet, and `.prev` would be 0.
  if (atBuild) return warning('redrawn-field', node, cause);
  const meant = `${node.name}.prev`;
  const move = symbol.index > owner.index ? `, and move ${quote(node.name)} above this field` : '';
  const message = `${cause}; for that, write ${quote(meant)}${move}`;
  return warning('redrawn-field', node, message, replaceWith(node, meant));
}

/** `stream` was built from the entry. */
export function stuckEntry(
  { context, owner, inCrateDialect }: BuildSite,
  { value }: Entry,
  stream: Stream,
): Diagnostic | undefined {
  if (stream.traits.reads === 0) return undefined;
  const awaited = awaitedBy(stream, owner, context.warnings.awaited);
  if (!awaited) return undefined;
  const text = textOf(value);
  // The crate has no `.done`.
  const meant = inCrateDialect
    ? `Done(${text})`
    : `${value.kind === 'unary' ? `(${text})` : asOperand(value)}.done`;
  const message = `this entry is done only when ${quote(awaited.name)} is, and does not draw it, so the list can stay here for ever; to move on after each draw, write ${quote(meant)}`;
  return warning('stuck-entry', value, message, replaceWith(value, meant));
}

/**
 * A variable that must be done for `root` to be done, though `root` only reads its `.prev`. Lists
 * are not entered, since their entries get warnings of their own. `known` has the answer for each
 * variable that was looked at before.
 */
function awaitedBy(
  root: Stream,
  owner: VariableSymbol,
  known: Map<VariableState, VariableState | undefined>,
): VariableState | undefined {
  function of(variable: VariableState): VariableState | undefined {
    if (!known.has(variable))
      known.set(variable, awaitedBy(variable.stream, variable.symbol, known));
    return known.get(variable);
  }

  function isDoneInRecord(variable: VariableState): boolean {
    const { struct, index } = variable.symbol;
    const earlier = struct && struct === owner.struct && index < owner.index;
    return earlier === true && !variable.stream.traits.burst && !of(variable);
  }

  const awaited: (VariableState | undefined)[] = [];
  const drawn = new Set<VariableState>();
  const parts = [root];
  for (const part of parts) {
    if (part.kind === 'unary' || part.kind === 'binary') parts.push(...part.children());
    if (part.kind === 'choice') parts.push(...part.sides);
    if (part.kind === 'prev' && !part.alwaysDone && !isDoneInRecord(part.variable))
      awaited.push(part.variable);
    if (part.kind === 'reference') {
      drawn.add(part.variable);
      awaited.push(of(part.variable));
    }
  }
  return awaited.find((variable) => variable && !drawn.has(variable));
}

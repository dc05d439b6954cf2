import { recordOf, type VariableSymbol } from '../../program/symbols.js';
import type { Name } from '../../syntax/ast.js';
import { replaceWith, warning, type Diagnostic } from '../../syntax/diagnostic.js';
import { quote } from '../../syntax/source.js';
import type { Stream } from '../streams/stream.js';
import type { VariableState } from '../variableState.js';

/**
 * The looks that see the last row's value, each with the variable that it stands in. That is so where
 * the variable stands later in the list and nothing has drawn it yet, or where the same draw goes on to
 * draw it. Each variable is followed once, from the last built, which nothing draws.
 */
export function looksBack(variables: Iterable<VariableState>): [Diagnostic, VariableSymbol][] {
  const found = new Map<Name, [Diagnostic, VariableSymbol]>();
  const followed = new Set<VariableState>();
  /** Within the draw that is being followed: what it has drawn, and its looks at anything else. */
  const drawn = new Set<VariableState>();
  const early = new Map<VariableState, [Name, VariableSymbol]>();

  function note(node: Name, owner: VariableSymbol, cause: string, cure = ''): void {
    const meant = `${node.name}.prev`;
    const message = `${cause}, so this sees its value of the row before: if that is meant, write ${quote(meant)}${cure}`;
    const fix = replaceWith(node, meant);
    if (!found.has(node)) found.set(node, [warning('looks-back', node, message, fix), owner]);
  }

  function follow(stream: Stream, owner: VariableState): void {
    if (stream.traits.reads === 0) return;
    if (stream.kind === 'reference') return draw(stream.variable);
    if (stream.kind !== 'prev')
      return stream.liveChildren().forEach((child) => follow(child, owner));
    const { variable, access } = stream;
    if (!access.look || !access.node || drawn.has(variable)) return;
    const name = quote(access.node.name);
    if (variable === owner) note(access.node, owner.symbol, `${name} is still being drawn`);
    else if (isLater(variable.symbol, owner.symbol)) {
      note(
        access.node,
        owner.symbol,
        `the row draws ${name} later`,
        `, and otherwise move ${name} up`,
      );
    } else if (!early.has(variable)) early.set(variable, [access.node, owner.symbol]);
  }

  function draw(variable: VariableState): void {
    const [node, owner] = early.get(variable) ?? [];
    if (node && owner) {
      const cure = `, and otherwise write it where ${quote(node.name)} is drawn`;
      note(
        node,
        owner,
        `${quote(node.name)} is drawn after this, where it is named outside a condition`,
        cure,
      );
    }
    if (!followed.has(variable)) {
      followed.add(variable);
      follow(variable.stream, variable);
    }
    drawn.add(variable);
  }

  for (const variable of [...variables].reverse()) {
    if (followed.has(variable) || variable.stream.traits.reads === 0) continue;
    drawn.clear();
    early.clear();
    draw(variable);
  }
  return [...found.values()].sort(([a], [b]) => a.from - b.from);
}

/** Of two fields that are drawn together, only one that is not yet drawn is read as a last value. */
function isLater(variable: VariableSymbol, owner: VariableSymbol): boolean {
  return variable.index > owner.index || (!!recordOf(owner) && variable.struct === owner.struct);
}

import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { SyntaxNode } from '@lezer/common';
import { labelOf } from '../syntax/source.js';
import type { SymbolInfo } from '../worker/results.js';
import { hostOf } from './host.js';

export function textOfNode(state: EditorState, node: SyntaxNode | null | undefined): string {
  return node ? state.sliceDoc(node.from, node.to) : '';
}

export function enclosing(node: SyntaxNode | null, name: string): SyntaxNode | null {
  while (node && node.name !== name) node = node.parent;
  return node;
}

/** The full name of the variable whose definition is at `position`. */
export function definitionAt(state: EditorState, position: number): string | undefined {
  const tree = syntaxTree(state);
  const definition =
    enclosing(tree.resolveInner(position, 1), 'Definition') ??
    enclosing(tree.resolveInner(position, -1), 'Definition');
  if (!definition) return undefined;
  const struct = textOfNode(state, enclosing(definition, 'Struct')?.getChild('TypeName'));
  return (struct && `${struct}::`) + textOfNode(state, definition.getChild('DefinedName'));
}

/** The line of the question that `position` is in, or at the end of. */
export function questionAt(state: EditorState, position: number): SyntaxNode | undefined {
  const node = syntaxTree(state).resolve(position, -1);
  return node.name === 'QuestionLine' ? node : undefined;
}

/** The struct whose fields a bare name at `position` can mean. */
export function structAt(state: EditorState, position: number): string | undefined {
  const node = questionAt(state, position) ?? syntaxTree(state).resolveInner(position, -1);
  const name = enclosing(node, 'Fields')?.parent?.getChild('TypeName');
  if (name) return textOfNode(state, name);
  if (node.name === 'QuestionLine') return undefined;
  return /^(.+)::/.exec(definitionAt(state, position) ?? '')?.[1];
}

/**
 * Every name. Those of this file come from its tree, which is there also while the text is broken;
 * those of other files, values, and which file's definition wins come from the compiler.
 */
export function symbolsOf(state: EditorState): Map<string, SymbolInfo> {
  const host = hostOf(state);
  const file = host.file();
  const compiled = new Map(host.outline()?.symbols.map((symbol) => [symbol.name, symbol]));
  const symbols = new Map([...compiled].filter(([, { place }]) => place.file !== file));
  const elsewhere = new Set(symbols.keys());

  const add = (
    kind: SymbolInfo['kind'],
    owner: string,
    at: SyntaxNode | null,
    text?: string,
  ): string => {
    const name = (owner && `${owner}::`) + textOfNode(state, at);
    const known = compiled.get(name);
    if (at && !elsewhere.has(name)) {
      const place = { file, from: at.from, to: at.to };
      symbols.set(name, { ...known, kind, name, place, text: text ?? known?.text ?? '' });
    }
    return name;
  };
  const define = (owner: string, node: SyntaxNode): void => {
    const from = node.getChild('=')?.to ?? node.to;
    const text = state.sliceDoc(from, Math.min(node.getChild(';')?.from ?? node.to, from + 1000));
    add('variable', owner, node.getChild('DefinedName'), labelOf(text, 120));
  };

  for (let item = syntaxTree(state).topNode.firstChild; item; item = item.nextSibling) {
    if (item.name === 'Definition') {
      define('', item);
    } else if (item.name === 'Struct') {
      const owner = add('struct', '', item.getChild('TypeName'));
      for (const field of item.getChild('Fields')?.getChildren('Definition') ?? [])
        define(owner, field);
    } else if (item.name === 'Enum') {
      const owner = add('enum', '', item.getChild('TypeName'));
      for (const member of item.getChild('Members')?.getChildren('Member') ?? []) {
        add('member', owner, member.getChild('MemberName'));
      }
    }
  }
  return symbols;
}

/** What the name in `node` means, if it is one. */
export function symbolAt(state: EditorState, node: SyntaxNode): SymbolInfo | undefined {
  const text = textOfNode(state, node);
  const owner = textOfNode(state, enclosing(node, 'Enum')?.getChild('TypeName'));
  const readings: Record<string, (string | undefined)[] | undefined> = {
    Name: [`${structAt(state, node.from)}::${text}`, text],
    DefinedName: [definitionAt(state, node.from)],
    MemberName: [`${owner}::${text}`],
    TypeName: [text],
  };
  const names = readings[node.name];
  if (!names) return undefined;
  const symbols = symbolsOf(state);
  return names.map((name) => symbols.get(name ?? '')).find((symbol) => symbol !== undefined);
}

import { syntaxTree } from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Place } from '../worker/results.js';
import { hostOf } from './host.js';
import { importPaths } from './importPaths.js';
import { symbolAt, textOfNode } from './symbols.js';

export function definitionOf(state: EditorState, position: number): Place | undefined {
  const host = hostOf(state);
  for (const side of [1, -1] as const) {
    const node = syntaxTree(state).resolveInner(position, side);
    if (node.name === 'ImportPath') {
      const file = importPaths(host.program(), host.file()).get(textOfNode(state, node));
      return file === undefined ? undefined : { file, from: 0, to: 0 };
    }
    const symbol = symbolAt(state, node);
    if (symbol) return symbol.place;
  }
  return undefined;
}

function go({ state }: EditorView, position: number | null): boolean {
  const place = position === null ? undefined : definitionOf(state, position);
  if (place) hostOf(state).goTo(place);
  return place !== undefined;
}

/** F12, or a click with Ctrl or Cmd. */
export const goToDefinition: Extension = [
  keymap.of([{ key: 'F12', run: (view) => go(view, view.state.selection.main.head) }]),
  EditorView.domEventHandlers({
    mousedown: (event, view) =>
      (event.ctrlKey || event.metaKey) && go(view, view.posAtCoords(event)),
  }),
];

import { countColumn } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView } from '@codemirror/view';

const HANG = 4;
/** A deep indent must leave room for the text. */
const DEEPEST = 16;

function indents({ state, viewportLineBlocks }: EditorView): DecorationSet {
  return Decoration.set(
    viewportLineBlocks.map(({ from }) => {
      const [space = ''] = /^\s*/.exec(state.sliceDoc(from, state.doc.lineAt(from).to)) ?? [];
      const hang = Math.min(DEEPEST, countColumn(space, state.tabSize)) + HANG;
      const style = `padding-left: calc(${hang}ch + 6px); text-indent: -${hang}ch`;
      return Decoration.line({ attributes: { style } }).range(from);
    }),
  );
}

/** What wraps of a line stands a little deeper than the line begins. */
export const hangingIndent = ViewPlugin.define(
  (view) => ({
    decorations: indents(view),
    update(update) {
      if (update.docChanged || update.viewportChanged) this.decorations = indents(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

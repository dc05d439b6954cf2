import { EditorView } from '@codemirror/view';

/** No one key gives so many characters, or several lines. */
function isPasted(text: string): boolean {
  return text.length >= 24 || /.\n|\n./s.test(text);
}

/**
 * The edits that the browser is not left to make. In replacing a selection it keeps the line of a label
 * at its end. Phone keyboards and dictation insert a pasted program as typed text, which it takes many
 * seconds to lay out line by line.
 */
export const input = EditorView.domEventHandlers({
  beforeinput: ({ inputType, data, cancelable }, view) => {
    if (inputType !== 'insertText' || !cancelable || !data) return false;
    if (!isPasted(data) && view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), {
      userEvent: isPasted(data) ? 'input.paste' : 'input.type',
      scrollIntoView: true,
    });
    return true;
  },
  // Composing cannot be cancelled, so a selection of several lines goes before it starts.
  compositionstart: (_, view) => {
    const { doc, selection } = view.state;
    if (selection.main.to <= doc.lineAt(selection.main.from).to) return;
    view.dispatch(view.state.replaceSelection(''), { userEvent: 'input.type.compose' });
  },
});

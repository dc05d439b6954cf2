import { EditorView, ViewPlugin } from '@codemirror/view';

/** The list of problems and the notices take their room from the editor, which must not cost it the caret. */
export const keepCaretInView = ViewPlugin.define((view) => {
  const { scrollDOM } = view;
  let height = 0;
  const observer = new ResizeObserver(() => {
    const before = height;
    height = scrollDOM.clientHeight;
    if (height >= before || !view.hasFocus) return;
    const { head } = view.state.selection.main;
    const caret = (view.coordsAtPos(head)?.top ?? NaN) - scrollDOM.getBoundingClientRect().top;
    // One that the user has scrolled away from stays where it is.
    if (caret >= 0 && caret < before) view.dispatch({ effects: EditorView.scrollIntoView(head) });
  });
  observer.observe(scrollDOM);
  return { destroy: () => observer.disconnect() };
});

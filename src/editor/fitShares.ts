import { EditorView, ViewPlugin } from '@codemirror/view';

/** The label's margin, and the line's padding. */
const MARGIN = 12;

function measure(view: EditorView): { label: HTMLElement; fits: boolean }[] {
  const { right } = view.contentDOM.getBoundingClientRect();
  return Array.from(view.contentDOM.querySelectorAll<HTMLElement>('.cm-share'), (label) => {
    const end = view.coordsAtPos(view.posAtDOM(label), -1)?.right ?? 0;
    return { label, fits: end + MARGIN + label.offsetWidth <= right };
  });
}

function mark(labels: ReturnType<typeof measure>): void {
  for (const { label, fits } of labels) label.classList.toggle('cm-no-room', !fits);
}

/**
 * A label of shares takes no room in the text, so it never makes a line wrap. One that does not fit
 * after its line shows only while the cursor is on that line, and then floats below it.
 */
export const fitShares = [
  ViewPlugin.define((view) => {
    const request = { key: mark, read: measure, write: mark };
    return { update: () => view.requestMeasure(request) };
  }),
  EditorView.baseTheme({
    '.cm-line:has(.cm-share)': { position: 'relative', overflowX: 'clip' },
    '.cm-share': { position: 'absolute', marginTop: '2px', whiteSpace: 'nowrap' },
    '.cm-no-room': { visibility: 'hidden' },
    '&.cm-focused .cm-activeLine .cm-no-room': {
      visibility: 'visible',
      top: '100%',
      right: '4px',
      zIndex: '1',
      maxWidth: 'calc(100% - 8px)',
      marginTop: '0',
      whiteSpace: 'normal',
      background: 'var(--raised)',
      boxShadow: '0 0 0 1px var(--edge)',
      pointerEvents: 'none',
    },
  }),
];

import { StateField, type Extension, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { diffArrays } from 'diff';

/** Past this many differences, all from the first to the last counts as changed. */
const MOST_DIFFERENCES = 300;

const CHANGED = Decoration.line({ class: 'cm-changed' });
const REMOVED_ABOVE = Decoration.line({ class: 'cm-removed-above' });
const REMOVED_BELOW = Decoration.line({ class: 'cm-removed-below' });

const look = EditorView.baseTheme({
  '.cm-line.cm-changed': {
    borderLeft: '3px solid var(--accent)',
    marginLeft: '-3px',
    backgroundColor: 'color-mix(in srgb, var(--accent) 9%, transparent)',
  },
  '.cm-removed-above': { boxShadow: 'inset 0 1px var(--accent)' },
  '.cm-removed-below': { boxShadow: 'inset 0 -1px var(--accent)' },
});

function marksIn(doc: Text, pinned: readonly string[]): DecorationSet {
  const lines = doc.toJSON();
  const shared = Math.min(lines.length, pinned.length);
  let [head, tail] = [0, 0];
  while (head < shared && lines[head] === pinned[head]) head++;
  while (head + tail < shared && lines.at(-1 - tail) === pinned.at(-1 - tail)) tail++;
  const [was, now] = [pinned, lines].map((all) => all.slice(head, all.length - tail));
  const runs = diffArrays(was, now, { maxEditLength: MOST_DIFFERENCES }) ?? [
    { count: now.length, added: now.length > 0, removed: now.length === 0 },
  ];

  const marks = [];
  let line = head + 1;
  for (const [i, { count, added, removed }] of runs.entries()) {
    if (removed && !runs[i + 1]?.added) {
      const mark = line > doc.lines ? REMOVED_BELOW : REMOVED_ABOVE;
      marks.push(mark.range(doc.line(Math.min(line, doc.lines)).from));
    }
    for (let n = 0; added && n < count; n++) marks.push(CHANGED.range(doc.line(line + n).from));
    if (!removed) line += count;
  }
  return Decoration.set(marks, true);
}

/** Marks the lines that differ from a file's pinned text. In a new file that is all of them. */
export function changedLines(pinned: string | undefined): Extension {
  const lines = pinned?.split('\n') ?? [];
  const marks = StateField.define<DecorationSet>({
    create: ({ doc }) => marksIn(doc, lines),
    update: (value, { docChanged, newDoc }) => (docChanged ? marksIn(newDoc, lines) : value),
    provide: (field) => EditorView.decorations.from(field),
  });
  return [marks, look];
}

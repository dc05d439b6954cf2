import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { expect, test } from 'vitest';
import { changedLines } from './changedLines.js';

function marks(state) {
  const found = [];
  for (const each = state.facet(EditorView.decorations)[0].iter(); each.value; each.next()) {
    found.push(`${state.doc.lineAt(each.from).number} ${each.value.spec.class.slice(3)}`);
  }
  return found;
}

test.each([
  ['a b c', 'a b c', []],
  ['a b c d', 'a B c D', ['2 changed', '4 changed']],
  ['a c', 'a b b c', ['2 changed', '3 changed']],
  ['a b c', 'a c', ['2 removed-above']],
  ['a b', 'a', ['1 removed-below']],
  [undefined, 'a b', ['1 changed', '2 changed']],
])('from %j to %j', (pinned, text, expected) => {
  const extensions = changedLines(pinned?.replaceAll(' ', '\n'));
  const empty = EditorState.create({ extensions });
  const { state } = empty.update({ changes: { from: 0, insert: text.replaceAll(' ', '\n') } });
  expect(marks(state)).toEqual(expected);
});

import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { nextDiagnostic } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Prec, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { complete } from './completion.js';
import { goToDefinition } from './goToDefinition.js';
import { hover } from './hover.js';

export { underline } from './diagnostics.js';

/** After a name that is typed out in full, Enter is a new line. */
function closeIfTypedOut(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const selected = selectedCompletion(state);
  if (
    selected &&
    !selected.apply &&
    state.sliceDoc(Math.max(0, head - selected.label.length), head) === selected.label
  ) {
    closeCompletion(view);
  }
  return false;
}

/** The part of the editor that the first chart need not wait for. */
export const assistance: Extension = [
  Prec.highest(keymap.of([{ key: 'Enter', run: closeIfTypedOut }])),
  autocompletion({ override: [complete], icons: false }),
  hover,
  goToDefinition,
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'F8', run: nextDiagnostic },
    ...searchKeymap,
  ]),
];

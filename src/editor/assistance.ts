import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  selectedCompletion,
} from '@codemirror/autocomplete';
import { nextDiagnostic } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Prec, StateEffect, StateField, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { complete, wordBefore } from './completion.js';
import { goToDefinition } from './goToDefinition.js';
import { hover } from './hover.js';

export { underline } from './diagnostics.js';

const choose = StateEffect.define();

/** Whether the user has asked for the list, or moved in it, since the last key that typed or moved the caret. */
const chosen = StateField.define<boolean>({
  create: () => false,
  update: (value, { docChanged, selection, effects }) =>
    !docChanged && !selection && (value || effects.some((effect) => effect.is(choose))),
});

function noteChoice(view: EditorView): boolean {
  view.dispatch({ effects: choose.of(null) });
  return false;
}

/** Unasked, Enter only goes on with a name. After a new name, or one that is typed out, it is a new line. */
function closeUnlessMeant(view: EditorView): boolean {
  const { state } = view;
  const selected = selectedCompletion(state);
  if (!selected || state.field(chosen)) return false;
  const typed = wordBefore(state, state.selection.main.head);
  const goesOn = selected.label.startsWith(typed) && (selected.apply || selected.label !== typed);
  if (!goesOn) closeCompletion(view);
  return false;
}

const enter = keymap.of([
  { key: 'Enter', run: closeUnlessMeant },
  ...completionKeymap
    .filter(({ run }) => run !== acceptCompletion && run !== closeCompletion)
    .map((binding) => ({ ...binding, run: noteChoice })),
]);

/** The part of the editor that the first chart need not wait for. */
export const assistance: Extension = [
  chosen,
  Prec.highest(enter),
  autocompletion({ override: [complete], icons: false }),
  hover,
  goToDefinition,
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'F8', run: nextDiagnostic },
    ...searchKeymap,
  ]),
];

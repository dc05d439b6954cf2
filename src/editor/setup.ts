import { defaultKeymap, history, historyKeymap, redo, undo } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language';

import { Annotation, EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type Command,
} from '@codemirror/view';
import { annotations } from './annotations.js';
import { answerLabels } from './answerLabels.js';
import { hangingIndent } from './hangingIndent.js';
import { hostFacet, type EditorHost } from './host.js';
import { input } from './input.js';
import { keepCaretInView } from './keepCaretInView.js';
import { rvsLanguage } from './language.js';
import { theme } from './theme.js';

/** Joins a change to the step of Undo before it, wherever in the text it is. */
export const continuesStep = Annotation.define<true>();

/** A step of Undo may lie in several files, so the host takes it. */
function undoBy(host: EditorHost): Extension {
  const take = (again: boolean) => (): boolean => {
    host.undo(again);
    return true;
  };
  const commands = new Map<Command | undefined, Command>([
    [undo, take(false)],
    [redo, take(true)],
  ]);
  return [
    keymap.of(historyKeymap.map((key) => ({ ...key, run: commands.get(key.run) ?? key.run }))),
    EditorView.domEventHandlers({
      beforeinput: ({ inputType }) =>
        inputType.startsWith('history') && take(inputType === 'historyRedo')(),
    }),
  ];
}

/** What an Rvs editor needs from the start; `assistance` is the rest. Tab is left to move the focus on. */
export function rvsEditor(host: EditorHost): Extension {
  return [
    hostFacet.of(host),
    rvsLanguage,
    theme,
    lineNumbers(),
    foldGutter(),
    undoBy(host),
    history({ joinToEvent: (each, adjacent) => each.annotation(continuesStep) ?? adjacent }),
    drawSelection(),
    highlightActiveLine(),
    highlightSpecialChars(),
    indentOnInput(),
    bracketMatching(),
    annotations,
    answerLabels,
    input,
    keepCaretInView,
    placeholder('x = r{3: 0, 1: [1, 255]};'),
    EditorState.allowMultipleSelections.of(true),
    EditorView.lineWrapping,
    hangingIndent,
    EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
    keymap.of([...defaultKeymap, ...foldKeymap]),
  ];
}

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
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
} from '@codemirror/view';
import { annotations } from './annotations.js';
import { answerLabels } from './answerLabels.js';
import { hangingIndent } from './hangingIndent.js';
import { hostFacet, type EditorHost } from './host.js';
import { rvsLanguage } from './language.js';
import { theme } from './theme.js';

/** Joins a change to the step of Undo before it, wherever in the text it is. */
export const continuesStep = Annotation.define<true>();

/**
 * Phone keyboards and dictation insert a pasted program as typed text, which the browser takes many
 * seconds to lay out line by line. The editor does it at once.
 */
const insertLines = EditorView.domEventHandlers({
  beforeinput: ({ inputType, data, cancelable }, view) => {
    if (
      inputType !== 'insertText' ||
      !cancelable ||
      !data ||
      (data.length < 24 && !/.\n|\n./s.test(data))
    )
      return false;
    view.dispatch(view.state.replaceSelection(data), {
      userEvent: 'input.paste',
      scrollIntoView: true,
    });
    return true;
  },
});

/** What an Rvs editor needs from the start; `assistance` is the rest. Tab is left to move the focus on. */
export function rvsEditor(host: EditorHost): Extension {
  return [
    hostFacet.of(host),
    rvsLanguage,
    theme,
    lineNumbers(),
    foldGutter(),
    history({ joinToEvent: (each, adjacent) => each.annotation(continuesStep) ?? adjacent }),
    drawSelection(),
    highlightActiveLine(),
    highlightSpecialChars(),
    indentOnInput(),
    bracketMatching(),
    annotations,
    answerLabels,
    insertLines,
    placeholder('x = r{3: 0, 1: [1, 255]};'),
    EditorState.allowMultipleSelections.of(true),
    EditorView.lineWrapping,
    hangingIndent,
    EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
    keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap]),
  ];
}

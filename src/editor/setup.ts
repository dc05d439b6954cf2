import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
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
import { hostFacet, type EditorHost } from './host.js';
import { rvsLanguage } from './language.js';
import { theme } from './theme.js';

/** What an Rvs editor needs from the start; `assistance` is the rest. Tab is left to move the focus on. */
export function rvsEditor(host: EditorHost): Extension {
  return [
    hostFacet.of(host),
    rvsLanguage,
    theme,
    lineNumbers(),
    foldGutter(),
    history(),
    drawSelection(),
    highlightActiveLine(),
    highlightSpecialChars(),
    indentOnInput(),
    bracketMatching(),
    annotations,
    placeholder('x = r{3: 0, 1: [1, 255]};'),
    EditorState.allowMultipleSelections.of(true),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
    keymap.of([
      { key: 'F8', run: nextDiagnostic },
      ...defaultKeymap,
      ...historyKeymap,
      ...foldKeymap,
    ]),
  ];
}

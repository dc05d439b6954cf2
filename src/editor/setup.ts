import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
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
import { complete } from './completion.js';
import { goToDefinition } from './goToDefinition.js';
import { hostFacet, type EditorHost } from './host.js';
import { hover } from './hover.js';
import { rvsLanguage } from './language.js';
import { theme } from './theme.js';

/** Everything that makes CodeMirror an Rvs editor. Tab is left to move the focus on. */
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
    autocompletion({ override: [complete], icons: false }),
    hover,
    goToDefinition,
    annotations,
    placeholder('x = r{3: 0, 1: [1, 255]};'),
    EditorState.allowMultipleSelections.of(true),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
      { key: 'F8', run: nextDiagnostic },
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
      ...foldKeymap,
    ]),
  ];
}

import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { nextDiagnostic } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { complete } from './completion.js';
import { goToDefinition } from './goToDefinition.js';
import { hover } from './hover.js';

export { underline } from './diagnostics.js';

/** The part of the editor that the first chart need not wait for. */
export const assistance: Extension = [
  autocompletion({ override: [complete], icons: false }),
  hover,
  goToDefinition,
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'F8', run: nextDiagnostic },
    ...searchKeymap,
  ]),
];

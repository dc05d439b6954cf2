import { setDiagnostics, type Diagnostic as Underline } from '@codemirror/lint';
import type { EditorState, TransactionSpec } from '@codemirror/state';
import type { Diagnostic } from '../worker/results.js';

/** Underlines diagnostics of exactly this state's text. */
export function underline(state: EditorState, diagnostics: readonly Diagnostic[]): TransactionSpec {
  const underlines = diagnostics.map(({ from, to, severity, message, fix }): Underline => ({
    from,
    to,
    severity,
    message,
    actions: fix && [
      {
        name: fix.label,
        apply: (view) => {
          if (view.state.doc === state.doc) view.dispatch({ changes: [...fix.edits] });
        },
      },
    ],
  }));
  return setDiagnostics(state, underlines);
}

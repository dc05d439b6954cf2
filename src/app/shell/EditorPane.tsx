import { useCallback, type ReactNode } from 'react';
import { EDITOR_PANEL, FileBar } from '../files/FileBar.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Sentence, ToneIcon } from '../ui/Message.js';

const MOST_LISTED = 50;

function Problems(): ReactNode {
  const { evaluation, editor } = useServices();
  const diagnostics = useStore(evaluation, (state) => state.diagnostics);
  if (diagnostics.length === 0) return null;
  return (
    <ul className="problems" aria-label="Problems">
      {diagnostics.slice(0, MOST_LISTED).map((diagnostic, i) => {
        const { severity, file, line, column, message, fix } = diagnostic;
        return (
          <li key={i}>
            <button className="problem" onClick={() => editor.goTo(diagnostic)}>
              <ToneIcon tone={severity} />
              <span>
                <span className="hidden">{severity}: </span>
                <Sentence text={message} />{' '}
                <small>
                  {file}:{line}:{column}
                </small>
              </span>
            </button>
            {fix && (
              <button className="fix" title={fix.label} onClick={() => editor.applyFix(diagnostic)}>
                {fix.label}
              </button>
            )}
          </li>
        );
      })}
      {diagnostics.length > MOST_LISTED && <li className="muted">and more</li>}
    </ul>
  );
}

export function EditorPane(): ReactNode {
  const { editor } = useServices();
  const mount = useCallback(
    (element: HTMLElement | null) => element?.append(editor.view.dom),
    [editor],
  );
  return (
    <div className="pane editor-pane">
      <FileBar />
      <div ref={mount} id={EDITOR_PANEL} className="editor" role="tabpanel" aria-label="Editor" />
      <Problems />
    </div>
  );
}

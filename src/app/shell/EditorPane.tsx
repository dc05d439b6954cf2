import { ChevronDown } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { EDITOR_PANEL, FileBar } from '../files/FileBar.js';
import { embedded } from '../start/embedded.js';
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

function Unfold({ onClick }: { onClick: () => void }): ReactNode {
  const warnings = useStore(useServices().evaluation, ({ diagnostics }) => diagnostics.length);
  return (
    <button className="quiet unfold" onClick={onClick}>
      Show the program
      {warnings > 0 && (warnings === 1 ? ' and its warning' : ` and its ${warnings} warnings`)}
      <ChevronDown />
    </button>
  );
}

export function EditorPane(): ReactNode {
  const { editor, evaluation } = useServices();
  const broken = useStore(evaluation, (state) => state.broken);
  const mount = useCallback(
    (element: HTMLElement | null) => element?.append(editor.view.dom),
    [editor],
  );
  // Where the panes are stacked, someone who was sent the work sees its results first.
  const [sent, setSent] = useState(() => location.hash.length > 1 || !!embedded('work'));
  const folded = sent && !broken;
  return (
    <div className={folded ? 'pane editor-pane folded' : 'pane editor-pane'}>
      {folded && <Unfold onClick={() => setSent(false)} />}
      <div className="program" onFocus={() => setSent(false)}>
        <FileBar />
        <div ref={mount} id={EDITOR_PANEL} className="editor" role="tabpanel" aria-label="Editor" />
        <Problems />
      </div>
    </div>
  );
}

import { useCallback, useState, type ReactNode } from 'react';
import { titleOf } from '../../workspace/titleOf.js';
import { EDITOR_PANEL, FileBar } from '../files/FileBar.js';
import { embedded } from '../start/embedded.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { FixButton } from '../ui/FixButton.js';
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
            {fix && <FixButton fix={fix} onApply={() => editor.applyFix(diagnostic)} />}
          </li>
        );
      })}
      {diagnostics.length > MOST_LISTED && <li className="muted">and more</li>}
    </ul>
  );
}

/** What stands in place of the program while it is folded away: its title. */
function Unfold({ onClick }: { onClick: () => void }): ReactNode {
  const { workspaces, evaluation } = useServices();
  const title = useStore(workspaces, (workspace) => titleOf(workspace) ?? workspace.entries[0]);
  const warnings = useStore(evaluation, ({ diagnostics }) => diagnostics.length);
  return (
    <p className="unfold">
      <strong>{title} </strong>
      <button className="link" onClick={onClick}>
        Show the program
        {warnings > 0 && (warnings === 1 ? ' and its warning' : ` and its ${warnings} warnings`)}
      </button>
    </p>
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

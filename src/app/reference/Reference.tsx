import { X } from 'lucide-react';
import { Lexer, type Tokens } from 'marked';
import { useEffect, useRef, type ReactNode } from 'react';
import language from '../../../docs/language.md?raw';
import { isDialect, newWorkspace } from '../../workspace/workspace.js';
import { useServices } from '../state/services.js';
import { Markdown } from './Markdown.js';

const TOKENS = Lexer.lex(language);

/** The language's manual beside the editor. A block marked `rvs`, with a dialect if it needs one, can be opened. */
export default function Reference({ onClose }: { onClose: () => void }): ReactNode {
  const { workspaces } = useServices();
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    body.current?.focus();
    return () => opener?.focus();
  }, []);

  const code = ({ lang = '', text }: Tokens.Code): ReactNode => {
    const [kind, dialect] = lang.split(' ');
    const open = (): void => {
      const files = [{ path: 'main.rvs', text: `${text}\n` }];
      workspaces.open(newWorkspace(files, isDialect(dialect) ? { dialect } : {}), 'example');
    };
    return (
      <div className="snippet">
        <pre>{text}</pre>
        {kind === 'rvs' && <button onClick={open}>Open in the editor</button>}
      </div>
    );
  };

  return (
    <aside
      className="reference"
      aria-label="Language reference"
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div className="pane-bar">
        <h2>The Rvs language</h2>
        <span className="spacer" />
        <button className="quiet" aria-label="Close the reference" onClick={onClose}>
          <X />
        </button>
      </div>
      <div ref={body} className="prose" tabIndex={0}>
        <Markdown tokens={TOKENS} code={code} />
      </div>
    </aside>
  );
}

import { useState, type ReactNode } from 'react';
import { Dialog } from './Dialog.js';

export interface Prompt {
  readonly title: string;
  readonly label: string;
  readonly help: string;
  readonly initial: string;
  readonly confirm: string;
  /** Acts on the text, or returns what is wrong with it. */
  readonly submit: (text: string) => string | undefined;
}

export function PromptDialog({
  prompt,
  onClose,
}: {
  prompt: Prompt;
  onClose: () => void;
}): ReactNode {
  const [text, setText] = useState(prompt.initial);
  const [problem, setProblem] = useState<string>();
  return (
    <Dialog title={prompt.title} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const found = prompt.submit(text);
          if (found) setProblem(found);
          else onClose();
        }}
      >
        <label className="stacked">
          {prompt.label}
          <input
            className="mono"
            value={text}
            spellCheck={false}
            aria-invalid={problem !== undefined}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setText(target.value)}
          />
        </label>
        <p className="muted">{prompt.help}</p>
        {problem && (
          <p className="bad" role="alert">
            {problem}
          </p>
        )}
        <div className="actions">
          <button className="primary">{prompt.confirm}</button>
        </div>
      </form>
    </Dialog>
  );
}

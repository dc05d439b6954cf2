import { useState, type KeyboardEvent, type ReactNode } from 'react';

interface CommandLineProps {
  /** Oldest first. */
  readonly history: readonly string[];
  readonly onEnter: (text: string) => void;
}

export function CommandLine({ history, onEnter }: CommandLineProps): ReactNode {
  const [text, setText] = useState('');
  /** How far back the arrow keys have gone, and what was being typed before they did. */
  const [recall, setRecall] = useState({ back: 0, typed: '' });

  const onKeyDown = (event: KeyboardEvent): void => {
    // An input method needs the arrows for its candidates. Safari tells only by the key code.
    if (event.nativeEvent.isComposing || event.keyCode === 229) return;
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const back = Math.min(
      history.length,
      Math.max(0, recall.back + (event.key === 'ArrowUp' ? 1 : -1)),
    );
    const typed = recall.back === 0 ? text : recall.typed;
    setRecall({ back, typed });
    setText(back === 0 ? typed : history[history.length - back]);
  };

  return (
    <form
      className="command-line"
      onSubmit={(event) => {
        event.preventDefault();
        if (text.trim() !== '') onEnter(text);
        setText('');
        setRecall({ back: 0, typed: '' });
      }}
    >
      <input
        className="mono"
        aria-label="Definition or expression"
        placeholder="{1, 2, 3}   or   n = [0, 7]   or   n >= 4"
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
      />
      <button>Draw</button>
    </form>
  );
}

import { useEffect, useId, useMemo, useRef, useState, type ReactNode } from 'react';
import { applyFix } from '../../formats/questionText.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';
import { FixButton } from '../ui/FixButton.js';
import { exampleQuestion } from './exampleQuestion.js';
import { keepQuestion } from './keepQuestion.js';
import { LazyAnswerLine } from './LazyAnswerLine.js';
import { askedText, askFocus, offerQuestion } from './offerQuestion.js';
import { useReplies } from './useReplies.js';

/** Long enough that half a word is not called a fault. */
const PAUSE_MS = 300;

/** Answers as the user types. Enter keeps the question in the file, and so in drafts and links. */
export function AskField({ answers }: { answers: Answers }): ReactNode {
  const services = useServices();
  const replyId = useId();
  const input = useRef<HTMLInputElement>(null);
  const typed = useWhole(askedText);
  const offered = useWhole(askFocus);
  const [wording, setWording] = useState(typed);
  /** The text at which Enter was pressed, until its reply says whether it can be kept. */
  const entered = useRef<string>(undefined);
  /** The user has typed here since the field took the focus, or since Enter. */
  const [edited, setEdited] = useState(false);
  const [, rerender] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setWording(typed), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  useEffect(() => {
    if (!offered) return;
    input.current?.focus();
    askFocus.set(false);
  }, [offered]);
  const askNow = (text: string): void => {
    askedText.set(text);
    setWording(text);
  };

  const asking = typed.trim() !== '' && wording.trim() !== '';
  const { now, before, pending } = useReplies(answers, asking ? [{ wording }] : []);
  const [reply, pinned] = [now, before].map((all) => all.find((each) => each.wording === wording));
  const current = wording === typed ? reply : undefined;
  const fix = (current?.fault ?? current?.warning)?.fix;
  useEffect(() => {
    if (!current || entered.current !== current.wording) return;
    // A fault in the wording comes at once, so a reply with no answer yet is still sound.
    entered.current = undefined;
    if (current.fault) return;
    keepQuestion(services, answers, current.wording);
    askedText.set('');
    input.current?.focus();
  });
  // A question about a bin takes the place of the cover that was typed, so that one is held.
  const [cover, setCover] = useState<string>();
  const askAboutBin = (text: string): void => {
    setCover(wording);
    offerQuestion(services, text);
  };
  const example = useMemo(() => exampleQuestion(answers.outline), [answers]);
  return (
    <form
      className="ask"
      onSubmit={(event) => {
        event.preventDefault();
        entered.current = typed;
        setEdited(false);
        setCover(undefined);
        askNow(typed);
        rerender((count) => count + 1);
      }}
    >
      <input
        ref={input}
        className="mono"
        aria-label="Ask a question"
        aria-describedby={replyId}
        placeholder={`Ask a question, such as ${example}`}
        autoComplete="off"
        autoCapitalize="off"
        enterKeyHint="done"
        spellCheck={false}
        value={typed}
        data-undo={(typed === '' && !edited) || undefined}
        onChange={({ target }) => {
          setEdited(true);
          setCover(undefined);
          askedText.set(target.value);
        }}
        onBlur={() => setEdited(false)}
      />
      {fix && <FixButton fix={fix} onApply={() => askNow(applyFix(wording, fix))} />}
      {typed.trim() !== '' && !fix && (
        <button title="Enter" disabled={current?.fault !== undefined}>
          Keep in file
        </button>
      )}
      {cover && typed !== cover && (
        <button type="button" onClick={() => askNow(cover)}>
          Back to the cover
        </button>
      )}
      <div id={replyId} className="ask-reply" aria-live="polite">
        {asking && (
          <LazyAnswerLine reply={reply} before={pinned} pending={pending} onAsk={askAboutBin} />
        )}
      </div>
    </form>
  );
}

import { useEffect, useId, useMemo, useState, type ReactNode } from 'react';
import type { Fix } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { AnswerLine } from './AnswerLine.js';
import { exampleQuestion } from './exampleQuestion.js';
import { keepQuestion } from './keepQuestion.js';
import { useReplies } from './useReplies.js';

/** Long enough that half a word is not called a fault. */
const PAUSE_MS = 300;

function fixed(text: string, { edits }: Fix): string {
  return edits.reduceRight(
    (all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to),
    text,
  );
}

/** Asks without editing the file. */
export function AskField({ answers }: { answers: Answers }): ReactNode {
  const services = useServices();
  const replyId = useId();
  const [typed, setTyped] = useState('');
  const [wording, setWording] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setWording(typed), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const askNow = (text: string): void => {
    setTyped(text);
    setWording(text);
  };

  const asking = typed.trim() !== '' && wording.trim() !== '';
  const { now, before, pending } = useReplies(answers, asking ? [{ wording }] : []);
  const [reply, pinned] = [now, before].map((all) => all.find((each) => each.wording === wording));
  const current = wording === typed ? reply : undefined;
  const fix = current?.fault?.fix;
  const example = useMemo(() => exampleQuestion(answers.outline), [answers]);
  return (
    <form
      className="ask"
      onSubmit={(event) => {
        event.preventDefault();
        askNow(typed);
      }}
    >
      <input
        className="mono"
        aria-label="Ask a question"
        aria-describedby={replyId}
        placeholder={`Ask how often, for example: ${example}`}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      {fix && (
        <button type="button" className="fix" onClick={() => askNow(fixed(wording, fix))}>
          {fix.label}
        </button>
      )}
      {typed.trim() !== '' && !fix && (
        <button
          type="button"
          disabled={!current || current.fault !== undefined}
          onClick={() => {
            keepQuestion(services, answers, wording);
            askNow('');
          }}
        >
          Keep in file
        </button>
      )}
      <div id={replyId} className="ask-reply" aria-live="polite">
        {asking && <AnswerLine reply={reply} before={pinned} pending={pending} />}
      </div>
    </form>
  );
}

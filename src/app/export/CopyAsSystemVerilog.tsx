import type { ReactNode } from 'react';
import type { ResultOf } from '../../worker/results.js';
import { copyText } from '../share/copyText.js';
import type { Answers } from '../state/answers.js';
import type { Notice } from '../state/notices.js';
import { useServices } from '../state/services.js';
import { useAnswer } from '../state/useAnswer.js';

/**
 * Copies a variable as a class with its constraint, and says in a notice how that went. The text is
 * written ahead, since a browser may allow copying only within the click.
 */
export function CopyAsSystemVerilog({
  answers,
  name,
}: {
  answers: Answers;
  name: string;
}): ReactNode {
  const { notices } = useServices();
  const { state, value, message = '' } = useAnswer(answers, 'sv', name);
  const onClick = async (): Promise<void> => {
    const outcome = await copy(name, value ?? { text: '', notes: [message] });
    notices.show({ topic: 'systemverilog', ...outcome });
  };
  return (
    <button
      className="quiet"
      disabled={state !== 'done' && state !== 'failed'}
      onClick={() => void onClick()}
    >
      Copy as SystemVerilog
    </button>
  );
}

async function copy(name: string, { text, notes }: ResultOf<'sv'>): Promise<Omit<Notice, 'topic'>> {
  const withNotes = (sentence: string): string => [sentence, ...notes].join(' ');
  if (!text) return { tone: 'bad', text: withNotes('Nothing was copied.') };
  if (!(await copyText(text))) {
    const refusal = 'Could not copy: the browser did not allow it. Copy it from here.';
    return { tone: 'bad', text: withNotes(refusal), copy: text };
  }
  const brief = notes.length === 0;
  return {
    tone: brief ? 'good' : 'info',
    text: withNotes(`Copied \`${name}\` as SystemVerilog.`),
    brief,
  };
}

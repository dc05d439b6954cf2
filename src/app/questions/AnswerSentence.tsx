import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import { figureText, type AnswerText } from '../../formats/answerText.js';
import { Sentence } from '../ui/Message.js';

interface AnswerSentenceProps {
  readonly now: AnswerText;
  /** In the pinned program. */
  readonly was: AnswerText | undefined;
  /** What stands beside it. */
  readonly children: ReactNode;
}

/** An answer that has more to say than one figure. Under it stands what the pinned one said otherwise. */
export function AnswerSentence({ now, was, children }: AnswerSentenceProps): ReactNode {
  const { sentences = [], lead } = now;
  const pinned = was ? (was.sentences ?? [`${figureText(was)}.`]) : [];
  const changed = pinned.filter((each) => !sentences.includes(each));
  return (
    <div className="answer-sentence">
      <div>
        <p>
          {sentences.map((each, i) => (
            <span key={i} className={each === lead ? 'lead' : undefined}>
              <Sentence text={each} />{' '}
            </span>
          ))}
        </p>
        {changed.length > 0 && (
          <p className="message change">
            <Pin />
            <span>
              As pinned: <Sentence text={changed.join(' ')} />
            </span>
          </p>
        )}
      </div>
      {children}
    </div>
  );
}

import type { ReactNode } from 'react';
import type { Summary } from '../../worker/results.js';
import { useServices } from '../state/services.js';
import { Message } from '../ui/Message.js';
import { Bursts } from './Bursts.js';
import type { CardProps } from './useCard.js';
import { useSaidOn } from './useSaidOn.js';

const MOST_NAMED = 3;

function some(names: readonly string[]): string {
  const quoted = names.slice(0, MOST_NAMED).map((name) => `\`${name}\``);
  const last = names.length > MOST_NAMED ? `${names.length - MOST_NAMED} more` : quoted.pop();
  return quoted.length > 0 ? `${quoted.join(', ')} and ${last}` : `${last}`;
}

interface NoteProps extends CardProps {
  readonly topic: string;
  readonly text: string;
  /** What is left of it once an earlier card has had it. Without this, nothing is. */
  readonly again?: (earlier: string) => string;
}

function Note({ topic, text, again, ...card }: NoteProps): ReactNode {
  const earlier = useSaidOn(topic, card);
  const shown = earlier === undefined ? text : again?.(`\`${earlier}\``);
  return shown && <Message tone="info" text={shown} />;
}

/** What a reader must know so as not to misread a card. */
export function Remarks({ summary, ...card }: CardProps & { summary: Summary }): ReactNode {
  const { editor } = useServices();
  const { failure, reads, declined, note } = summary;
  // That a list draws its entries surprises no one.
  const entries = summary.entries?.bars.map(({ label }) => label) ?? [];
  const drawsAnew = summary.drawsAnew.filter(
    (name) => !entries.includes(name) && !entries.includes(`${name}.done`),
  );
  return (
    <>
      {failure && (
        <Message tone="error" text={`${failure.message}. `}>
          <button className="link" onClick={() => editor.goTo(failure)}>
            Show where
          </button>
        </Message>
      )}
      <Bursts answers={card.answers} summary={summary} />
      {drawsAnew.length > 0 && (
        <Note
          {...card}
          topic="anew"
          text={`Draws ${some(drawsAnew)} anew; \`${drawsAnew[0]}.prev\` is the value already drawn.`}
          again={() => `Draws ${some(drawsAnew)} anew.`}
        />
      )}
      {reads.length > 0 && (
        <Note
          {...card}
          topic="reads"
          text={`Uses the last ${some(reads)}. Each card draws what it uses along with it, as a test bench would.`}
        />
      )}
      {declined && !failure && (
        <Note
          {...card}
          topic={declined}
          text={`No exact shares: ${declined}.`}
          again={(earlier) => `No exact shares, as for ${earlier}.`}
        />
      )}
      {note && (
        <Note
          {...card}
          topic={note}
          text={note}
          again={(earlier) => `See the note on ${earlier}.`}
        />
      )}
    </>
  );
}

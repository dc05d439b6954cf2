import type { ReactNode } from 'react';
import type { Summary } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { Message } from '../ui/Message.js';
import { Bursts } from './Bursts.js';

const MOST_NAMED = 3;

function some(names: readonly string[]): string {
  const quoted = names.slice(0, MOST_NAMED).map((name) => `\`${name}\``);
  const last = names.length > MOST_NAMED ? `${names.length - MOST_NAMED} more` : quoted.pop();
  return quoted.length > 0 ? `${quoted.join(', ')} and ${last}` : `${last}`;
}

/** What a reader must know so as not to misread a card. */
export function Remarks({ answers, summary }: { answers: Answers; summary: Summary }): ReactNode {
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
      <Bursts answers={answers} summary={summary} />
      {drawsAnew.length > 0 && (
        <Message
          tone="info"
          text={`Draws ${some(drawsAnew)} anew; \`${drawsAnew[0]}.prev\` is the value already drawn.`}
        />
      )}
      {reads.length > 0 && (
        <Message
          tone="info"
          text={`Uses the last ${some(reads)}, drawn along with it as in a test bench.`}
        />
      )}
      {declined && !failure && <Message tone="info" text={`No exact shares: ${declined}.`} />}
      {note && <Message tone="info" text={note} />}
    </>
  );
}

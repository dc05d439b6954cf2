import type { ReactNode } from 'react';
import type { Summary } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { variableNames } from '../together/choice.js';
import { Message } from '../ui/Message.js';

/** What a reader must know so as not to misread a card. */
export function Remarks({
  answers,
  name,
  summary,
}: {
  answers: Answers;
  name: string;
  summary: Summary;
}): ReactNode {
  const { workspaces, editor } = useServices();
  const { failure, standingStill, declined, note } = summary;
  const [still] = standingStill;
  const drawTogether = (): void => {
    const together = variableNames(answers.outline).filter(
      (other) => other === name || standingStill.includes(other),
    );
    workspaces.updateView({ tab: 'together', together, pair: [still, name] });
  };
  return (
    <>
      {failure && (
        <Message tone="error" text={`${failure.message}. `}>
          <button className="link" onClick={() => editor.goTo(failure)}>
            Show where
          </button>
        </Message>
      )}
      {still !== undefined && (
        <Message
          tone="info"
          text={`Drawn alone, \`${still}.prev\` never changes: nothing here draws \`${still}\`. `}
        >
          <button className="link" onClick={drawTogether}>
            Draw them together
          </button>
        </Message>
      )}
      {declined && !failure && <Message tone="info" text={`No exact shares: ${declined}.`} />}
      {note && <Message tone="info" text={note} />}
    </>
  );
}

/** `[-8, 8]` is sound Rvs, so the compiler has no warning for it, but it is seldom what is meant. */
export function NegativeLimitHint({ expression }: { expression: string }): ReactNode {
  const [range, below, above] = /\[ ?- ?([1-9]\d*) ?, ?(\d+) ?\]/.exec(expression) ?? [];
  if (!range) return null;
  const meant = `[0, ${Number(below) + Number(above)}] - ${below}`;
  return (
    <Message
      tone="info"
      text={`Limits are unsigned, so \`${range}\` is all that lies outside. For values around zero write \`${meant}\`.`}
    />
  );
}

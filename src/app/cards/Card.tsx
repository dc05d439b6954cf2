import { ChevronDown, ChevronUp } from 'lucide-react';
import { lazy, memo, useRef, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { CHARTS } from '../../workspace/workspace.js';
import { Affected, Change } from '../pin/Change.js';
import { useBefore } from '../pin/useBefore.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';
import { ShareNote } from '../tuning/ShareControls.js';
import { Boundary } from '../ui/Boundary.js';
import { Message, Sentence } from '../ui/Message.js';
import { capitalise } from '../../formats/words.js';
import { CardBody, entriesShown } from './CardBody.js';
import { CardName } from './CardName.js';
import { Remarks } from './Remarks.js';
import { useCard, type CardProps } from './useCard.js';

const Details = lazy(() => import('../details/Details.js'));

/** A card with more lines of entries than this takes the height of two. */
const TALL = 9;
/** Made once, so that React passes over them when an edit renders every card. */
const [UP, DOWN] = [<ChevronUp key="up" />, <ChevronDown key="down" />];

interface FullCardProps extends CardProps {
  /** Its Details are to be scrolled to once they show. */
  readonly sought: boolean;
}

export const Card = memo(function Card({ answers, variable, sought }: FullCardProps): ReactNode {
  const { workspaces, editor } = useServices();
  const { name, text } = variable;
  const { view, summary, verdict, labels, signed, state, message, ofLog } = useCard({
    answers,
    variable,
  });
  const { open = false, zoom } = view;
  const card = useRef<HTMLElement>(null);
  const reveal = useRef<ScrollLogicalPosition>(sought ? 'start' : undefined);
  const current = useStore(editor.cursor, (cursor) => cursor === name);
  const request = zoom && { name, draws: answers.draws, signed, window: zoom };
  const zoomed = useAnswer(answers, 'summary', request).value;
  const shown = (zoom && zoomed) ?? summary;
  const before = useBefore(name, shown);

  const constant = summary?.failure ? undefined : summary?.constant;
  const drawn = summary && shown && summary.draws > 0 && constant === undefined;
  const trap = verdict?.trap;
  const entries = summary && entriesShown(view, summary);
  const lines = (entries?.bars.length ?? 0) * (entries?.kind === 'choice' ? 2 : 1);
  const kind = open ? 'open' : lines > TALL ? 'tall' : summary || message ? '' : 'waiting';
  const toggle = (): void => {
    reveal.current = 'nearest';
    workspaces.updateCard(name, { open: !open });
  };
  const onShown = (): void => {
    if (reveal.current) card.current?.scrollIntoView({ block: reveal.current });
    reveal.current = undefined;
  };

  return (
    <section
      ref={card}
      className={`card ${kind}`}
      aria-label={name}
      aria-current={current || undefined}
      aria-busy={state === 'waiting'}
    >
      <div className="card-head">
        <CardName variable={variable} />
        <Affected name={name} />
        <code className="expression" title={text}>
          {text}
        </code>
        {drawn &&
          summary.entries &&
          CHARTS.map((chart) => (
            <button
              key={chart}
              className="chart-choice"
              aria-pressed={(chart === 'entries') === (entries !== undefined)}
              onClick={() => workspaces.updateCard(name, { chart })}
            >
              {chart === 'entries' && summary.entries?.kind === 'choice'
                ? 'Sides'
                : capitalise(chart)}
            </button>
          ))}
      </div>
      {variable.comment && (
        <p className="comment">
          <Sentence text={variable.comment} />
        </p>
      )}
      {message && <Message tone="error" text={message} />}
      {constant !== undefined && <code>= {labels.full({ low: constant, high: constant })}</code>}
      {constant !== undefined && summary?.rule && trap && (
        <Message tone="warning" text={verdict.text} />
      )}
      {drawn && <CardBody {...{ view, summary, shown, labels, before, ofLog }} />}
      <ShareNote name={name} />
      <Change variable={variable} />
      {summary && <Remarks {...{ answers, variable, summary }} />}
      {!drawn && variable.incomplete && <Message tone="warning" text={variable.incomplete} />}
      {drawn && (
        <div className="card-foot">
          {verdict && !summary.failure && (
            <Message tone={verdict.kind} text={verdict.text}>
              {trap && (
                <button className="link after" onClick={() => editor.goTo(trap)}>
                  Show where
                </button>
              )}
              {(state === 'running' || state === 'stopped') && summary.draws < answers.draws && (
                <small> · after {formatCount(summary.draws)} draws</small>
              )}
            </Message>
          )}
          {!ofLog && (
            <button className="quiet" aria-expanded={open} onClick={toggle}>
              Details {open ? UP : DOWN}
            </button>
          )}
        </div>
      )}
      {drawn && open && (
        <Boundary>
          <Details
            {...{ answers, view, summary, shown, labels, card, onShown }}
            settled={state === 'done' || state === 'stopped'}
          />
        </Boundary>
      )}
    </section>
  );
});

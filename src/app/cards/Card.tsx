import { ChevronDown, ChevronUp } from 'lucide-react';
import { lazy, memo, useRef, type ReactNode } from 'react';
import type { Summary, SymbolInfo } from '../../worker/results.js';
import { formatCount } from '../../formats/numbers.js';
import type { CardView } from '../../workspace/workspace.js';
import type { Answer, Answers } from '../state/answers.js';
import { useFormat, useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';
import { Boundary } from '../ui/Boundary.js';
import { Message } from '../ui/Message.js';
import { colouring } from './colours.js';
import { FirstDraws } from './DrawLine.js';
import { Histogram } from './Histogram.js';
import { Labels } from './labels.js';
import { inOrder } from './order.js';
import { plotOf } from './plot.js';
import { NegativeLimitHint, Remarks } from './Remarks.js';

const Details = lazy(() => import('../details/Details.js'));

interface BodyProps {
  readonly answers: Answers;
  readonly view: CardView;
  readonly summary: Summary;
  readonly state: Answer<Summary>['state'];
  readonly labels: Labels;
}

function Body({ answers, view, summary, state, labels }: BodyProps): ReactNode {
  const { workspaces } = useServices();
  const { name, open, zoom } = view;
  const chart = useRef<HTMLDivElement>(null);
  const zoomed = useAnswer(
    answers,
    'summary',
    zoom && { name, draws: answers.draws, window: zoom },
  ).value;
  const shown = (zoom && zoomed) ?? summary;
  const colourOf = colouring(inOrder(summary.bars, labels.format));
  const shownLabels = shown === summary ? labels : new Labels(shown.names, labels.format);
  const partial = state === 'running' || state === 'stopped';
  const remarks = <Remarks answers={answers} name={name} summary={summary} />;
  if (summary.draws === 0) return remarks;
  return (
    <>
      <div ref={chart}>
        <Histogram
          name={name}
          plot={plotOf(shown, view, shownLabels, colourOf)}
          height={open ? 200 : 96}
          onZoom={(window) => workspaces.updateCard(name, { zoom: window })}
        />
      </div>
      {zoom && (
        <Message
          tone="info"
          text={`Zoomed to ${labels.interval(zoom)}${shown.bars.length === 0 ? ', where there are no values' : ''}. `}
        >
          <button className="link" onClick={() => workspaces.updateCard(name, { zoom: undefined })}>
            Reset zoom
          </button>
        </Message>
      )}
      <FirstDraws
        values={summary.firstValues}
        done={summary.firstDone}
        label={(value) => labels.value(value)}
      />
      {!summary.failure && (
        <Message tone={summary.verdict.kind} text={summary.verdict.text}>
          {partial && summary.draws < answers.draws && (
            <small> · after {formatCount(summary.draws)} draws</small>
          )}
        </Message>
      )}
      {remarks}
      {open && (
        <Boundary>
          <Details
            answers={answers}
            view={view}
            summary={summary}
            shown={shown}
            settled={state === 'done' || state === 'stopped'}
            labels={labels}
            colourOf={colourOf}
            chart={chart}
          />
        </Boundary>
      )}
    </>
  );
}

export const Card = memo(function Card({
  answers,
  variable,
}: {
  answers: Answers;
  variable: SymbolInfo;
}): ReactNode {
  const { workspaces, editor } = useServices();
  const { name, text, place, struct } = variable;
  const view = useStore(workspaces, (workspace) =>
    workspace.view.cards.find((card) => card.name === name),
  ) ?? { name };
  const current = useStore(editor.cursor, (cursor) => cursor === name);
  const {
    state,
    value: summary,
    message,
  } = useAnswer(answers, 'summary', { name, draws: answers.draws });
  const labels = new Labels(summary?.names ?? new Map(), useFormat());
  const constant = summary ? (summary.failure ? undefined : summary.constant) : variable.value;
  const value = constant === undefined ? undefined : labels.full({ low: constant, high: constant });
  const kind = value !== undefined ? 'constant' : summary || message ? '' : 'waiting';

  return (
    <section
      className={`card ${kind}`}
      aria-label={name}
      aria-current={current || undefined}
      aria-busy={state === 'waiting'}
    >
      <div className="card-head">
        <h2>
          <button title="Go to its definition" onClick={() => editor.goTo(place)}>
            {name}
          </button>
        </h2>
        {value !== undefined && <code className="constant-value">= {value}</code>}
        <code className="expression">
          {value === undefined ? text : /^\d\w*$/.test(text) ? '' : `from ${text}`}
        </code>
        {value !== undefined && <small>constant</small>}
        {value === undefined && struct && <small>drawn with its struct</small>}
        {value === undefined && summary?.draws !== 0 && (
          <button
            className="quiet"
            aria-expanded={view.open === true}
            onClick={() => workspaces.updateCard(name, { open: !view.open })}
          >
            Details {view.open ? <ChevronUp /> : <ChevronDown />}
          </button>
        )}
      </div>
      <NegativeLimitHint expression={text} />
      {message && <Message tone="error" text={message} />}
      {summary && value !== undefined && (
        <Remarks answers={answers} name={name} summary={summary} />
      )}
      {summary && value === undefined && (
        <Body answers={answers} view={view} summary={summary} state={state} labels={labels} />
      )}
    </section>
  );
});

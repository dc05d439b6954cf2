import { ChevronDown, ChevronUp } from 'lucide-react';
import { lazy, useState, type ReactNode } from 'react';
import { describeAnswer, describeWitness } from '../../formats/answerText.js';
import { capitalise, expectedText } from '../../formats/words.js';
import type { Fix, Reply } from '../../worker/results.js';
import { Was } from '../pin/Was.js';
import { useFormat, useServices } from '../state/services.js';
import { showWitness } from '../together/shownRow.js';
import { TuneButton } from '../tuning/Tune.js';
import { Boundary } from '../ui/Boundary.js';
import { FixButton } from '../ui/FixButton.js';
import { Message, Sentence } from '../ui/Message.js';
import { AnswerSentence } from './AnswerSentence.js';
import { MARKS } from './inlineAnswers.js';
import { offerQuestion } from './offerQuestion.js';
import { TotalChart } from './TotalChart.js';

const CoverCard = lazy(() => import('../cover/CoverCard.js'));

export interface AnswerLineProps {
  /** Without an answer or a fault, `pending` stands in its place. It ends in … while one can still come. */
  readonly reply: Reply | undefined;
  readonly pending?: string;
  /** The pinned program's reply to the same question. */
  readonly before?: Reply;
  /** What has become of the question since the pin. */
  readonly note?: ReactNode;
  /** The question stands in a file, so that Tune can see it. */
  readonly kept?: boolean;
  /** It stands under its variable's chart, so a cover's card is open and needs no grid. */
  readonly inDetails?: boolean;
  /** Asks about a cover's bin. By default the question goes into the field. */
  readonly onAsk?: (wording: string) => void;
  /** With this, a fault's fix is offered. */
  readonly onFix?: (fix: Fix) => void;
  /** What names the question. */
  readonly children?: ReactNode;
}

/** A question's answer: the figure first, and under it whatever must be said with it. */
export function AnswerLine(props: AnswerLineProps): ReactNode {
  const { pending = '…', before, inDetails = false, onFix, children } = props;
  const services = useServices();
  const [open, setOpen] = useState(inDetails);
  // An answer keeps its place until the next one comes, or all below it would jump at each key.
  const [last, setLast] = useState(props.reply);
  const hasCome = (props.reply?.answer ?? props.reply?.fault) !== undefined;
  if (hasCome && props.reply !== last) setLast(props.reply);
  // A cover is so tall that it stays even while its own wording is edited.
  const stays = last?.answer && (last.answer.cover ?? last.wording === props.reply?.wording);
  const isStale = !hasCome && pending.endsWith('…') && Boolean(stays);
  const reply = isStale ? last : props.reply;
  const { answer, fault } = reply ?? {};
  const [cover, fix] = [answer?.cover, fault?.fix];
  return (
    <div
      className={answer?.judgement ? `answer answer-${answer.judgement}` : 'answer'}
      aria-busy={isStale}
    >
      {children}
      {answer && (
        <Figures {...props} reply={reply} answer={answer}>
          {cover && !inDetails && (
            <button
              type="button"
              className="quiet answer-details"
              aria-expanded={open}
              onClick={() => setOpen(!open)}
            >
              Details {open ? <ChevronUp /> : <ChevronDown />}
            </button>
          )}
        </Figures>
      )}
      {fault && (
        <div className="answer-warning">
          <Message tone="warning" text={fault.message} />
          {fix && onFix && <FixButton fix={fix} onApply={() => onFix(fix)} />}
        </div>
      )}
      {!answer && !fault && <span className="muted">{pending}</span>}
      {props.note && <div className="answer-change">{props.note}</div>}
      {cover && open && (
        <Boundary>
          <CoverCard
            cover={cover}
            estimated={answer?.estimate !== undefined}
            before={before?.answer?.cover}
            hasGrid={!inDetails}
            onAsk={props.onAsk ?? ((wording) => offerQuestion(services, wording))}
          />
        </Boundary>
      )}
    </div>
  );
}

/** Its children stand after the judgement. */
function Figures(props: AnswerLineProps & { answer: NonNullable<Reply['answer']> }): ReactNode {
  const { reply, answer, before, kept, children } = props;
  const format = useFormat();
  const services = useServices();
  const text = describeAnswer(answer);
  const { figure, of, odds, aside, sentences, remarks } = text;
  const { judgement, witness, total } = answer;
  const was = before?.answer && describeAnswer(before.answer);
  const judged = (
    <span className="answer-judgement">
      {judgement && (
        <>
          <span aria-hidden>{MARKS[judgement]} </span>
          <span className={judgement === 'open' ? undefined : 'hidden'}>{judgement}: </span>
          {expectedText(figure, reply?.expected ?? '')}
          {kept && judgement === 'broken' && <TuneButton />}
        </>
      )}
    </span>
  );
  return (
    <>
      {sentences ? (
        <AnswerSentence now={text} was={was}>
          {judged}
          {children}
        </AnswerSentence>
      ) : (
        <>
          <span className="answer-figure">
            {was && was.figure !== figure && <Was text={was.figure} />}
            <b>{figure}</b>
          </span>
          <span className="answer-odds">{[of, odds].filter(Boolean).join(', ')}</span>
          {judged}
        </>
      )}
      {reply?.warning && (
        <div className="answer-warning">
          <Message tone="warning" text={reply.warning.message} />
        </div>
      )}
      {total && <TotalChart total={total} />}
      {witness && (
        <small className="answer-remark">
          <Sentence text={describeWitness(witness, format)} />
          {witness.row !== undefined && (
            <button
              type="button"
              className="link after"
              onClick={() => showWitness(services, witness)}
            >
              Go there
            </button>
          )}
        </small>
      )}
      {[!total && aside && capitalise(aside), ...remarks].map(
        (remark, i) =>
          remark && (
            <small key={i} className="answer-remark">
              <Sentence text={remark} />
            </small>
          ),
      )}
    </>
  );
}

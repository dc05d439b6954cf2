import type { ReactNode } from 'react';
import { describeAnswer, describeWitness } from '../../formats/answerText.js';
import type { Reply } from '../../worker/results.js';
import { useFormat } from '../state/services.js';
import { Message, Sentence } from '../ui/Message.js';
import { MARKS } from './inlineAnswers.js';
import './questions.css';

interface AnswerLineProps {
  /** Without an answer or a fault, `pending` stands in its place. */
  readonly reply: Reply | undefined;
  readonly pending?: string;
  /** The pinned program's reply to the same question. */
  readonly before?: Reply;
  /** What names the question. */
  readonly children?: ReactNode;
}

/** A question's answer: the figure first, and under it whatever must be said with it. */
export function AnswerLine({ reply, pending = '…', before, children }: AnswerLineProps): ReactNode {
  const format = useFormat();
  const answer = reply?.answer;
  if (!answer) {
    return (
      <div className="answer">
        {children}
        {reply?.fault ? (
          <Message tone="warning" text={reply.fault.message} />
        ) : (
          <span className="muted">{pending}</span>
        )}
      </div>
    );
  }
  const { figure, odds, wait, remarks } = describeAnswer(answer);
  const { judgement, witness } = answer;
  const was = before?.answer && describeAnswer(before.answer).figure;
  return (
    <div className={judgement ? `answer answer-${judgement}` : 'answer'}>
      {children}
      <span className="answer-figure">
        {was && was !== figure && (
          <small title="In the pinned version">
            {was} <span className="hidden">in the pinned version</span>→{' '}
          </small>
        )}
        <b>{figure}</b>
      </span>
      <span className="answer-odds">{odds}</span>
      <span className="answer-judgement">
        {judgement && (
          <>
            <span aria-hidden>{MARKS[judgement]} </span>
            <span className={judgement === 'open' ? undefined : 'hidden'}>{judgement}: </span>
            expected {reply.expected}
          </>
        )}
      </span>
      {[
        witness && describeWitness(witness, format),
        wait && `99% sure to be seen ${wait}`,
        ...remarks,
      ].map(
        (remark, i) =>
          remark && (
            <small key={i} className="answer-remark">
              <Sentence text={remark} />
            </small>
          ),
      )}
    </div>
  );
}

import { ChevronDown, ChevronUp } from 'lucide-react';
import { use, useState, type ReactNode } from 'react';
import { countJudgements, describeAnswer } from '../../formats/answerText.js';
import { formatCount } from '../../formats/numbers.js';
import { counted } from '../../formats/words.js';
import type { Outline, Reply } from '../../worker/results.js';
import { describeChange, RANKS } from '../../workspace/pairQuestions.js';
import { Changes } from '../pin/changes.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { Message, ToneIcon } from '../ui/Message.js';
import { AnswerLine } from './AnswerLine.js';
import { offerQuestion } from './offerQuestion.js';
import { useRows, type Row } from './useRows.js';
import { withFullNames } from './withFullNames.js';

/** More expectations that hold than this start folded, and so do the plain questions after so many. */
const FEW_THAT_HOLD = 4;
const MOST_PLAIN = 10;

function figuresOf(reply: Reply | undefined): string | undefined {
  if (!reply?.answer) return undefined;
  const { figure, sentences } = describeAnswer(reply.answer);
  return [figure, sentences, reply.answer.judgement].join();
}

function hasChanged({ change, last, before }: Row): boolean {
  return change !== undefined || figuresOf(last) !== figuresOf(before);
}

/** The lines that can fold away. They are the last ones. */
function foldable(rows: readonly Row[]): Row[] {
  const [plain, holding] = [RANKS.plain, RANKS.holds].map((rank) =>
    rows.filter((row) => row.rank === rank),
  );
  return [...plain.slice(MOST_PLAIN), ...(holding.length > FEW_THAT_HOLD ? holding : [])];
}

/** "1 broken, 11 hold". It is green only once every expectation is known to hold. */
function Count({ rows }: { rows: readonly Row[] }): ReactNode {
  const present = rows.filter(({ index }) => index !== undefined);
  const judgements = present.map(({ judgement }) => judgement);
  const unjudged = present.filter(
    ({ question, judgement }) => !judgement && (question.expectation ?? question.faulty),
  );
  const awaited = unjudged.filter((row) => row.awaited).length;
  const failed = unjudged.length - awaited;
  const parts = [
    countJudgements(judgements),
    failed > 0 && counted(failed, 'has no answer', 'have no answer'),
    awaited > 0 && `${formatCount(awaited)} not answered yet`,
  ].filter(Boolean);
  if (parts.length === 0) return null;
  const unsure = judgements.includes('open') || failed > 0;
  const tone = judgements.includes('broken')
    ? 'bad'
    : unsure
      ? 'warning'
      : awaited > 0
        ? 'untested'
        : 'good';
  return (
    <p
      className="message answer-count"
      role="status"
      aria-busy={present.some((row) => row.awaited && row.judgement)}
    >
      <ToneIcon tone={tone} />
      {parts.join(', ')}
    </p>
  );
}

function Line({
  row,
  pending,
  outline,
}: {
  row: Row;
  pending: string;
  outline: Outline;
}): ReactNode {
  const services = useServices();
  const { editor } = services;
  const { question, reply, before } = row;
  const { name, text, struct } = question;
  const title = (
    <>
      {name && <span className="answer-name">{name} </span>}
      <code>{text}</code>
      {struct && <small> in {struct}</small>}
    </>
  );
  const isGone = row.index === undefined;
  return (
    <AnswerLine
      {...{ reply, before, pending }}
      note={
        row.was && (
          <Message
            tone={row.old === 'broken' ? 'warning' : 'pinned'}
            text={describeChange(row, row.old)}
          />
        )
      }
      kept
      onAsk={(wording) => offerQuestion(services, withFullNames(wording, struct, outline))}
      // The fix of a faulty question stands under the editor, with its warning.
      onFix={question.faulty || isGone ? undefined : (fix) => editor.fixQuestion(question, fix)}
    >
      {isGone ? (
        <del className="answer-question">{title}</del>
      ) : (
        <button
          className="plain answer-question"
          title={`${question.file}:${question.line}`}
          onClick={() => editor.goTo(question)}
        >
          {title}
        </button>
      )}
    </AnswerLine>
  );
}

interface ListProps {
  readonly answers: Answers;
  readonly pinned: Outline['questions'] | undefined;
}

/** The count of the expectations, then the answers that need attention, then the rest, which can fold. */
export default function QuestionList({ answers, pinned }: ListProps): ReactNode {
  const { rows, pending } = useRows(answers, pinned);
  const only = use(Changes)?.only;
  const [open, setOpen] = useState(false);
  const folding = new Set(only ? [] : foldable(rows));
  const shown = rows.filter((row) => (only ? hasChanged(row) : open || !folding.has(row)));
  return (
    <>
      <div className="questions-head">
        <h2>Questions</h2>
        <Count rows={rows} />
        {only && shown.length < rows.length && (
          <span className="muted">
            {formatCount(rows.length - shown.length)} unchanged, not shown
          </span>
        )}
        {folding.size > 0 && (
          <button className="quiet" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? 'Show fewer' : 'Show all'} {open ? <ChevronUp /> : <ChevronDown />}
          </button>
        )}
      </div>
      {shown.length > 0 && (
        <div className="answers">
          {shown.map((row) => (
            <Line key={row.key} row={row} pending={pending} outline={answers.outline} />
          ))}
        </div>
      )}
    </>
  );
}

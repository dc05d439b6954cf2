import type { AnswerLabel } from '../../editor/answerLabels.js';
import { describeAnswer, describeWitness, figureText } from '../../formats/answerText.js';
import { capitalise } from '../../formats/words.js';
import type { Reply } from '../../worker/results.js';
import { MARKS } from './inlineAnswers.js';

/** What stands at the end of a question's line in the editor. */
export function labelOf({
  answer,
  fault,
  expected,
}: Reply): Pick<AnswerLabel, 'text' | 'title' | 'tone'> {
  if (fault) return { text: 'no answer', title: fault.message, tone: 'open' };
  if (!answer) return { text: '…', title: 'Not answered yet', tone: 'plain' };
  const text = describeAnswer(answer);
  const { odds, aside, sentences, interval, remarks } = text;
  const figure = figureText(text);
  const { judgement, witness } = answer;
  const beside =
    interval && figure.startsWith('≈') && !answer.total && !sentences && !answer.note
      ? interval
      : odds;
  const joined = /^(?:in|on|of|for|to) /.test(beside)
    ? `${figure} ${beside}`
    : [figure, beside].filter(Boolean).join(' · ');
  const lines = [
    judgement && `Expected ${expected}: ${judgement}.`,
    sentences?.join(' '),
    aside && `${capitalise(aside)}.`,
    witness && describeWitness(witness),
    ...remarks,
  ];
  return {
    text: judgement ? `${MARKS[judgement]} ${joined}` : joined,
    title: lines.filter(Boolean).join('\n').replaceAll('`', ''),
    tone: judgement ?? 'plain',
  };
}

import type { AnswerLabel } from '../../editor/answerLabels.js';
import { describeAnswer, describeWitness } from '../../formats/answerText.js';
import { capitalise } from '../../formats/words.js';
import type { Outline, Reply, RequestOf } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import type { Evaluation } from '../state/evaluation.js';
import { Store } from '../state/store.js';

export const MARKS = { holds: '✓', broken: '✕', open: '?' } as const;

/** The editor and the card ask in the same words, and so share one job. */
export function requestOf({ questions }: Outline): RequestOf<'questions'> {
  return questions.map(({ wording, struct }) => ({ wording, struct }));
}

function labelOf({ answer, fault, expected }: Reply): Pick<AnswerLabel, 'text' | 'title' | 'tone'> {
  if (fault) return { text: 'no answer', title: fault.message, tone: 'open' };
  if (!answer) return { text: '…', title: 'Not answered yet', tone: 'plain' };
  const { figure, odds, aside, interval, remarks } = describeAnswer(answer);
  const { judgement, witness } = answer;
  const beside =
    interval && figure.startsWith('≈') && !answer.total && !answer.note ? interval : odds;
  const joined = /^(?:in|on) /.test(beside)
    ? `${figure} ${beside}`
    : [figure, beside].filter(Boolean).join(' · ');
  const sentences = [
    judgement && `Expected ${expected}: ${judgement}.`,
    aside && `${capitalise(aside)}.`,
    witness && describeWitness(witness),
    ...remarks,
  ];
  return {
    text: judgement ? `${MARKS[judgement]} ${joined}` : joined,
    title: sentences.filter(Boolean).join('\n').replaceAll('`', ''),
    tone: judgement ?? 'plain',
  };
}

/** The labels for the questions of the last text that compiled, or undefined until there are any. */
export class InlineAnswers extends Store<readonly AnswerLabel[] | undefined> {
  private answers: Answers | undefined;
  private unwatch: (() => void) | undefined;

  constructor(evaluation: Evaluation) {
    super(undefined);
    evaluation.subscribe(() => this.follow(evaluation.get().answers));
  }

  private follow(answers: Answers | undefined): void {
    if (answers === this.answers) return;
    this.answers = answers;
    this.unwatch?.();
    this.unwatch = undefined;
    if (!answers || answers.outline.questions.length === 0) return this.set([]);
    this.set(undefined);
    const key = JSON.stringify(['questions', requestOf(answers.outline)]);
    const label = (): void => {
      const { value } = answers.queries.answer<'questions'>(key);
      const { questions } = answers.outline;
      const labels = value?.map((reply, i) => ({ ...questions[i], ...labelOf(reply) }));
      // A faulty question is underlined instead.
      if (labels) this.set(labels.filter(({ faulty }) => !faulty));
    };
    this.unwatch = answers.queries.watch(key, label);
    label();
  }
}

import type { AnswerLabel } from '../../editor/answerLabels.js';
import type { Outline, RequestOf } from '../../worker/results.js';
import type { Answers } from '../state/answers.js';
import type { Evaluation } from '../state/evaluation.js';
import { Store } from '../state/store.js';

export const MARKS = { holds: '✓', broken: '✕', open: '?' } as const;

/** The editor and the card ask in the same words, and so share one job. */
export function requestOf(questions: Outline['questions']): RequestOf<'questions'> {
  return questions.map(({ wording, struct }) => ({ wording, struct }));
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
    const key = JSON.stringify(['questions', requestOf(answers.outline.questions)]);
    const label = async (): Promise<void> => {
      const { labelOf } = await import('./labelOf.js');
      if (answers !== this.answers) return;
      const { value } = answers.queries.answer<'questions'>(key);
      const { questions } = answers.outline;
      const labels = value?.map((reply, i) => ({ ...questions[i], ...labelOf(reply) }));
      // A faulty question is underlined instead.
      if (labels) this.set(labels.filter(({ faulty }) => !faulty));
    };
    this.unwatch = answers.queries.watch(key, () => void label());
    void label();
  }
}

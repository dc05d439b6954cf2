import { lazy, type ReactNode } from 'react';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';
import { Boundary } from '../ui/Boundary.js';
import { AskField } from './AskField.js';

const QuestionList = lazy(() => import('./QuestionList.js'));

/** The files' questions, and a field to ask another. Where they have none, it is the field alone. */
export function QuestionsCard({ answers }: { answers: Answers }): ReactNode {
  const { questions, symbols } = answers.outline;
  const pinned = useWhole(useServices().evaluation.pinned)?.outline.questions;
  const any = questions.length > 0 || pinned?.some(({ expectation }) => expectation);
  if (!any && !symbols.some(({ kind }) => kind === 'variable')) return null;
  return (
    <section className={any ? 'panel questions' : 'questions none'} aria-label="Questions">
      {any && (
        <Boundary>
          <QuestionList answers={answers} pinned={pinned} />
        </Boundary>
      )}
      <AskField answers={answers} />
    </section>
  );
}

import type { ReactNode } from 'react';
import { offerQuestion } from '../questions/offerQuestion.js';
import { useServices } from '../state/services.js';
import { moveFocus } from '../ui/moveFocus.js';

interface ButtonsProps {
  /** One for each row of a chart, where it has one. */
  readonly questions: readonly (string | undefined)[];
  /** The first row's button, in pixels. The others stand below it. */
  readonly box: Readonly<Record<'left' | 'top' | 'width' | 'height', number>>;
}

/** Lies over a column of a chart's text, and makes each row offer its question. Tab stops here once. */
export function QuestionButtons({ questions, box }: ButtonsProps): ReactNode {
  const services = useServices();
  const first = questions.findIndex(Boolean);
  return (
    <div onKeyDown={(event) => moveFocus(event, 'button', 'ArrowUp', 'ArrowDown')}>
      {questions.map(
        (question, i) =>
          question && (
            <button
              key={i}
              className="offer"
              style={{ ...box, top: box.top + i * box.height }}
              tabIndex={i === first ? 0 : -1}
              title={`Ask: ${question}`}
              onClick={() => offerQuestion(services, question)}
            />
          ),
      )}
    </div>
  );
}

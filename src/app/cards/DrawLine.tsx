import { Fragment, type ReactNode } from 'react';
import type { Summary } from '../../worker/results.js';
import type { Labels } from './labels.js';

const MOST_DRAWS = 48;
/** About a line of a wide card. */
const MOST_CHARS = 150;

interface DrawLineProps {
  readonly draws: readonly {
    readonly text: string;
    readonly done: boolean;
  }[];
  /** Whether to mark the draws that are done. */
  readonly marks: boolean;
}

/** Draws as text, with a bar after each one that ends a cycle. */
export function DrawLine({ draws, marks }: DrawLineProps): ReactNode {
  const cycles = [''];
  for (const { text, done } of draws) {
    cycles[cycles.length - 1] += marks && done ? text : `${text} `;
    if (marks && done) cycles.push(' ');
  }
  return cycles.map((text, i) => (
    <Fragment key={i}>
      {i > 0 && (
        <span className="cycle-end" title="End of a cycle">
          {'\u00a0|'}
        </span>
      )}
      {text}
    </Fragment>
  ));
}

/** Only a real cycle gets a mark. In an `r{}`, one would follow nearly every draw. */
export function FirstDraws({ summary, labels }: { summary: Summary; labels: Labels }): ReactNode {
  const { firstValues, order } = summary;
  const ends = order.box === 'cycle' && order.start === 0 ? order.ends.slice(0, MOST_DRAWS) : [];
  let chars = 0;
  const draws = Array.from(firstValues.subarray(0, MOST_DRAWS), (value, i) => ({
    text: labels.value(value),
    done: ends.includes(i + 1),
  })).filter(({ text }) => (chars += text.length + 1) - text.length < MOST_CHARS);
  return (
    <p className="draws first-draws" title="The first draws">
      <DrawLine draws={draws} marks />…
    </p>
  );
}

import { Fragment, type ReactNode } from 'react';
import type { Summary } from '../../worker/results.js';
import { colourAt, colourBetween, PLAIN } from '../charts/colours.js';
import type { Labels } from './labels.js';

const MOST_DRAWS = 48;
/** About two lines of a wide card. */
const MOST_CHARS = 190;

interface DrawLineProps {
  readonly draws: readonly {
    readonly text: string;
    readonly done: boolean;
    readonly colour?: string;
  }[];
  /** Whether to mark the draws that are done. */
  readonly marks: boolean;
}

/** Draws as text, with a bar after each one that ends a cycle. */
export function DrawLine({ draws, marks }: DrawLineProps): ReactNode {
  return draws.map(({ text, done, colour }, i) => (
    <Fragment key={i}>
      {colour ? <u style={{ textDecorationColor: colour }}>{text}</u> : text}
      {marks && done && (
        <span className="cycle-end" title="End of a cycle">
          {'\u00a0|'}
        </span>
      )}{' '}
    </Fragment>
  ));
}

/** The colour of the entry that gave one of the first draws, or else of the member that it is. */
export function colourOfDraw(summary: Summary, draw: number): string {
  const entry = summary.entries?.bars[summary.firstRows[draw]];
  const value = summary.firstValues[draw];
  return entry
    ? colourAt(entry.colour)
    : colourBetween(summary.colours, { low: value, high: value });
}

/** Where every draw is a cycle of its own, marks would say nothing. */
export function FirstDraws({ summary, labels }: { summary: Summary; labels: Labels }): ReactNode {
  const { firstValues, firstDone } = summary;
  let chars = 0;
  const draws = Array.from(firstValues.subarray(0, MOST_DRAWS), (value, i) => {
    const colour = colourOfDraw(summary, i);
    const text = labels.value(value);
    return { text, done: firstDone[i] === 1, colour: colour === PLAIN ? undefined : colour };
  }).filter(({ text }) => (chars += text.length + 1) - text.length < MOST_CHARS);
  return (
    <p className="draws first-draws" title="The first draws">
      <span>
        <DrawLine draws={draws} marks={firstDone.includes(0)} />…
      </span>
    </p>
  );
}

import { Fragment, type ReactNode } from 'react';

const MOST_DRAWS = 48;
/** About two lines of a card. */
const MOST_CHARS = 220;
const LEAST_DRAWS = 24;

interface DrawLineProps {
  readonly draws: readonly { readonly text: string; readonly done: boolean }[];
  /** Whether to mark the draws that are done. */
  readonly marks: boolean;
}

/** Draws as text, with a bar after each one that ends a cycle. */
export function DrawLine({ draws, marks }: DrawLineProps): ReactNode {
  return draws.map(({ text, done }, i) => (
    <Fragment key={i}>
      {text}
      {marks && done && (
        <span className="cycle-end" title="End of a cycle">
          {'\u00a0|'}
        </span>
      )}{' '}
    </Fragment>
  ));
}

/** Where every draw is a cycle of its own, marks would say nothing. */
export function FirstDraws({
  values,
  done,
  label,
}: {
  values: Uint32Array;
  done: Uint8Array;
  label: (value: number) => string;
}): ReactNode {
  const all = Array.from(values.subarray(0, MOST_DRAWS), (value, i) => ({
    text: label(value),
    done: done[i] === 1,
  }));
  const mean = all.reduce((sum, { text }) => sum + text.length + 1.3, 0) / all.length;
  const draws = all.slice(0, Math.max(LEAST_DRAWS, MOST_CHARS / mean));
  return (
    <p className="draws">
      <DrawLine draws={draws} marks={done.includes(0)} />
      {values.length > draws.length && '…'}
    </p>
  );
}

import type { Interval, Summary } from '../../worker/results.js';

/** Okabe and Ito's palette for colour-blind readers, and then as many more from Paul Tol's. */
const PALETTE = [
  ...['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#d9cc2b', '#8a6fd1'],
  ...['#44aa99', '#aa4499', '#999933', '#ee8866', '#117733', '#cc6677', '#99ddff', '#a6761d'],
];

/** For whatever stands for no one entry or member. */
export const PLAIN = '#6d8cab';

/** The colour that an entry or a member has by its number. */
export function colourAt(index: number): string {
  return PALETTE[index] ?? PLAIN;
}

/** Values have an entry's or a member's colour only if no other can give any of them. */
export function colourBetween(colours: Summary['colours'], { low, high }: Interval): string {
  const [first, ...others] = colours.filter((span) => span.low <= high && low <= span.high);
  return first && others.every(({ colour }) => colour === first.colour)
    ? colourAt(first.colour)
    : PLAIN;
}

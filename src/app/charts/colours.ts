import type { Interval, Summary } from '../../worker/results.js';

/** Okabe and Ito's palette for colour-blind readers, and then as many more from Paul Tol's. */
const PALETTE = [
  ...['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#d9cc2b', '#8a6fd1'],
  ...['#44aa99', '#aa4499', '#999933', '#ee8866', '#117733', '#cc6677', '#99ddff', '#a6761d'],
];

/** For whatever stands for no one entry or member. */
export const PLAIN = '#6d8cab';

/** For a pool's many values: blue to green, growing lighter all the way, so it too reads without hue. */
const RAMP = [
  [58, 96, 176],
  [32, 146, 150],
  [126, 198, 96],
];

export type Colouring = (value: number) => string;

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

function onRamp(fraction: number): string {
  const at = fraction * (RAMP.length - 1);
  const stop = Math.min(RAMP.length - 2, Math.floor(at));
  const channels = RAMP[stop].map((from, i) =>
    Math.round(from + (RAMP[stop + 1][i] - from) * (at - stop)),
  );
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** Colours that tell these values apart, from the least up, for a view that has to. */
export function apart(values: readonly number[]): Colouring {
  const colours = new Map(
    values.map((value, i) => [
      value,
      values.length <= 8 ? PALETTE[i] : onRamp(i / (values.length - 1)),
    ]),
  );
  return (value) => colours.get(value) ?? PLAIN;
}

/** Black or white, whichever reads better on a `#rrggbb` colour. */
export function inkOn(colour: string): string {
  const [r, g, b] = [1, 3, 5].map((at) => (parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.18 ? '#000000' : '#ffffff';
}

import type { Interval } from '../../worker/results.js';

/** Okabe and Ito's palette for colour-blind readers, with grey for its black. */
const DISTINCT = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#d9cc2b',
  '#8f8f8f',
];

/** For more values than that: blue to green, growing lighter all the way, so it too reads without hue. */
const RAMP = [
  [58, 96, 176],
  [32, 146, 150],
  [126, 198, 96],
];

export type Colouring = (value: number) => string;

function onRamp(fraction: number): string {
  const at = fraction * (RAMP.length - 1);
  const stop = Math.min(RAMP.length - 2, Math.floor(at));
  const channels = RAMP[stop].map((from, i) =>
    Math.round(from + (RAMP[stop + 1][i] - from) * (at - stop)),
  );
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** A value has the colour of its place among a variable's bars, in every view of that variable. */
export function colouring(bars: readonly Interval[]): Colouring {
  const colours = bars.map((_, i) =>
    bars.length <= DISTINCT.length ? DISTINCT[i] : onRamp(i / (bars.length - 1)),
  );
  return (value) => {
    const bar = bars.findIndex(({ low, high }) => low <= value && value <= high);
    return colours.at(bar) ?? DISTINCT[0];
  };
}

/** Black or white, whichever reads better on a `#rrggbb` colour. */
export function inkOn(colour: string): string {
  const [r, g, b] = [1, 3, 5].map((at) => (parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.18 ? '#000000' : '#ffffff';
}

// d3's scales can map to colours, dates and text, which brings the parsers of all these into the page.
// The charts map numbers to numbers, so the build gives the scales this in place of d3-interpolate.

type Interpolator = (t: number) => number;

export function interpolateNumber(from: number, to: number): Interpolator {
  return (t) => from * (1 - t) + to * t;
}

export function interpolateRound(from: number, to: number): Interpolator {
  return (t) => Math.round(interpolateNumber(from, to)(t));
}

export const interpolate = interpolateNumber;

/** Only diverging scales use it, and `scales.ts` leaves those out. */
export const piecewise = undefined;

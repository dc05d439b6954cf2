// How figures are rounded for display. Values of variables are never rounded: see numbers.ts.

import { formatCount } from '../syntax/source.js';

/** A share below this is hard to picture as a percentage, and reads better as odds. */
export const TINY_SHARE = 0.01;

/** To so many significant digits: the nearest such number, or with `round` the next below or above. */
export function toDigits(value: number, digits: number, round?: (value: number) => number): number {
  if (!round || value === 0) return Number(value.toPrecision(digits));
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  return toDigits(round(value / unit) * unit, digits);
}

/** A share as a percentage, which reads 0% or 100% only when it is, but for errors of summing. */
export function formatShare(share: number): string {
  const percent = share * 100;
  if (percent > 99.95 && share < 1 - 1e-12) return '>99.9%';
  const rounded = toDigits(percent, percent < 1 ? 2 : 3);
  return `${rounded > 0 && rounded < 1e-4 ? rounded.toExponential() : rounded}%`;
}

/** A share that an answer gives. It reads 100% only when it is 1. */
export function percent(share: number): string {
  if (share > 0 && share < 1e-200) return '<1e-198%';
  return share < 1 && share > 0.9995 ? '>99.9%' : formatShare(share);
}

/** A whole count keeps all its digits. */
export function rounded(count: number, digits: number): string {
  if (count >= 1e12) return count.toExponential(1).replace('+', '');
  const whole = Math.abs(count - Math.round(count)) < 1e-6;
  return formatCount(whole ? Math.round(count) : toDigits(count, digits));
}

/** A count that is only estimated, and so has two digits. */
export function roughly(count: number): string {
  return rounded(toDigits(count, 2), 2);
}

/** `1 in 464`, or `about 1 in 460` for an estimate. */
export function oneIn(share: number, exact: boolean): string {
  return exact ? `1 in ${rounded(1 / share, 3)}` : `about 1 in ${roughly(1 / share)}`;
}

/** To four digits, or as a whole number. */
export function formatMean(mean: number): string {
  if (Math.abs(mean) >= 1000) return formatCount(Math.round(mean));
  const shown = toDigits(mean, 4);
  return mean !== 0 && Math.abs(mean) < 1e-4 ? shown.toExponential() : String(shown);
}

/** A mean that stands among a variable's values, and so is written as they are, without commas. */
export function formatMeanValue(mean: number): string {
  const decimals = [0.1, 10, 10_000].filter((limit) => Math.abs(mean) < limit).length;
  // A rare flag's mean is not 0, but a sum of shares that should be may be a little off.
  const isTiny = Math.abs(mean) < TINY_SHARE && Math.abs(mean) > 1e-9;
  return String(isTiny ? toDigits(mean, 2) : Number(mean.toFixed(decimals)));
}

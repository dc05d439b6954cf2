// The weights of the shapes. Links depend on every one of them, so they rest on + − × ÷ alone, which
// give the same double everywhere. `Math.exp`, `Math.log` and `Math.pow` differ between browsers.

/** The most values that a shape may span. */
export const MOST_VALUES = 2 ** 20;
/** The tickets of every shape, so a share is right to 10⁻⁹. */
const TICKETS = 0x4000_0000;
/** A tail ends at a value that has less than this of the whole. */
const NEGLIGIBLE = 1e-14;
/** A shape that is too wide is cut to fit, if that loses no more of it than this. */
const MOST_CUT = 4e-7;
const LARGEST = 0xffff_ffff;

/** The tickets of each value from `low` up. The first and the last have some. */
export interface ShapeWeights {
  readonly low: number;
  readonly weights: readonly number[];
}

/** Each gives undefined for a shape that is too wide. */
export function normalWeights(mean: number, deviation: number): ShapeWeights | undefined {
  const mode = Math.min(LARGEST, Math.round(mean));
  if (deviation === 0) return inTickets(mode, [1]);
  if (deviation > MOST_VALUES) return undefined;
  const below = (value: number): number => belowNormal((value - 0.5 - mean) / deviation);
  const weigh = (value: number): number => below(value + 1) - below(value);
  return aroundMode(mode, weigh(mode), weigh);
}

export function exponentialWeights(mean: number): ShapeWeights | undefined {
  const factor = mean / (mean + 1);
  return aroundMode(0, 1, (_, neighbour) => neighbour * factor);
}

export function poissonWeights(mean: number): ShapeWeights | undefined {
  const mode = Math.floor(mean);
  return aroundMode(mode, 1, (value, neighbour) =>
    value > mode ? (neighbour * mean) / value : (neighbour * (value + 1)) / mean,
  );
}

export function zipfWeights(count: number, exponent: number): ShapeWeights | undefined {
  if (count > MOST_VALUES) return undefined;
  const weigh = (value: number): number =>
    exponent === 1 ? 1 / value : decay(exponent * logarithm(value));
  return inTickets(
    1,
    Array.from({ length: count }, (_, i) => weigh(i + 1)),
  );
}

/** The share of a standard normal distribution below `z`, to 10⁻¹⁴ (Marsaglia, 2004). */
export function belowNormal(z: number): number {
  if (Math.abs(z) > 8) return z > 0 ? 1 : 0;
  let sum = z;
  for (let term = z, odd = 3, before = 0; sum !== before; odd += 2) {
    before = sum;
    sum += term *= (z * z) / odd;
  }
  return 0.5 + sum * decay((z * z) / 2) * 0.3989422804014327;
}

/**
 * Grows a span from the likeliest value, always by its heavier neighbour. `weigh` gets a value and the
 * weight of the one next to it in the span. The weights must fall ever faster on both sides.
 */
function aroundMode(
  mode: number,
  peak: number,
  weigh: (value: number, neighbour: number) => number,
): ShapeWeights | undefined {
  const [down, up] = [-1, 1].map((step) => ({ step, weights: [peak], next: 0 }));
  const lookAhead = (side: typeof up): void => {
    const value = mode + side.step * side.weights.length;
    side.next =
      value < 0 || value > LARGEST
        ? 0
        : Math.max(0, weigh(value, side.weights[side.weights.length - 1]));
  };
  [down, up].forEach(lookAhead);
  let sum = peak;
  for (let count = 1; count < MOST_VALUES; count++) {
    const side = down.next > up.next ? down : up;
    if (side.next <= NEGLIGIBLE * sum) break;
    sum += side.next;
    side.weights.push(side.next);
    lookAhead(side);
  }
  // What is left of a tail is at most a geometric series.
  const cut = ({ next, weights }: typeof up): number =>
    next <= NEGLIGIBLE * sum ? 0 : next / Math.max(0, 1 - next / weights[weights.length - 1]);
  if (cut(down) + cut(up) > MOST_CUT * sum) return undefined;
  return inTickets(
    mode - down.weights.length + 1,
    down.weights.slice(1).reverse().concat(up.weights),
  );
}

/** It rounds the running sum, and not each weight, so that an interval is as right as one value. */
function inTickets(low: number, weights: readonly number[]): ShapeWeights {
  const scale = TICKETS / weights.reduce((sum, weight) => sum + weight, 0);
  let [sum, given] = [0, 0];
  const tickets = weights.map((weight) => {
    const before = given;
    given = Math.round((sum += weight) * scale);
    return given - before;
  });
  const first = tickets.findIndex((count) => count > 0);
  return {
    low: low + first,
    weights: tickets.slice(first, tickets.findLastIndex((count) => count > 0) + 1),
  };
}

/** e⁻ˣ, for an x of at least 0. */
function decay(x: number): number {
  if (x > 700) return 0;
  let factor = 1;
  for (; x > Math.LN2; x -= Math.LN2) factor /= 2;
  let sum = 1;
  for (let n = 17; n > 0; n--) sum = 1 - (sum * x) / n;
  return sum * factor;
}

/** The natural logarithm, for an x of at least 1. */
function logarithm(x: number): number {
  let halvings = 0;
  for (; x > Math.SQRT2; halvings++) x /= 2;
  const ratio = (x - 1) / (x + 1);
  let sum = 0;
  for (let odd = 21; odd > 0; odd -= 2) sum = 1 / odd + sum * ratio * ratio;
  return halvings * Math.LN2 + 2 * ratio * sum;
}

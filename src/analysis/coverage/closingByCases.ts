import type { Length } from '../../program/condition.js';
import {
  chanceWithin,
  collector,
  logMissed,
  VANISHING,
  type LogChance,
} from '../exact/order/collector.js';
import type { Bins } from './bins.js';
import type { Case } from './cases.js';
import type { Closing } from './closing.js';

/** Inclusion and exclusion sums over all subsets of the bins, with errors that drown a tiny chance. */
const [MOST_SUBSETS, MOST_TERMS, LEAST_BY_SUBSETS] = [2 ** 17, 2 ** 21, 1e-8];
/** Cases with bins of their own each need a chance for every number of their tests, up to where that is 1. */
const MOST_CHANCES = 100_000;

type Chances = Pick<Closing, 'chance' | 'least' | 'most'>;

/** For bins that do not overlap. It is undefined for a regression that neither of its methods fits. */
export function closingByCases(
  cases: readonly Case[],
  { possible, wanted }: Bins,
  { rows, tests }: Length,
): Closing | undefined {
  const chances =
    tests === undefined ? ofOneTest(cases, wanted) : ofRegression(cases, wanted, rows, tests);
  const missed = Float64Array.from(possible, (can, bin) => {
    const byOne = cases.reduce(
      (sum, { weight, shares }) => sum + weight * Math.exp(logMissed(shares.get(bin) ?? 0, rows)),
      0,
    );
    return can * byOne ** (tests ?? 1);
  });
  const isSure = wanted === 1 && cases.every(({ shares }) => [...shares.values()][0] > 1 - 1e-15);
  return chances && { ...chances, missed, certain: isSure ? 1 : Infinity };
}

/** Only a case that has every bin can close. */
function ofOneTest(cases: readonly Case[], wanted: number): Chances {
  const whole = cases.filter(({ shares }) => shares.size === wanted);
  const collectors = whole.map(({ shares }) => collector(shares.values()));
  return {
    chance: (rows) => whole.reduce((sum, { weight }, i) => sum + weight * collectors[i](rows), 0),
    least: whole.length > 0 ? wanted : undefined,
    most: whole.reduce((sum, { weight }) => sum + weight, 0),
  };
}

function ofRegression(
  cases: readonly Case[],
  wanted: number,
  rows: number,
  tests: number,
): Chances | undefined {
  const all = merged(cases);
  if (all.shares.size < wanted) return { chance: () => 0, most: 0 };
  // Then all rows of the regression are independent.
  if (cases.length === 1 || rows === 1) {
    const chance = collector(all.shares.values());
    return { chance: (length) => chance(length * rows), least: Math.ceil(wanted / rows), most: 1 };
  }
  const areApart = cases.reduce((sum, { shares }) => sum + shares.size, 0) === wanted;
  const untilSure = cases.map(
    ({ shares }) => VANISHING / rows / [...shares.values()].reduce((a, b) => Math.min(a, b), 1),
  );
  if (areApart && untilSure.reduce((a, b) => a + b) <= MOST_CHANCES) return caseByCase(cases, rows);
  if (2 ** wanted > MOST_SUBSETS || 2 ** wanted * cases.length > MOST_TERMS) return undefined;
  const chance = bySubsets(cases, [...all.shares.keys()], rows);
  if (rows * tests >= wanted && chance(tests) < LEAST_BY_SUBSETS) return undefined;
  return { chance: (length) => (length * rows < wanted ? 0 : chance(length)), most: 1 };
}

/** Where no two cases have a bin in common, and tests come at random times, each closes its own bins independently. */
function caseByCase(cases: readonly Case[], rows: number): Chances {
  const parts = cases.map(({ weight, shares }) => {
    const chance = collector(shares.values());
    return inTime(weight, (tests) => chance(tests * rows));
  });
  const logG: LogChance = (radius, angle) =>
    parts.map((part) => part(radius, angle)).reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
  const least = cases.reduce((sum, { shares }) => sum + Math.ceil(shares.size / rows), 0);
  return { chance: (tests) => (tests < least ? 0 : chanceWithin(logG, tests)), least, most: 1 };
}

/** The shares of the rows of all tests. */
function merged(cases: readonly Case[]): Case {
  const all = new Map<number, number>();
  for (const { weight, shares } of cases)
    shares.forEach((share, bin) => all.set(bin, (all.get(bin) ?? 0) + weight * share));
  return { weight: 1, shares: all };
}

/** That a case has closed by some time, where `closes` is the chance of that with so many of its tests. */
function inTime(weight: number, closes: (tests: number) => number): LogChance {
  const known = new Map<number, number>();
  const chanceOf = (tests: number): number =>
    known.get(tests) ?? known.set(tests, closes(tests)).get(tests) ?? 0;
  return (radius, angle) => {
    const mean = weight * radius;
    const first = Math.max(0, Math.floor(mean - Math.sqrt(2 * VANISHING * mean)));
    if (chanceOf(first) > 1 - 1e-15) return [0, 0];
    let [real, imaginary, closed, all] = [0, 0, 0, 0];
    for (let k = first, poisson = 1; k <= mean || poisson > 1e-17 * closed; poisson *= mean / ++k) {
      const term = poisson * chanceOf(k);
      [real, imaginary] = [
        real + term * Math.cos(k * angle),
        imaginary + term * Math.sin(k * angle),
      ];
      [closed, all] = [closed + term, all + poisson];
    }
    const size = Math.log(Math.hypot(real, imaginary) / all) + 2 * mean * Math.sin(angle / 2) ** 2;
    return [size, Math.atan2(imaginary, real) - mean * Math.sin(angle)];
  };
}

/** By inclusion and exclusion over the sets of bins that all tests miss. */
function bySubsets(
  cases: readonly Case[],
  bins: readonly number[],
  rows: number,
): (tests: number) => number {
  const hits = new Float64Array(2 ** bins.length);
  const [sums, signs] = [hits.slice(), hits.map(() => 1)];
  for (const { weight, shares } of cases) {
    for (let set = 1; set < hits.length; set++) {
      const [rest, bin] = [set & (set - 1), bins[31 - Math.clz32(set & -set)]];
      sums[set] = sums[rest] + (shares.get(bin) ?? 0);
      signs[set] = -signs[rest];
      hits[set] -= weight * Math.expm1(logMissed(sums[set], rows));
    }
  }
  const logs = hits.map((hit) => Math.log1p(-Math.min(1, hit)));
  return (tests) =>
    Math.min(
      1,
      Math.max(
        0,
        logs.reduce((sum, log, set) => sum + signs[set] * Math.exp(tests * log), 0),
      ),
    );
}

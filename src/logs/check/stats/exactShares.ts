import { goodnessOfFit, type Shares } from '../../../analysis/onDemand.js';
import { counted } from '../../../formats/words.js';
import { formatCount } from '../../../syntax/source.js';
import { shareTexts, type Departure } from '../values/shareTexts.js';
import { otherRanges, summer, writtenRanges } from '../values/classRanges.js';
import type { ValueCounts } from '../values/valueCounts.js';
import type { FindingWords } from '../wording.js';
import { binomialTest } from './binomialTest.js';

/** Binomial tests of entries, of ranges and of bits; the fit of all classes, fine and coarse; and collisions. */
const FAMILIES = 6;
const COARSE = 16;
const COLLISION_VALUES = 4096;

type Candidate = Pick<Departure, 'what' | 'count' | 'expected'>;

/** Holds independent draws against their exact shares. Returns a sentence for each departure. */
export function testExactShares(
  seen: ValueCounts,
  first: Uint32Array,
  shares: Shares,
  level: number,
  wording: FindingWords,
): string[] {
  const { classes, counts, total } = seen;
  const expected = classes.lows.map((low, i) => shares.between(low, classes.highs[i]));
  const [countIn, shareOf] = [summer(counts), summer(expected)];
  const measure = (what: { from: number; to: number }): Candidate => ({
    what,
    count: countIn(what),
    expected: shareOf(what),
  });
  const ones = seen.ones();
  const families: Candidate[][] = [
    writtenRanges(classes).map(measure),
    classes.count > 3 ? otherRanges(classes).map(measure) : [],
    classes.count > 3
      ? shares.ones().map((share, bit) => ({ what: { bit }, count: ones[bit], expected: share }))
      : [],
  ];
  // With two or three values, all the other tests would only repeat the first.
  const each = classes.count > 3 ? level / FAMILIES : level;
  const departures = families.flatMap((family, i) => {
    const open = family.filter(({ expected: share }) => share > 0 && share < 1 - 1e-12);
    return open.flatMap((candidate) => {
      const strength = binomialTest(candidate.count, total, candidate.expected, each / open.length);
      return strength ? { ...candidate, strength, written: i === 0 } : [];
    });
  });
  if (departures.length > 0) return shareTexts(departures, classes, total, wording);
  if (classes.count <= 3) return [];

  for (const size of new Set([1, Math.ceil(classes.count / COARSE)])) {
    const cells = Array.from({ length: Math.ceil(classes.count / size) }, (_, i) =>
      measure({ from: i * size, to: Math.min(classes.count, (i + 1) * size) }),
    );
    const fit = goodnessOfFit(
      cells.map(({ count }) => count),
      cells.map((cell) => cell.expected),
    );
    if (fit.kind === 'impossible' || fit.p >= each) continue;
    const farthest = { ...cells[fit.farthest], strength: 1, written: false };
    const [example] = shareTexts([farthest], classes, total, wording);
    return [`The values of ${wording.name} are more uneven than chance allows. ${example}`];
  }
  return testCollisions(first.subarray(0, COLLISION_VALUES), shares, each, wording);
}

/**
 * The collision test. A wide range that is fed from few random bits fills every part of it evenly, but gives the same values
 * again. The chance that a draw collides is the share of all rare values that came before it.
 */
function testCollisions(
  values: Uint32Array,
  shares: Shares,
  level: number,
  wording: FindingWords,
): string[] {
  if (shares.runs.length > 256 || shares.outline) return [];
  const seen = new Set<number>();
  let [collisions, expected, shareSeen] = [0, 0, 0];
  for (const value of values) {
    expected += shareSeen;
    if (seen.has(value)) {
      collisions++;
      continue;
    }
    const share = shares.between(value, value);
    if (share === 0 || share * values.length > 1) continue;
    seen.add(value);
    shareSeen += share;
  }
  // Chernoff's bound for a count whose every step has a known chance.
  const bound = Math.exp(collisions - expected - collisions * Math.log(collisions / expected));
  if (collisions <= expected || !(bound < level)) return [];
  return [
    `${wording.name} uses too few of its values: of its first ${counted(values.length, 'draw')}, ${formatCount(collisions)} repeat a rare value, and about ${formatCount(Math.round(expected))} should.`,
  ];
}

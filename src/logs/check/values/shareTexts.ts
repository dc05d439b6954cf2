import { formatShare } from '../../../formats/rounding.js';
import { counted } from '../../../formats/words.js';
import { isIn, twoShares, type FindingWords } from '../wording.js';
import type { Classes } from './classes.js';
import type { ClassRange } from './classRanges.js';

/** Something that is more or less frequent in the log than chance allows. */
export interface Departure {
  readonly what: ClassRange | { readonly bit: number };
  readonly count: number;
  readonly expected: number;
  /** Greater is more surprising. */
  readonly strength: number;
  /** It is an entry, or a value that the author named. */
  readonly written: boolean;
}

const MOST_TEXTS = 3;

/** One fault shows in many overlapping ways: this words the plainest, and then the other entries. */
export function shareTexts(
  departures: readonly Departure[],
  classes: Classes,
  draws: number,
  wording: FindingWords,
  about = '',
): string[] {
  const isStuck = ({ what, count }: Departure): boolean => 'bit' in what && count % draws === 0;
  const weight = (departure: Departure): number =>
    departure.strength *
    // Of a rare value and all the rest, the rare one is the news.
    (departure.expected > 0.5 ? 0.999 : 1) *
    (departure.written ? 1.5 : isStuck(departure) ? 1.2 : 'bit' in departure.what ? 0.5 : 1);
  const chosen: Departure[] = [];
  for (const departure of departures.toSorted((a, b) => weight(b) - weight(a))) {
    const isNews =
      departure.written &&
      classes.count > 2 &&
      chosen.every(({ what }) => apart(what, departure.what));
    if (chosen.length === 0 || (isNews && chosen.length < MOST_TEXTS)) chosen.push(departure);
  }
  return chosen.map(({ what, count, expected }) => {
    const { name } = wording;
    const [is, should] = twoShares(count / draws, expected);
    const all = counted(draws, 'draw');
    if ('bit' in what) {
      const due = `should be 1 in ${about}${should}`;
      const whole = wording.highOf ? `, which is bit ${what.bit + 32} of ${wording.highOf},` : '';
      return count % draws === 0
        ? `Bit ${what.bit} of ${name}${whole} is stuck at ${count / draws} in all ${all}, and ${due} of them.`
        : `Bit ${what.bit} of ${name}${whole} is 1 in ${is} of the log, and ${due}.`;
    }
    const [low, high] = [classes.lows[what.from], classes.highs[what.to - 1]];
    if (count === 0) {
      const values =
        low === high
          ? wording.value(low)
          : `A value from ${wording.value(low)} to ${wording.value(high)}`;
      return `${values} is not seen in ${all} of ${name}, and should be ${about}${formatShare(expected)} of them.`;
    }
    return low === high && wording.value(low).includes('::')
      ? `${wording.value(low)} is ${is} of ${name} in the log, and should be ${about}${should}.`
      : `${name} ${isIn(wording, low, high)} in ${is} of the log, and should be in ${about}${should}.`;
  });
}

function apart(a: Departure['what'], b: Departure['what']): boolean {
  return 'from' in a && 'from' in b && (a.to <= b.from || b.to <= a.from);
}

import { binName, binShare, isHole, lengthText } from '../../formats/coverText.js';
import { percent, toDigits } from '../../formats/rounding.js';
import type { CoverReport } from '../../worker/results.js';

/** A smaller chance of being missed holds no cover back, so its digits would only be noise. */
const SLIGHT = 0.001;

export interface Shading {
  readonly title: string;
  kindOf(bin: number): 'possible' | 'impossible' | 'hole';
  /** From 0 to 1, and greater for a bin that holds the cover back. */
  heatOf(bin: number): number;
  figureOf(bin: number): string;
  /** All that is known of a bin, in words. */
  describe(bin: number): string;
}

/** How a cover's bins look: by the chance of being missed, or where it has none by their shares. */
export function shadingOf(cover: CoverReport, estimated: boolean): Shading {
  const { missed, asked = 0, unit, shares, sharesAreExact, possible } = cover;
  const most = shares.reduce((most, share) => Math.max(most, share));
  // The scale spans a factor of 10 at least, so that shares that are nearly equal look so.
  const least = shares.reduce((least, share) => Math.min(least, share || 1), most / 10);
  const kindOf: Shading['kindOf'] = (bin) =>
    possible[bin] ? 'possible' : isHole(cover, bin) ? 'hole' : 'impossible';
  function figureOf(bin: number): string {
    if (!possible[bin]) return isHole(cover, bin) ? 'hole' : '';
    if (missed && missed[bin] < SLIGHT) return `<${percent(SLIGHT)}`;
    if (missed) return percent(estimated ? toDigits(missed[bin], 2) : missed[bin]);
    return shares[bin] === 0 && !sharesAreExact ? 'not seen' : percent(shares[bin]);
  }
  return {
    title: missed
      ? `${estimated ? 'Estimated chance' : 'Chance'} of being missed in ${lengthText(asked, unit)}`
      : `${sharesAreExact ? 'Share' : 'Estimated share'} of rows in each bin`,
    kindOf,
    figureOf,
    heatOf: (bin) =>
      missed
        ? Math.sqrt(missed[bin])
        : shares[bin]
          ? Math.log(most / shares[bin]) / Math.log(most / least)
          : 1,
    describe(bin) {
      const share =
        kindOf(bin) === 'hole'
          ? 'a hole'
          : `${shares[bin] ? 'share of rows ' : ''}${binShare(cover, bin)}`;
      const chance = missed && possible[bin] ? `, chance of being missed ${figureOf(bin)}` : '';
      return `${binName(cover, bin)}: ${share}${chance}`;
    },
  };
}

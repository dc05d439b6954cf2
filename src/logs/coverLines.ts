import { describeHoles } from '../formats/coverText.js';
import { percent } from '../formats/rounding.js';
import { counted } from '../formats/words.js';
import { formatCount } from '../syntax/source.js';
import type { LoggedBin, LoggedCover } from './report.js';

/** What a log hit of a cover, beside what tests of its length do. */
export function coverSummary({ rows, bins, holes, expected }: LoggedCover): string {
  const hit = bins.filter(({ hits }) => hits > 0).length;
  const all = counted(bins.length, 'bin');
  const seen = `The log hit ${hit === bins.length ? `all ${all}` : `${formatCount(hit)} of ${all}`} in ${counted(rows, 'row')}.`;
  const about = expected?.exact ? '' : 'about ';
  const mean = expected && Number(expected.hit.toFixed(expected.hit < 1000 ? 1 : 0));
  const due = expected
    ? `Tests of this length hit ${about}${formatCount(mean ?? 0)} on average, and ${shareOfTests(expected.closes, expected.exact)} close.`
    : 'What to expect of this length is not known.';
  return [...(holes.length > 0 ? [describeHoles({ holes })] : []), seen, due].join(' ');
}

/** The share of tests of the log's length that miss a bin, where that is known. */
export function missedBy({ missChance }: LoggedBin, { expected }: LoggedCover): string | undefined {
  return expected && missChance !== undefined
    ? shareOfTests(missChance, expected.exact)
    : undefined;
}

/** `Missed FIXED × 6 × single, as 66% of such tests do.` */
export function missLine(bin: LoggedBin, cover: LoggedCover): string {
  const others = missedBy(bin, cover);
  return `Missed ${bin.name}${others ? `, as ${others} of such tests do` : ''}.`;
}

/** A sample proves no 0% and no 100%. */
function shareOfTests(share: number, exact: boolean): string {
  if (exact) return share > 0 && share < 1e-4 ? '<0.01%' : percent(share);
  return share === 0 ? 'hardly any' : share === 1 ? 'nearly all' : `about ${percent(share)}`;
}

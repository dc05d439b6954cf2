// The words for a cover, which the page and the command share.

import { binsOnAxes, type CoverReport, type QuestionAnswer } from '../analysis/results.js';
export { byRarity, isHole, questionFor, stridesOf } from '../analysis/results.js';
import { formatCount, quote } from '../syntax/source.js';
import { oneIn, percent, rounded, TINY_SHARE, toDigits } from './rounding.js';
import { counted, listInWords, unitOf } from './words.js';

const LISTED = 5;
/** How far a share of tests lies below this says nothing more. */
const NEGLIGIBLE = 1e-6;
/** Equal shares that were rounded in different ways lie within this factor. */
const NEARLY_EQUAL = 1 + 1e-10;

export interface RareBin {
  readonly bin: number;
  /** `FIXED × 6 × single` */
  readonly name: string;
  /** `1 in 4,800` */
  readonly share: string;
}

/** A condition's `true` or `false` would say nothing without its axis. */
export function binName(cover: Pick<CoverReport, 'axes'>, bin: number): string {
  return binsOnAxes(cover, bin)
    .map(({ label, condition }, axis) => (cover.axes[axis].isCondition ? condition : label))
    .join(' × ');
}

/** `burst × size × len` */
export function axesText({ axes }: Pick<CoverReport, 'axes'>): string {
  return axes.map(({ text, isCondition }) => (isCondition ? `(${text})` : text)).join(' × ');
}

/** A bin's share of all rows. */
export function binShare({ shares, sharesAreExact, possible }: CoverReport, bin: number): string {
  const share = shares[bin];
  if (!possible[bin]) return 'cannot come';
  if (share === 0) return sharesAreExact ? '0% in the long run' : 'not seen';
  if (share < TINY_SHARE) return oneIn(share, sharesAreExact);
  return `${sharesAreExact ? '' : 'about '}${percent(share)}`;
}

/** Of those that can come. It sorts only so many, since the page asks at each edit. */
export function rarestBins(cover: CoverReport, most = LISTED): RareBin[] {
  const { shares, possible } = cover;
  const rarest: number[] = [];
  shares.forEach((share, bin) => {
    if (!possible[bin]) return;
    let place = rarest.length;
    while (place > 0 && shares[rarest[place - 1]] > share * NEARLY_EQUAL) place--;
    if (place < most) rarest.splice(place, 0, bin);
    if (rarest.length > most) rarest.pop();
  });
  return rarest.map((bin) => ({ bin, name: binName(cover, bin), share: binShare(cover, bin) }));
}

/** Several bins can come, and all equally often. */
export function isEven({ shares, possible, wanted }: CoverReport): boolean {
  const first = shares[possible.indexOf(1)];
  const isLikeFirst = (share: number): boolean =>
    share <= first * NEARLY_EQUAL && first <= share * NEARLY_EQUAL;
  return wanted > 1 && shares.every((share, bin) => !possible[bin] || isLikeFirst(share));
}

/** The number of a bin in the same cover of another program, whose values may differ. */
export function sameBin(cover: CoverReport, bin: number, other: CoverReport): number | undefined {
  const places = binsOnAxes(cover, bin).map(({ label }, axis) =>
    other.axes[axis].bins.findIndex((each) => each.label === label),
  );
  if (places.includes(-1)) return undefined;
  return places.reduce((outer, place, axis) => outer * other.axes[axis].bins.length + place, 0);
}

export function describeHoles({ holes }: Pick<QuestionAnswer, 'holes'>): string {
  const byValue = [...new Set(holes.map(({ text }) => text))].map((value) => {
    const labels = holes.filter(({ text }) => text === value).map(({ label }) => label);
    return `${quote(value)} never hits ${listInWords(labels, 'disjunction')}`;
  });
  return `${holes.length === 1 ? 'Hole' : 'Holes'}: ${listInWords(byValue)}.`;
}

export function lengthText(length: number, unit: CoverReport['unit']): string {
  return length >= 1e12 ? `${rounded(length, 2)} ${unit}` : counted(length, unit.slice(0, -1));
}

/** `25,448 rows`, `about 420 tests` */
export function closureText({ closure, unit }: CoverReport): string | undefined {
  if (!closure || closure.kind === 'never') return undefined;
  const { kind, length } = closure;
  const shown =
    kind === 'exact' ? length : toDigits(length, 2, kind === 'over' ? Math.floor : Math.round);
  const text = lengthText(shown, unit);
  return kind === 'exact' ? text : `${kind} ${text}`;
}

interface CoverText {
  readonly figure: string;
  readonly odds: string;
  readonly sentences: readonly string[];
  readonly lead: string;
}

/** The figure is the share that close, or with no length the closure. The sentences say all. */
export function describeCover(answer: QuestionAnswer, cover: CoverReport): CoverText {
  const { holes } = answer;
  const { asked, wanted, possible, closure, certain } = cover;
  const unit = unitOf(answer);
  const impossible = possible.length - wanted;
  const bins =
    counted(wanted, 'bin') +
    (impossible > 0 ? `, and ${formatCount(impossible)} more cannot come.` : '.');
  const say = (figure: string, odds: string, ...sentences: string[]): CoverText => ({
    figure,
    odds,
    sentences: [...sentences, rarityOf(cover)].filter(Boolean),
    lead: sentences[sentences[0] === bins ? 1 : 0],
  });

  if (holes.length > 0)
    return say(
      'never closes',
      `${holes[0].label} is a hole`,
      describeHoles(answer),
      'It never closes.',
      bins,
    );
  if (wanted === 0)
    return say('no answer', '', `None of its ${counted(impossible, 'bin')} can come.`);
  if (closure?.kind === 'never' && closure.most === 0) {
    const cure = unit === 'test' ? ': for many seeds, ask `in 100 tests of 100 rows`' : '';
    return say('never closes', `in one ${unit}`, `No one ${unit} can hit every bin${cure}.`, bins);
  }
  const length = closureText(cover);
  const isCertain = closure?.kind === 'exact' && closure.length === certain;
  const need =
    closure?.kind === 'never'
      ? `At most ${percent(closure.most)} of ${unit}s close, however long they run.`
      : length &&
        (isCertain ? `All close within ${length}.` : `A 99% chance to close takes ${length}.`);
  if (!asked) {
    const odds = !length ? '' : isCertain ? 'for all to close' : 'for a 99% chance to close';
    return say(
      length ?? (closure ? 'may never close' : 'not known'),
      odds,
      bins,
      need ?? 'Too few tests closed to tell how long it takes.',
    );
  }

  const { figure, odds, closes } = describeShare(answer);
  return say(figure, odds, closes, bins, need ?? '');
}

function rarityOf(cover: CoverReport): string {
  const [rarest] = rarestBins(cover, 1);
  if (!rarest) return '';
  if (isEven(cover)) return `Each bin: ${rarest.share}.`;
  // A bare number would run into the share that follows it.
  const isBare = cover.axes.length === 1 && /^-?\d/.test(rarest.name);
  return `Rarest: ${isBare ? quote(binsOnAxes(cover, rarest.bin)[0].condition) : rarest.name}, ${rarest.share}.`;
}

/** A sample proves no 0% and no 100%. */
function describeShare(answer: QuestionAnswer): { figure: string; odds: string; closes: string } {
  const { share, estimate } = answer;
  const unit = unitOf(answer);
  const sample = estimate && counted(estimate.counted, unit);
  if (sample && share === 0)
    return {
      figure: 'not seen',
      odds: `to close in ${sample}`,
      closes: `Closed in none of ${sample}.`,
    };
  if (sample && share === 1)
    return { figure: 'no exception', odds: `in ${sample}`, closes: `Closed in all of ${sample}.` };
  if (share === 0)
    return {
      figure: '0%',
      odds: `no ${unit} closes`,
      closes: `Closes in no ${unit} of this length.`,
    };
  if (share === 1)
    return { figure: '100%', odds: 'always closes', closes: `Closes in every ${unit}.` };
  const text = share < NEGLIGIBLE ? `<${percent(NEGLIGIBLE)}` : percent(share);
  return {
    figure: (sample ? '≈ ' : '') + text,
    odds: `of ${unit}s close`,
    closes: `Closes in ${sample ? `about ${text.replace('>', '')}` : text} of ${unit}s.`,
  };
}

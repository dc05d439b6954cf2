import { placesOf } from '../shares/binning.js';
import type { CoverReport } from './coverAnswer.js';

type Cover = Pick<CoverReport, 'axes' | 'given'>;

/** The numbers of all bins, with those that cannot come first, and then the rarest. */
export function byRarity({ shares, possible }: Pick<CoverReport, 'shares' | 'possible'>): number[] {
  // Equal shares that were rounded in different ways keep the order of their bins.
  const rounded = shares.map((share) => Number(share.toPrecision(11)));
  return [...shares.keys()].sort((a, b) => possible[a] - possible[b] || rounded[a] - rounded[b]);
}

function placesIn({ axes }: Pick<Cover, 'axes'>, bin: number): number[] {
  return placesOf(
    bin,
    axes.map(({ bins }) => bins.length),
  );
}

/** Its bin on each axis. */
export function binsOnAxes(cover: Pick<Cover, 'axes'>, bin: number): Cover['axes'][number]['bins'] {
  return placesIn(cover, bin).map((place, axis) => cover.axes[axis].bins[place]);
}

/** It lies in a written bin or a member that its value can never take. */
export function isHole(cover: Pick<Cover, 'axes'>, bin: number): boolean {
  if (cover.axes.every(({ holes }) => holes.length === 0)) return false;
  return placesIn(cover, bin).some((place, axis) => cover.axes[axis].holes.includes(place));
}

/** The question for the share of all rows that hit this bin. */
export function questionFor(cover: Cover, bin: number): string {
  const conditions = binsOnAxes(cover, bin).map(({ condition }) => condition);
  // `given` comes first, since it may guard a division.
  return [...(cover.given ? [`(${cover.given})`] : []), ...conditions].join(' && ');
}

import type { ReactNode } from 'react';
import { formatCount, formatShare } from '../../formats/numbers.js';
import type { Summary } from '../../worker/results.js';

const BITS = Array.from({ length: 32 }, (_, i) => 31 - i);

type BitsProps = Pick<Summary, 'ones' | 'draws'> & Partial<Pick<Summary, 'expectedOnes'>>;

/** `[7, 6, 5, 0]` reads "bits 7–5, 0". */
function spans(bits: readonly number[]): string {
  const starts = bits.filter((bit) => !bits.includes(bit + 1));
  const ends = bits.filter((bit) => !bits.includes(bit - 1));
  const parts = starts.map((start, i) => (start === ends[i] ? start : `${start}–${ends[i]}`));
  return `${bits.length > 1 ? 'bits' : 'bit'} ${parts.join(', ')}`;
}

/** The bits that never changed in the draws, and whether the exact shares say that they are stuck. */
function describe({ ones, draws, expectedOnes }: BitsProps): string {
  const sentences = [0, 1].flatMap((value) => {
    const still = BITS.filter((bit) => ones[bit] === value * draws);
    const stuck = still.filter((bit) => expectedOnes?.[bit] === value);
    const others = still.filter((bit) => !stuck.includes(bit));
    const sample = draws === 1 ? 'this one draw' : `these ${formatCount(draws)} draws`;
    return [
      stuck.length > 0 && `Stuck at ${value}: ${spans(stuck)}.`,
      others.length > 0 && `Not seen at ${1 - value} in ${sample}: ${spans(others)}.`,
    ];
  });
  return sentences.filter(Boolean).join(' ') || 'Each bit was both 0 and 1.';
}

/** The share of ones in each bit, from bit 31 down. Nobody reads an enum's members by their bits. */
export function Bits(props: BitsProps & Pick<Summary, 'bars' | 'names'>): ReactNode {
  const { ones, draws, expectedOnes, bars, names } = props;
  const given = bars.filter(({ count, expected }) => count > 0 || expected);
  if (given.every(({ low, high }) => low === high && names.has(low))) return null;
  return (
    <>
      <h3>Share of ones in each bit</h3>
      <div className="bits">
        {BITS.map((bit) => {
          const share = ones[bit] / draws;
          const expected = expectedOnes?.[bit];
          const exact = expected === undefined ? '' : `${formatShare(expected)} expected, `;
          const text = `Ones in bit ${bit}: ${exact}${formatShare(share)} drawn`;
          return (
            <div key={bit} role="img" aria-label={text} title={text}>
              <span>
                <i style={{ height: share > 0 ? `max(1px, ${share * 100}%)` : 0 }} />
                {expected ? <b style={{ bottom: `${expected * 100}%` }} /> : null}
              </span>
              {bit}
              <small>{formatShare(expected ?? share)}</small>
            </div>
          );
        })}
      </div>
      <p>{describe(props)}</p>
    </>
  );
}

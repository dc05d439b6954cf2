import type { ReactNode } from 'react';
import { formatCount, formatShare } from '../../formats/numbers.js';

/** `[7, 6, 5, 0]` reads "7–5, 0". */
function spans(bits: readonly number[]): string {
  const starts = bits.filter((bit) => !bits.includes(bit + 1));
  const ends = bits.filter((bit) => !bits.includes(bit - 1));
  return starts.map((start, i) => (start === ends[i] ? start : `${start}–${ends[i]}`)).join(', ');
}

/** The share of ones in each bit, from bit 31 down. */
export function Bits({ ones, draws }: { ones: readonly number[]; draws: number }): ReactNode {
  const bits = ones.map((_, i) => 31 - i);
  const stuck = [0, draws].map((count) => spans(bits.filter((bit) => ones[bit] === count)));
  return (
    <>
      <h3>Share of ones in each bit</h3>
      <div className="bits">
        {bits.map((bit) => {
          const share = ones[bit] / draws;
          const text = `Bit ${bit}: ${formatShare(share)} ones`;
          return (
            <div key={bit} role="img" aria-label={text} title={text}>
              <span>
                <i style={{ height: share > 0 ? `max(1px, ${share * 100}%)` : 0 }} />
              </span>
              {bit}
            </div>
          );
        })}
      </div>
      <p>
        {stuck
          .map(
            (list, value) =>
              list && `Stuck at ${value}: ${/\D/.test(list) ? 'bits' : 'bit'} ${list}. `,
          )
          .join('') || 'No bit is stuck.'}
        {stuck.some(Boolean) && (
          <span className="muted">
            That is in {draws === 1 ? 'this one draw' : `these ${formatCount(draws)} draws`}; later
            ones may differ.
          </span>
        )}
      </p>
    </>
  );
}

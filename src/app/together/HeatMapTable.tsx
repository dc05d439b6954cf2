import type { ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import type { HeatMap } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';
import { Message } from '../ui/Message.js';
import { describePairs, emptyCell } from './pairs.js';

interface HeatMapProps {
  readonly heatMap: HeatMap;
  /** Of the variable that goes down, and of the one that goes across. */
  readonly labels: readonly Labels[];
}

export function HeatMapTable({ heatMap, labels }: HeatMapProps): ReactNode {
  const { pair, counts } = heatMap;
  const [down, across] = [heatMap.rows, heatMap.columns].map((bins, side) =>
    bins.map((bin) => labels[side].interval(bin)),
  );
  const most = Math.max(1, ...counts.flat());
  const heat = (count: number): string =>
    `color-mix(in srgb, var(--heat) ${10 + (90 * count) / most}%, var(--surface))`;
  return (
    <>
      {describePairs(heatMap, down, across).map(({ tone, text }) => (
        <Message key={text} tone={tone} text={text} />
      ))}
      <div className="scroller" tabIndex={0}>
        <table className="heat-map" aria-label={`Pairs of ${pair[0]} and ${pair[1]}`}>
          <thead>
            <tr>
              <th scope="col">
                {pair[0]} ↓ {pair[1]} →
              </th>
              {across.map((label, j) => (
                <th key={j} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {down.map((label, i) => (
              <tr key={i}>
                <th scope="row">{label}</th>
                {counts[i].map((count, j) =>
                  count === 0 ? (
                    <td
                      key={j}
                      className={
                        emptyCell(heatMap, i, j) === 'impossible' ? 'impossible' : 'unseen'
                      }
                    >
                      {emptyCell(heatMap, i, j)}
                    </td>
                  ) : (
                    <td key={j} style={{ background: heat(count) }}>
                      {formatCount(count)}
                    </td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

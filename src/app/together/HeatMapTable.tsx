import type { ReactNode } from 'react';
import type { Column, HeatMap } from '../../worker/results.js';
import { formatCount } from '../../formats/numbers.js';
import { Labels } from '../cards/labels.js';
import { useFormat } from '../state/services.js';
import { Message } from '../ui/Message.js';

const MOST_NAMED = 24;

export function HeatMapTable({
  heatMap,
  columns,
}: {
  heatMap: HeatMap;
  columns: readonly Column[];
}): ReactNode {
  const format = useFormat();
  const { pair, counts } = heatMap;
  const [down, across] = [heatMap.rows, heatMap.columns].map((bins, axis) => {
    const labels = new Labels(
      columns.find(({ name }) => name === pair[axis])?.names ?? new Map(),
      format,
    );
    return bins.map((bin) => labels.interval(bin));
  });
  const most = Math.max(1, ...counts.flat());
  const never = down.flatMap((a, i) =>
    across.flatMap((b, j) => (counts[i][j] === 0 ? [`(${a}, ${b})`] : [])),
  );
  const cells = down.length * across.length;
  const binned = [...heatMap.rows, ...heatMap.columns].some(({ low, high }) => low !== high);
  const seen = `${cells - never.length} of ${cells} pairs ${binned ? 'of bins ' : ''}seen.`;
  const named =
    never.slice(0, MOST_NAMED).join(', ') +
    (never.length > MOST_NAMED ? ` and ${never.length - MOST_NAMED} more` : '');

  return (
    <>
      {never.length > 0 && <Message tone="warning" text={`${seen} Never seen: ${named}`} />}
      {never.length === 0 && !binned && <Message tone="good" text={seen} />}
      {never.length === 0 && binned && (
        <Message tone="info" text={`${seen} Pairs of values within a bin may still be missing.`} />
      )}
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
                    <td key={j} className="never">
                      never
                    </td>
                  ) : (
                    <td
                      key={j}
                      style={{
                        background: `color-mix(in srgb, var(--heat) ${10 + (90 * count) / most}%, var(--surface))`,
                      }}
                    >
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

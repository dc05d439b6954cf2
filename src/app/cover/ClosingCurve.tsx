import type { ReactElement, ReactNode } from 'react';
import { Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { closureText, lengthText } from '../../formats/coverText.js';
import { percent, rounded, toDigits } from '../../formats/rounding.js';
import { useWidth } from '../ui/useWidth.js';
import type { PartProps } from './CoverCard.js';

/** Marks that lie further apart than this factor get a log scale, or the rise would be a sliver. */
const FAR_APART = 5;
/** Up to this length, each row's step can be seen. */
const STEPPED = 40;
/** The pixels that a mark's words take. */
const LABEL = 150;

/** From the last round length before `least`. */
function logTicks(least: number, most: number): number[] {
  const [from, to] = [Math.log10(least), Math.log10(most)];
  // Half a power of ten is about 3.
  const step = to - from < 2 ? 0.5 : Math.ceil((to - from) / 4);
  const first = Math.floor(from / Math.min(1, step)) * Math.min(1, step);
  return Array.from({ length: Math.floor((to - first) / step) + 1 }, (_, i) =>
    Math.log10(toDigits(10 ** (first + i * step), 1)),
  );
}

/** The share of tests that have closed against their length, marked where it was asked and at 99%. */
export function ClosingCurve({ cover, before, estimated }: PartProps): ReactNode {
  const [ref, width] = useWidth();
  const { asked, certain, closure, curve, unit } = cover;
  if (!curve.some(({ share }) => share > 0)) return null;
  const closes = closure?.kind === 'exact' || closure?.kind === 'about' ? closure.length : 0;
  const marks = [asked, closes, curve.at(-1)?.length, before?.curve.at(-1)?.length].flatMap(
    (length) => length || [],
  );
  const end = Math.max(...marks);
  const isLog = end > FAR_APART * Math.min(...marks);
  // The page has no log scale of d3's, so on one the axis holds the logarithms.
  const place = (length: number): number => (isLog ? Math.log10(length) : length);
  const [now, pinned] = [curve, before?.curve ?? []].map(
    (each) => new Map(each.map(({ length, share }) => [length, share])),
  );
  const points = [...new Set([...now.keys(), ...pinned.keys()])]
    .sort((a, b) => a - b)
    .slice(isLog ? 1 : 0)
    .map((length) => ({
      length,
      at: place(length),
      now: now.get(length),
      pinned: pinned.get(length),
    }));
  const ticks = isLog ? logTicks(points[0].length, end) : undefined;
  const start = ticks?.[0] ?? 0;
  // A chance can come out as 0 or 1 by rounding alone.
  const shareAt = (length: number): string => {
    const share = now.get(length) ?? 0;
    if (estimated) return `≈ ${percent(share)}`;
    if (length >= (certain ?? Infinity)) return '100%';
    return share === 0 ? '<0.1%' : percent(Math.min(share, 0.9999));
  };
  const isCrowded =
    asked &&
    closes &&
    ((width - 60) * Math.abs(place(asked) - place(closes))) / (place(end) - start) < 1.4 * LABEL;
  const mark = (length: number, words: string, raised: boolean): ReactNode => {
    const label = ({ viewBox: { x, y } }: { viewBox: { x: number; y: number } }): ReactElement => (
      <text
        className="strong"
        x={Math.max(LABEL / 2, Math.min(width - LABEL / 2, x))}
        y={y - (raised ? 21 : 7)}
        textAnchor="middle"
      >
        {words}
      </text>
    );
    return <ReferenceLine x={place(length)} className="curve-mark" label={label} />;
  };
  const title = `${unit === 'rows' ? 'Tests' : 'Regressions'} closed`;
  const type = end <= STEPPED ? 'stepAfter' : 'linear';
  const line = { type, dot: false, connectNulls: true, isAnimationActive: false } as const;

  return (
    <div ref={ref} className="curve">
      <h3>
        {title}{' '}
        <small>
          by {unit}
          {isLog && ' (log scale)'}
          {before && ', dotted as pinned'}
        </small>
      </h3>
      {width > 0 && (
        <LineChart
          width={width}
          height={172}
          data={points}
          margin={{ top: isCrowded ? 34 : 22, right: 16, bottom: 0, left: 0 }}
          aria-label={`${title} by ${unit}. The arrow keys move along the curve.`}
        >
          <XAxis
            dataKey="at"
            type="number"
            domain={[start, isLog ? place(end) : 'auto']}
            ticks={ticks}
            allowDataOverflow={isLog}
            allowDecimals={isLog}
            tickFormatter={(at: number) => rounded(isLog ? 10 ** at : at, 3)}
            height={22}
          />
          <YAxis width={40} domain={[0, 1]} ticks={[0, 0.5, 1]} tickFormatter={percent} />
          <Tooltip
            isAnimationActive={false}
            content={({ activeIndex }) => {
              const point = points.at(Number(activeIndex)) ?? points[0];
              return (
                <p className="tooltip" role="status">
                  {lengthText(point.length, unit)}:{' '}
                  {point.now !== undefined && <strong>{shareAt(point.length)} </strong>}
                  {point.pinned !== undefined && `${percent(point.pinned)} as pinned`}
                </p>
              );
            }}
          />
          {before && <Line {...line} dataKey="pinned" className="curve-pinned" activeDot={false} />}
          <Line {...line} dataKey="now" stroke="var(--accent)" strokeWidth={2} />
          {asked && mark(asked, `${shareAt(asked)} at ${lengthText(asked, unit)}`, false)}
          {closes > 0 &&
            mark(
              closes,
              `${closes === certain ? 'All' : '99%'} by ${closureText(cover)}`,
              Boolean(isCrowded),
            )}
        </LineChart>
      )}
    </div>
  );
}

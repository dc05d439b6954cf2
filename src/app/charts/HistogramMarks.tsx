import type { ReactNode } from 'react';
import { DefaultZIndexes, usePlotArea, ZIndexLayer } from 'recharts';
import type { AxisLabel, Figure } from './axisLabels.js';
import { inkOf, type PlacedStretch } from './placeBars.js';

export const LINE_HEIGHT = 13;

interface MarksProps {
  readonly stretches: readonly PlacedStretch[];
  readonly labels: readonly AxisLabel[];
  readonly figures: readonly Figure[];
  /** The height at the top of the plot. */
  readonly top: number;
}

/** Over and around the bars: expected, written and pinned marks, noise bands, the broken axis and its labels. */
export function HistogramMarks({ stretches, labels, figures, top }: MarksProps): ReactNode {
  const area = usePlotArea();
  if (!area) return null;
  const y = (height: number): number => area.height * (1 - height / top);
  const paths = {
    'noise-band': '',
    'written-mark': '',
    'expected-mark': '',
    'pinned-mark': '',
    'value-axis': '',
  };
  for (const stretch of stretches) {
    paths['value-axis'] += `M${stretch.left},${area.height + 4}v-3.5h${stretch.width}v3.5`;
    for (const bar of stretch.bars) {
      const width = Math.min(bar.width, bar.named ? 22 : inkOf(bar).width + 8);
      const from = (height: number): string => `M${bar.middle - width / 2},${y(height)}h${width}`;
      const { expectedHeight, writtenHeight, pinnedHeight, bandHeights: band } = bar;
      if (expectedHeight) paths['expected-mark'] += from(expectedHeight);
      if (writtenHeight) paths['written-mark'] += from(writtenHeight);
      if (pinnedHeight) paths['pinned-mark'] += from(pinnedHeight);
      if (band?.[1]) paths['noise-band'] += `${from(band[0])}V${y(band[1])}h${-width}z`;
    }
  }
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.line}>
      <g transform={`translate(${area.x} ${area.y})`} textAnchor="middle">
        {Object.entries(paths).map(([name, d]) => d && <path key={name} className={name} d={d} />)}
        {figures.map(({ text, x, height = top }) => (
          <text key={x} className="figure" x={x} y={y(height) - 5}>
            {text}
          </text>
        ))}
        {labels.map(({ text, x, line }, i) => (
          <text key={i} className="value-label" x={x} y={area.height + 16 + line * LINE_HEIGHT}>
            {text}
          </text>
        ))}
      </g>
    </ZIndexLayer>
  );
}

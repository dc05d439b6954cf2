import type { ReactNode } from 'react';
import { DefaultZIndexes, usePlotArea, ZIndexLayer } from 'recharts';
import type { Plot } from './plot.js';

export function barWidth(slot: number): number {
  return Math.max(1, Math.min(88, slot > 6 ? Math.floor(slot * 0.8) : slot - 1));
}

/** Over the bars: the expected marks, the bands of sampling noise, and the breaks in the axis. */
export function Expectations({ plot: { bars, top } }: { plot: Plot }): ReactNode {
  const area = usePlotArea();
  if (!area) return null;
  const slot = area.width / bars.length;
  const width = Math.min(slot, barWidth(slot) + 12);
  const y = (height: number): number => area.y + area.height * (1 - height / top);
  let marks = '';
  let bands = '';
  let breaks = '';
  for (const { index, expectedHeight, bandHeights, afterGap } of bars) {
    const left = area.x + (index + 0.5) * slot - width / 2;
    if (expectedHeight) marks += `M${left},${y(expectedHeight)}h${width}`;
    if (bandHeights)
      bands += `M${left},${y(bandHeights[0])}h${width}V${y(bandHeights[1])}h${-width}z`;
    if (afterGap) breaks += `M${area.x + index * slot},${area.y}v${area.height + 4}`;
  }
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.line}>
      {bands && <path className="noise-band" d={bands} />}
      {marks && <path className="expected-mark" d={marks} />}
      {breaks && <path className="axis-break" d={breaks} />}
    </ZIndexLayer>
  );
}

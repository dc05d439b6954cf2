import { byStretch, type PlotBar } from './plot.js';

const WIDEST_LONE = 46;

/** From the left of the plot, in pixels. */
export interface PixelSpan {
  readonly left: number;
  readonly width: number;
}

export interface PlacedBar extends PlotBar, PixelSpan {
  readonly middle: number;
}

export interface PlacedStretch extends PixelSpan {
  readonly bars: readonly PlacedBar[];
}

/**
 * Sets the stretches apart. Where every bar is one value, all are equally wide. Otherwise a lone
 * value gets a narrow place, and the other stretches share the rest equally.
 */
export function placeBars(bars: readonly PlotBar[], room: number): PlacedStretch[] {
  const stretches = byStretch(bars);
  const gap = Math.min(12, room / stretches.length / 4);
  const free = room - gap * (stretches.length - 1);
  const binned = bars.some(({ size }) => size > 1);
  const wide = stretches.filter((stretch) => stretch.length > 1).length;
  const lone = wide > 0 ? Math.min(WIDEST_LONE, free / stretches.length) : free / stretches.length;
  const each = (free - lone * (stretches.length - wide)) / wide;

  let left = -gap;
  return stretches.map((stretch) => {
    const width = binned
      ? stretch.length > 1
        ? each
        : lone
      : (free * stretch.length) / bars.length;
    const perValue = width / stretch.reduce((sum, { size }) => sum + size, 0);
    const start = (left += gap);
    const placed = stretch.map((bar) => {
      const extent = { left, width: perValue * bar.size };
      left += extent.width;
      return { ...bar, ...extent, middle: extent.left + extent.width / 2 };
    });
    return { left: start, width, bars: placed };
  });
}

/** What is filled of a bar's place. */
export function inkOf({ middle, width }: PlacedBar): PixelSpan {
  const filled = Math.max(
    1,
    Math.min(64, width > 8 ? width * 0.82 : width - (width > 3 ? 1 : 0.4)),
  );
  return { left: middle - filled / 2, width: filled };
}

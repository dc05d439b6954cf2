import { formatCount } from '../../formats/numbers.js';
import type { Order } from '../../worker/results.js';

const GAP = 4;
/** The room that a draw needs for its tick to stand apart from the next. */
const SLOT = 2.3;
const LEAST_BOX = 13;
const ROUND_COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50];

export interface Box {
  /** Its draws in the excerpt, the last excluded. */
  readonly from: number;
  readonly to: number;
  readonly left: number;
  readonly width: number;
  /** `part`: it began before the excerpt or ends after it, so that its counts say nothing. */
  readonly state: 'whole' | 'part' | 'broken';
}

/** The part of an order that fits a picture. */
export interface PlacedBoxes {
  readonly boxes: readonly Box[];
  readonly from: number;
  readonly to: number;
  /** The width of a draw. */
  readonly slot: number;
}

function roundDown(count: number): number {
  return ROUND_COUNTS.findLast((round) => round <= count) ?? 1;
}

/** A walk that moves little from draw to draw needs many draws to show, and one that leaps needs room. */
function slotOfWalk({ values }: Order): number {
  const first = Array.from(values.subarray(0, 400), (value) => (value - values[0]) | 0);
  const travelled = first.reduce((sum, value, i) => sum + Math.abs(value - (first[i - 1] ?? 0)), 0);
  const range = Math.max(...first) - Math.min(...first) || 1;
  return Math.max(0.8, (12 * travelled) / first.length / range);
}

/**
 * As many boxes as fit, but at least `fewest`, from the one that holds the draw `wanted`. By default
 * that is the first, or the one before a broken cycle.
 */
export function placeBoxes(
  order: Order,
  width: number,
  fewest: number,
  wanted?: number,
): PlacedBoxes {
  const { ends, broken = [], begun } = order;
  const { length } = order.values;
  if (ends.length === 0) {
    const room = order.picture === 'walk' ? slotOfWalk(order) : SLOT;
    const most = order.box ? length : 10 * roundDown(width / room / 10);
    const from = Math.max(0, Math.min(wanted ?? 0, length - most));
    const to = Math.min(length, from + most);
    const box = { from, to, left: 0, width, state: 'part' } as const;
    return { boxes: [box], from, to, slot: width / (to - from) };
  }

  const edges = [0, ...ends, ...(ends.at(-1) === length ? [] : [length])];
  const usual = ends[ends.length - 1] / ends.length;
  const fitting = roundDown((width + GAP) / (Math.max(LEAST_BOX, usual * SLOT) + GAP));
  // A last box that is unfinished is shown only where there is room to spare.
  const count = Math.min(Math.max(fitting, Math.min(fewest, ends.length)), edges.length - 1);
  const at =
    wanted === undefined
      ? (broken.at(0) ?? 0) - Math.floor(count / 2)
      : edges.findLastIndex((edge) => edge <= wanted);
  const first = Math.max(0, Math.min(at, edges.length - 1 - count));
  const [from, to] = [edges[first], edges[first + count]];
  const slot = (width - GAP * (count - 1)) / (to - from);
  const boxes = Array.from({ length: count }, (_, i): Box => {
    const index = first + i;
    const part = index === ends.length || (index === 0 && begun);
    return {
      from: edges[index],
      to: edges[index + 1],
      left: (edges[index] - from) * slot + i * GAP,
      width: (edges[index + 1] - edges[index]) * slot,
      state: broken.includes(index) ? 'broken' : part ? 'part' : 'whole',
    };
  });
  return { boxes, from, to, slot };
}

/** The left edge of a draw. */
export function leftOf({ boxes, slot }: PlacedBoxes, draw: number): number {
  const box = boxes.findLast(({ from }) => from <= draw) ?? boxes[0];
  return box.left + (draw - box.from) * slot;
}

/** The draw that is nearest to `x`. */
export function drawAt({ boxes, slot }: PlacedBoxes, x: number): number {
  const { from, to, left } = boxes.findLast((box) => box.left <= x) ?? boxes[0];
  return Math.max(from, Math.min(to - 1, from + Math.floor((x - left) / slot)));
}

/** "first 100 draws, a box for each cycle". */
export function captionOf({ start, box, ends, cycles }: Order, { from, to }: PlacedBoxes): string {
  const [first, last] = [start + from + 1, start + to].map(formatCount);
  const draws =
    first !== '1' ? `draws ${first} to ${last}` : to > 1 ? `first ${last} draws` : 'first draw';
  if (!box) return draws;
  if (box === 'cycle')
    return `${draws}, ${ends.length > 0 ? 'a box for each cycle' : 'within one cycle'}`;
  const boxes = `${draws}, in boxes of ${formatCount(box.size)}${box.of === 'picks' ? ' picks' : ''}`;
  return cycles ? `${boxes}; a cycle is longer` : boxes;
}

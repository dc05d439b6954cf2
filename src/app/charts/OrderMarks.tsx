import type { ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import type { Order, Summary } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';
import { colourAt, colourBetween } from './colours.js';
import type { Box, PlacedBoxes } from './placeBoxes.js';

/** The room under a box for its count. */
export const COUNT_HEIGHT = 12;
const DIGIT_WIDTH = 6;
const THINNEST_TICK = 1.4;

const round = (pixels: number): number => Math.round(pixels * 100) / 100;

function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${round(x)},${round(y)}h${round(width)}v${round(height)}h${-round(width)}z`;
}

/** The first of `texts` that fits under the box. */
function Count({ box, y, texts }: { box: Box; y: number; texts: readonly string[] }): ReactNode {
  const text = texts.find((each) => each.length * DIGIT_WIDTH <= box.width + 3);
  if (box.state === 'part' || text === undefined) return null;
  return (
    <text className={`count ${box.state}`} x={box.left + box.width / 2} y={y + COUNT_HEIGHT - 2}>
      {text}
    </text>
  );
}

interface MarksProps {
  readonly summary: Summary;
  readonly placed: PlacedBoxes;
  readonly height: number;
}

/** The draws of a row within a box. */
export function drawsIn({ rows }: Order, row: number, box: Box): number {
  return rows.subarray(box.from, box.to).filter((each) => each === row).length;
}

/** For each pick of a row within a box: its first draw, and how many it gave. */
function picksIn({ rows, picked }: Order, row: number, box: Box): [number, number][] {
  const picks: [number, number][] = [];
  for (let draw = box.from; draw < box.to; draw++) {
    if (rows[draw] !== row) continue;
    if (picked[draw] === 1 || picks.length === 0) picks.push([draw, 1]);
    else picks[picks.length - 1][1]++;
  }
  return picks;
}

/** A tick for each draw of one entry, counted under each box. A burst is one run, and stands out by its height. */
export function Lane({ summary, placed, height, row }: MarksProps & { row: number }): ReactNode {
  const { order, entries } = summary;
  const { boxes, slot } = placed;
  const picks = boxes.map((box) => picksIn(order, row, box));
  const bursts = order.picked.includes(0);
  // Where there are bursts, single picks must not run together however dense they are.
  const space = bursts ? Math.min(1.5, slot / 2) : slot >= 2 ? Math.min(1.5, slot / 4) : 0;
  // A rare entry stays visible among thousands of draws, and a common one is not blotted out.
  const room = (slot * (placed.to - placed.from)) / picks.flat().length;
  const thinnest = Math.min(THINNEST_TICK, room / (bursts ? 4 : 2));
  const ticks = boxes.flatMap(({ left, from }, i) =>
    picks[i].map(([draw, draws]) => {
      const width = Math.max(
        thinnest,
        draws * slot - (draws > 1 ? Math.min(1.5, slot * 1.5) : space),
      );
      const inset = bursts && draws === 1 ? height / 4 : 0;
      const x = left + (draw - from + draws / 2) * slot - width / 2;
      return rectangle(x, inset, width, height - 2 * inset);
    }),
  );
  return (
    <>
      <path
        className="box"
        d={boxes.map((box) => rectangle(box.left, 0, box.width, height)).join('')}
      />
      <path className="ticks" fill={colourAt(entries?.bars[row].colour ?? -1)} d={ticks.join('')} />
      {order.counted &&
        boxes.map((box, i) => (
          <Count key={i} box={box} y={height} texts={[formatCount(drawsIn(order, row, box))]} />
        ))}
    </>
  );
}

/** The rows of the entries that can be picked. */
export function liveRows({ entries }: Summary): number[] {
  return entries?.bars.flatMap(({ declared }, row) => (declared > 0 ? row : [])) ?? [];
}

/** What the dots stand on: a level for each entry or each value of a deck, or else a plain axis. */
export interface DotScale {
  /** From the bottom up. A plain axis has only its two ends. */
  readonly levels: readonly { readonly label: string; readonly tickets: number }[];
  readonly plain: boolean;
  /** The level of a draw, which on a plain axis is a fraction. */
  readonly levelOf: (draw: number) => number | undefined;
  /** A box is as long as a cycle, so that a level can be held against its tickets. */
  readonly holes: boolean;
}

export function dotScale(summary: Summary, { from, to }: PlacedBoxes, labels: Labels): DotScale {
  const { picture, values, rows, deck, box, counted, tickets: total } = summary.order;
  const position = (value: number): number =>
    labels.notation.format === 'signed' ? value | 0 : value;
  const holes = counted && (box === 'cycle' || box?.size === total);
  const levelled = (
    keys: ArrayLike<number>,
    steps: readonly number[],
    levels: DotScale['levels'],
  ): DotScale => {
    const ranks = new Map(steps.map((step, i) => [step, i]));
    return { levels, plain: false, holes, levelOf: (draw) => ranks.get(keys[draw]) };
  };
  const bars = summary.entries?.bars ?? [];
  const live = liveRows(summary).reverse();
  const { kind } = summary.entries ?? {};
  // A walk's height must be its value, which an entry tells only if it has just one.
  const single = bars.every(
    ({ values }) => values?.length === 1 && values[0].low === values[0].high,
  );
  if (live.length > 1 && !deck && kind !== 'choice' && (picture !== 'walk' || single)) {
    const levels = live.map((row) => ({
      label: labels.entry(bars[row].label),
      tickets: Math.round(bars[row].declared * total),
    }));
    return levelled(rows, live, levels);
  }
  if (deck) {
    const cards = [...deck].sort(([a], [b]) => position(a) - position(b));
    const levels = cards.map(([value, tickets]) => ({ label: labels.value(value), tickets }));
    return levelled(
      values,
      cards.map(([value]) => value),
      levels,
    );
  }
  const shown = Array.from(values.subarray(from, to), position);
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  return {
    levels: [low, high].map((value) => ({ label: labels.value(value >>> 0), tickets: 0 })),
    plain: true,
    holes: false,
    levelOf: (draw) => (high > low ? (position(values[draw]) - low) / (high - low) : 0.5),
  };
}

/** Value against draw. A box is filled in at each level that has all its tickets, and has a hole at the others. */
export function Dots({
  summary,
  placed,
  height,
  scale,
}: MarksProps & { scale: DotScale }): ReactNode {
  const { order, entries, colours } = summary;
  const { boxes, slot } = placed;
  const { levels, plain, holes } = scale;
  const size = Math.max(1.6, Math.min(4, height / 8, 1.2 + slot * 0.9));
  const step = plain ? height - size : height / levels.length;
  const y = (level: number): number => height - level * step - (plain ? size : step) / 2;
  const dots = new Map<string, string>();
  const line: string[] = [];
  const full = boxes.map(({ from, to, left }) => {
    const picks = levels.map(() => 0);
    for (let draw = from; draw < to; draw++) {
      const level = scale.levelOf(draw);
      if (level === undefined) continue;
      if (holes) picks[level] += order.picked[draw];
      const [bar, value] = [entries?.bars[order.rows[draw]], order.values[draw]];
      const colour = bar
        ? colourAt(bar.colour)
        : colourBetween(colours, { low: value, high: value });
      const point = `${round(left + (draw - from + 0.5) * slot)},${round(y(level))}`;
      dots.set(colour, `${dots.get(colour) ?? ''}M${point}h0`);
      line.push(point);
    }
    return levels.flatMap(({ tickets }, level) => (picks[level] >= tickets ? level : []));
  });
  const ground = boxes.flatMap(({ left, width, state }, i) =>
    holes && state !== 'part'
      ? full[i].map((level) => rectangle(left, y(level) - step / 2, width, step))
      : rectangle(left, 0, width, height),
  );
  return (
    <>
      <path className={holes ? 'box full' : 'box'} d={ground.join('')} />
      {order.picture === 'walk' && <polyline className="walk" points={line.join(' ')} />}
      {Array.from(dots, ([colour, d]) => (
        <path key={colour} className="dots" stroke={colour} strokeWidth={size} d={d} />
      ))}
      {holes &&
        boxes.map((box, i) => {
          const texts = [`${full[i].length} of ${levels.length}`, String(full[i].length)];
          return <Count key={i} box={box} y={height} texts={texts} />;
        })}
    </>
  );
}

/** A frame around each cycle that does not hold its tickets. */
export function BrokenFrames({ placed, height }: Omit<MarksProps, 'summary'>): ReactNode {
  return placed.boxes.map(
    ({ state, left, width }) =>
      state === 'broken' && (
        <rect
          key={left}
          className="broken-cycle"
          x={left - 2}
          y={-2}
          width={width + 4}
          height={height + 3}
          rx={3}
        />
      ),
  );
}

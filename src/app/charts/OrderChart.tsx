import {
  memo,
  useMemo,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { formatCount } from '../../formats/numbers.js';
import { counted } from '../../formats/words.js';
import type { EntryBar, Summary } from '../../worker/results.js';
import { useWidth } from '../ui/useWidth.js';
import { cutApart } from './abbreviate.js';
import { CHAR_WIDTH } from './axisLabels.js';
import { gapQuestion } from './entryQuestions.js';
import type { Labels } from '../cards/labels.js';
import {
  BrokenFrames,
  COUNT_HEIGHT,
  dotScale,
  Dots,
  Lane,
  liveRows,
  drawsIn,
  type DotScale,
} from './OrderMarks.js';
import { captionOf, drawAt, leftOf, placeBoxes, type PlacedBoxes } from './placeBoxes.js';
import { QuestionButtons } from './QuestionButtons.js';

const HEAD = 18;
/** The caption of lanes stands below them, so that it is not read as the heading of their gaps. */
const FOOT = 14;
const TICK_HEIGHT = 10;
/** A level of dots that is this high has a label. */
const LEVEL_HEIGHT = 11;
const [LETTER_WIDTH, FIGURE_WIDTH] = [5.7, 6.6];

interface OrderProps {
  readonly name: string;
  readonly summary: Summary;
  readonly labels: Labels;
  /** The draws are the program's own, so that there are questions to ask about them. */
  readonly own: boolean;
  /** In Details: the picture is taller, and shows from this draw of the excerpt on. */
  readonly from?: number;
}

interface Frame {
  readonly left: number;
  readonly right: number;
  /** Of the plot, which stands under the caption. */
  readonly height: number;
  readonly placed: PlacedBoxes;
  readonly plot: ReactNode;
  /** What it shows, for those who cannot see it. */
  readonly words: string;
  /** The heading of its figures. */
  readonly head: string | undefined;
  readonly over?: ReactNode;
}

/** How long a gap can be under any seed, where that is known. The picks of an `r{}` are independent. */
function limitOf({ longestGap }: EntryBar, { entries }: Summary): string {
  if (longestGap !== undefined) return `limit ${formatCount(longestGap)}`;
  return entries?.kind === 'sample' && !entries.ruled ? 'no limit' : '';
}

function laneHeight({ order }: Summary): number {
  return TICK_HEIGHT + (order.counted ? COUNT_HEIGHT + 3 : 5);
}

function dotsHeight(summary: Summary, large: boolean): number {
  const levels = summary.order.deck?.size ?? liveRows(summary).length;
  const height = Math.min(104, Math.max(56, Math.round(levels * 1.5)));
  return large ? Math.max(160, 2 * height) : height;
}

/** Labels that would leave the picture too little room are cut. The bars above have them whole. */
function labelColumn(texts: readonly string[], width: number): { short: string[]; left: number } {
  const longest = Math.max(4, ...texts.map(({ length }) => length));
  const chars = longest <= width / 25 ? longest : Math.floor(width / 31);
  return { short: cutApart(texts, chars), left: Math.ceil(chars * CHAR_WIDTH) + 8 };
}

function Label({ text, short, y }: { text: string; short: string; y: number }): ReactNode {
  return (
    <text className="lane-label" x={-8} y={y} textAnchor="end">
      {short !== text && <title>{text}</title>}
      {short}
    </text>
  );
}

function lanesFrame({ name, summary, labels, own, from }: OrderProps, width: number): Frame {
  const bars = summary.entries?.bars ?? [];
  const lanes = liveRows(summary).map((row) => ({
    row,
    label: labels.entry(bars[row].label),
    gap: formatCount(bars[row].gap),
    limit: limitOf(bars[row], summary),
  }));
  const { short, left } = labelColumn(
    lanes.map(({ label }) => label),
    width,
  );
  const limitWidth = LETTER_WIDTH * Math.max(...lanes.map(({ limit }) => limit.length));
  const right =
    width - limitWidth - 14 - FIGURE_WIDTH * Math.max(...lanes.map(({ gap }) => gap.length));
  const placed = placeBoxes(
    summary.order,
    right - left,
    summary.order.picked.includes(0) ? 2 : 4,
    from,
  );
  const each = laneHeight(summary);
  const plot = lanes.map(({ row, label, gap, limit }, i) => (
    <g key={row} className="lane" transform={`translate(0 ${i * each})`}>
      <Label text={label} short={short[i]} y={9} />
      <Lane summary={summary} placed={placed} height={TICK_HEIGHT} row={row} />
      <text className="gap" y={9} textAnchor="end">
        <tspan className="strong" x={width - left - limitWidth}>
          {gap}
        </tspan>{' '}
        <tspan x={width - left}>{limit}</tspan>
      </text>
    </g>
  ));
  const whole = placed.boxes.filter(({ state }) => state !== 'part');
  const words = lanes.map(({ row, label, gap, limit }) => {
    const counts = whole.map((box) => drawsIn(summary.order, row, box));
    return `${label}: ${counts.join(', ')}; longest gap ${gap}${limit && `, ${limit}`}`;
  });
  const questions = lanes.map(({ row }) => gapQuestion(name, bars[row], labels));
  const box = { left: right + 4, width: width - right, top: HEAD - 4, height: each };
  const over = own && <QuestionButtons questions={questions} box={box} />;
  return {
    left,
    right,
    height: lanes.length * each - 3,
    head: `longest gap in all ${counted(summary.draws, 'draw')}`,
    placed,
    plot,
    words: words.join('. '),
    over,
  };
}

function dotsFrame({ summary, labels, from }: OrderProps, width: number): Frame {
  const { order } = summary;
  const height = dotsHeight(summary, from !== undefined);
  function layOut(left: number): [PlacedBoxes, DotScale, { text: string; y: number }[]] {
    const placed = placeBoxes(order, width - left, 3, from);
    const scale = dotScale(summary, placed, labels);
    const { levels, plain } = scale;
    const step = height / levels.length;
    const marks =
      !plain && step >= LEVEL_HEIGHT
        ? levels.map(({ label }, i) => ({ text: label, y: height - (i + 0.5) * step + 4 }))
        : [
            { text: levels[0].label, y: height },
            { text: levels[levels.length - 1].label, y: 8 },
          ];
    return [placed, scale, marks];
  }
  // The labels depend on the draws that fit, and those on the room that the labels leave.
  const { left } = labelColumn(
    layOut(0)[2].map(({ text }) => text),
    width,
  );
  const [placed, scale, marks] = layOut(left);
  const short = cutApart(
    marks.map(({ text }) => text),
    Math.floor((left - 8) / CHAR_WIDTH),
  );
  const plot = (
    <>
      {marks.map(({ text, y }, i) => (
        <Label key={y} text={text} short={short[i]} y={y} />
      ))}
      <Dots summary={summary} placed={placed} height={height} scale={scale} />
    </>
  );
  const first = order.values.subarray(placed.from, placed.from + 16);
  const words = `${Array.from(first, (value) => labels.value(value)).join(', ')}…`;
  const once = scale.levels.every(({ tickets }) => tickets === 1);
  const head = scale.holes ? (once ? 'how many came' : 'how many came in full') : undefined;
  return {
    left,
    right: width,
    height: height + (scale.holes ? COUNT_HEIGHT : 2),
    placed,
    plot,
    words,
    head,
  };
}

/** Follows the pointer or the arrow keys along the draws, and tells the one that it is on. */
function Cursor({ name, summary, labels, frame }: OrderProps & { frame: Frame }): ReactNode {
  const { left, right, height, placed } = frame;
  const { start, values } = summary.order;
  const [wanted, setWanted] = useState<number>();
  const within = (draw: number): number => Math.max(placed.from, Math.min(placed.to - 1, draw));
  const draw = within(wanted ?? 0);
  const text = `draw ${formatCount(start + draw + 1)}: ${labels.value(values[draw])}`;
  const point = ({ clientX, currentTarget }: PointerEvent): void =>
    setWanted(drawAt(placed, clientX - currentTarget.getBoundingClientRect().left));
  const step = (event: KeyboardEvent): void => {
    const moves: Record<string, number | undefined> = {
      ArrowLeft: draw - 1,
      ArrowRight: draw + 1,
      PageUp: placed.boxes.findLast(({ from }) => from < draw)?.from ?? 0,
      PageDown: placed.boxes.find(({ to }) => to > draw)?.to,
      Home: 0,
      End: Infinity,
    };
    const next = moves[event.key];
    if (next === undefined) return;
    event.preventDefault();
    setWanted(within(next));
  };
  const x = leftOf(placed, draw);
  return (
    <div
      className="draw-cursor"
      style={{ left, width: right - left, top: HEAD - 2, height: height + 2 }}
      role="slider"
      tabIndex={0}
      aria-label={`Draw of ${name}`}
      aria-valuemin={start + placed.from + 1}
      aria-valuemax={start + placed.to}
      aria-valuenow={start + draw + 1}
      aria-valuetext={text}
      onPointerMove={point}
      onPointerDown={point}
      onPointerLeave={({ pointerType }) => pointerType !== 'touch' && setWanted(undefined)}
      onFocus={() => setWanted(draw)}
      onBlur={() => setWanted(undefined)}
      onKeyDown={step}
    >
      {wanted !== undefined && (
        <>
          <i style={{ left: x - 1, width: placed.slot + 2 }} />
          <span style={{ left: x, translate: `${(-100 * x) / (right - left)}%` }}>{text}</span>
        </>
      )}
    </div>
  );
}

/** The order of a variable's draws: a lane for each entry, or value against draw. */
export const OrderChart = memo(function OrderChart(props: OrderProps): ReactNode {
  const { name, summary, from } = props;
  const [ref, width] = useWidth();
  const lanes = summary.order.picture === 'lanes';
  const frame = useMemo(
    () => (width > 0 ? (lanes ? lanesFrame : dotsFrame)(props, width) : undefined),
    [lanes, props, width],
  );
  const guess = lanes
    ? liveRows(summary).length * laneHeight(summary) - 3
    : dotsHeight(summary, from !== undefined) + 2;
  const height = HEAD + (frame?.height ?? guess) + (lanes ? FOOT : 0);
  const caption = frame && captionOf(summary.order, frame.placed);
  const broken = frame?.placed.boxes.some(({ state }) => state === 'broken');
  return (
    <div ref={ref} className="chart order" style={{ height }}>
      {frame && (
        <>
          <svg
            width={width}
            height={height}
            role="img"
            aria-label={`Order of ${name}: ${caption}. ${frame.words}`}
          >
            <text className="caption" y={lanes ? height - 2 : 11}>
              {broken ? caption?.replace(/,.\D*$/, ', ') : caption}
              {broken && <tspan className="broken">with a broken cycle</tspan>}
            </text>
            {frame.head &&
              (lanes || (`${caption} ${frame.head}`.length + 2) * LETTER_WIDTH < width) && (
                <text className="caption" x={width} y={11} textAnchor="end">
                  {frame.head}
                </text>
              )}
            <g transform={`translate(${frame.left} ${HEAD})`}>
              {frame.plot}
              <BrokenFrames placed={frame.placed} height={frame.height} />
            </g>
          </svg>
          <Cursor {...props} frame={frame} />
          {frame.over}
        </>
      )}
    </div>
  );
});

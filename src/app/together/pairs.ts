import { describeAnswer } from '../../formats/answerText.js';
import { closureText } from '../../formats/coverText.js';
import { formatCount } from '../../formats/numbers.js';
import { conditionOn } from '../../formats/questionText.js';
import type { HeatMap, Interval, Outline, Reply } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';
import { coverAxis, memberAt } from '../cover/coverAxis.js';
import type { Tone } from '../ui/Message.js';

const MOST_NAMED = 12;

/** Only an exact answer calls a pair impossible. */
export function emptyCell(
  { impossible }: HeatMap,
  i: number,
  j: number,
): 'impossible' | 'not seen' {
  return impossible?.[i][j] ? 'impossible' : 'not seen';
}

function isBinned(bins: readonly Interval[]): boolean {
  return bins.some(({ low, high }) => low !== high);
}

function some(pairs: readonly string[]): string {
  const more = pairs.length - MOST_NAMED;
  return pairs.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** What the heat map comes to, with a total only where it is known. It names no pair that the grid explains. */
export function describePairs(
  heatMap: HeatMap,
  down: readonly string[],
  across: readonly string[],
): { tone: Tone; text: string }[] {
  const { counts, shares, complete, rows, columns } = heatMap;
  const cells = down.flatMap((a, i) => across.map((b, j) => ({ i, j, text: `(${a}, ${b})` })));
  const empty = cells.filter(({ i, j }) => counts[i][j] === 0);
  const impossible = empty.filter(({ i, j }) => emptyCell(heatMap, i, j) === 'impossible');
  // A pair with a share of 0 can come only in the first rows, so it is not one to wait for.
  const lasting = cells.filter(({ i, j }) => shares?.[i][j] !== 0);
  const early = cells.filter(({ i, j }) => shares?.[i][j] === 0 && counts[i][j] > 0);
  const unseen = lasting.filter(({ i, j }) => counts[i][j] === 0);
  const dyingOut = empty.filter(
    (cell) => shares?.[cell.i][cell.j] === 0 && !impossible.includes(cell),
  );
  const binned = isBinned([...rows, ...columns]);
  const seen = lasting.length - unseen.length;
  const pairs = `${seen === 1 && !complete ? 'pair' : 'pairs'}${binned ? ' of bins' : ''}`;
  const which = early.length + dyingOut.length > 0 ? 'long-run ' : 'possible ';
  const others =
    impossible.length > 0 ? ` ${formatCount(impossible.length)} more cannot come.` : '';

  const total = !complete
    ? `${seen} ${pairs} seen. Which others are possible is not known.`
    : `${seen} of ${lasting.length} ${shares ? which : ''}${pairs} seen.${others}`;
  const within = binned
    ? ' These bins were picked for the chart, so your own coverage may still be open. A cover with your bins will tell.'
    : '';
  const all = complete && !binned && empty.length === 0;
  const list = (of: typeof cells): string => some(of.map(({ text }) => text));
  const tone = all ? 'good' : shares && unseen.length > 0 ? 'warning' : 'info';
  const lines: { tone: Tone; text: string }[] = [{ tone, text: total + within }];
  if (early.length > 0)
    lines.push({ tone: 'info', text: `Only in the first rows: ${list(early)}` });
  if (dyingOut.length > 0) {
    lines.push({ tone: 'warning', text: `Not seen, and 0% in the long run: ${list(dyingOut)}` });
  }
  return lines;
}

/** The cover of the pair, with the heat map's bins. */
export function coverOfPair(heatMap: HeatMap, labels: readonly Labels[], outline: Outline): string {
  const axes = [heatMap.rows, heatMap.columns].map((bins, side) => {
    const everyValue = heatMap.complete && !isBinned(bins);
    return coverAxis(heatMap.pair[side], bins, everyValue, labels[side], outline);
  });
  return `cover(${axes.join(', ')})`;
}

/** How long it takes to see every pair, from the answer to that cover. */
export function describeWait(answer: NonNullable<Reply['answer']>): string | undefined {
  const { cover } = answer;
  if (!cover || cover.wanted === 1) return undefined;
  const rows = closureText(cover);
  if (!rows) return describeAnswer(answer).sentences?.join(' ');
  return `It takes ${rows} to see all ${formatCount(cover.wanted)}, in 99% of tests.`;
}

/** The condition that a variable lies in a bin, with its values as the heat map writes them. */
export function inBin(
  name: string,
  { low, high }: Interval,
  labels: Labels,
  outline: Outline,
): string {
  const named = low === high && memberAt(name, low, labels, outline);
  if (named) return `${name} == ${named.name}`;
  // A bin of signed values that holds both signs is no interval of words.
  if (low >>> 0 > high >>> 0) return `signed(${name}) >= ${low | 0} && signed(${name}) <= ${high}`;
  return conditionOn(name, [{ low, high }], labels.notation) || `${name} >= 0`;
}

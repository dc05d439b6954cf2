import { formatCount } from '../../formats/numbers.js';
import type { HeatMap } from '../../worker/results.js';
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

function some(pairs: readonly string[]): string {
  const more = pairs.length - MOST_NAMED;
  return pairs.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** What the heat map comes to, with a total only where it is known. */
export function describePairs(
  heatMap: HeatMap,
  down: readonly string[],
  across: readonly string[],
): { tone: Tone; text: string }[] {
  const { counts, shares, complete, rows, columns } = heatMap;
  const cells = down.flatMap((a, i) => across.map((b, j) => ({ i, j, text: `(${a}, ${b})` })));
  const empty = cells.filter(({ i, j }) => counts[i][j] === 0);
  const impossible = empty.filter(({ i, j }) => emptyCell(heatMap, i, j) === 'impossible');
  const unseen = empty.filter((cell) => !impossible.includes(cell));
  const binned = [...rows, ...columns].some(({ low, high }) => low !== high);
  const seen = cells.length - empty.length;
  const pairs = `${seen === 1 && !complete ? 'pair' : 'pairs'}${binned ? ' of bins' : ''}`;
  // A share of 0 that is not impossible may still come in the first rows, or may not.
  const possible = shares && unseen.every(({ i, j }) => shares[i][j] > 0);
  const draws = formatCount(counts.flat().reduce((sum, count) => sum + count, 0));

  const total = !complete
    ? `${seen} ${pairs} seen. Which others are possible is not known.`
    : `${seen} of ${cells.length - impossible.length} ${possible ? 'possible ' : ''}${pairs} seen.`;
  const within = binned ? ' Pairs of values within a bin may still be missing.' : '';
  const all = complete && !binned && empty.length === 0;
  const list = (of: typeof cells): string => some(of.map(({ text }) => text));
  const lines: { tone: Tone; text: string }[] = [
    { tone: all ? 'good' : 'info', text: total + within },
  ];
  if (unseen.length > 0) {
    const text = `${possible ? 'Possible, but not' : 'Not'} seen in ${draws} rows: ${list(unseen)}`;
    lines.push({ tone: 'warning', text });
  }
  if (impossible.length > 0) {
    lines.push({ tone: 'warning', text: `Impossible: ${list(impossible)}` });
  }
  return lines;
}

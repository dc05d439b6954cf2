import { lastAtMost } from '../check/values/membership.js';
import type { Shape } from './shape.js';

/** A shape is rare beside one that is this many times as common. */
const ODDS = 8;
const MOST_USUAL = 16;
/** Lines of one shape that a run may have in its header and footer. */
const MOST_AT_EDGES = 3;

export interface Window {
  /** The index of each record's shape, or -1. */
  readonly shapes: Int16Array;
  lineOf(record: number): number;
  readonly isLast: boolean;
  /** The first line of each run after the first. */
  readonly runs: readonly number[];
}

/**
 * The summaries, headers and footers among a window's records, each with the usual shapes that it is
 * unlike. They are told by their wording and their place, and never by their values.
 */
export function findStrays(window: Window, all: readonly Shape[]): Map<number, Shape[]> {
  const { shapes, runs } = window;
  const commonest = all.toSorted((a, b) => b.count - a.count).slice(0, MOST_USUAL);
  const odd = new Map<number, { usual: Shape[]; anywhere: boolean }>();
  for (const shape of all) {
    const usual = commonest.filter(
      (other) => other.count >= ODDS * shape.count && shape.columns.some((c) => other.gives(c)),
    );
    const where = usual.length > 0 && whereOdd(shape, usual);
    if (where === 'anywhere' || (where && shape.count <= MOST_AT_EDGES * (runs.length + 1)))
      odd.set(shape.index, { usual, anywhere: where === 'anywhere' });
  }

  const starts = Uint32Array.from([0, ...runs]);
  const runOf = (record: number): number =>
    lastAtMost(starts, window.lineOf(record), 0, runs.length);
  function isAtEdge(record: number, usual: readonly Shape[]): boolean {
    const isUsual = (at: number): boolean => usual.includes(all[shapes[at]]);
    let [before, after] = [record, record];
    while (before >= 0 && !isUsual(before)) before--;
    while (after < shapes.length && !isUsual(after)) after++;
    if (before < 0 && usual.every(({ earlier }) => earlier === 0)) return true;
    if (after === shapes.length) return window.isLast;
    return before >= 0 && runOf(before) !== runOf(after);
  }

  const strays = new Map<number, Shape[]>();
  for (let record = 0; odd.size > 0 && record < shapes.length; record++) {
    const found = odd.get(shapes[record]);
    if (found && (found.anywhere || isAtEdge(record, found.usual))) strays.set(record, found.usual);
  }
  return strays;
}

/** Where a line of a rare shape is no draw: anywhere, only before or after the draws, or nowhere. */
function whereOdd(shape: Shape, usual: readonly Shape[]): 'anywhere' | 'at an edge' | undefined {
  const sameColumns = ({ columns }: Shape): boolean =>
    columns.length === shape.columns.length && columns.every((c, i) => c === shape.columns[i]);
  const sums = shape.summaryWords.some((word) => !usual.some((u) => u.summaryWords.includes(word)));
  if (usual.some((other) => other.lead === shape.lead && (!sums || sameColumns(other))))
    return undefined;
  const isWhole = shape.columns.length > 1 && usual.some(sameColumns);
  if (sums) return isWhole && !shape.leadsWithSummary ? 'at an edge' : 'anywhere';
  return isWhole ? undefined : 'at an edge';
}

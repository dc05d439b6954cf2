import type { Build } from '../../model/build.js';
import { rowOf } from '../../model/rows.js';
import type { ListShape } from '../../model/streams/list.js';
import { placeOf, type Place } from '../../syntax/source.js';
import { entryShares } from '../exact/entryShares.js';
import { listBehind } from './listBehind.js';

/** Beyond these, more would only slow the page down. */
const MOST_WEIGHTS = 20_000;
const MOST_SOLVED = 40;

/** A weight that is written, for the editor's label. */
export interface WeightShare extends Place {
  /** The entries that it stands before, and the share of picks of each. */
  readonly entries: number;
  readonly share: number;
  /** Where its list has bursts: each one's share of the list's draws, or NaN if that is not known. */
  readonly draws?: number;
  /** Where its list begins and ends, which tells how lists nest. */
  readonly list: readonly [number, number];
}

/** The lists with bursts that give a variable its draws, and each entry's share of those. */
function drawShares(build: Build): Map<ListShape, readonly number[] | undefined> {
  const shares = new Map<ListShape, readonly number[] | undefined>();
  for (const variable of build.variables.values()) {
    const { list, named, rules } = listBehind(variable.stream) ?? {};
    if (named?.length || rules?.length) continue;
    if (!list || list.kind === 'pattern' || list.shape.constants) continue;
    if (shares.size === MOST_SOLVED) break;
    if (list.liveChildren().some(({ traits }) => traits.burst)) {
      shares.set(list.shape, entryShares(variable, rowOf(build, [variable])));
    }
  }
  return shares;
}

export function weightShares(build: Build): WeightShare[] {
  const solved = drawShares(build);
  const weights = build.lists.flatMap((shape) => {
    const { written, tickets, node: list } = shape;
    const shares = solved.get(shape);
    const bursts = solved.has(shape) || (list.kind === 'sample' && shape.traits.burst);
    return written.slice(0, MOST_WEIGHTS).flatMap(({ node, weight, start, count }) => {
      if (!node.weight) return [];
      return {
        ...placeOf(node.weight),
        entries: count,
        share: weight / tickets.total,
        draws: bursts ? (shares?.[start] ?? NaN) : undefined,
        list: [list.from, list.to] as const,
      };
    });
  });
  return weights.slice(0, MOST_WEIGHTS);
}

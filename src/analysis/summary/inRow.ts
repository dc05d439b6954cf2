import { variableNamed, type Build } from '../../model/build.js';
import { rowOf } from '../../model/rows.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { analyse, type Analysis } from '../exact/analyse.js';
import { entryShares } from '../exact/entryShares.js';
import { listBehind, sumOver, type ListBehind } from '../written/listBehind.js';
import type { EntryRow } from './entryRows.js';

/** A variable in its row, and what is known of it before any draw. */
export interface InRow {
  readonly build: Build;
  readonly target: VariableState;
  readonly row: readonly VariableState[];
  readonly analysis: Analysis;
  readonly behind: ListBehind | undefined;
}

export function inRow(build: Build, name: string, drawn?: InRow['row']): InRow {
  const target = variableNamed(build, name);
  const row = drawn ?? rowOf(build, [target]);
  const analysis = analyse(build, target, row);
  return { build, target, row, analysis, behind: listBehind(target.stream) };
}

/** Whether every draw of it is done. A `.prev` is not, until its variable has been drawn. */
export function drawsSingly(stream: Stream): boolean {
  if (stream.kind === 'done' || stream.kind === 'once') return true;
  if (stream.kind === 'prev' || stream.traits.burst) return false;
  const inner = stream.kind === 'reference' ? [stream.variable.stream] : stream.liveChildren();
  return stream.traits.reads === 0 || inner.every(drawsSingly);
}

/** Each row's long-run share of the variable's draws, where that is known. */
export function drawShares(
  { target, row, behind }: InRow,
  rows: readonly EntryRow[],
): number[] | undefined {
  if (behind?.list.liveChildren().every(drawsSingly)) return rows.map(({ declared }) => declared);
  const shares = entryShares(target, row);
  return shares && rows.map((each) => sumOver(each, shares));
}

import { variableNamed, type Build } from '../../model/build.js';
import { rowOf } from '../../model/rows.js';
import { isAlwaysDone } from '../../model/streams/alwaysDone.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { analyse, type Analysis } from '../exact/analyse.js';
import { entryShares } from '../exact/entryShares.js';
import { analyseAsWritten, analyseOrigins } from '../exact/variants.js';
import { coreOf, listBehind, sumOver, type Core, type ListBehind } from '../written/listBehind.js';
import { entryRows, intervalsOf, sideRows, type EntryRow } from './entryRows.js';
import { EntryFinder } from './origins.js';

/** A variable in its row, and what is known of it before any draw. */
export interface InRow extends Core {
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
  const { stream } = target;
  return { build, target, row, analysis, behind: listBehind(stream), ...coreOf(stream) };
}

/** The rows of its chart of entries, if it has one. */
export function chartRows(variable: InRow): EntryRow[] | undefined {
  return variable.behind ? entryRows(variable.behind) : sideRows(variable);
}

/** Whether any stream that has a say in the variable passes the test. */
export function reaches(variable: VariableState, test: (stream: Stream) => boolean): boolean {
  let found = false;
  walk([variable], 'all', (stream) => (found ||= test(stream)));
  return found;
}

/** Whether every draw of it is done. A `.prev` may not be, until its variable has been drawn. */
export function drawsSingly(stream: Stream): boolean {
  if (isAlwaysDone(stream)) return true;
  if (stream.kind === 'prev' || stream.traits.burst) return false;
  const inner = stream.kind === 'reference' ? [stream.variable.stream] : stream.liveChildren();
  return stream.traits.reads === 0 || inner.every(drawsSingly);
}

/** Each row's long-run share of a variable's draws. */
export interface RowShares {
  readonly shares: number[];
  /** It is proved that no draw's row depends on another's. */
  readonly independent: boolean;
}

/** Undefined where they are not known. `asWritten` leaves out the rules on the way. */
export function rowShares(
  variable: InRow,
  rows: readonly EntryRow[],
  asWritten = false,
): RowShares | undefined {
  const { build, target, row, behind, rules } = variable;
  const singly = behind?.list.liveChildren().every(drawsSingly);
  if (behind && (rules.length === 0 || (asWritten && singly))) {
    const ofEntries = singly ? undefined : entryShares(target, row);
    if (!singly && !ofEntries) return undefined;
    const shares = rows.map((each) => (ofEntries ? sumOver(each, ofEntries) : each.declared));
    return { shares, independent: behind.list.kind === 'sample' && !!singly };
  }

  const ofValues = asWritten ? analyseAsWritten(build, target, row) : variable.analysis;
  // What stopped the one analysis would stop the other, and take as long.
  if (!ofValues.exact && (rules.length > 0 || variable.core.traits.remembers)) return undefined;
  // Where no two rows have a value in common, the values tell without a further analysis.
  const byValue = ofValues.exact && EntryFinder.of(rows) !== undefined;
  if (!byValue && behind && !singly) return undefined;
  const found = byValue ? ofValues : analyseOrigins(build, target, row, asWritten);
  if (!found?.exact) return undefined;
  const shares = rows.map((each) => {
    const places = each.slices.map(({ start, count }) => ({ low: start, high: start + count - 1 }));
    const own = !byValue ? places : each.declared > 0 ? intervalsOf(each) : [];
    return own.reduce((sum, { low, high }) => sum + found.shares.between(low, high), 0);
  });
  return { shares, independent: found.independent };
}

export function drawShares(variable: InRow, rows: readonly EntryRow[]): number[] | undefined {
  return rowShares(variable, rows)?.shares;
}

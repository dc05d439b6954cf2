// From a row of a card to the entries whose weights decide its share.

import {
  chartRows,
  coreOf,
  drawShares,
  entryRows,
  entryShares,
  inRow,
  listBehind,
  sidesOf,
  sumOver,
  type Slice,
} from '../analysis/onDemand.js';
import { variableNamed, type Build } from '../model/build.js';
import { Fork } from '../model/fork.js';
import { rowOf } from '../model/rows.js';
import type { Stream } from '../model/streams/stream.js';
import type { VariableState } from '../model/variableState.js';

/** The message is the reason, for a user. */
export class CannotEdit extends Error {}

export interface CardRow {
  /** The variable whose list it is, and the built entries of that. For a side, they are those that choose it. */
  readonly name: string;
  readonly slices: readonly Slice[];
  /** Its share of draws in a build that differs only in weights. Throws CannotEdit. */
  shareIn(build: Build): number;
}

/** The share of a variable's draws that each built entry of its list gives, after any rule. */
export function sharesOfEntries(build: Build, name: string): number[] | undefined {
  const variable = variableNamed(build, name);
  const behind = listBehind(variable.stream);
  if (!behind?.rules.length) return entryShares(variable, rowOf(build, [variable]));
  const rows = entryRows(behind);
  const ofRows = rows && drawShares(inRow(build, name), rows);
  if (!ofRows) return undefined;
  const { weights } = behind.list.shape.tickets;
  const shares = Array.from(weights, () => 0);
  rows.forEach((row, i) => {
    const each = ofRows[i] / sumOver(row, weights) || 0;
    for (const { start, count } of row.slices)
      for (let at = start; at < start + count; at++) shares[at] = each * weights[at];
  });
  return shares;
}

/** Throws CannotEdit. */
export function known(shares: number[] | undefined): number[] {
  if (shares) return shares;
  throw new CannotEdit('The share of draws of these entries is not known exactly.');
}

/** Throws CannotEdit. */
export function cardRow(build: Build, name: string, place: number): CardRow {
  const { stream } = variableNamed(build, name);
  if (sidesOf(coreOf(stream).core).length > 0) return sideRow(build, name, place);
  const behind = listBehind(stream);
  if (behind?.list.kind === 'pattern') {
    throw new CannotEdit('A `Pattern` has no weights: it takes each entry in turn.');
  }
  const row = behind && entryRows(behind)?.at(place);
  if (!row) throw new CannotEdit('No weight stands before this entry.');
  return {
    name,
    slices: row.slices,
    shareIn: (of) => sumOver(row, known(sharesOfEntries(of, name))),
  };
}

function lookedAt(stream: Stream): VariableState[] {
  if (stream.kind === 'trial') return [stream.of];
  return stream.kind === 'prev' ? [stream.variable] : stream.children().flatMap(lookedAt);
}

/** Tries a value of each entry of a list that the conditions look at. The shares tell whether that is all there is to it. */
function sideRow(build: Build, name: string, place: number): CardRow {
  const shareIn = (of: Build): number => {
    const variable = inRow(of, name);
    return known(drawShares(variable, chartRows(variable) ?? []))[place];
  };
  const fork = new Fork();
  const sides = sidesOf(coreOf(fork.variable(variableNamed(build, name)).stream).core);
  const tests = sides.flatMap(({ when }) => when?.stream ?? []);
  const sound = tests.every(({ traits }) => !traits.mayFail);
  for (const variable of new Set(sound ? tests.flatMap(lookedAt) : [])) {
    const behind = listBehind(variable.stream);
    const shares = behind?.list.kind !== 'pattern' && sharesOfEntries(build, variable.name);
    const slices = ((behind && entryRows(behind)) ?? []).flatMap(({ slices, spans }) => {
      variable.prev = variable.trial = (spans.runs.at(0)?.start ?? 0) | 0;
      return sides.findIndex(({ when }) => when?.stream.next() !== 0) === place ? slices : [];
    });
    if (
      shares &&
      slices.length > 0 &&
      Math.abs(sumOver({ slices }, shares) - shareIn(build)) < 1e-9
    )
      return { name: variable.name, slices, shareIn };
  }
  throw new CannotEdit(
    'No entries of one list decide when this side is chosen. Ask for its condition with `expect`, and use Tune.',
  );
}

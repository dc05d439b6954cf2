import type { Model } from '../model/api.js';
import { drawnTwice } from '../model/benchRow.js';
import { variableNamed } from '../model/build.js';
import { LiveModel } from '../model/liveModel.js';
import type { VariableState } from '../model/variableState.js';
import { walk } from '../model/walk.js';
import { rowsOf } from './exportDraws.js';
import type { ExportRequest } from './exportFormats.js';

/** The names whose `.prev` this export reads and never moves on, since it does not draw them. */
export function stillPrevs(model: Model, request: ExportRequest): string[] {
  const still = inEachRow(model, request, (row) => {
    const read = new Set<VariableState>();
    const drawn = walk(row, 'live', (stream) => {
      if (stream.kind === 'prev') read.add(stream.variable);
    });
    return [...read].filter((variable) => !drawn.has(variable) && !isSettled(variable));
  });
  return still.map(({ name }) => name);
}

/** The names that this export gives a turn of their own, though another variable of the row draws them. */
export function doubleDraws(model: Model, request: ExportRequest): string[] {
  return inEachRow(model, request, drawnTwice).map(({ name }) => name);
}

function inEachRow(
  model: Model,
  request: ExportRequest,
  find: (row: VariableState[]) => VariableState[],
): VariableState[] {
  const build = LiveModel.buildOf(model);
  const foundWith = rowsOf(build, request, find);
  const found = new Set(request.names.map((name) => foundWith(variableNamed(build, name))));
  return [...new Set([...found].flat())];
}

/** No draw would change its `.prev`. */
function isSettled({ stream, prev }: VariableState): boolean {
  return stream.kind === 'constant' && (stream.value | 0) === (prev | 0);
}

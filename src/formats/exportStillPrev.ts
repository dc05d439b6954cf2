import type { Model } from '../model/api.js';
import { variableNamed } from '../model/build.js';
import { LiveModel } from '../model/liveModel.js';
import type { VariableState } from '../model/variableState.js';
import { walk } from '../model/walk.js';
import { rowsOf } from './exportDraws.js';
import type { ExportRequest } from './exportFormats.js';

/** The names whose `.prev` this export reads and never moves on, since it does not draw them. */
export function stillPrevs(model: Model, request: ExportRequest): string[] {
  const build = LiveModel.buildOf(model);
  const stillIn = rowsOf(build, request, (row) => {
    const read = new Set<VariableState>();
    const drawn = walk(row, 'live', (stream) => {
      if (stream.kind === 'prev') read.add(stream.variable);
    });
    return [...read].filter((variable) => !drawn.has(variable) && !isSettled(variable));
  });
  const still = new Set(request.names.map((name) => stillIn(variableNamed(build, name))));
  return [...new Set([...still].flat())].map(({ symbol }) => symbol.name);
}

/** No draw would change its `.prev`. */
function isSettled({ stream, prev }: VariableState): boolean {
  return stream.kind === 'constant' && (stream.value | 0) === (prev | 0);
}

import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import type { Budget } from '../shares/budget.js';

/** Whether chance has a say in this node itself. */
export function isRandom(stream: Stream): boolean {
  switch (stream.kind) {
    case 'range':
      return true;
    case 'sample':
    case 'pool':
      return stream.liveChildren().length > 1;
    case 'constant':
    case 'reference':
    case 'prev':
    case 'done':
    case 'once':
    case 'unary':
    case 'binary':
    case 'sequence':
    case 'crate-sequence':
    case 'pattern':
      return false;
  }
}

/** Who can draw and read what, when each of `roots` is drawn once a row. */
export class Census {
  /** Every stream that a draw can reach. */
  readonly streams: Stream[] = [];
  /** The variables that chance has a say in. */
  readonly random = new Set<VariableState>();
  /** For each variable, the number of places that advance it, and that read its `.prev`. */
  readonly advanced = new Map<VariableState, number>();
  readonly read = new Map<VariableState, number>();

  constructor(roots: readonly VariableState[], budget?: Budget) {
    for (const root of roots) increment(this.advanced, root);
    walk(roots, 'live', (stream, owner) => {
      budget?.spend('entries' in stream ? 2 + stream.entries.length / 16 : 2);
      this.streams.push(stream);
      if (isRandom(stream)) this.random.add(owner);
      if (stream.kind === 'reference') increment(this.advanced, stream.variable);
      if (stream.kind === 'prev') increment(this.read, stream.variable);
    });
  }
}

function increment(counts: Map<VariableState, number>, variable: VariableState): void {
  counts.set(variable, (counts.get(variable) ?? 0) + 1);
}

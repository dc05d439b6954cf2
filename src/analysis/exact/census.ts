import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import type { Budget } from '../shares/budget.js';

/** Whether chance has a say in this node itself. */
export function isRandom(stream: Stream): boolean {
  switch (stream.kind) {
    case 'range':
      return true;
    case 'shape':
      return stream.traits.varies;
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
    case 'compare':
    case 'inside':
    case 'choice':
    case 'rule':
    case 'field':
    case 'trial':
      return false;
  }
}

/** Who can draw and read what, when each of `roots` is drawn once a row. */
export class Census {
  /** Every stream that a draw can reach. */
  readonly streams: Stream[] = [];
  /** The variables that chance has a say in. */
  readonly random = new Set<VariableState>();
  /** For each variable, the number of places that advance it, and that read its `.prev`. Its struct's rules are one. */
  readonly advanced = new Map<VariableState, number>();
  readonly read = new Map<VariableState, number>();
  /** The variables that any stream draws, reads or sees on trial, and those that a memory reads. */
  readonly named = new Set<VariableState>();
  readonly remembered = new Set<VariableState>();

  constructor(roots: readonly VariableState[], budget?: Budget) {
    for (const root of roots) increment(this.advanced, root);
    walk(roots, 'live', (stream, owner) => {
      budget?.spend('entries' in stream ? 2 + stream.entries.length / 16 : 2);
      this.streams.push(stream);
      if (isRandom(stream)) this.random.add(owner);
      if (stream.kind === 'reference') increment(this.advanced, stream.variable);
      if (stream.kind === 'field') increment(this.advanced, stream.of);
      if (stream.kind === 'prev') increment(this.read, stream.variable);
      if (stream.kind === 'prev' && stream.access.memory) this.remembered.add(stream.variable);
      if (stream.kind === 'trial') this.named.add(stream.of);
      else if ('variable' in stream) this.named.add(stream.variable);
    });
  }
}

function increment(counts: Map<VariableState, number>, variable: VariableState): void {
  counts.set(variable, (counts.get(variable) ?? 0) + 1);
}

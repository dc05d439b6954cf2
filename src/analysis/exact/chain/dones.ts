import type { Stream } from '../../../model/streams/stream.js';
import type { Plan } from './plan.js';
import type { Task } from './task.js';

/**
 * A list stays on an entry until that entry's draw is **done**. This finds the streams whose done marks the state
 * must track for that. They are few, since most marks are never looked at, or are always true.
 */
export class Dones {
  private readonly seen = new Set<Stream>();
  private readonly certain = new Map<Stream, boolean>();

  constructor(
    private readonly task: Task,
    private readonly plan: Plan,
  ) {
    for (const stream of task.census.streams) {
      if ('shape' in stream && !stream.shape.constants) stream.liveChildren().forEach(this.see);
    }
    if (task.purpose.kind === 'profile') this.see(task.row[task.row.length - 1].stream);
  }

  /** Whether a list waits for this stream's mark, and may have to wait for more than one draw. */
  matter(stream: Stream): boolean {
    return this.seen.has(stream) && !this.always(stream);
  }

  /** Whether each draw from now on is sure to be done. */
  always(stream: Stream): boolean {
    let always = this.certain.get(stream);
    if (always === undefined) this.certain.set(stream, (always = this.prove(stream)));
    return always;
  }

  private readonly see = (stream: Stream): void => {
    if (this.seen.has(stream)) return;
    this.seen.add(stream);
    followed(stream).forEach(this.see);
  };

  private prove(stream: Stream): boolean {
    if (stream.kind === 'prev' && !stream.alwaysDone) {
      const { variable } = stream;
      if (!this.task.census.advanced.has(variable)) return variable.done;
      if (!variable.done && this.plan.prevOf(variable) !== 'nothing') return false;
    }
    const parts = followed(stream);
    if (parts.length > 0 || stream.kind === 'binary') return parts.every((s) => this.always(s));
    if (!('shape' in stream)) return !stream.traits.burst;
    const { constants, tickets } = stream.shape;
    return (
      (stream.kind === 'sample' || tickets.total === 1) &&
      (constants !== undefined || stream.liveChildren().every((entry) => this.always(entry)))
    );
  }
}

/** The streams whose done marks decide this one's. */
function followed(stream: Stream): Stream[] {
  switch (stream.kind) {
    case 'reference':
      return [stream.variable.stream];
    case 'prev':
      return stream.alwaysDone ? [] : [stream.variable.stream];
    case 'choice':
      return stream.sides;
    case 'unary':
      return [stream.operand];
    case 'binary':
      return [stream.left, stream.right].filter((_, i) => ![stream.leftDone, stream.rightDone][i]);
    case 'constant':
    case 'range':
    case 'done':
    case 'once':
    case 'sequence':
    case 'crate-sequence':
    case 'pattern':
    case 'pool':
    case 'sample':
    case 'compare':
    case 'inside':
    case 'rule':
    case 'field':
    case 'trial':
    case 'shape':
      return [];
  }
}

import { Constant } from '../../../model/streams/constant.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Counter } from './counters.js';
import type { Group } from './ticketGroups.js';

/** What the state holds of a stream. */
export type StreamForm =
  /** A roll replaces it. The state holds only the number of its draws, modulo `modulus`. */
  | { readonly kind: 'surrogate'; readonly modulus: number }
  /** The same for a pool, but the state holds its place in the cycle, so that no ticket comes twice. */
  | { readonly kind: 'cycle' }
  /** Nothing: its value is worked out from the number of the row. */
  | { readonly kind: 'counter'; readonly counter: Counter }
  /** All that it remembers. A pool that is followed in order counts its tickets by `groups`. */
  | { readonly kind: 'full'; readonly groups?: readonly Group[] };

/** What the state holds of a variable's `.prev` when a row ends. A formula needs fewer states, unless it grows. */
export type PrevForm = 'nothing' | 'formula' | 'number';

/** The number of the row has a period and a modulus, like a stream that is drawn once a row. */
export const ROW_NUMBER: Stream = /* @__PURE__ */ new Constant(0);

/** How much a chain's state holds. The first plan holds the least, and a plan never changes. */
export class Plan {
  constructor(
    private readonly streams: ReadonlyMap<Stream, StreamForm> = new Map(),
    private readonly prevs: ReadonlyMap<VariableState, PrevForm> = new Map(),
    readonly allowsCounters = true,
  ) {}

  formOf(stream: Stream): StreamForm {
    return this.streams.get(stream) ?? { kind: 'surrogate', modulus: 1 };
  }

  modulusOf(stream: Stream): number {
    const form = this.formOf(stream);
    return form.kind === 'surrogate' ? form.modulus : 1;
  }

  prevOf(variable: VariableState): PrevForm {
    return this.prevs.get(variable) ?? 'nothing';
  }

  counters(): Map<Stream, Counter> {
    const counters = new Map<Stream, Counter>();
    this.streams.forEach((form, s) => form.kind === 'counter' && counters.set(s, form.counter));
    return counters;
  }

  withStream(stream: Stream, form: StreamForm): Plan {
    return new Plan(new Map(this.streams).set(stream, form), this.prevs, this.allowsCounters);
  }

  withPrev(variable: VariableState, form: PrevForm): Plan {
    return new Plan(this.streams, new Map(this.prevs).set(variable, form), this.allowsCounters);
  }

  /** For when the counters prove not to follow from the number of the row. */
  withoutCounters(): Plan {
    const rest = [...this.streams].filter(
      ([s, { kind }]) => kind !== 'counter' && s !== ROW_NUMBER,
    );
    return new Plan(new Map(rest), this.prevs, false);
  }
}

/**
 * A draw needs something that the state does not hold, so the row cannot go on. Whoever built the chain
 * builds it again under the `larger` plan.
 */
export class PlanTooSmall extends Error {
  constructor(readonly larger: Plan) {
    super();
  }
}

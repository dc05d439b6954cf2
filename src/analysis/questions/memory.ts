// Draws alone cannot show that rows depend on each other: a million rows may all lie within one
// burst, or come before the first. So the estimate also asks the program how many rows can hang
// together. The count errs on the high side, since that only widens an interval.

import type { Field } from '../../model/streams/field.js';
import type { Pattern } from '../../model/streams/pattern.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Sample } from '../../model/streams/sample.js';
import type { Stream } from '../../model/streams/stream.js';
import { StreamBounds } from '../../model/streamBounds.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { gcd } from '../shares/integers.js';

/** What is known of a stream's timing, in its own draws. */
interface Timing {
  /** The most draws up to one that is done. */
  readonly burst: number;
  /** The draws after which its state has come round, or is forgotten. */
  readonly span: number;
  /** The parts of it whose values depend on a position, as a counter's do. */
  readonly counters: number;
  /** The least chance of an entry in it, and the least of one that can put a counter out of step. */
  readonly rarest: number;
  readonly slowest: number;
  /** A condition in it has a say, and nothing here tells how seldom that goes one way. */
  readonly decides: boolean;
}

const STATELESS: Timing = { burst: 1, span: 1, counters: 0, rarest: 1, slowest: 1, decides: false };
const ENDLESS = 2 ** 40;

/** Of parts that are drawn `together`, so that their cycles interlock, or only one at a time. */
function combine(parts: readonly Timing[], together: boolean): Timing {
  return parts.reduce((a, b) => {
    const interlock = together && a.counters > 0 && b.counters > 0;
    const span = interlock ? (a.span / gcd(a.span, b.span)) * b.span : Math.max(a.span, b.span);
    return {
      burst: Math.max(a.burst, b.burst),
      span: Math.min(ENDLESS, span),
      counters: together ? a.counters + b.counters : Math.max(a.counters, b.counters),
      rarest: Math.min(a.rarest, b.rarest),
      slowest: Math.min(a.slowest, b.slowest),
      decides: a.decides || b.decides,
    };
  }, STATELESS);
}

/** `inner` moves on once in each cycle of `length` draws. */
function cycling(length: number, inner: Timing): Timing {
  const counters = Math.max(inner.counters, length > 1 ? 1 : 0);
  const [burst, span] = [length, length * inner.span].map((draws) => Math.min(ENDLESS, draws));
  return { ...inner, burst, span, counters };
}

/** A condition says how often `inner` is drawn. */
function irregular(inner: Timing): Timing {
  return { ...inner, slowest: inner.counters > 0 ? 0 : 1, decides: true };
}

/** Of the parts of one try of a rule. */
function retried(parts: readonly Timing[]): Timing {
  return { ...irregular(combine(parts, true)), burst: 1 };
}

/** The kinds that draw each of their parts just once in each draw. */
const EVEN: readonly Stream['kind'][] = ['reference', 'unary', 'binary', 'done'];

/** The variables that a row draws, however indirectly, from within streams that pass a test. */
function drawnWithin(
  row: readonly VariableState[],
  test: (stream: Stream) => boolean,
): Set<VariableState> {
  const within = new Set<Stream>();
  const named: VariableState[] = [];
  walk(row, 'live', (stream) => {
    if (stream.traits.reads === 0 || !(within.has(stream) || test(stream))) return;
    if (stream.kind === 'reference') named.push(stream.variable);
    for (const child of stream.liveChildren()) within.add(child);
  });
  return walk(named, 'live');
}

class Timings {
  /** The longest span of a variable whose `.prev` can stay the same for many rows, or 0. */
  held = 0;
  /** Whether a value may bear on every later row, as where a variable reads its own past. */
  remembers = false;
  private readonly ofVariables = new Map<VariableState, Timing>();
  private readonly lengths = new StreamBounds('long run');
  /** The variables that a side of a choice draws, and all that some rows may draw more often than others. */
  private readonly chosen: ReadonlySet<VariableState>;
  private readonly unevenly: ReadonlySet<VariableState>;

  constructor(private readonly row: ReadonlySet<VariableState>) {
    this.chosen = drawnWithin([...row], ({ kind }) => kind === 'choice');
    this.unevenly = drawnWithin([...row], ({ kind }) => !EVEN.includes(kind));
  }

  /** `place` is that of the row's variable that is being drawn, or −1 within one that it names. */
  of(stream: Stream, place: number): Timing {
    const parts = (): Timing[] => stream.children().map((child) => this.of(child, place));
    switch (stream.kind) {
      case 'constant':
      case 'range':
      case 'once':
      case 'shape':
      case 'trial':
        return STATELESS;
      case 'reference':
        return this.variable(stream.variable);
      case 'prev':
        this.remembers ||= stream.access.memory;
        return stream.access.memory ? STATELESS : this.prev(stream.variable, place);
      case 'compare':
      case 'inside':
        return { ...combine(parts(), true), burst: 1 };
      case 'rule':
        return retried(parts());
      case 'field':
        return this.field(stream, place);
      case 'choice': {
        const [condition, ...sides] = stream.liveChildren().map((child) => this.of(child, place));
        const burst = sides.reduce((sum, side) => sum + side.burst - 1, 1);
        return { ...combine([condition, irregular(combine(sides, false))], true), burst };
      }
      case 'done':
        return { ...this.of(stream.operand, place), burst: 1 };
      case 'unary':
      case 'binary':
        return combine(parts(), true);
      case 'sequence':
      case 'crate-sequence': {
        const inner = combine(parts(), true);
        return cycling(this.lengths.longest(stream), {
          ...inner,
          slowest: inner.decides ? 0 : inner.rarest,
        });
      }
      case 'pattern':
        return this.pattern(stream, place);
      case 'sample':
      case 'pool':
        return this.weighted(stream, place);
    }
  }

  prev(variable: VariableState, place: number): Timing {
    const { burst, span } = this.variable(variable);
    const drawnEachRow = this.row.has(variable);
    if (!drawnEachRow && variable.stream.traits.varies) {
      this.held = Math.max(this.held, span);
      this.remembers ||= this.chosen.has(variable);
    }
    const ofThisRow = drawnEachRow && variable.symbol.index < place;
    // Any other `.prev` is 0 until the first draw, even where all draws give one value.
    const bare = variable.stream.kind === 'constant' && variable.stream.value === variable.prev;
    return { ...STATELESS, burst, span: ofThisRow || bare ? 1 : 2 };
  }

  private variable(variable: VariableState): Timing {
    let timing = this.ofVariables.get(variable);
    if (!timing) this.ofVariables.set(variable, (timing = this.of(variable.stream, -1)));
    return timing;
  }

  /** A row draws all fields of a struct, so there the last one stands for the record. */
  private field({ of, rules, fields }: Field, place: number): Timing {
    if (place >= 0 && rules.length === 0) return STATELESS;
    const children = fields.flatMap((each) => each.children());
    const record = retried(children.map((child) => this.of(child, place)));
    if (place >= 0) return record;
    // One draw more or less of a field can leave it a record behind the others for good.
    this.remembers ||= this.unevenly.has(of);
    return { ...record, span: 2 * record.span };
  }

  private pattern({ entries, shape }: Pattern, place: number): Timing {
    if (shape.constants) return cycling(entries.length, STATELESS);
    const parts = entries.map((entry) => {
      const timing = this.of(entry, place);
      // After its first burst, an operation gives one draw for each turn.
      const span = entry.traits.sticky ? timing.span : Math.ceil(timing.span / timing.burst);
      return { ...timing, span };
    });
    const length = parts.reduce((sum, { burst }) => sum + burst, 0);
    return cycling(length, combine(parts, true));
  }

  private weighted({ kind, entries, shape }: Sample | Pool, place: number): Timing {
    const { weights, total } = shape.tickets;
    let cycle = 0;
    let leastChance = 1;
    const parts: Timing[] = [];
    weights.forEach((weight, i) => {
      if (weight === 0) return;
      const timing = shape.constants ? STATELESS : this.of(entries[i], place);
      cycle += weight * timing.burst;
      leastChance = Math.min(leastChance, weight / total);
      if (timing !== STATELESS) parts.push(timing);
    });
    const inner = combine(parts, false);
    const counters = Math.max(inner.counters, inner.burst > 1 ? 1 : 0);
    // A pool's picks are dependent, but so as to even out: however many, they count as a pair.
    const pairs = kind === 'pool' && leastChance < 1;
    return {
      burst: kind === 'pool' ? Math.min(ENDLESS, cycle) : inner.burst,
      span: Math.max(inner.span, inner.burst) * (pairs ? 2 : 1),
      counters,
      rarest: inner.rarest * leastChance,
      slowest: counters > 0 ? inner.slowest * leastChance : 1,
      decides: inner.decides,
    };
  }
}

/**
 * How many rows can depend on each other. It is 1 only where all are independent, and Infinity where
 * there is no telling. `read` are the variables whose `.prev` is looked at when the row ends.
 */
export function memoryOf(row: readonly VariableState[], read: readonly VariableState[]): number {
  const timings = new Timings(new Set(row));
  const parts = [
    ...row.map(({ stream, symbol }) => timings.of(stream, symbol.index)),
    ...read.map((variable) => timings.prev(variable, Infinity)),
  ];
  const { span, counters, rarest, slowest } = combine(parts, true);
  const { held } = timings;
  // A value is held until its entry is picked again, and two counters stay in step until one slips.
  const slips = counters > 1 ? 1 / slowest : 1;
  const wait = held > 0 && slips < Infinity ? held / rarest : slips;
  return timings.remembers ? Infinity : span * wait;
}

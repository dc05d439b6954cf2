import type { Field } from '../../../model/streams/field.js';
import type { Prev } from '../../../model/streams/prev.js';
import { divides } from '../../../program/operators.js';
import type { Binary } from '../../../model/streams/binary.js';
import type { Once } from '../../../model/streams/once.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import { compare, inside } from '../formulas/conditions.js';
import {
  operate,
  operateUnary,
  rollsIn,
  substitute,
  type Formula,
  type Roll,
} from '../formulas/formula.js';
import { boundsOf } from '../formulas/partition.js';
import { Chance } from './chance.js';
import { Counters, type Counter } from './counters.js';
import { Dones } from './dones.js';
import { drawChoice } from './drawChoice.js';
import { drawList } from './drawList.js';
import { drawFields, drawRule } from './drawRule.js';
import { drawCrateSequence, drawSequence } from './drawSequence.js';
import { drawSurrogate, type Surrogate } from './drawSurrogate.js';
import { Path } from './path.js';
import { PlanTooSmall, type Plan } from './plan.js';
import type { Past, Task } from './task.js';
import { detachFromState } from './ticketGroups.js';

/** The least that one state of a chain takes from the budget. */
export const STATE_STEPS = 25;

/** A stream's `next`, on formulas. It reads and writes the path's state, and sets its `done`. */
export type Draw = () => Formula;

/** In the place of a variable's done mark, where the state does not hold its last draw. */
const FORGOTTEN = -1;

/** A memory with fewer values than this takes fewer states as a number than as a formula. */
const FEW_VALUES = 16;

/**
 * A row's streams as functions on a state, which is an array of formulas. Each stream reserves its `slots` in that
 * array when it is set up, and its `Draw` mirrors the `next` of its kind in model/streams.
 */
export class Machine {
  readonly initial: Formula[] = [];
  readonly path: Path;
  readonly dones: Dones;
  readonly chance: Chance;
  /** The streams that have surrogates whose draws depend on one another, with their periods. */
  readonly periods = new Map<Stream, number>();
  /** Those of them that are counters. */
  readonly knownCounters = new Map<Stream, Counter>();
  private readonly counters: Counters | undefined;
  private readonly variables = new Map<VariableState, Draw>();
  private readonly lastDraws = new Map<VariableState, number>();
  private readonly trials = new Map<VariableState, number>();
  private readonly fields = new Map<Field, Draw>();
  private readonly row: Draw[];
  private readonly wanted: number[];
  private readonly clock = this.slots(0);
  private readonly delay: Delay | undefined;
  /** The streams drawn since this was last cleared. */
  private visits = 0;

  constructor(
    readonly task: Task,
    readonly plan: Plan,
  ) {
    const [{ purpose }, counters] = [task, plan.counters()];
    this.path = new Path(plan, task.budget, purpose.kind === 'rules');
    this.dones = new Dones(task, plan);
    this.chance = new Chance(this.path, task.lockstep);
    this.counters = counters.size > 0 ? new Counters(this, counters) : undefined;
    this.row = task.row.map((variable) => this.variable(variable));
    this.wanted = task.wanted.map((variable) => task.row.indexOf(variable));
    this.delay = purpose.kind === 'values' ? purpose.past && delay(this, purpose.past) : undefined;
  }

  /** Takes the path's next way through one row, and returns the wanted values. */
  run(from: readonly Formula[]): Formula[] {
    const { path, task } = this;
    path.start(from);
    this.visits = 0;
    const drawn = this.row.map((draw) => draw());
    task.budget.spend(2 * this.visits);
    this.chance.endRow();
    const present = this.wanted.map((index) => drawn[index]);
    const values = this.delay?.(present) ?? present;
    const [{ state }, { purpose }] = [path, task];
    if (purpose.kind === 'phases') {
      values.push(state[this.clock]);
      state[this.clock] = (Number(state[this.clock]) + 1) % purpose.period;
    }
    for (const [variable, at] of this.lastDraws) {
      if (this.plan.prevOf(variable) === 'nothing') [state[at], state[at + 1]] = [0, FORGOTTEN];
    }
    if (task.census.remembered.size > 0) this.checkMemories(from);
    path.untieState();
    if (purpose.kind === 'in-order') return detachFromState(this, purpose.observe(values));
    return this.counters?.endRow(values) ?? values;
  }

  /** Throws TooMuchWork at once if so many states are too many, unless only a test's rows are followed. */
  foresee(states: number): void {
    if (this.task.purpose.kind !== 'in-order') this.task.budget.foresee(STATE_STEPS * states);
  }

  /** The part of a surrogate's period that the state does not count, or 0 where that is not known. */
  hiddenPeriod(stream: Stream): number {
    return (this.periods.get(stream) ?? 1) / this.plan.modulusOf(stream);
  }

  /** Reserves slots that start with these values, and returns the index of the first. */
  slots(...values: Formula[]): number {
    return this.initial.push(...values) - values.length;
  }

  /** The slot of a variable's value in the present try of a rule. */
  trial(variable: VariableState): number {
    const at = this.trials.get(variable) ?? this.slots(0);
    this.trials.set(variable, at);
    return at;
  }

  /** Makes the function that takes a variable's new value, and keeps it where something reads it. */
  keep(variable: VariableState): (value: Formula) => Formula {
    if (!this.task.census.read.has(variable)) return (value) => value;
    const { path } = this;
    const at = this.lastDraw(variable);
    const matters = this.dones.matter(variable.stream);
    const decided = this.plan.prevOf(variable) === 'number';
    return (drawn) => {
      const value = decided ? path.branch(drawn) : drawn;
      path.state[at] = value;
      path.state[at + 1] = Number(path.done || !matters);
      return value;
    };
  }

  /** A variable's `.prev`, where it is one number on this path and with these values. */
  lastValue(
    variable: VariableState,
    values: ReadonlyMap<Roll, number> = new Map(),
  ): number | undefined {
    const at = this.lastDraws.get(variable);
    if (at === undefined) return variable.prev;
    const [value] = substitute(this.path.resolve([this.path.state[at]]), values);
    return typeof value === 'number' ? value : undefined;
  }

  /** Undefined where the rest of the row has a say in the stream, if only through a shared seed. */
  surrogate(stream: Stream, owner: VariableState): Surrogate | undefined {
    const found = this.task.surrogate(stream, owner);
    return found?.variables.some(({ symbol }) => this.task.lockstep?.has(symbol))
      ? undefined
      : found;
  }

  stream(stream: Stream, owner: VariableState): Draw {
    this.task.budget.spend(10);
    const counter =
      this.plan.formOf(stream).kind === 'counter' ? this.counters?.draw(stream) : undefined;
    const draw = counter ?? drawSurrogate(this, stream, owner) ?? this.inFull(stream, owner);
    return () => (this.visits++, draw());
  }

  private inFull(stream: Stream, owner: VariableState): Draw {
    const { path } = this;
    const done = (draw: Draw): Draw => {
      return () => {
        const value = draw();
        path.done = true;
        return value;
      };
    };
    switch (stream.kind) {
      case 'constant':
        return done(() => stream.value);
      case 'range':
        return done(this.chance.range(stream, owner));
      case 'reference':
        return this.variable(stream.variable);
      case 'prev':
        return this.prev(stream);
      case 'done':
        return done(this.stream(stream.operand, owner));
      case 'once':
        return done(this.once(stream, owner));
      case 'unary': {
        const operand = this.stream(stream.operand, owner);
        return () => operateUnary(stream.operator, operand());
      }
      case 'binary':
        return this.binary(stream, owner);
      case 'compare': {
        const [left, right] = stream.children().map((side) => this.stream(side, owner));
        return done(() => compare(stream.operator, stream.signed, left(), right()));
      }
      case 'inside': {
        const operand = this.stream(stream.operand, owner);
        return done(
          () => (
            path.budget.spend(10 * stream.intervals.length),
            inside(operand(), stream.intervals)
          ),
        );
      }
      case 'choice':
        return drawChoice(this, stream, owner);
      case 'rule':
        return drawRule(this, stream, owner);
      case 'field':
        return this.field(stream);
      case 'trial': {
        const at = this.trial(stream.of);
        return done(() => path.state[at]);
      }
      case 'shape':
        return done(this.chance.shape(stream, owner));
      case 'sequence':
        return drawSequence(this, stream, owner);
      case 'crate-sequence':
        return drawCrateSequence(this, stream, owner);
      case 'pattern':
      case 'pool':
      case 'sample':
        return drawList(this, stream, owner);
    }
  }

  private variable(variable: VariableState): Draw {
    let draw = this.variables.get(variable);
    if (draw) return draw;
    const inner = (draw = this.stream(variable.stream, variable));
    if (this.task.census.read.has(variable)) {
      const keep = this.keep(variable);
      draw = () => keep(inner());
    }
    this.variables.set(variable, draw);
    return draw;
  }

  private field(field: Field): Draw {
    if (!this.fields.has(field)) {
      const { fields } = field;
      drawFields(this, fields).forEach((draw, i) => this.fields.set(fields[i], draw));
    }
    return this.fields.get(field) as Draw;
  }

  /** Throws PlanTooSmall where a memory has few values, or its formula builds on the last row's and would grow for ever. */
  private checkMemories(from: readonly Formula[]): void {
    const { path, plan, task } = this;
    for (const [variable, at] of this.lastDraws) {
      if (typeof path.state[at] === 'number' || !task.census.remembered.has(variable)) continue;
      const [now, ...before] = path.resolve([path.state[at], ...from]);
      if (typeof now === 'number' || now.kind === 'roll' || before.includes(now)) continue;
      const old = rollsIn(before);
      const grows = rollsIn([now]).some((roll) => old.includes(roll));
      if (!grows && boundsOf(now).high >= FEW_VALUES) continue;
      throw new PlanTooSmall(plan.withPrev(variable, 'number'));
    }
  }

  private prev({ variable, alwaysDone }: Prev): Draw {
    const { path, plan } = this;
    const at = this.task.census.advanced.has(variable)
      ? this.lastDraw(variable)
      : this.slots(variable.prev, Number(variable.done));
    return () => {
      if (path.state[at + 1] === FORGOTTEN)
        throw new PlanTooSmall(plan.withPrev(variable, 'formula'));
      path.done = alwaysDone || path.state[at + 1] === 1;
      return path.state[at];
    };
  }

  /** The slot of a variable's `.prev`. The next one holds its done mark. */
  private lastDraw(variable: VariableState): number {
    const at =
      this.lastDraws.get(variable) ??
      (this.plan.prevOf(variable) !== 'nothing'
        ? this.slots(variable.prev, Number(variable.done))
        : this.slots(0, FORGOTTEN));
    this.lastDraws.set(variable, at);
    return at;
  }

  private once({ value, operand }: Once, owner: VariableState): Draw {
    if (value !== undefined) return () => value;
    const { path } = this;
    const first = this.stream(operand, owner);
    const at = this.slots(0, 0);
    return () => {
      if (path.state[at + 1] === 0) {
        const value = first();
        path.state.splice(at, 2, value, 1);
      }
      return path.state[at];
    };
  }

  private binary(stream: Binary, owner: VariableState): Draw {
    const { path } = this;
    const { operator } = stream;
    const [left, right] = [stream.left, stream.right].map((side) => this.stream(side, owner));
    // A bit for each side that has been done.
    const at = this.dones.matter(stream)
      ? this.slots(Number(stream.leftDone) + 2 * Number(stream.rightDone))
      : undefined;
    return () => {
      const a = left();
      const leftDone = Number(path.done);
      const b = right();
      if (divides(operator) && (typeof b !== 'number' || b === 0)) path.divisors.push(b);
      if (at !== undefined) path.state[at] = Number(path.state[at]) | leftDone | (+path.done << 1);
      path.done = at === undefined || path.state[at] === 3;
      if (typeof a !== 'number' || typeof b !== 'number') path.budget.spend(4);
      return operate(operator, a, b);
    };
  }
}

type Delay = (present: readonly Formula[]) => Formula[];

/** For `past`. Slots: how many rows have been passed over, and a shift register for each value. */
function delay(machine: Machine, { backs, lookBack }: Past): Delay {
  const { path } = machine;
  const passed = machine.slots(0);
  const lines = backs.map((back) => machine.slots(...new Array<number>(back).fill(0)));
  return (present) => {
    const { state } = path;
    const values = present.map((value, i) => {
      const line = [...state.slice(lines[i], lines[i] + backs[i]), value];
      state.splice(lines[i], backs[i], ...line.slice(1));
      return line[0];
    });
    if (state[passed] === lookBack) return values;
    state[passed] = Number(state[passed]) + 1;
    return [];
  };
}

import { divides } from '../../../program/operators.js';
import type { Binary } from '../../../model/streams/binary.js';
import type { Once } from '../../../model/streams/once.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import { operate, operateUnary, type Formula } from '../formulas/formula.js';
import { Chance } from './chance.js';
import { Counters } from './counters.js';
import { Dones } from './dones.js';
import { drawList } from './drawList.js';
import { drawCrateSequence, drawSequence } from './drawSequence.js';
import { drawStandIn } from './drawStandIn.js';
import { observed } from './inOrder.js';
import { Path } from './path.js';
import {
  Replan,
  STATE_STEPS,
  type Counter,
  type Past,
  type Plan,
  type StandIn,
  type Task,
} from './plan.js';

/** A stream's `next`, on formulas. It reads and writes the path's state, and sets its `done`. */
export type Draw = () => Formula;

/** In the place of a variable's done mark, where the state does not hold its last draw. */
const FORGOTTEN = -1;

/** A row's streams as functions on a state. Each mirrors the `next` of its kind in model/streams. */
export class Machine {
  readonly initial: Formula[] = [];
  readonly path: Path;
  readonly dones: Dones;
  readonly chance: Chance;
  /** The streams that have stand-ins whose draws depend on one another, with their periods. */
  readonly periods = new Map<Stream, number>();
  /** Those of them that are counters. */
  readonly knownCounters = new Map<Stream, Counter>();
  private readonly counters: Counters | undefined;
  private readonly variables = new Map<VariableState, Draw>();
  private readonly lastDraws = new Map<VariableState, number>();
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
    this.path = new Path(plan, task.budget);
    this.dones = new Dones(task, plan);
    this.chance = new Chance(this.path, task.lockstep);
    this.counters = plan.counters.size > 0 ? new Counters(this) : undefined;
    this.row = task.row.map((variable) => this.variable(variable));
    this.wanted = task.wanted.map((variable) => task.row.indexOf(variable));
    this.delay = task.past && delay(this, task.past);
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
    const { state } = path;
    if (task.clock) {
      values.push(state[this.clock]);
      state[this.clock] = (Number(state[this.clock]) + 1) % task.clock;
    }
    for (const [variable, at] of this.lastDraws) {
      if (!this.plan.carried.has(variable)) [state[at], state[at + 1]] = [0, FORGOTTEN];
    }
    if (task.observe) return observed(this, task.observe(values));
    return this.counters?.endRow(values) ?? values;
  }

  /** Gives up at once on a long run with so many states. Rows in order may never reach them. */
  foresee(states: number): void {
    if (!this.task.observe) this.task.budget.foresee(STATE_STEPS * states);
  }

  /** Adds these to the state, and returns the place of the first. */
  slots(...values: Formula[]): number {
    return this.initial.push(...values) - values.length;
  }

  /** Undefined where the rest of the row has a say in the stream, if only through a shared seed. */
  standIn(stream: Stream, owner: VariableState): StandIn | undefined {
    const found = this.task.standIn(stream, owner);
    return found?.variables.some(({ symbol }) => this.task.lockstep?.has(symbol))
      ? undefined
      : found;
  }

  stream(stream: Stream, owner: VariableState): Draw {
    this.task.budget.spend(10);
    const counter = this.plan.counters.has(stream) ? this.counters?.draw(stream) : undefined;
    const draw = counter ?? drawStandIn(this, stream, owner) ?? this.spell(stream, owner);
    return () => (this.visits++, draw());
  }

  private spell(stream: Stream, owner: VariableState): Draw {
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
        return this.prev(stream.variable);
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
      const { path } = this;
      const at = this.lastDraw(variable);
      const matters = this.dones.matter(variable.stream);
      draw = () => {
        const value = (path.state[at] = inner());
        path.state[at + 1] = Number(path.done || !matters);
        return value;
      };
    }
    this.variables.set(variable, draw);
    return draw;
  }

  private prev(variable: VariableState): Draw {
    const { path, plan } = this;
    const at = this.task.census.advanced.has(variable)
      ? this.lastDraw(variable)
      : this.slots(variable.prev, Number(variable.done));
    return () => {
      if (path.state[at + 1] === FORGOTTEN) {
        plan.carried.add(variable);
        throw new Replan();
      }
      path.done = path.state[at + 1] === 1;
      return path.state[at];
    };
  }

  /** The place of a variable's `.prev`, which its done mark follows. */
  private lastDraw(variable: VariableState): number {
    const at =
      this.lastDraws.get(variable) ??
      (this.plan.carried.has(variable)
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
      if (path.state[at + 1] === 0) [path.state[at], path.state[at + 1]] = [first(), 1];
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

/** The state holds how many rows have been passed over, and each value on its way back. */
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

import { applyBinary, applyUnary, COMPARE, divides } from '../program/operators.js';
import { walk } from '../model/walk.js';

class Stop extends Error {}

/**
 * Every way through a row, from every state that the first `rows` reach, with nothing left symbolic:
 * every value of every range and every ticket. Variables count as independent. `read` adds the `.prev`
 * of these when the row ends. A way's key is its values, joined with commas. Undefined for a large
 * program or an error, and in the long run for a `Once` to come.
 */
export function waysOf(row, read = [], mostWays = 1500, rows = Infinity) {
  const slots = new Map();
  const start = [];
  const copied = [];
  const variables = walk([...row, ...read], 'all', (stream) => {
    slots.set(stream, start.push(stateOf(stream)) - 1);
    if (stream.kind === 'rule') copied.push(stream.of);
  });
  // A variable's last value, its done mark and its value on trial.
  for (const variable of new Set([...variables, ...copied]))
    slots.set(variable, start.push([variable.prev, variable.done, 0]) - 1);
  // Only the last draws that something reads are kept, or the states would be too many.
  const watched = new Set(read);
  for (const stream of slots.keys()) if (stream.kind === 'prev') watched.add(stream.variable);

  const world = {
    slots,
    watched,
    drawsOnce: rows < Infinity,
    passes: new Map(),
    tries: 4 * mostWays,
  };
  const states = new Map([[JSON.stringify(start), 0]]);
  const depths = [0];
  const ways = [];
  try {
    for (const [text, from] of states) {
      for (const trail = []; depths[from] < rows;) {
        const run = new RowTrial(JSON.parse(text), trail, world);
        const values = row.map((variable) => run.variable(variable)[0]);
        values.push(...read.map((variable) => run.of(variable)[0]));
        const next = JSON.stringify(run.state);
        if (!states.has(next)) states.set(next, depths.push(depths[from] + 1) - 1);
        const key = values.map((value) => value >>> 0).join();
        if (ways.push({ from, to: states.get(next), chance: run.chance, key }) > mostWays)
          return undefined;
        if (!turn(trail)) break;
      }
    }
  } catch (cause) {
    if (cause instanceof Stop) return undefined;
    throw cause;
  }
  return { ways, states: states.size };
}

/** The chance of each way in which so many rows can go from these states, as lists of the rows' keys. */
export function sequencesOf({ ways }, rows, starts = [1], most = 20_000) {
  let all = new Map(Array.from(starts, (chance, state) => [`${state}`, chance]));
  const from = [];
  for (const way of ways) (from[way.from] ??= []).push(way);
  for (let row = 0; row < rows; row++) {
    const next = new Map();
    for (const [text, share] of all) {
      const [state, ...keys] = text.split(' ');
      for (const { to, chance, key } of from[state]) {
        const longer = [to, ...keys, key].join(' ');
        if (next.set(longer, (next.get(longer) ?? 0) + share * chance).size > most)
          return undefined;
      }
    }
    all = next;
  }
  return Array.from(all, ([text, chance]) => ({ chance, rows: text.split(' ').slice(1) }));
}

/** The long-run share of every row that can ever come, by its key. */
export function bruteForce(row, read = [], mostWays = 1500) {
  const found = waysOf(row, read, mostWays);
  const now = found && longRunOf(found);
  if (!now) return undefined;
  const shares = new Map();
  for (const { from, chance, key } of found.ways)
    shares.set(key, (shares.get(key) ?? 0) + now[from] * chance);
  return shares;
}

/** The share of each state, once that stops changing. */
export function longRunOf({ ways, states }) {
  // Staying put half of the time keeps the long run, and ends any period.
  let now = new Float64Array(states).fill(1, 0, 1);
  for (let rounds = 0, change = 1; change > 1e-14; rounds++) {
    if (rounds > 5000) return undefined;
    const next = now.map((share) => share / 2);
    for (const { from, to, chance } of ways) next[to] += (now[from] * chance) / 2;
    change = next.reduce((sum, share, i) => sum + Math.abs(share - now[i]), 0);
    now = next;
  }
  return now;
}

/** Whether there is another way. */
function turn(trail) {
  while (trail.length > 0 && ++trail.at(-1).index === trail.at(-1).count) trail.pop();
  return trail.length > 0;
}

/** The states in which a try passes, and their chances: it follows try after try until none is left. */
function passesOf(start, attempt, world) {
  const known = new Map();
  const waysFrom = (text) => {
    if (known.has(text)) return known.get(text);
    const ways = [];
    for (let trail = [], more = true; more; more = turn(trail)) {
      if (--world.tries < 0) throw new Stop();
      const run = new RowTrial(JSON.parse(text), trail, world);
      const passes = attempt(run);
      ways.push({ passes, chance: run.chance, to: JSON.stringify(run.state) });
    }
    return known.set(text, ways).get(text);
  };
  const passed = new Map();
  let trying = new Map([[start, 1]]);
  for (let tries = 0; [...trying.values()].reduce((a, b) => a + b, 0) > 1e-14; tries++) {
    if (tries > 1000) throw new Stop();
    const next = new Map();
    for (const [text, share] of trying) {
      for (const { passes, chance, to } of waysFrom(text)) {
        const into = passes ? passed : next;
        into.set(to, (into.get(to) ?? 0) + share * chance);
      }
    }
    trying = next;
  }
  return passed;
}

function stateOf(stream) {
  if (stream.kind === 'field') return [stream.given, stream.given ? 0 : stream.of.prev];
  if (stream.kind !== 'pool') return stream.position();
  const left = stream.entries.map(() => 0);
  for (const bag = stream.bag.copy(); bag.left > 0;) left[bag.take(stream.generator.clone())]++;
  return [stream.current, left];
}

/** One way through a row, as the language's reference has it. Draws give [value, done]. */
class RowTrial {
  chance = 1;
  depth = 0;

  constructor(state, trail, world) {
    Object.assign(this, { state, trail, world }, world);
  }

  choose(count) {
    return (this.trail[this.depth++] ??= { index: 0, count }).index;
  }

  pick(weights) {
    const live = [...weights.keys()].filter((i) => weights[i] > 0);
    const entry = live[this.choose(live.length)];
    this.chance *= weights[entry] / weights.reduce((a, b) => a + b);
    return entry;
  }

  variable(variable) {
    const draw = this.draw(variable.stream);
    this.keep(variable, draw);
    return draw;
  }

  keep(variable, draw) {
    if (this.watched.has(variable)) this.of(variable).splice(0, 2, ...draw);
  }

  of(owner) {
    return this.state[this.slots.get(owner)];
  }

  /** Goes on from a try that passes, and returns the values that were on trial. */
  retry(stream, variables, attempt) {
    const { passes } = this.world;
    const start = JSON.stringify(this.state);
    const key = `${this.slots.get(stream)} ${start}`;
    const once = (run) => {
      if (attempt(run)) return true;
      for (const variable of variables) run.of(variable)[2] = 0;
      return false;
    };
    if (!passes.has(key)) passes.set(key, passesOf(start, once, this.world));
    const found = passes.get(key);
    const state = JSON.parse([...found.keys()][this.pick([...found.values()])]);
    // The streams around this one hold their own parts of the state.
    state.forEach((part, i) => this.state[i].splice(0, Infinity, ...part));
    return variables.map((variable) => this.of(variable).splice(2, 1, 0)[0]);
  }

  putOnTrial(variable, operand) {
    const [value] = this.draw(operand);
    this.of(variable)[2] = value;
  }

  record(fields) {
    const last = fields.at(-1);
    const values = this.retry(
      last,
      fields.map(({ of }) => of),
      (run) => {
        for (const { of, operand } of fields) run.putOnTrial(of, operand);
        return last.rules.every(({ condition }) => run.draw(condition)[0] !== 0);
      },
    );
    fields.forEach((field, i) => {
      this.of(field).splice(0, 2, false, values[i]);
      this.keep(field.of, [values[i], true]);
    });
  }

  draw(stream) {
    const own = this.of(stream);
    const args = () => stream.args.map((arg) => this.draw(arg)[0]);
    switch (stream.kind) {
      case 'constant':
        return [stream.value, true];
      case 'range':
        this.chance /= stream.size;
        return [(stream.low + this.choose(stream.size)) | 0, true];
      case 'reference':
        return this.variable(stream.variable);
      case 'prev': {
        const [value, done] = this.of(stream.variable);
        return [value, done || stream.alwaysDone];
      }
      case 'trial':
        return [this.of(stream.of)[2], true];
      case 'shape':
        return [stream.table.values[this.pick(stream.table.tickets.weights)], true];
      case 'compare': {
        const [a, b] = [stream.left, stream.right].map((side) => this.draw(side)[0]);
        return [+COMPARE[stream.operator](...(stream.signed ? [a, b] : [a >>> 0, b >>> 0])), true];
      }
      case 'inside': {
        const value = this.draw(stream.operand)[0] >>> 0;
        return [+stream.intervals.some(({ low, high }) => low <= value && value <= high), true];
      }
      case 'choice':
        return this.draw(this.draw(stream.condition)[0] === 0 ? stream.no : stream.yes);
      case 'rule': {
        const [value] = this.retry(stream, [stream.of], (run) => {
          run.putOnTrial(stream.of, stream.operand);
          return run.draw(stream.condition)[0] !== 0;
        });
        return [value, true];
      }
      case 'field':
        if (own[0]) this.record(stream.fields);
        return [own.splice(0, 2, true, 0)[1], true];
      case 'done':
        return [this.draw(stream.operand)[0], true];
      case 'once':
        if (stream.value === undefined && !this.drawsOnce) throw new Stop();
        return [stream.value ?? (own[1] ??= this.draw(stream.operand)[0]), true];
      case 'unary': {
        const [value, done] = this.draw(stream.operand);
        return [applyUnary(stream.operator, value), done];
      }
      case 'binary': {
        const sides = [this.draw(stream.left), this.draw(stream.right)];
        sides.forEach(([, done], i) => (own[i] ||= Number(done)));
        if (divides(stream.operator) && sides[1][0] === 0) throw new Stop();
        return [applyBinary(stream.operator, sides[0][0], sides[1][0]), !own.includes(0)];
      }
      case 'sequence': {
        if (own[0] === 0) [own[1], own[2], own[0]] = args();
        const [left, value, increment] = own;
        if (left === 0) throw new Stop();
        own.splice(
          0,
          3,
          ...(left === 1 ? [0, 0, 0] : [left - 1, (value + increment) | 0, increment]),
        );
        return [value, left === 1];
      }
      case 'crate-sequence': {
        const [value, increment, last, below] = own;
        own[0] = (value + increment) | 0;
        const done =
          value === last || (own[0] !== last && Number(own[0] >>> 0 < last >>> 0) !== below);
        if (done) [own[0], own[2], own[1]] = args();
        if (done) own[3] = Number(own[0] >>> 0 < own[2] >>> 0);
        if (own[1] === 0) throw new Stop();
        return [value, done];
      }
      case 'pattern': {
        const [value, done] = this.draw(stream.entries[own[0]]);
        if (done) own[0] = (own[0] + 1) % stream.entries.length;
        return [value, done && own[0] === 0];
      }
      default: {
        const { weights } = stream.shape.tickets;
        const left = own[1];
        if (own[0] < 0) {
          own[0] = this.pick(left ?? weights);
          if (left) left[own[0]]--;
        }
        const [value, done] = this.draw(stream.entries[own[0]]);
        if (done) own[0] = -1;
        const ends = done && !own[1]?.some((tickets) => tickets > 0);
        if (ends && left) own[1] = [...weights];
        return [value, ends];
      }
    }
  }
}

import { RvsError } from '../../src/index.js';

/** The message of the RvsError that `action` throws, or the driver's mark for none. */
function faultOf(action) {
  try {
    action();
    return '-';
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    return cause.message;
  }
}

/** Steps for driver.c, each with the line that the library gives for it. */
export class Steps {
  steps = [];
  lines = [];
  /** For each step, what to show if it differs. */
  subjects = [];
  #slots = [];

  /** `compile` makes the library's model of the driver's program `index`. Returns its names. */
  create(slot, { index, subject, compile }, seed) {
    let model;
    const fault = faultOf(() => (model = compile(seed)));
    const names = model?.names ?? [];
    this.#slots[slot] = { model, subject: `seed ${seed} of\n${subject}` };
    this.#add(slot, `create ${slot} ${index} ${seed}`, `${names.length} ${fault}`);
    return names;
  }

  draw(slot, name, count) {
    const variable = this.#slots[slot].model.get(name);
    let sum = 0;
    const take = (value) => (sum = (Math.imul(sum, 31) + value + Number(variable.done())) >>> 0);
    const fault = faultOf(() => {
      for (let i = 0; i < count; i++) take(variable.next());
    });
    if (fault !== '-') take(0);
    this.#add(slot, `draw ${slot} ${name} ${count}`, `${sum} ${stateOf(variable)} ${fault}`);
  }

  /** Draws the bench's row, and sums the last values of all variables after each. */
  drawRows(slot, count) {
    const { model } = this.#slots[slot];
    const row = model.row();
    let [sum, fault] = [0, '-'];
    for (let i = 0; i < count && fault === '-'; i++) {
      fault = faultOf(row.next);
      for (const name of model.names) sum = (Math.imul(sum, 31) + model.get(name).prev()) >>> 0;
    }
    this.#add(slot, `bench ${slot} - ${count}`, `${sum} ${fault}`);
  }

  reset(slot, name) {
    const variable = this.#slots[slot].model.get(name);
    variable.reset();
    this.#add(slot, `reset ${slot} ${name} 0`, `0 ${stateOf(variable)} -`);
  }

  #add(slot, step, line) {
    this.steps.push(step);
    this.lines.push(line);
    this.subjects.push(this.#slots[slot].subject);
  }
}

function stateOf(variable) {
  return `${variable.prev()} ${Number(variable.done())}`;
}

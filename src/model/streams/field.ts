import type { Trying } from '../allowance.js';
import type { DrawFault } from '../drawFault.js';
import type { Traits } from '../traits.js';
import type { VariableState } from '../variableState.js';
import type { CopyContext } from './baseStream.js';
import { noValue, type Test } from './rule.js';
import type { Stream } from './stream.js';
import { Wrapper } from './wrapper.js';

/**
 * A field of a struct with rules. Its operand is its own expression, which is drawn only as a part of a
 * whole record. The last field holds the rules, lends them its generator, and draws the records.
 */
export class Field extends Wrapper implements Trying {
  readonly kind = 'field';
  done = true;
  /** Whether it has given its value of the present record. */
  given = true;
  /** In the last field, the tries of all records so far. */
  tries = 0;
  readonly cost: number;
  /** The last rule that a try of the present record got to, which is the one to blame. */
  private reached = 0;
  private known: readonly Field[] | undefined;

  constructor(
    readonly of: VariableState,
    /** The field that follows it, and for the last the first. */
    readonly following: VariableState,
    operand: Stream,
    /** None but in the last field. */
    readonly rules: readonly Test[],
    traits: Traits,
  ) {
    super(operand, traits);
    this.cost = traits.cost;
  }

  /** All fields of the struct, in order. */
  get fields(): Field[] {
    const after = (field: Field): Field => field.following.stream as Field;
    let last = after(this);
    while (last.rules.length === 0) last = after(last);
    const fields = [after(last)];
    while (fields[fields.length - 1] !== last) fields.push(after(fields[fields.length - 1]));
    return fields;
  }

  next(): number {
    if (this.given) {
      const fields = (this.known ??= this.fields);
      if (!this.of.allowance.open) return this.of.allowance.during(this);
      fields[fields.length - 1].drawRecord(fields);
    }
    this.given = true;
    return this.of.prev;
  }

  private drawRecord(fields: readonly Field[]): void {
    const { rules } = this;
    // A fault has left the fields' expressions halfway through a draw, a pool perhaps with no ticket.
    for (const { of } of fields) if (of.failure) throw of.failure;
    this.reached = 0;
    for (let tries = 1; ; tries++) {
      for (const { of, operand } of fields) of.trial = operand.next();
      this.tries++;
      let passed = 0;
      while (passed < rules.length && rules[passed].condition.next() !== 0) passed++;
      if (passed === rules.length) break;
      if (passed > this.reached) this.reached = passed;
      this.of.allowance.failed(this, tries);
    }
    for (const field of fields) {
      field.given = false;
      field.of.prev = field.of.trial;
      field.of.done = true;
    }
  }

  giveUp(tries: number): DrawFault {
    return noValue(this.rules[this.reached], tries);
  }

  copy(context: CopyContext): Field {
    const rules = this.rules.map(({ node, condition }) => ({
      node,
      condition: condition.copy(context),
    }));
    const [of, following] = [this.of, this.following].map(context.variable);
    const copy = new Field(of, following, this.operand.copy(context), rules, this.traits);
    copy.given = this.given;
    return copy;
  }

  override children(): readonly Stream[] {
    return [this.operand, ...this.rules.map(({ condition }) => condition)];
  }

  override position(): number[] {
    return [Number(this.given)];
  }

  toString(): string {
    return this.operand.toString();
  }
}

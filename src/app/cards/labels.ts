import type { EntryBar, Interval, Notation } from '../../worker/results.js';
import { formatValue, notationFor, type NumberFormat } from '../../formats/numbers.js';

/** How one variable's values are written: by an enum member's name where there is one. */
export class Labels {
  readonly notation: Notation;

  constructor(
    readonly names: ReadonlyMap<number, string>,
    format: NumberFormat | Notation,
  ) {
    this.notation = typeof format === 'string' ? notationFor(format) : format;
  }

  /** With no regard to names. It may be negative. */
  number(value: number): string {
    return formatValue(value >>> 0, this.notation);
  }

  value(value: number): string {
    return this.names.get(value) ?? this.number(value);
  }

  entry(label: EntryBar['label']): string {
    return typeof label === 'number' ? this.value(label) : label;
  }

  interval({ low, high }: Interval): string {
    if (low === high) return this.value(low);
    return `${this.number(low)} to ${this.number(high)}`;
  }

  /** With the number beside a member's name. */
  full(interval: Interval): string {
    const named = interval.low === interval.high && this.names.has(interval.low);
    return this.interval(interval) + (named ? ` (${this.number(interval.low)})` : '');
  }
}

import type { Interval } from '../../worker/results.js';
import { formatValue, type NumberFormat } from '../../formats/numbers.js';

/** How one variable's values are written: by an enum member's name where there is one. */
export class Labels {
  constructor(
    private readonly names: ReadonlyMap<number, string>,
    readonly format: NumberFormat,
  ) {}

  value(value: number): string {
    return this.names.get(value) ?? formatValue(value, this.format);
  }

  interval({ low, high }: Interval): string {
    if (low === high) return this.value(low);
    return `${formatValue(low, this.format)} to ${formatValue(high, this.format)}`;
  }

  /** With the number beside a member's name. */
  full(interval: Interval): string {
    const named = interval.low === interval.high && this.names.has(interval.low);
    return this.interval(interval) + (named ? ` (${formatValue(interval.low, this.format)})` : '');
  }
}

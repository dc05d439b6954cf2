import type { Picker } from '../../random/picker.js';
import type { RandomBits } from '../../random/randomBits.js';
import type { Tickets } from '../../random/tickets.js';
import type { ShapeExpression } from '../../syntax/ast.js';
import { LEAF, type Traits } from '../traits.js';
import { BaseStream, type CopyContext } from './baseStream.js';

/** All of a shape that never changes. Copies share it, and so do builds under other seeds. */
export interface ShapeTable {
  readonly node: ShapeExpression;
  readonly args: readonly number[];
  /** The least value, unsigned. The others follow it one by one, and a few may have no ticket. */
  readonly low: number;
  readonly tickets: Tickets;
  /** As signed words. */
  readonly values: Int32Array;
}

/** `Normal` and the like: an `r{}` of constants, whose weights nobody wrote. */
export class Shape extends BaseStream {
  readonly kind = 'shape';
  done = true;
  readonly traits: Traits;

  constructor(
    readonly table: ShapeTable,
    private readonly picker: Picker,
    private readonly generator: RandomBits,
  ) {
    super();
    this.traits = { ...LEAF, random: true, varies: table.values.length > 1 };
  }

  next(): number {
    return this.table.values[this.picker.pick(this.generator)];
  }

  override fill(out: Int32Array, count: number): void {
    this.picker.pickMany(this.generator, this.table.values, out, count);
  }

  copy(context: CopyContext): Shape {
    return new Shape(this.table, this.picker, context.generator);
  }

  toString(): string {
    const { node, args } = this.table;
    return `${node.name}(${args.map(plainly).join(', ')})`;
  }
}

/** Without an exponent, which Rvs does not read. */
export function plainly(value: number): string {
  const [digits, exponent] = String(value).split('e-');
  return exponent ? `0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}` : digits;
}

import { lookUp } from '../program/symbols.js';
import { Tickets } from '../random/tickets.js';
import type { Entry, ExpandExpression, ListExpression } from '../syntax/ast.js';
import { fail } from '../syntax/diagnostic.js';
import type { StreamBuilder } from './streamBuilder.js';
import { Constant } from './streams/constant.js';
import { knownValue } from './streams/knownValue.js';
import type { ListShape, WrittenEntry } from './streams/list.js';
import { Pattern } from './streams/pattern.js';
import { Pool } from './streams/pool.js';
import { Sample } from './streams/sample.js';
import type { Stream } from './streams/stream.js';
import { freezes, LEAF, traitsOver, type DraftTraits } from './traits.js';
import { wrapped } from './traps/arithmeticTraps.js';
import {
  maySwitch,
  rangeInPool,
  stickyDone,
  swappedWeight,
  zeroWeight,
} from './traps/listTraps.js';
import { mixedEnums } from './traps/mixedEnums.js';
import { stuckEntry } from './traps/nameTraps.js';

export function buildList(builder: StreamBuilder, node: ListExpression): Stream {
  const { rules, meter, lists } = builder.context;
  const list = new EntryBuilder(builder, node);
  const written = node.entries.map((entry) => list.add(entry));
  const { entries } = list;
  const tickets = new Tickets(list.weights);
  if (entries.length === 0) fail('empty-pool', node, 'this list has no entries: it needs one');
  if (tickets.total === 0) fail('empty-pool', node, 'every weight is 0, so nothing can be picked');
  if (list.maySwitch && tickets.total > 1) {
    for (const { node: entry, weight } of written) {
      builder.warn(entry.weight && zeroWeight(entry.weight, weight));
    }
  }
  for (const found of mixedEnums(builder, written, entries)) builder.warn(found);

  const traits = listTraits(node, entries, tickets);
  traits.frozen ||= list.frozen;
  if (node.kind === 'pool' && rules.storesTickets) {
    meter.add('tickets', tickets.total, node);
    traits.tickets += tickets.total;
  }
  const shape: ListShape = { node, written, tickets, constants: constantsOf(entries), traits };
  lists.push(shape);
  const { generator } = builder;
  if (node.kind === 'pattern') return new Pattern(shape, entries, 0);
  if (node.kind === 'sample') return new Sample(shape, entries, rules.picker(tickets), generator);
  return new Pool(shape, entries, rules.bag(tickets, generator), generator);
}

function listTraits(node: ListExpression, entries: Stream[], tickets: Tickets): DraftTraits {
  const traits = traitsOver(entries, 'one');
  const live = entries.filter((_, i) => tickets.weights[i] > 0);
  const value = knownValue(live[0]);
  traits.varies =
    live.length === 1
      ? live[0].traits.varies
      : value === undefined || live.some((entry) => knownValue(entry) !== value);
  traits.burst =
    (node.kind !== 'sample' && tickets.total > 1) || live.some((entry) => entry.traits.burst);
  traits.random ||= node.kind === 'sample' || (node.kind === 'pool' && tickets.total > 1);
  return traits;
}

function constantsOf(entries: readonly Stream[]): Int32Array | undefined {
  if (!entries.every((entry) => entry.kind === 'constant')) return undefined;
  const values = new Int32Array(entries.length);
  entries.forEach(({ value }, i) => (values[i] = value));
  return values;
}

/** Turns the entries as written into the list's entries and weights. */
class EntryBuilder {
  readonly entries: Stream[] = [];
  readonly weights: number[] = [];
  frozen = false;
  /** Whether a weight of 0 is meant is then known only once all are drawn. */
  readonly maySwitch: boolean;

  constructor(
    private readonly builder: StreamBuilder,
    private readonly list: ListExpression,
  ) {
    this.maySwitch = maySwitch(builder, list);
  }

  add(node: Entry): WrittenEntry {
    const { builder } = this;
    const { context, owner } = builder;
    const { value } = node;
    const start = this.entries.length;
    const weight = this.weigh(node);
    const symbol = value.kind === 'name' ? lookUp(context.program, value.name, owner) : undefined;
    let expanded: Stream | undefined;
    if (value.kind === 'expand') {
      expanded = this.expand(value);
      if (!value.count) builder.warn(rangeInPool(builder, node, weight, expanded));
    } else if (symbol?.kind === 'enum') {
      context.warnings.namesEnum(owner, symbol);
      context.meter.add('nodes', symbol.members.length, value);
      for (const member of symbol.members) {
        this.entries.push(new Constant(member.value | 0, LEAF, member));
      }
    } else {
      const stream = builder.build(value);
      this.entries.push(stream);
      builder.warn(stickyDone(node, stream));
      if (weight > 0) builder.warn(stuckEntry(builder, node, stream));
      const alone = this.list.kind === 'pool' && this.list.entries.length === 1;
      if (alone) builder.warn(rangeInPool(builder, node, weight, stream));
    }
    while (this.weights.length < this.entries.length) this.weights.push(weight);
    return { node, weight, start, count: this.entries.length - start, expanded };
  }

  private weigh(entry: Entry): number {
    const { builder } = this;
    const { weight } = entry;
    if (!weight) return 1;
    const { value, stream } = builder.drawOnce('weight', weight);
    this.frozen ||= freezes(stream);
    builder.warn(swappedWeight(builder, entry));
    builder.warn(wrapped(builder, 'weight', weight, value));
    if (!this.maySwitch) builder.warn(zeroWeight(weight, value));
    return value;
  }

  private expand(node: ExpandExpression): Stream {
    const { builder } = this;
    const { meter } = builder.context;
    const operand = builder.buildToDraw(node.operand);
    const { random, reads, frozen } = operand.traits;
    this.frozen ||= random || frozen || (reads !== 0 && operand.traits.varies);
    let count: number | undefined;
    if (node.count) {
      const counter = builder.buildToDraw(node.count);
      builder.countDraws(counter, 1, node.count);
      count = counter.next() >>> 0;
      this.frozen ||= freezes(counter);
    }
    // Objects come only once the count is known to be within the limits.
    const values: number[] = [];
    const most = meter.room(operand.traits.cost);
    const wantsMore = (): boolean =>
      count === undefined ? values.length === 0 || !operand.done : values.length < count;
    while (wantsMore() && values.length <= most) values.push(operand.next());
    meter.add('nodes', values.length, node);
    builder.countDraws(operand, values.length, node);
    for (const value of values) this.entries.push(new Constant(value));
    return operand;
  }
}

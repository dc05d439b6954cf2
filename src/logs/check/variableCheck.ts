import { analyse, possibleValues, type Shares, type Supports } from '../../analysis/onDemand.js';
import { counted } from '../../formats/words.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { formatCount } from '../../syntax/source.js';
import type { Finding } from './finding.js';
import { isSteady } from './once/onceValues.js';
import { AutomatonBuilder } from './order/automatonBuilder.js';
import { OrderCheck } from './order/orderCheck.js';
import { RowPlan } from './rows/rowPlan.js';
import type { Series } from './series.js';
import { driftingAmong } from './stats/drift.js';
import { Classes } from './values/classes.js';
import { membership } from './values/membership.js';
import { ValueCounts } from './values/valueCounts.js';
import type { FindingWords } from './wording.js';

/** Classes of values that are counted: fewer where each has to be counted in many runs as well. */
const MOST_CLASSES = { independent: 1024, other: 64 };

/** What is expected of one variable, with the counts and the proofs that take in every one of its values. */
export class VariableCheck {
  readonly variable: VariableState;
  /** The variables of the row that bear on it, itself among them. */
  readonly row: readonly VariableState[];
  /** It rests on a value that was drawn once, so another seed may give it other shares. */
  readonly frozen: boolean;
  /** It has one value throughout, though each seed may have another. */
  readonly steady: boolean;
  /** Where it is frozen, its least and its greatest value in the log. */
  readonly extremes: { value: number; line: number }[] = [];
  /** A memory in its row that does not settle, as a counter does not, so that no reference run is like the log. */
  readonly drifting: VariableState | undefined;
  /** Its draws are independent of each other. */
  readonly independent: boolean;
  /** Its exact shares, where they are the same under every seed, and the log's counts. */
  readonly exact: { readonly shares: Shares; readonly seen: ValueCounts } | undefined;
  /** The mean draws in a cycle, the most in any part's cycle, and the most in one pick of an `r{}`. */
  readonly cycle: number;
  readonly longestCycle: number;
  readonly longestPick: number;
  readonly order: OrderCheck | undefined;
  /** What an unbroken order proves besides: the shares for a pool of constants, and all for a fixed pattern. */
  readonly orderProves: 'nothing' | 'shares' | 'all';
  private readonly canGive: (value: number) => boolean;
  /** All the values that it can have, under any seed. */
  private readonly support: Shares;
  private impossible: { count: number; readonly value: number; readonly line: number } | undefined;

  constructor(
    readonly series: Series,
    plan: RowPlan,
    supports: Supports,
  ) {
    const { build } = plan;
    const variable = (this.variable = series.variable);
    const row = (this.row = plan.kinOf(variable));
    this.frozen = row.some(({ stream }) => stream.traits.frozen);
    this.steady = isSteady(variable.symbol.definition.expression, variable.symbol, supports);

    const sites = RowPlan.sitesIn(row);
    const builder = new AutomatonBuilder(supports, ({ name }) => (sites.get(name) ?? 1) === 1);
    const automaton = builder.variable(variable.symbol);
    this.order =
      automaton.ordered || automaton.poolTickets
        ? new OrderCheck(automaton, builder.size)
        : undefined;

    this.orderProves =
      builder.isFixed && !this.frozen && automaton.ordered
        ? 'all'
        : this.order?.isPool
          ? 'shares'
          : 'nothing';

    // The cycles and bursts of what it reads show in its values too. This builder only measures them.
    const kin = new AutomatonBuilder(supports, () => true);
    for (const { symbol } of row) if (symbol !== variable.symbol) kin.variable(symbol);
    const memories = new Set<VariableState>();
    walk(row, 'all', (stream) => {
      if (stream.kind === 'prev' && stream.access.memory) memories.add(stream.variable);
    });
    // Where a value is drawn once, this seed says nothing of whether a memory settles under another.
    [this.drifting] = this.frozen ? memories : driftingAmong([...memories], build, row);

    const analysis = analyse(build, variable, row);
    // What was drawn at build may also decide whether there are bursts.
    const alwaysAlike =
      !this.frozen || (row.length === 1 && automaton.cycle === 1 && builder.longestCycle === 1);
    this.independent = analysis.exact && analysis.independent && alwaysAlike && memories.size === 0;
    this.cycle = analysis.exact && Number.isFinite(analysis.burst) ? Math.round(analysis.burst) : 1;
    this.longestCycle = Math.max(builder.longestCycle, kin.longestCycle, this.cycle);
    this.longestPick = Math.max(builder.longestPick, kin.longestPick);
    if (analysis.exact && !this.frozen) {
      const classes = Classes.ofShares(
        analysis.shares,
        MOST_CLASSES[this.independent ? 'independent' : 'other'],
      );
      this.exact = { shares: analysis.shares, seen: new ValueCounts(classes) };
    }

    // The exact values are fewer than those that the text allows. But they hold only where nothing is
    // drawn once, and no variable outside its struct bears on it.
    const isPlain =
      !this.frozen &&
      row.every(
        ({ symbol }) =>
          symbol.struct === variable.symbol.struct && (symbol.struct || row.length === 1),
      );
    const possible = isPlain ? possibleValues(build, variable, row) : undefined;
    this.support = possible ?? supports.ofVariable(variable.symbol);
    this.steady ||= this.isConstant;
    const has = membership(this.support);
    const inWiderSupport = possible?.outline && membership(supports.ofVariable(variable.symbol));
    this.canGive = inWiderSupport ? (value) => inWiderSupport(value) && has(value) : has;
  }

  /** Whether it has one value only. */
  get isConstant(): boolean {
    return this.support.only !== undefined;
  }

  /** Takes the latest window of its series. */
  add(): void {
    const { values, lines, count, gaps } = this.series;
    const { canGive } = this;
    const { extremes } = this;
    for (let at = 0; this.frozen && at < count; at++) {
      const value = values[at];
      if (!(value >= extremes[0]?.value)) extremes[0] = { value, line: lines[at] };
      if (!(value <= extremes[1]?.value)) extremes[1] = { value, line: lines[at] };
    }
    let from = 0;
    for (let gap = 0; gap <= gaps.length; gap++) {
      const end = gap < gaps.length ? gaps[gap] : count;
      for (let at = from; at < end; at++) {
        if (canGive(values[at])) continue;
        (this.impossible ??= { count: 0, value: values[at], line: lines[at] }).count++;
        this.take(from, at, true);
        from = at + 1;
      }
      this.take(from, end, gap < gaps.length);
      from = end;
    }
  }

  impossibleFinding(wording: FindingWords): Finding | undefined {
    if (!this.impossible) return undefined;
    const { count, value, line } = this.impossible;
    const { min, max } = this.support;
    const isBelow = value < min || (max < 2 ** 31 && wording.value(value).startsWith('-'));
    const limits =
      min === max
        ? `: it is always ${wording.value(min)}`
        : value < min || value > max
          ? `: it is never ${isBelow ? `below ${wording.value(min)}` : `above ${wording.value(max)}`}`
          : '';
    const all = `${formatCount(count)} of ${counted(this.series.draws, 'value')} ${count === 1 ? 'is' : 'are'} impossible`;
    const text = `${wording.name} is ${wording.value(value)} on line ${formatCount(line)}, which its definition cannot give${limits}. ${all}.`;
    return { kind: 'impossible', names: [this.variable.name], text, line };
  }

  /** Counts a stretch of possible values. After it may come one that is missing or impossible. */
  private take(from: number, to: number, thenSkip: boolean): void {
    if (to > from) {
      const values = this.series.values.subarray(from, to);
      this.exact?.seen.add(values);
      this.order?.add(values, this.series.lines.subarray(from, to));
    }
    if (thenSkip) this.order?.skip();
  }
}

import { analyse } from '../../analysis/exact/analyse.js';
import { possibleValues } from '../../analysis/exact/possibleValues.js';
import type { Shares } from '../../analysis/shares/shares.js';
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
import type { Covers } from '../../analysis/exact/supports.js';
import { membership } from './values/membership.js';
import { ValueCounts } from './values/valueCounts.js';
import type { FindingWords } from './wording.js';

/** Classes of values that are counted: fewer where each has to be counted in many runs as well. */
const MOST_CLASSES = { independent: 1024, other: 64 };

/** What is expected of one variable, and all that is checked on every one of its values. */
export class VariableCheck {
  readonly variable: VariableState;
  /** The draws of the row that bear on it, its own among them. */
  readonly row: readonly VariableState[];
  /** It rests on a value that was drawn once, so another seed may give it other shares. */
  readonly frozen: boolean;
  /** It has one value throughout, though each seed may have another. */
  readonly steady: boolean;
  /** Where it is frozen, its least and its greatest value in the log. */
  readonly extremes: { value: number; line: number }[] = [];
  /** A memory in its row that may be where no run of the definition has been. */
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
  /** What follows from that order where it is not broken: nothing, the shares, or all there is. */
  readonly orderGives: 'nothing' | 'shares' | 'all';
  private readonly canGive: (value: number) => boolean;
  private readonly cover: Shares;
  private impossible: { count: number; readonly value: number; readonly line: number } | undefined;

  constructor(
    readonly series: Series,
    plan: RowPlan,
    covers: Covers,
  ) {
    const { build } = plan;
    const variable = (this.variable = series.variable);
    const row = (this.row = plan.kinOf(variable));
    this.frozen = row.some(({ stream }) => stream.traits.frozen);
    this.steady = isSteady(variable.symbol.definition.expression, variable.symbol, covers);

    const sites = RowPlan.sitesIn(row);
    const builder = new AutomatonBuilder(covers, ({ name }) => (sites.get(name) ?? 1) === 1);
    const automaton = builder.variable(variable.symbol);
    this.order =
      automaton.ordered || automaton.deck ? new OrderCheck(automaton, builder.size) : undefined;

    this.orderGives =
      builder.isFixed && !this.frozen && automaton.ordered
        ? 'all'
        : this.order?.isDeck
          ? 'shares'
          : 'nothing';

    // It also follows the cycles and bursts of what it reads.
    const kin = new AutomatonBuilder(covers, () => true);
    for (const { symbol } of row) if (symbol !== variable.symbol) kin.variable(symbol);
    const memories = new Set<VariableState>();
    walk(row, 'all', (stream) => {
      if (stream.kind === 'prev' && stream.access.memory) memories.add(stream.variable);
    });
    // One build says nothing of how a memory moves where other values were drawn once.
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

    // The exact answer is narrower, but holds only for this seed's constants and this very row.
    const isPlain =
      !this.frozen &&
      row.every(
        ({ symbol }) =>
          symbol.struct === variable.symbol.struct && (symbol.struct || row.length === 1),
      );
    const possible = isPlain ? possibleValues(build, variable, row) : undefined;
    this.cover = possible ?? covers.ofVariable(variable.symbol);
    this.steady ||= this.isConstant;
    const has = membership(this.cover);
    const covered = possible?.outline && membership(covers.ofVariable(variable.symbol));
    this.canGive = covered ? (value) => covered(value) && has(value) : has;
  }

  /** Whether it has one value only. */
  get isConstant(): boolean {
    return this.cover.only !== undefined;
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
    const { min, max } = this.cover;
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

  private take(from: number, to: number, thenSkip: boolean): void {
    if (to > from) {
      const values = this.series.values.subarray(from, to);
      this.exact?.seen.add(values);
      this.order?.add(values, this.series.lines.subarray(from, to));
    }
    if (thenSkip) this.order?.skip();
  }
}

import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { recordOf } from '../../program/symbols.js';
import type { Batch } from '../read/batch.js';
import type { Pausing } from '../../analysis/work.js';
import type { Caveat } from './caveat.js';
import { Dependence, type Partner } from './dependence.js';
import type { Finding } from './finding.js';
import { judgeVariable } from './judgeVariable.js';
import { divideLevel } from './levels.js';
import { fitOnce } from './once/fitOnce.js';
import { isSteady } from './once/onceValues.js';
import { Replay } from './replay.js';
import { RelationCheck, type RelationResult } from './rows/relationCheck.js';
import { RowPlan, type Drawing } from './rows/rowPlan.js';
import type { Series } from './series.js';
import { ReferenceRuns } from './stats/referenceRuns.js';
import type { Supports } from '../../analysis/onDemand.js';
import { VariableCheck } from './variableCheck.js';
import type { WordingOf } from './wording.js';

export interface JudgeOptions {
  readonly wordingOf: WordingOf;
  /** The significance level of all its tests together. */
  readonly level: number;
  /** Once-drawn values that other sources of the same run give, as a header does. */
  readonly printed: ReadonlyMap<string, number>;
}

export interface DrawingResult {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  /** Variables with too few draws, or no test that applies, so that a pass proves little about them. */
  readonly untested: ReadonlySet<string>;
  /** Variables that were only partly checked, each with the reason. */
  readonly caveats: ReadonlyMap<string, Caveat>;
  /** Variables that are printed later than the rest of their row. */
  readonly late?: ReadonlySet<string>;
  /** Whether a replay was asked for, and every value is what the program's own seed draws. */
  readonly replays: boolean;
}

/** What was found about one variable, before pairs are tested. */
interface VariableVerdict {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  readonly tested: boolean;
  readonly caveat: Caveat | undefined;
  /** Present if it takes part in the tests of pairs. */
  readonly partner?: Partner;
}

/** Checks a log for one way in which its variables may have been drawn: in one row, or each alone. */
export class DrawingCheck {
  readonly checks = new Map<VariableState, VariableCheck>();
  private readonly relations = new Map<VariableState, RelationCheck>();
  private readonly replay: Replay | undefined;
  private plan: RowPlan;

  constructor(
    private readonly supports: Supports,
    private readonly drawing: Drawing,
    replay: boolean,
  ) {
    this.replay = replay ? new Replay(supports.build, drawing) : undefined;
    this.plan = new RowPlan(supports.build, [], drawing);
  }

  /** Takes in the variables that the log has turned out to hold so far. */
  *meet(all: readonly Series[]): Pausing<void> {
    const { supports, checks, relations } = this;
    const { build } = supports;
    const logged = new Map(all.map((series) => [series.variable, series]));
    const planFor = (drawing: Drawing): RowPlan => new RowPlan(build, [...logged.keys()], drawing);
    this.plan = planFor(this.drawing);
    const together = this.drawing === 'together' ? this.plan : planFor('together');
    // Drawn alone, a variable still gives the values of the whole row, if its own row lacks none of its kin.
    const isAsTogether = (variable: VariableState): boolean =>
      this.plan.kinOf(variable).length === together.kinOf(variable).length;
    for (const series of all) {
      const { variable } = series;
      const row = this.plan.kinOf(variable);
      if (!checks.has(variable)) {
        checks.set(variable, new VariableCheck(series, this.plan, supports));
        this.replay?.meet(series, row);
      }
      const { struct } = variable.symbol;
      // Whether `other` is logged once a row. What is drawn once may stand only in a header, for `fitOnce`.
      const beside = (other: VariableState, looks: boolean): boolean =>
        logged.has(other) &&
        (!this.isSteady(other) || (looks && (logged.get(other)?.draws ?? 0) > 1)) &&
        ([variable, other].every(isAsTogether) || (!!struct && other.symbol.struct === struct));
      const relation = relations.get(variable) ?? RelationCheck.of(variable, row, beside, supports);
      if (relation) relations.set(variable, relation);
      yield;
    }
  }

  add(batch: Batch): void {
    for (const check of this.checks.values()) check.add();
    for (const relation of this.relations.values()) relation.add(batch);
    this.replay?.add(batch);
  }

  /** The variables that are drawn once and have one value in the log, each with that value. */
  printed(): [name: string, value: number][] {
    return [...this.checks.values()].flatMap(({ variable, steady, extremes: [least, most] }) =>
      steady && least && least.value === most.value ? [[variable.name, least.value]] : [],
    );
  }

  *judge(options: JudgeOptions): Pausing<DrawingResult> {
    const { wordingOf } = options;
    const mismatch = this.replay?.finding(wordingOf);
    // What this very seed draws is right, however unlikely it looks.
    if (this.replay && !mismatch)
      return { findings: [], notes: [], untested: new Set(), caveats: new Map(), replays: true };

    const checks = [...this.checks.values()].sort(
      (a, b) => a.variable.symbol.index - b.variable.symbol.index,
    );
    const varying = checks.filter((check) => !check.isConstant && check.series.draws > 0);
    const levels = divideLevel(options.level, varying.length);
    const referenceRuns = new ReferenceRuns(this.supports.build, varying);
    const printed = new Map([...options.printed, ...this.printed()]);
    const each = { wordingOf, printed, level: levels.family };

    const verdicts: VariableVerdict[] = [];
    const [untested, late] = [new Set<string>(), new Set<string>()];
    const caveats = new Map<string, Caveat>();
    for (const check of checks) {
      const { name } = check.variable;
      const related = this.related(check.variable, wordingOf);
      const verdict = yield* this.judgeInRow(check, related, referenceRuns, each);
      verdicts.push(verdict);
      if (related?.late) late.add(name);
      if (!verdict.tested) untested.add(name);
      if (verdict.caveat) caveats.set(name, verdict.caveat);
      yield;
    }
    const partners = verdicts.flatMap(({ partner }) => partner ?? []);
    const pairs = yield* new Dependence(this.plan, referenceRuns).test(partners, levels.pairs);
    const all = [...verdicts, pairs];
    return {
      findings: [...(mismatch ? [mismatch] : []), ...all.flatMap(({ findings }) => findings)],
      notes: all.flatMap(({ notes }) => notes),
      untested,
      caveats,
      late,
      replays: false,
    };
  }

  /** Decides which tests apply to a variable, given what the log shows of its row, and runs them. */
  private *judgeInRow(
    check: VariableCheck,
    related: RelationResult | undefined,
    referenceRuns: ReferenceRuns,
    options: JudgeOptions,
  ): Pausing<VariableVerdict> {
    const { variable, series, frozen, steady } = check;
    const wording = options.wordingOf(variable);

    // Without its rows, only an impossible value proves anything.
    const isPaired = related?.paired && this.relations.get(variable)?.members.length !== 1;
    const others = isPaired ? [] : this.outOfStep(check);
    if (others.length > 0 || series.draws === 0) {
      const findings = withMisfit([check.impossibleFinding(wording) ?? []].flat(), related);
      const caveat = others.length > 0 ? ({ kind: 'out-of-step', others } as const) : undefined;
      return { findings, notes: [], tested: false, caveat };
    }

    // Its row dictates each value, or has already shown it to be wrong.
    const settled = related?.finding !== undefined || (related?.settles ?? false);
    // What rests on a value that is drawn once is tested twice: over all seeds, and for each guess at that value.
    const level = frozen && !steady ? options.level / 2 : options.level;
    const alone = yield* judgeVariable(check, { level, wording, referenceRuns, settled });
    let { findings } = alone;
    let caveat = alone.caveat ?? this.unrelated(variable, related);
    if (frozen && !settled && findings.length === 0) {
      const { supports, drawing } = this;
      const fitted = yield* fitOnce(check, { ...options, supports, drawing, level });
      if (fitted) findings = fitted;
      else if (!steady) caveat = { kind: 'drawn-once', sharesTested: !alone.caveat };
    }
    return {
      findings: withMisfit(findings, related),
      notes: [...alone.notes, ...(related?.note ? [related.note] : [])],
      tested: alone.tested,
      caveat,
      ...(!steady && !settled && !related?.late && { partner: { check, wording, findings } }),
    };
  }

  private related(variable: VariableState, wordingOf: WordingOf): RelationResult | undefined {
    const relation = this.relations.get(variable);
    const all = relation?.members.flatMap((member) => this.checks.get(member)?.series ?? []);
    return all && relation?.judge(all, wordingOf);
  }

  /** Names the variables that it reads or looks at, and that it could not be compared with row by row. */
  private unrelated(
    variable: VariableState,
    related: RelationResult | undefined,
  ): Caveat | undefined {
    const record = recordOf(variable.symbol);
    // The fields of a record are drawn as one, so what one was held against counts for all.
    const held = [...this.relations.values()].filter(({ target }) =>
      target === variable ? related?.paired : record && target.symbol.struct === record,
    );
    const names = new Set<string>();
    let looks = false;
    walk([variable], 'live', (stream) => {
      const isField = stream.kind === 'trial' && stream.of.symbol.struct === record && !!record;
      const read = stream.kind === 'prev' ? stream.variable : isField && stream.of;
      if (!read || this.isSteady(read) || held.some((one) => one.held.has(read.symbol))) return;
      names.add(read.name);
      looks ||= stream.kind !== 'prev' || stream.access.look;
    });
    return names.size > 0
      ? { kind: 'unrelated', others: [...names], byCondition: looks }
      : undefined;
  }

  private isSteady({ symbol }: VariableState): boolean {
    return isSteady(symbol.definition.expression, symbol, this.supports);
  }

  /** The variables that bear on it and were not logged as often as it was, so that its rows are unknown. */
  private outOfStep({ variable, series, row, independent, steady }: VariableCheck): string[] {
    if (steady) return [];
    if (independent && !variable.stream.traits.reads) return [];
    return this.plan.kinOf(variable).flatMap((member) => {
      if (this.isSteady(member)) return [];
      const other = this.checks.get(member)?.series;
      const apart =
        other && Math.abs(other.draws - series.draws) > 1 + other.leftOut + series.leftOut;
      return apart || !row.includes(member) ? member.name : [];
    });
  }
}

/** A value that breaks a rule may be impossible for that reason, which is then said only once. */
function withMisfit(own: readonly Finding[], related: RelationResult | undefined): Finding[] {
  const misfit = related?.finding;
  if (!misfit) return [...own];
  const isSame = ({ kind, line }: Finding): boolean => kind === misfit.kind && line === misfit.line;
  return [...own.filter((finding) => !isSame(finding)), misfit];
}

import { costOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { recordOf } from '../../program/symbols.js';
import { formatCount } from '../../syntax/source.js';
import type { Batch } from '../read/batch.js';
import type { Pausing } from '../../analysis/work.js';
import { Dependence, type Partner } from './dependence.js';
import type { Finding } from './finding.js';
import { judgeVariable } from './judgeVariable.js';
import { fitOnce } from './once/fitOnce.js';
import { isSteady } from './once/onceValues.js';
import { LogOrderReplay, RowReplay, type Mismatch } from './replay.js';
import { RelationCheck, type RelationResult } from './rows/relationCheck.js';
import { RowPlan, type Drawing } from './rows/rowPlan.js';
import type { Series } from './series.js';
import { OwnRuns } from './stats/referenceRuns.js';
import type { Covers } from '../../analysis/exact/supports.js';
import { VariableCheck } from './variableCheck.js';
import { listed, type WordingOf } from './wording.js';

/** The part of the level that goes to pairs, where there are any. Shares and order halve the rest. */
const FOR_PAIRS = 0.3;

const ONLY_POSSIBLE = 'It was tested only for values that it cannot give.';
const DRAWN_ONCE =
  'It rests on a value that is drawn once, which the log does not print, and whose outcomes cannot all be tried.';
const ALIKE_UNDER_ALL_SEEDS =
  'It was tested for values that no seed gives, and for shares and order that are alike under all seeds.';

export interface Terms {
  readonly wordingOf: WordingOf;
  /** For all of its tests together. */
  readonly level: number;
  /** Once-drawn values that other sources of the same run give, as a header does. */
  readonly printed: ReadonlyMap<string, number>;
}

export interface TrialResult {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  /** The variables of which finding nothing says little. */
  readonly untested: ReadonlySet<string>;
  /** Those that some test could not be made of, each with sentences that say which. */
  readonly partly: ReadonlyMap<string, string>;
  /** Those that are printed later than the rest of their row. */
  readonly late?: ReadonlySet<string>;
  /** Whether every value is this seed's own, where that was asked. */
  readonly replays: boolean;
}

/** Holds a log against the definition, for one way in which its variables may have been drawn. */
export class Trial {
  readonly checks = new Map<VariableState, VariableCheck>();
  private readonly relations = new Map<VariableState, RelationCheck>();
  private readonly replays = new Map<VariableState, RowReplay>();
  private logOrder: LogOrderReplay | undefined;
  private plan: RowPlan;

  constructor(
    private readonly covers: Covers,
    private readonly drawing: Drawing,
    private readonly replay: boolean,
  ) {
    this.plan = new RowPlan(covers.build, [], drawing);
  }

  /** Takes in the variables that the log has turned out to hold so far. */
  *meet(all: readonly Series[]): Pausing<void> {
    const { covers, checks, relations } = this;
    const { build } = covers;
    const logged = new Map(all.map((series) => [series.variable, series]));
    const planFor = (drawing: Drawing): RowPlan => new RowPlan(build, [...logged.keys()], drawing);
    this.plan = planFor(this.drawing);
    const together = this.drawing === 'together' ? this.plan : planFor('together');
    // A variable whose own row has all of its kin gives the values that it has among the others.
    const isAsTogether = (variable: VariableState): boolean =>
      this.plan.kinOf(variable).length === together.kinOf(variable).length;
    if (this.replay && this.drawing === 'together' && checks.size === 0) {
      const reads = [...build.variables.values()].some(
        ({ stream }) => stream.traits.reads && stream.traits.varies,
      );
      if (reads) this.logOrder = new LogOrderReplay(build);
    }
    for (const series of all) {
      const { variable } = series;
      const row = this.plan.kinOf(variable);
      if (!checks.has(variable)) {
        checks.set(variable, new VariableCheck(series, this.plan, covers));
        if (this.replay) this.replays.set(variable, new RowReplay(series, row));
      }
      const { struct } = variable.symbol;
      // A value that is drawn once may stand in a header. `fitOnce` takes it from there.
      const beside = (other: VariableState, looks: boolean): boolean =>
        logged.has(other) &&
        (!this.isSteady(other) || (looks && (logged.get(other)?.draws ?? 0) > 1)) &&
        ([variable, other].every(isAsTogether) || (!!struct && other.symbol.struct === struct));
      const relation = relations.get(variable) ?? RelationCheck.of(variable, row, beside, covers);
      if (relation) relations.set(variable, relation);
      yield;
    }
  }

  add(batch: Batch): void {
    for (const check of this.checks.values()) check.add();
    for (const relation of this.relations.values()) relation.add(batch);
    for (const replay of this.replays.values()) replay.add();
    this.logOrder?.add(batch);
  }

  /** The variables that are drawn once and have one value in the log, each with that value. */
  printed(): [name: string, value: number][] {
    return [...this.checks.values()].flatMap(({ variable, steady, extremes: [least, most] }) =>
      steady && least && least.value === most.value ? [[variable.name, least.value]] : [],
    );
  }

  *judge(terms: Terms): Pausing<TrialResult> {
    const { wordingOf, level: whole } = terms;
    const printed = new Map([...terms.printed, ...this.printed()]);
    const replayed = this.replayFinding(wordingOf);
    // What this very seed draws is right, however unlikely it looks.
    if (this.replay && !replayed)
      return { findings: [], notes: [], untested: new Set(), partly: new Map(), replays: true };

    const checks = [...this.checks.values()].sort(
      (a, b) => a.variable.symbol.index - b.variable.symbol.index,
    );
    const varying = checks.filter((check) => !check.isConstant && check.series.draws > 0);
    const most = (measure: (check: VariableCheck) => number): number =>
      varying.reduce((greatest, check) => Math.max(greatest, measure(check)), 1);
    const ownRuns = new OwnRuns(this.covers.build, {
      draws: most(({ series }) => series.draws),
      cycle: most((check) => check.longestCycle),
      cost: most(({ row }) => costOf(row)),
    });
    const level =
      (whole * (varying.length > 1 ? 1 - FOR_PAIRS : 1)) / (2 * Math.max(1, varying.length));
    const findings = replayed ? [replayed] : [];
    const notes: string[] = [];
    const untested = new Set<string>();
    const partly = new Map<string, string>();
    const late = new Set<string>();
    const partners: Partner[] = [];
    for (const check of checks) {
      const { variable, series, frozen, steady } = check;
      const { name } = variable;
      const wording = wordingOf(variable);
      const related = this.related(variable, wordingOf);
      if (related?.late) late.add(name);
      const isPaired = related?.paired && this.relations.get(variable)?.members.length !== 1;
      const others = isPaired ? [] : this.outOfStep(check);
      if (others.length > 0 || series.draws === 0) {
        untested.add(name);
        findings.push(...withMisfit([check.impossibleFinding(wording) ?? []].flat(), related));
        if (others.length > 0)
          partly.set(
            name,
            `The log does not show how its draws fall among those of ${listed(others)}. ${ONLY_POSSIBLE}`,
          );
        continue;
      }
      const settled = related?.finding !== undefined || (related?.settles ?? false);
      const share = frozen && !steady ? level / 2 : level;
      const judgement = yield* judgeVariable(check, { level: share, wording, ownRuns, settled });
      const own = [...judgement.findings];
      const unrelated = this.unrelated(variable, related);
      if (unrelated) partly.set(name, unrelated);
      if (judgement.untried)
        partly.set(
          name,
          `Its shares were not tested, since ${judgement.untried}. ${ONLY_POSSIBLE}`,
        );
      if (frozen && !settled && own.length === 0) {
        const fitted = yield* fitOnce(check, {
          covers: this.covers,
          drawing: this.drawing,
          level: share,
          wordingOf,
          printed,
        });
        own.push(...(fitted ?? []));
        if (!fitted && !steady)
          partly.set(
            name,
            `${DRAWN_ONCE} ${judgement.untried ? ONLY_POSSIBLE : ALIKE_UNDER_ALL_SEEDS}`,
          );
      }
      findings.push(...withMisfit(own, related));
      notes.push(...judgement.notes, ...(related?.note ? [related.note] : []));
      if (!judgement.tested) untested.add(name);
      if (!steady && !settled && !related?.late) partners.push({ check, wording, findings: own });
      yield;
    }
    const pairs = yield* new Dependence(this.plan, ownRuns).test(partners, whole * FOR_PAIRS);
    return {
      findings: [...findings, ...pairs.findings],
      notes: [...notes, ...pairs.notes],
      untested,
      partly,
      late,
      replays: false,
    };
  }

  private related(variable: VariableState, wordingOf: WordingOf): RelationResult | undefined {
    const relation = this.relations.get(variable);
    const all = relation?.members.flatMap((member) => this.checks.get(member)?.series ?? []);
    return all && relation?.judge(all, wordingOf);
  }

  /** Says which of the variables that it reads or looks at it was not held against. */
  private unrelated(
    variable: VariableState,
    related: RelationResult | undefined,
  ): string | undefined {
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
    if (names.size === 0) return undefined;
    const what = looks
      ? `Its conditions on ${listed([...names])} could not be checked row by row, since the log does not show which value they looked at`
      : `Its relation to ${listed([...names])} by \`.prev\` could not be checked, since the log does not show which value it read`;
    return `${what}. It was tested only by itself.`;
  }

  private isSteady({ symbol }: VariableState): boolean {
    return isSteady(symbol.definition.expression, symbol, this.covers);
  }

  /** Its logged kin that were not drawn as often as it was, so that its rows are unknown. */
  private outOfStep({ variable, series, row, independent, steady }: VariableCheck): string[] {
    if (steady) return [];
    if (independent && !variable.stream.traits.reads) return [];
    return this.plan.kinOf(variable).flatMap((member) => {
      if (this.isSteady(member)) return [];
      const other = this.checks.get(member)?.series;
      const apart = other && Math.abs(other.draws - series.draws) > 1 + other.holes + series.holes;
      return apart || !row.includes(member) ? member.name : [];
    });
  }

  private replayFinding(wordingOf: WordingOf): Finding | undefined {
    let first: (Mismatch & { variable: VariableState }) | undefined;
    for (const [variable, { mismatch: inRow }] of this.replays) {
      const inOrder = this.logOrder ? this.logOrder.mismatches.get(variable) : inRow;
      const mismatch = inRow && inOrder && (inOrder.draw > inRow.draw ? inOrder : inRow);
      if (mismatch && mismatch.line < (first?.line ?? Infinity)) first = { ...mismatch, variable };
    }
    if (!first) return undefined;
    const { variable, draw, line, value, own } = first;
    const wording = wordingOf(variable);
    const { seed, dialect } = this.covers.build;
    const gives =
      typeof own === 'number' ? `gives ${wording.value(own)}` : `stops with an error: ${own}`;
    const text = `Draw ${formatCount(draw)} of ${wording.name} is ${wording.value(value)} on line ${formatCount(line)}, but seed ${seed} in ${dialect} ${gives}.`;
    return { kind: 'replay', names: [variable.name], text, line };
  }
}

/** A value that breaks a rule may be impossible for that reason, which is then said only once. */
function withMisfit(own: readonly Finding[], related: RelationResult | undefined): Finding[] {
  const misfit = related?.finding;
  if (!misfit) return [...own];
  const isSame = ({ kind, line }: Finding): boolean => kind === misfit.kind && line === misfit.line;
  return [...own.filter((finding) => !isSame(finding)), misfit];
}

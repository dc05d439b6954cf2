import { LEVEL } from '../../analysis/checks/goodnessOfFit.js';
import type { VariableState } from '../../model/variableState.js';
import { formatCount } from '../../syntax/source.js';
import type { Batch } from '../read/batch.js';
import type { Pausing } from './pausing.js';
import { Dependence, type Partner } from './dependence.js';
import type { Finding } from './finding.js';
import { judgeVariable } from './judgeVariable.js';
import { LogOrderReplay, RowReplay, type Mismatch } from './replay.js';
import { RelationCheck } from './rows/relationCheck.js';
import { RowPlan, type Drawing } from './rows/rowPlan.js';
import type { Series } from './series.js';
import { costOf, OwnRuns } from './stats/ownRuns.js';
import type { Covers } from './values/covers.js';
import { VariableCheck } from './variableCheck.js';
import { listed, type FindingWords } from './wording.js';

/** The part of the level that goes to pairs, where there are any. Shares and order halve the rest. */
const FOR_PAIRS = 0.3;

export interface TrialResult {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  /** The variables of which finding nothing says little. */
  readonly untested: ReadonlySet<VariableState>;
  /** Whether every value is this seed's own, where that was asked. */
  readonly replays: boolean;
}

type WordingOf = (variable: VariableState) => FindingWords;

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
    const logged = new Set(all.map(({ variable }) => variable));
    this.plan = new RowPlan(build, [...logged], this.drawing);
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
      const beside = (other: VariableState): boolean =>
        logged.has(other) &&
        (this.drawing === 'together' || (!!struct && other.symbol.struct === struct));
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

  *judge(wordingOf: WordingOf): Pausing<TrialResult> {
    const replayed = this.replayFinding(wordingOf);
    // What this very seed draws is right, however unlikely it looks.
    if (this.replay && !replayed)
      return { findings: [], notes: [], untested: new Set(), replays: true };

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
      (LEVEL * (varying.length > 1 ? 1 - FOR_PAIRS : 1)) / (2 * Math.max(1, varying.length));
    const findings = replayed ? [replayed] : [];
    const notes: string[] = [];
    const untested = new Set<VariableState>();
    const partners: Partner[] = [];
    for (const check of checks) {
      const { variable } = check;
      const wording = wordingOf(variable);
      const others = this.outOfStep(check);
      if (others.length > 0 || check.series.draws === 0) {
        untested.add(variable);
        findings.push(...[check.impossibleFinding(wording) ?? []].flat());
        if (others.length > 0)
          notes.push(
            `The log does not show how draws of ${wording.name} fall among those of ${listed(others)}, so only its values were checked.`,
          );
        continue;
      }
      const relation = this.relations.get(variable);
      const related = relation?.finding(wordingOf);
      const settled = related !== undefined || (relation?.settles ?? false);
      const judgement = yield* judgeVariable(check, { level, wording, ownRuns, settled });
      findings.push(...judgement.findings, ...(related ? [related] : []));
      notes.push(...judgement.notes);
      if (!judgement.tested) untested.add(variable);
      if (!check.isConstant && !settled)
        partners.push({ check, wording, findings: judgement.findings });
      yield;
    }
    const pairs = yield* new Dependence(this.plan, ownRuns).test(partners, LEVEL * FOR_PAIRS);
    return {
      findings: [...findings, ...pairs.findings],
      notes: [...notes, ...pairs.notes],
      untested,
      replays: false,
    };
  }

  /** Its logged kin that were not drawn as often as it was, so that its rows are unknown. */
  private outOfStep({ variable, series, row, independent }: VariableCheck): string[] {
    if (independent && !variable.stream.traits.reads) return [];
    return this.plan.kinOf(variable).flatMap((member) => {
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

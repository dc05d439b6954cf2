import { formatCount } from '../../syntax/source.js';
import type { Pausing } from './pausing.js';
import type { Finding, FindingKind } from './finding.js';
import { testExactShares } from './stats/exactShares.js';
import { testIndependentOrder } from './stats/independentOrder.js';
import { LONGEST_CYCLE, type OwnRuns } from './stats/ownRuns.js';
import { testRunOrder } from './stats/runOrder.js';
import { testRunShares } from './stats/runShares.js';
import type { VariableCheck } from './variableCheck.js';
import type { Wording } from './wording.js';

/** With fewer draws, or fewer expected beside the commonest value, finding nothing is no pass. */
const LEAST_DRAWS = 100;
const LEAST_UNUSUAL = 5;

export interface Judgement {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  /** Whether it has enough draws, and tests that apply, for a pass to mean something. */
  readonly tested: boolean;
}

export interface Judging {
  /** For each of shares and order. */
  readonly level: number;
  readonly wording: Wording;
  readonly ownRuns: OwnRuns;
  /** Every value has been held against the others of its row, which leave it no freedom. */
  readonly settled: boolean;
}

/** Whether the runs show every part of the variable's cycle. */
export function isPlaced({ frozen, longestCycle }: VariableCheck): boolean {
  return longestCycle <= (frozen ? 256 : LONGEST_CYCLE);
}

/** The findings on one variable by itself, once the whole log is in. */
export function* judgeVariable(check: VariableCheck, judging: Judging): Pausing<Judgement> {
  const { variable, series, exact, order, row } = check;
  const { level, wording } = judging;
  const impossible = check.impossibleFinding(wording);
  const broken = order?.finding(variable.name, wording);
  const findings = impossible ? [impossible] : [];
  const notes: string[] = [];
  const add = (kind: FindingKind, text: string, line?: number): void =>
    void findings.push({ kind, names: [variable.name], text, ...(line && { line }) });
  if (order?.gaveUpAfter !== undefined) {
    notes.push(
      `The order of ${wording.name} has too many states to follow past its first ${formatCount(order.gaveUpAfter)} draws.`,
    );
  }

  let tested = hasEnough(check);
  // Where many values are impossible, the shares and the order of the rest say nothing new.
  const given =
    !order || broken || order.gaveUpAfter !== undefined || series.holes > 0
      ? 'nothing'
      : check.orderGives;
  const isOpen =
    variable.stream.traits.varies &&
    !check.isConstant &&
    !judging.settled &&
    (!exact || exact.seen.total * 2 > series.draws);
  if (isOpen && exact && check.independent) {
    for (const text of testExactShares(exact.seen, series.first, exact.shares, level, wording))
      add('shares', text);
  } else if (isOpen && given !== 'all') {
    const runs = (yield* judging.ownRuns.draw(
      variable,
      row,
      series.first.length,
      check.frozen,
    ))?.filter((run) => run !== undefined);
    if (runs) {
      const values = series.first.subarray(0, runs[0].length);
      const burst = Number.isFinite(check.longestPick) ? check.longestPick - 1 : 0;
      const test = { values, runs, level, wording, slack: 2 * burst };
      const whole = exact && { ...exact, mixes: check.longestPick * 32 <= values.length };
      const texts =
        (given === 'nothing' || series.draws < 2 * check.longestCycle) &&
        isPlaced(check) &&
        !(impossible && !exact)
          ? testRunShares(test, whole)
          : [];
      for (const text of texts) add('shares', text);
      const slack = test.slack + 4 * series.holes;
      const text =
        !broken &&
        !check.independent &&
        findings.length === 0 &&
        testRunOrder({ ...test, slack }, check.cycle, isPlaced(check));
      if (text) add('order', text);
    } else if (tested) {
      notes.push(
        `The shares of ${wording.name} were not tested: drawing it many times over would fail or take too long.`,
      );
      tested = order !== undefined;
    }
    if (check.frozen) {
      notes.push(
        `${wording.name} rests on a value that is drawn once, which the log's seed may have drawn otherwise. It is held only to what is alike under all seeds.`,
      );
    }
  }
  if (broken) findings.push(broken);
  else if (isOpen && check.independent) {
    const sign = testIndependentOrder(series.first, series.firstLines, level, wording);
    if (sign) add('order', sign.text, sign.line);
  }
  return { findings, notes, tested };
}

function hasEnough({ series: { draws }, exact, isConstant }: VariableCheck): boolean {
  const shares = isConstant ? undefined : exact?.shares.list(64);
  const unusual = shares && shares.size > 1 ? draws * (1 - Math.max(...shares.values())) : Infinity;
  return draws >= LEAST_DRAWS && unusual >= LEAST_UNUSUAL;
}

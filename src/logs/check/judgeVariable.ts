import { formatCount } from '../../syntax/source.js';
import type { Pausing } from '../../analysis/work.js';
import type { Caveat } from './caveat.js';
import type { Finding, FindingKind } from './finding.js';
import { testExactShares } from './stats/exactShares.js';
import { testIndependentOrder } from './stats/independentOrder.js';
import { LONGEST_CYCLE, type ReferenceRuns } from './stats/referenceRuns.js';
import { testRunOrder } from './stats/runOrder.js';
import { testRunShares } from './stats/runShares.js';
import { testShuffle } from './stats/shuffle.js';
import { testWideSteps } from './stats/wideSteps.js';
import type { VariableCheck } from './variableCheck.js';
import { isIn, type FindingWords } from './wording.js';

/** A pass needs so many draws, and so many of them expected to differ from the commonest value. */
const LEAST_DRAWS = 100;
const LEAST_UNUSUAL = 5;
const FEW_VALUES = 4;
/** The share of draws that must be missing, for a log to look filtered. */
const LEAST_MISSING = 0.22;

export interface VariableFindings {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  /** Whether it has enough draws, and tests that apply, for a pass to mean something. */
  readonly tested: boolean;
  /** Why its shares could not be tested at all. */
  readonly caveat: Caveat | undefined;
}

export interface Judging {
  /** The significance level of each of the two families of tests, shares and order. */
  readonly level: number;
  readonly wording: FindingWords;
  readonly referenceRuns: ReferenceRuns;
  /** Its row dictates each of its values, so that its shares and order need no test. */
  readonly settled: boolean;
}

/** Whether reference runs show every part of the variable's cycle, and every state of its memory. */
export function runsShowAllStates({ frozen, longestCycle, drifting }: VariableCheck): boolean {
  return !drifting && longestCycle <= (frozen ? 256 : LONGEST_CYCLE);
}

/**
 * The findings on one variable by itself, once the whole log is in. First come the proofs: an impossible
 * value, and a broken order. What those leave open is tested, by formula where the draws are independent,
 * and otherwise against reference runs.
 */
export function* judgeVariable(check: VariableCheck, judging: Judging): Pausing<VariableFindings> {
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
  let caveat: Caveat | undefined;
  const proved =
    !order || broken || order.gaveUpAfter !== undefined || series.leftOut > 0
      ? 'nothing'
      : check.orderProves;
  // Where most values are impossible, the shares and the order of the rest say nothing new.
  const needsTests =
    variable.stream.traits.varies &&
    !check.isConstant &&
    !judging.settled &&
    (!exact || exact.seen.total * 2 > series.draws);
  if (needsTests && exact && check.independent) {
    for (const text of testExactShares(exact.seen, series.first, exact.shares, level, wording))
      add('shares', text);
  } else if (needsTests && check.drifting) {
    caveat = { kind: 'drifting', memory: check.drifting.name };
  } else if (needsTests && proved !== 'all') {
    const runs = (yield* judging.referenceRuns.draw(
      variable,
      row,
      series.first.length,
      check.frozen,
    ))?.filter((run) => run !== undefined);
    if (runs) {
      findings.push(
        ...judgeByRuns(check, runs, judging, {
          proved,
          impossible: !!impossible,
          broken: !!broken,
        }),
      );
    } else if (tested) {
      caveat = { kind: 'costly' };
      tested = order !== undefined;
    }
  }
  const [shares] = findings.filter(({ kind }) => kind === 'shares');
  const some = shares && filteredLogHint(check, wording);
  if (some) findings[findings.indexOf(shares)] = { ...shares, text: `${shares.text} ${some}` };
  if (broken) findings.push(broken);
  else if (needsTests && check.independent) {
    const sign = testIndependentOrder(series.first, series.firstLines, level, wording);
    if (sign) add('order', sign.text, sign.line);
  }
  return { findings, notes, tested, caveat };
}

/** A bench that prints only its writes, or only its errors, leaves a good part of the values out. */
function filteredLogHint(
  { exact, series }: VariableCheck,
  wording: FindingWords,
): string | undefined {
  const seen = [...new Set(series.first)].sort((a, b) => a - b);
  if (!exact || seen.length === 0) return undefined;
  const [low, high] = [seen[0], seen[seen.length - 1]];
  const isFew = seen.length <= FEW_VALUES && seen.length * 5 <= series.first.length;
  const share = isFew
    ? seen.reduce((sum, value) => sum + exact.shares.between(value, value), 0)
    : exact.shares.between(low, high);
  const isNarrow =
    isFew || high - low < (1 - LEAST_MISSING) * (exact.shares.max - exact.shares.min);
  if (share > 1 - LEAST_MISSING || !isNarrow) return undefined;
  const which = isFew ? `is ${seen.map(wording.value).join(' or ')}` : isIn(wording, low, high);
  return `The log may hold only some of the draws, such as those where ${wording.name} ${which}.`;
}

/** What the proofs have shown. */
interface Known {
  readonly proved: VariableCheck['orderProves'];
  readonly impossible: boolean;
  readonly broken: boolean;
}

/** Shares and order, for a variable to which no formula applies. */
function judgeByRuns(
  check: VariableCheck,
  runs: readonly Uint32Array[],
  { level, wording }: Judging,
  { proved, impossible, broken }: Known,
): Finding[] {
  const { variable, series, exact, order } = check;
  const values = series.first.subarray(0, runs[0].length);
  // A log may begin or end inside a burst, which puts each count off by up to that burst.
  const burst = Number.isFinite(check.longestPick) ? check.longestPick - 1 : 0;
  const test = { values, runs, level, wording, slack: 2 * burst };
  const whole = exact && { ...exact, mixes: check.longestPick * 32 <= values.length };
  const sharesAreOpen = proved === 'nothing' || series.draws < 2 * check.longestCycle;
  const shares =
    sharesAreOpen && runsShowAllStates(check) && !(impossible && !exact)
      ? testRunShares(test, whole)
      : [];
  const found = (kind: FindingKind, text: string): Finding => ({
    kind,
    names: [variable.name],
    text,
  });
  const findings = shares.map((text) => found('shares', text));

  // Wrong shares upset the counts of order too, unless a pool's cycles have been counted.
  const poolTickets = proved === 'shares' ? order?.poolTickets : undefined;
  if (broken || impossible || (shares.length > 0 && !poolTickets)) return findings;
  const each = poolTickets ? level / 2 : level;
  const ofOrder = { ...test, level: each, slack: test.slack + 4 * series.leftOut };
  const text =
    (check.independent
      ? undefined
      : testRunOrder(ofOrder, check.cycle, runsShowAllStates(check))) ??
    (poolTickets && testShuffle(series.first, poolTickets, each, wording)) ??
    (check.frozen ? testWideSteps(test) : undefined);
  return text === undefined ? findings : [...findings, found('order', text)];
}

function hasEnough({ series: { draws }, exact, isConstant }: VariableCheck): boolean {
  const shares = isConstant ? undefined : exact?.shares.list(64);
  const unusual = shares && shares.size > 1 ? draws * (1 - Math.max(...shares.values())) : Infinity;
  return draws >= LEAST_DRAWS && unusual >= LEAST_UNUSUAL;
}

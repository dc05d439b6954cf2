import { walk } from '../../model/walk.js';
import type { Pausing } from '../../analysis/work.js';
import type { Finding } from './finding.js';
import { runsShowAllStates } from './judgeVariable.js';
import type { RowPlan } from './rows/rowPlan.js';
import { crossTest } from './stats/crossTest.js';
import { testGivenShares } from './stats/givenShares.js';
import { findLinkedBits, sliceBits, type BitSlice } from './stats/linkedBits.js';
import { outliers } from './stats/outliers.js';
import { PAIR_LENGTH, type ReferenceRuns } from './stats/referenceRuns.js';
import { pairUp, type Paired } from './stats/pairUp.js';
import { sampleOf } from './stats/runShares.js';
import { crossCount, groupingsOf, type Grouping } from './stats/groupings.js';
import type { VariableCheck } from './variableCheck.js';
import { twoShares, type FindingWords } from './wording.js';

const MOST_PAIRS = 600;
/** Rows that are looked at: for all pairs together, and at least for each. */
const MOST_ROWS = 2 ** 21;
const LEAST_ROWS = 4096;
/** The part of an independent pair's level that goes to single bits. */
const FOR_BITS = 0.2;

/** A variable that varies, with what was found of it alone. */
export interface Partner {
  readonly check: VariableCheck;
  readonly wording: FindingWords;
  readonly findings: readonly Finding[];
}

/** A grouping, and the group of each value of the log, or of each reference run. */
interface Coded<T> {
  readonly grouping: Grouping;
  readonly codes: T;
}

/** A sentence on a pair, and its log-likelihood ratio, by which the findings are ranked. */
export interface Evidence {
  readonly text: string;
  readonly strength: number;
}

type CodedRuns = Coded<(Uint8Array | undefined)[]>[];

/** Tests whether pairs of variables go together as the definition says. */
export class Dependence {
  private readonly logGroupings = new Map<Partner, Coded<Uint8Array>[]>();
  private readonly logBits = new Map<Partner, BitSlice[]>();
  private readonly runGroupings = new Map<string, CodedRuns | undefined>();

  constructor(
    private readonly plan: RowPlan,
    private readonly referenceRuns: ReferenceRuns,
  ) {}

  *test(
    partners: readonly Partner[],
    level: number,
  ): Pausing<{ findings: Finding[]; notes: string[] }> {
    const pairs: [Partner, Partner][] = [];
    for (let gap = 1; gap < partners.length && (gap === 1 || pairs.length < MOST_PAIRS); gap++) {
      for (let i = gap; i < partners.length; i++) pairs.push([partners[i - gap], partners[i]]);
    }
    const found: (Finding & { strength: number })[] = [];
    for (const [a, b] of pairs) {
      const names = [a.check.variable.name, b.check.variable.name];
      const evidence = yield* this.testPair(
        a,
        b,
        level / pairs.length,
        Math.ceil(MOST_ROWS / pairs.length),
      );
      if (evidence) found.push({ kind: 'dependence', names, ...evidence });
      yield;
    }
    const all = pairs.length === (partners.length * (partners.length - 1)) / 2;
    return {
      findings: spanning(found),
      notes: all
        ? []
        : [
            'With so many variables, only those near each other in the program were tested for dependence.',
          ],
    };
  }

  /**
   * Two that should be independent get a test of independence, if the draws of one are independent of each
   * other. Any other pair is compared with reference runs, and where it can be with its exact joint shares.
   */
  private *testPair(
    a: Partner,
    b: Partner,
    level: number,
    rows: number,
  ): Pausing<Evidence | undefined> {
    const { plan } = this;
    const paired = pairUp(a.check.series, b.check.series, Math.max(LEAST_ROWS, rows));
    const related =
      plan.related(a.check.variable, b.check.variable) ||
      (plan.build.rules.sharesSeed && isRandom(a) && isRandom(b));
    const isExchangeable = ({ check, findings }: Partner): boolean =>
      check.independent && !findings.some(({ kind }) => kind === 'order');
    if (!related && (isExchangeable(a) || isExchangeable(b))) {
      return (
        this.testIndependent(a, b, paired, level * (1 - FOR_BITS)) ??
        this.testBits(a, b, paired, level * FOR_BITS)
      );
    }
    const comparable = [a, b].every(
      ({ check, findings }) => findings.length === 0 && runsShowAllStates(check),
    );
    // One that keeps its value throughout, as `Once` does, goes with nothing.
    const change = [paired.a, paired.b].every((values) => values.some((one) => one !== values[0]));
    if (!comparable || !change || !paired.inStep) return undefined;
    if (!related || plan.drawing !== 'together' || !isExchangeable(a) || !isExchangeable(b))
      return yield* this.testByRuns(a, b, paired, level, related);
    return (
      testGivenShares(plan.build, [a, b], paired, level / 2) ??
      (yield* this.testByRuns(a, b, paired, level / 2, related))
    );
  }

  /** Tests of independence on contingency tables. They are valid since one of the two could be shuffled. */
  private testIndependent(
    a: Partner,
    b: Partner,
    paired: Paired,
    level: number,
  ): Evidence | undefined {
    const [ofA, ofB] = [this.coded(a, paired.a), this.coded(b, paired.b)];
    let worst: Evidence | undefined;
    for (const x of ofA) {
      for (const y of ofB) {
        const result = crossTest(
          crossCount(x.codes, y.codes, x.grouping.size, y.grouping.size),
          y.grouping.size,
        );
        if (!result || result.p * ofA.length * ofB.length >= level) continue;
        if (result.strength <= (worst?.strength ?? 0)) continue;
        const [is, overall] = twoShares(result.given, result.overall);
        const text = `${a.wording.name} and ${b.wording.name} should be independent, and are not. Where ${a.wording.name} ${x.grouping.describe(result.row, a.wording)}, ${b.wording.name} ${y.grouping.describe(result.column, b.wording)} in ${is} of cases, against ${overall} overall.`;
        worst = { text, strength: result.strength };
      }
    }
    if (worst && paired.a.every((value, i) => value === paired.b[i])) {
      return {
        ...worst,
        text: `${a.wording.name} and ${b.wording.name} should be independent, and are equal draw for draw, as with one seed for both.`,
      };
    }
    return worst;
  }

  private testBits(a: Partner, b: Partner, paired: Paired, level: number): Evidence | undefined {
    const link = findLinkedBits(this.sliced(a, paired.a), this.sliced(b, paired.b), level);
    if (!link) return undefined;
    const { bits, lag, equal, expected, strength } = link;
    const [is, should] = twoShares(equal, expected);
    const which = lag === 0 ? '' : lag > 0 ? 'the next ' : 'the previous ';
    const text = `${a.wording.name} and ${b.wording.name} should be independent, and are not. Bit ${bits[0]} of ${a.wording.name} equals bit ${bits[1]} of ${which}${b.wording.name} in ${is} of cases, and should in ${should}.`;
    return { text, strength };
  }

  private sliced(partner: Partner, values: Uint32Array): BitSlice[] {
    const { first } = partner.check.series;
    if (values.buffer !== first.buffer) return sliceBits(values);
    const slices = this.logBits.get(partner) ?? sliceBits(first);
    this.logBits.set(partner, slices);
    return slices;
  }

  private coded(partner: Partner, values: Uint32Array): Coded<Uint8Array>[] {
    const { first } = partner.check.series;
    let all = this.logGroupings.get(partner);
    if (!all) {
      all = groupingsOf(first, first.length < 500 ? 4 : 8).map((grouping) => ({
        grouping,
        codes: grouping.code(first),
      }));
      this.logGroupings.set(partner, all);
    }
    return values.buffer === first.buffer
      ? all.map(({ grouping, codes }) => ({ grouping, codes: codes.subarray(0, values.length) }))
      : all.map(({ grouping }) => ({ grouping, codes: grouping.code(values) }));
  }

  private *testByRuns(
    a: Partner,
    b: Partner,
    paired: Paired,
    level: number,
    related: boolean,
  ): Pausing<Evidence | undefined> {
    const frozen = a.check.frozen || b.check.frozen;

    const ofA = yield* this.codedRuns(a.check, frozen);
    const ofB = ofA && (yield* this.codedRuns(b.check, frozen));
    if (!ofA || !ofB) return undefined;
    const length = Math.min(
      paired.a.length,
      ...[ofA, ofB].map(([{ codes }]) => codes.find(Boolean)?.length ?? 0),
    );
    const bursts = [a, b].map(({ check }) => check.longestPick - 1).filter(Number.isFinite);
    for (const x of ofA) {
      for (const y of ofB) {
        const table = (one: Uint8Array, other: Uint8Array): number[] =>
          Array.from(
            crossCount(one.subarray(0, length), other, x.grouping.size, y.grouping.size),
            (count) => count / length,
          );
        const log = table(
          x.grouping.code(paired.a.subarray(0, length)),
          y.grouping.code(paired.b.subarray(0, length)),
        );
        const runs = x.codes.flatMap((codes, k) => {
          // Unrelated cycles may have begun at different times, so some runs are crossed over.
          const other = y.codes[related || k % 4 === 0 ? k : (k * 5 + 2) % y.codes.length];
          return codes && other ? [table(codes, other)] : [];
        });
        const slack = (2 * Math.max(0, ...bursts)) / length;
        const [worst] = outliers({
          log,
          runs,
          length,
          level: level / (ofA.length * ofB.length),
          slack,
        });
        if (!worst) continue;
        const [is, should] = twoShares(log[worst.index], worst.expected);
        const [row, column] = [
          Math.floor(worst.index / y.grouping.size),
          worst.index % y.grouping.size,
        ];
        const text = `${a.wording.name} ${x.grouping.describe(row, a.wording)} and ${b.wording.name} ${y.grouping.describe(column, b.wording)} in ${is} of the log's rows, and in about ${should} of the definition's own in ${this.plan.build.dialect}.`;
        return { text, strength: worst.distance ** 2 / 2 };
      }
    }
    return undefined;
  }

  private *codedRuns(
    { variable, row, series }: VariableCheck,
    frozen: boolean,
  ): Pausing<CodedRuns | undefined> {
    const key = `${variable.name} ${frozen}`;
    if (!this.runGroupings.has(key)) {
      const runs = yield* this.referenceRuns.draw(
        variable,
        row,
        Math.min(PAIR_LENGTH, series.first.length),
        frozen,
      );
      const groupings = runs && groupingsOf(sampleOf(runs.filter((run) => run !== undefined)), 4);
      this.runGroupings.set(
        key,
        runs &&
          groupings?.map((grouping) => ({
            grouping,
            codes: runs.map((run) => run && grouping.code(run)),
          })),
      );
    }
    return this.runGroupings.get(key);
  }
}

function isRandom({ check }: Partner): boolean {
  return [...walk(check.row, 'all')].some(
    ({ stream }) => stream.traits.random || stream.traits.frozen,
  );
}

/** A maximum spanning forest. Ten variables with one seed are 45 pairs, of which the strongest nine say as much. */
function spanning(found: readonly (Finding & { strength: number })[]): Finding[] {
  const groups = new Map<string, Set<string>>();
  return found
    .toSorted((a, b) => b.strength - a.strength)
    .flatMap(({ kind, names, text }) => {
      const [a, b] = names.map((name) => groups.get(name) ?? new Set([name]));
      if (a === b) return [];
      const both = new Set([...a, ...b]);
      for (const name of both) groups.set(name, both);
      return { kind, names, text };
    });
}

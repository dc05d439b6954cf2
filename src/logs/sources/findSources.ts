import { LEVEL } from '../../analysis/onDemand.js';
import type { Pausing } from '../../analysis/work.js';
import { keyOf, type Finding } from '../check/finding.js';
import type { SourceResult } from '../check/sourceCheck.js';
import { lastAtMost } from '../check/values/membership.js';
import { groupBy } from '../groupBy.js';
import { Batch } from '../read/batch.js';
import type { Loggable } from '../read/inputs.js';
import {
  arrange,
  takeTurns,
  isBetter,
  LEAST_LINES,
  originals,
  type Arrangement,
  type Arranging,
  type Faults,
} from './arrange.js';
import { nameSources } from './names.js';
import { MOST_SOURCES, type RunStarts } from './runStarts.js';
import type { SampledLine, Source, Survey } from './survey.js';

/** Each split that is tried takes another check of the sample, as does each source and each run. */
const MOST_LABELS = 6;
const MOST_TRIED = 32;

export type JudgeBatch = (batch: Batch, level: number) => Pausing<SourceResult>;

/** One way to read the sample: with these labels taken to name sources, and perhaps each block as a run. */
interface Attempt extends Arrangement {
  readonly labels: ReadonlySet<string>;
  readonly blocks: boolean;
  readonly faults: Faults;
}

/** Checks rows of the sample as if they were a source. */
class SampleChecker {
  /** The variables that mixing sources would upset: those with an order, or drawn once. */
  readonly ordered = new Set<string>();
  readonly frozen = new Set<string>();
  /** The lines of the faults so far. Of very many sources, those with such a line are checked first. */
  private readonly suspects = new Set<number | undefined>();

  constructor(private readonly judgeBatch: JudgeBatch) {}

  *faultsOf(sources: readonly Source[], starts: readonly number[]): Pausing<Map<Source, Faults>> {
    const all = new Map<Source, Faults>();
    for (const source of this.chosen(sources)) {
      const faults = new Map<string, Finding>();
      const runs = byRun(source.rows, starts);
      for (const { rows } of this.chosen(runs)) {
        const { findings, variables } = yield* this.judgeBatch(batchOf(rows), LEVEL / runs.length);
        for (const finding of findings) faults.set(keyOf(finding), finding);
        for (const { line } of findings) this.suspects.add(line);
        for (const [name, { independent, frozen }] of variables) {
          if (!independent) this.ordered.add(name);
          if (frozen) this.frozen.add(name);
        }
      }
      all.set(source, faults);
    }
    return all;
  }

  private chosen<T extends { readonly rows: readonly SampledLine[] }>(all: readonly T[]): T[] {
    const weight = ({ rows }: T): number =>
      rows.some(({ values }) => this.suspects.has(values[2])) ? 2 ** 32 : rows.length;
    const weights = new Map(all.map((one) => [one, weight(one)]));
    return [...weights]
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_TRIED)
      .map(([one]) => one);
  }
}

/**
 * Arranges the survey's sample into sources. It then tries further splits, by a datum such as `q=3` or by
 * blocks. One is kept only if it explains a fault, since a real fault can hide among short source runs.
 */
export function* findSources(
  survey: Survey,
  runs: RunStarts,
  loggables: readonly Loggable[],
  judgeBatch: JudgeBatch,
): Pausing<void> {
  const isRead = ({ template, values }: SampledLine): boolean =>
    values.some((at, i) => i % 3 === 0 && !template.aside?.has(loggables[at < 0 ? ~at : at]));
  const rows = survey.isCrowded ? [] : survey.rows.filter(isRead);
  const checker = new SampleChecker(judgeBatch);
  const hasBlocks = byRun(rows, runs.blocks).length > byRun(rows, runs.sure).length;
  const splits = [undefined, ...splittingLabels(rows)]
    .flatMap((label) => (hasBlocks ? [false, true] : [false]).map((blocks) => ({ label, blocks })))
    .slice(1);

  function* attempt(labels: ReadonlySet<string>, blocks: boolean): Pausing<Attempt> {
    const judge: Arranging['judge'] = (sources) =>
      checker.faultsOf(sources, blocks ? runs.blocks : runs.sure);
    const { sources, naming } = yield* arrange(rows, { loggables, labels, judge });
    const all = yield* judge(splits.length > 0 ? originals(sources) : []);
    return {
      labels,
      blocks,
      sources,
      naming,
      faults: new Map([...all.values()].flatMap((own) => [...own])),
    };
  }
  /** Whether mixing the lines of several right sources could have caused it. */
  const mayBeFromMixing = ({ kind, names }: Finding): boolean =>
    names.some(
      (name) => checker.frozen.has(name) || (kind !== 'impossible' && checker.ordered.has(name)),
    );
  const echoesIn = ({ sources }: Attempt): number => sources.length - originals(sources).length;

  let best = yield* attempt(new Set(), false);
  for (const { label, blocks } of splits) {
    // Echoes upset the order even of independent draws.
    if (
      ![...best.faults.values()].some((fault) => fault.kind === 'order' || mayBeFromMixing(fault))
    )
      break;
    const labels = label === undefined ? best.labels : new Set(best.labels).add(label);
    const next = yield* attempt(labels, blocks || best.blocks);
    const gone = [...best.faults].flatMap(([key, fault]) => (next.faults.has(key) ? [] : fault));
    // One run that is there twice shows as a stretch of draws that comes again.
    const isRerun = ({ kind, line }: Finding): boolean => !label && kind === 'order' && !!line;
    const explains = gone.some(
      (fault) => mayBeFromMixing(fault) || isRerun(fault) || echoesIn(next) > echoesIn(best),
    );
    if (explains && isBetter(next.faults, best.faults)) best = next;
  }

  // Nothing speaks against blocks that begin only after the sample.
  survey.blocksAreRuns = best.blocks || !hasBlocks;
  survey.isCrowded ||= best.sources.length > MOST_SOURCES;
  for (const [template, naming] of best.naming) template.naming = naming;
  adopt(survey, best.sources);
}

/** Rows by their run. A gap in the sample ends one too. */
function byRun(all: readonly SampledLine[], starts: readonly number[]): { rows: SampledLine[] }[] {
  const lines = Uint32Array.from([0, ...starts]);
  const runOf = ({ values, gaps }: SampledLine): number =>
    gaps * lines.length + lastAtMost(lines, values[2], 0, starts.length);
  return Array.from(groupBy(all, runOf).values(), (rows) => ({ rows }));
}

/** Records the sources in the survey, with the source of each strand. */
function adopt(survey: Survey, found: readonly Source[]): void {
  const isOne = survey.isCrowded || found.length === 0;
  const sources = isOne ? [{ name: '', rows: [], isRead: true }] : found;
  if (sources.length > 1) nameSources(sources);
  survey.sources = sources;
  survey.hasNews = false;
  survey.strands = new Map();
  const add = (key: number, source: Source): unknown =>
    survey.strands.has(key) || survey.strands.set(key, { id: survey.strands.size, key, source });
  if (survey.isCrowded) return void add(0, sources[0]);
  for (const source of sources)
    for (const { template, hashes, side } of source.rows) add(template.keyOf(hashes, side), source);
  // Rows without values, so that their strands are no news.
  for (const { template, hashes, side } of survey.rows)
    add(template.keyOf(hashes, side), sources[0]);
}

/** The labels of data with so few values that each could be a source, the fewest first. */
function splittingLabels(rows: readonly SampledLine[]): string[] {
  const slots = [...groupBy(rows, ({ template }) => template)].flatMap(([template, own]) =>
    template.slots.flatMap(({ role, label, texts }, k) =>
      texts && ['datum', 'number', 'time'].includes(role)
        ? { label, role, hashes: own.map(({ hashes }) => hashes[k]) }
        : [],
    ),
  );
  const sizes = Array.from(
    groupBy(slots, ({ label }) => label),
    ([label, alike]) => {
      const size = new Set(alike.flatMap(({ hashes }) => hashes)).size;
      const isFew = alike.some(
        ({ role, hashes }) =>
          (role !== 'time' || takeTurns(hashes)) &&
          (new Set(hashes).size * LEAST_LINES) / 2 <= hashes.length,
      );
      return { label, size: isFew ? size : 0 };
    },
  );
  const few = sizes.filter(({ size }) => size > 1).sort((a, b) => a.size - b.size);
  return few.slice(0, MOST_LABELS).map(({ label }) => label);
}

function batchOf(rows: readonly SampledLine[]): Batch {
  const batch = new Batch();
  for (const { values } of rows)
    for (let i = 0; i < values.length; i += 3) batch.push(values[i], values[i + 1], values[i + 2]);
  return batch;
}

// One account of a log from the results of its source runs and of all lines merged.

import { counted } from '../formats/words.js';
import { formatCount, quote } from '../syntax/source.js';
import { caveatText, ONLY_POSSIBLE } from './check/caveat.js';
import { keyOf, type Finding } from './check/finding.js';
import type { SourceResult } from './check/sourceCheck.js';
import { listed } from './check/wording.js';
import type { Judged, SourceRun } from './logCheck.js';
import type { LogSource } from './report.js';
import { groupBy } from './groupBy.js';
import { MOST_SOURCES } from './sources/runStarts.js';
import type { LineCount } from './sources/sorter.js';
import { withoutRepeats } from './withoutRepeats.js';
import type { Source } from './sources/survey.js';

const MOST_NAMED = 6;
/** Draws that change this often are not the same by chance. */
const LEAST_CHANGES = 32;
const CROWDED = `The log has more than ${formatCount(MOST_SOURCES)} sources or runs, which are too many to tell apart`;

export interface Combined extends Judged {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
  readonly sources: LogSource[];
  readonly isCrowded: boolean;
  /** Variables that were only partly checked, each with the reason. */
  readonly partly: ReadonlyMap<string, string>;
  /** Whether a variable has enough draws for a pass. */
  isTested(name: string): boolean;
  /** The lines for a variable's card, among those that can be drawn. */
  shownFor(name: string, canDraw: (result: SourceResult) => boolean): Shown;
}

export interface Shown {
  readonly result: SourceResult;
  /** As in "run 2, in the lines with DRV". Empty for the whole log. */
  readonly place: string;
  readonly source: string | undefined;
}

export function combine(
  judged: Judged,
  tallies: ReadonlyMap<Source, LineCount>,
  isCrowded: boolean,
): Combined {
  const { merged } = judged;
  // What this very seed draws is right, whichever lines it is spread over.
  const sourceRuns = merged.replays
    ? [{ ...judged.sourceRuns[0], result: merged }]
    : judged.sourceRuns;
  const runs = new Set(sourceRuns.map(({ run }) => run)).size;
  const isOne = sourceRuns.length === 1 && !isCrowded;
  const placeOf = ({ source, run }: SourceRun): string =>
    [
      runs > 1 && `run ${formatCount(run + 1)}`,
      tallies.size > 1 && `the lines with ${quote(source.name)}`,
    ]
      .filter(Boolean)
      .join(', in ');

  // Mixing changes nothing for independent draws, unless some of them are there twice.
  const isRerun = hasRerun(sourceRuns, merged);
  const repeats = merged.findings.filter(
    ({ kind, names }) => kind === 'order' && mixes(names[0], merged),
  );
  const isDoubled = isRerun || repeats.length > 0;
  const isJudgedMerged = (name: string): boolean =>
    mixes(name, merged) && !isDoubled && isTestedIn(merged, name);
  const sources = listSources(tallies, sourceRuns);
  const own = isOne ? [...merged.findings] : isCrowded ? [] : placed(sourceRuns, sources, placeOf);
  // A finding on the merged lines counts only for variables that no source run has one on.
  const accused = new Set(own.flatMap(({ names }) => names));
  const ofMerged = merged.findings.filter(
    ({ kind, names }) =>
      !names.some((name) => accused.has(name)) &&
      (kind === 'impossible'
        ? isCrowded && !merged.variables.get(names[0])?.frozen
        : kind !== 'replay' && names.every(isJudgedMerged)),
  );

  const partly = new Map(
    sourceRuns
      .toReversed()
      .flatMap(({ result }) =>
        Array.from(result.caveats, ([name, caveat]) => [name, caveatText(caveat)] as const),
      ),
  );
  for (const name of isCrowded ? merged.variables.keys() : [])
    if (!isJudgedMerged(name)) partly.set(name, `${CROWDED}. ${ONLY_POSSIBLE}`);
  const notes = isCrowded
    ? [`${CROWDED}, so no order was checked. \`--only\` reads a part of it.`]
    : sourceNotes(sources, runs, isRerun);
  return {
    merged,
    sourceRuns,
    findings: [...own, ...ofMerged],
    notes: [...notes, ...new Set(sourceRuns.flatMap(({ result }) => result.notes))],
    sources,
    isCrowded,
    partly,
    isTested: (name) =>
      isCrowded
        ? isJudgedMerged(name)
        : sourceRuns.some(({ result }) => isTestedIn(result, name)) ||
          (!isDoubled && isTestedIn(merged, name)),
    // A source run that has a fault, or else all lines, unless mixing them would make their order look wrong.
    shownFor(name, canDraw) {
      const has = ({ names }: Finding): boolean => names.includes(name);
      const isOwn = own.some(has);
      const sourceRun = sourceRuns.find(({ result }) =>
        isOwn
          ? result.findings.some(has)
          : !mixes(name, merged) && isTestedIn(result, name) && !merged.variables.get(name)?.steady,
      );
      const shown =
        sourceRun && canDraw(sourceRun.result) ? sourceRun : isOne ? sourceRuns[0] : undefined;
      return {
        result: shown?.result ?? merged,
        source: shown?.source.name,
        place: shown ? placeOf(shown).replaceAll('`', '') : '',
      };
    },
  };
}

/** Whether two source runs begin with the same draws, as two runs with one seed do. */
function hasRerun(sourceRuns: readonly SourceRun[], merged: SourceResult): boolean {
  const starts = sourceRuns.flatMap(({ result }) =>
    [...result.variables].flatMap(([name, { first }]) => {
      const varies = withoutRepeats([...first]).length > LEAST_CHANGES;
      return mixes(name, merged) && varies ? `${name} ${first.join()}` : [];
    }),
  );
  return new Set(starts).size < starts.length;
}

function isTestedIn({ variables, untested }: SourceResult, name: string): boolean {
  return variables.has(name) && !untested.has(name);
}

/** Whether a variable's draws from several sources are like those of one. */
function mixes(name: string, { variables }: SourceResult): boolean {
  const held = variables.get(name);
  return !!held?.independent && !held.frozen;
}

/** Each finding once, in the first source run that has it, with the names of the others. */
function placed(
  sourceRuns: readonly SourceRun[],
  sources: readonly LogSource[],
  placeOf: (sourceRun: SourceRun) => string,
): Finding[] {
  const all = sourceRuns.flatMap((sourceRun) =>
    sourceRun.result.findings.map((finding) => ({ sourceRun, finding })),
  );
  const byKey = groupBy(all, ({ finding }) => keyOf(finding));
  const largest = sourceRuns.reduce((a, b) =>
    b.result.variables.size > a.result.variables.size ? b : a,
  );
  const clean = sources.find(({ name }) => name === largest.source.name);
  let only = clean?.verdict === 'inconsistent' ? undefined : clean?.only;
  return [...byKey.values()].flatMap((alike) => {
    const [first, ...others] = new Set(alike.map(({ sourceRun }) => sourceRun));
    const { name } = first.source;
    const more = [...new Set(others.map(({ source }) => source.name))].filter(
      (one) => one !== name,
    );
    const rest = more.length > MOST_NAMED ? [`${formatCount(more.length - MOST_NAMED)} more`] : [];
    const also =
      more.length > 0
        ? ` The lines with ${listed(more.slice(0, MOST_NAMED), ...rest)} have such a fault too.`
        : '';
    // Lines that give only some of the variables may be another component's.
    const isOther = only && first.result.variables.size < largest.result.variables.size;
    const offer = only && isOther ? offerOf(only) : '';
    if (isOther) only = undefined;
    return alike
      .filter(({ sourceRun }) => sourceRun === first)
      .map(({ finding }, i) => ({
        ...finding,
        text: `In ${placeOf(first)}: ${finding.text}${i === 0 ? also + offer : ''}`,
        ...(name && { source: name }),
      }));
  });
}

function offerOf(only: string): string {
  const option = `--only ${/^[\w.=:-]+$/.test(only) ? only : `'${only}'`}`;
  return ` If those are not the draws, \`${option}\` reads only the lines with ${quote(only)}.`;
}

function listSources(
  tallies: ReadonlyMap<Source, LineCount>,
  sourceRuns: readonly SourceRun[],
): LogSource[] {
  const bySource = groupBy(sourceRuns, ({ source }) => source);
  const texts = Array.from(tallies.values(), ({ sample }) => sample);
  return Array.from(tallies, ([source, { lines, line }], i): LogSource => {
    const { name, original, isRead } = source;
    const results = bySource.get(source)?.map(({ result }) => result) ?? [];
    const verdict = results.some(
      ({ findings, expectations }) =>
        findings.length > 0 || [...expectations.values()].some(Boolean),
    )
      ? 'inconsistent'
      : results.some(({ untested, variables }) => untested.size < variables.size)
        ? 'consistent'
        : 'too-few';
    const isOwn = texts.every((text, k) => text.includes(name) === (k === i));
    return {
      name,
      ...(isOwn && { only: name }),
      sample: texts[i],
      line,
      lines,
      ...(isRead && { verdict }),
      ...(original && { repeats: original.name }),
    };
  }).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

function sourceNotes(sources: readonly LogSource[], runs: number, runsRepeat: boolean): string[] {
  if (sources.length < 2 && runs < 2) return [];
  const some = (all: readonly LogSource[]): string =>
    all.length <= MOST_NAMED ? listed(all.map(({ name }) => name)) : counted(all.length, 'source');
  const echoes = sources.filter(({ repeats, verdict }) => repeats && !verdict);
  const read = sources.filter(({ verdict }) => verdict);
  const what = [
    sources.length > 1 &&
      counted(sources.length, 'source') +
        (sources.length <= MOST_NAMED ? ` (${some(sources)})` : ''),
    runs > 1 && counted(runs, 'run'),
  ];
  const repeat =
    (echoes.length > 0 && read.length === 1) || runsRepeat ? ', which repeat the same draws' : '';
  const [was, is] = [
    read.length === 1 ? 'was' : 'were',
    echoes.length === 1 ? 'is an echo' : 'are echoes',
  ];
  const why = echoes.length > 0 ? `: ${some(echoes)} ${is}` : '';
  const how =
    read.length === sources.length
      ? 'Each was checked by itself.'
      : `Only ${some(read)} ${was} checked${why}.`;
  return [`The log has ${what.filter(Boolean).join(' and ')}${repeat}. ${how}`];
}

// One account of a log from the results of its pieces and of their pool.

import { counted } from '../formats/words.js';
import { formatCount, quote } from '../syntax/source.js';
import { keyOf, type Finding } from './check/finding.js';
import type { SourceResult } from './check/sourceCheck.js';
import { listed } from './check/wording.js';
import type { Judged, Piece } from './judgement.js';
import type { LogSource } from './report.js';
import { groupBy } from './groupBy.js';
import { MOST_SOURCES } from './sources/runStarts.js';
import type { Tally } from './sources/sorter.js';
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
  tallies: ReadonlyMap<Source, Tally>,
  isCrowded: boolean,
): Combined {
  const { pool } = judged;
  // What this very seed draws is right, whichever lines it is spread over.
  const pieces = pool.replays ? [{ ...judged.pieces[0], result: pool }] : judged.pieces;
  const runs = new Set(pieces.map(({ run }) => run)).size;
  const isOne = pieces.length === 1 && !isCrowded;
  const placeOf = ({ source, run }: Piece): string =>
    [
      runs > 1 && `run ${formatCount(run + 1)}`,
      tallies.size > 1 && `the lines with ${quote(source.name)}`,
    ]
      .filter(Boolean)
      .join(', in ');

  // Mixing changes nothing for independent draws, unless some of them are there twice.
  const isRerun = hasRerun(pieces, pool);
  const repeats = pool.findings.filter(
    ({ kind, names }) => kind === 'order' && mixes(names[0], pool),
  );
  const isDoubled = isRerun || repeats.length > 0;
  const isPooled = (name: string): boolean =>
    mixes(name, pool) && !isDoubled && isTestedIn(pool, name);
  const sources = listSources(tallies, pieces);
  const own = isOne ? [...pool.findings] : isCrowded ? [] : placed(pieces, sources, placeOf);
  const accused = new Set(own.flatMap(({ names }) => names));
  const pooled = pool.findings.filter(
    ({ kind, names }) =>
      !names.some((name) => accused.has(name)) &&
      (kind === 'impossible'
        ? isCrowded && !pool.variables.get(names[0])?.frozen
        : kind !== 'replay' && names.every(isPooled)),
  );

  const partly = new Map(pieces.toReversed().flatMap(({ result }) => [...result.partly]));
  for (const name of isCrowded ? pool.variables.keys() : [])
    if (!isPooled(name))
      partly.set(name, `${CROWDED}. It was tested only for values that it cannot give.`);
  const notes = isCrowded
    ? [`${CROWDED}, so no order was checked. \`--only\` reads a part of it.`]
    : sourceNotes(sources, runs, isRerun);
  return {
    pool,
    pieces,
    findings: [...own, ...pooled],
    notes: [...notes, ...new Set(pieces.flatMap(({ result }) => result.notes))],
    sources,
    isCrowded,
    partly,
    isTested: (name) =>
      isCrowded
        ? isPooled(name)
        : pieces.some(({ result }) => isTestedIn(result, name)) ||
          (!isDoubled && isTestedIn(pool, name)),
    // A piece that has a fault, or else all lines, unless mixing them would make their order look wrong.
    shownFor(name, canDraw) {
      const has = ({ names }: Finding): boolean => names.includes(name);
      const isOwn = own.some(has);
      const piece = pieces.find(({ result }) =>
        isOwn
          ? result.findings.some(has)
          : !mixes(name, pool) && isTestedIn(result, name) && !pool.variables.get(name)?.steady,
      );
      const shown = piece && canDraw(piece.result) ? piece : isOne ? pieces[0] : undefined;
      return {
        result: shown?.result ?? pool,
        source: shown?.source.name,
        place: shown ? placeOf(shown).replaceAll('`', '') : '',
      };
    },
  };
}

/** Whether two pieces begin with the same draws, as two runs with one seed do. */
function hasRerun(pieces: readonly Piece[], pool: SourceResult): boolean {
  const starts = pieces.flatMap(({ result }) =>
    [...result.variables].flatMap(([name, { first }]) => {
      const changes = first.filter((value, i) => value !== first[i - 1]).length;
      return mixes(name, pool) && changes > LEAST_CHANGES ? `${name} ${first.join()}` : [];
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

/** Each finding once, in the first piece that has it, with the names of the others. */
function placed(
  pieces: readonly Piece[],
  sources: readonly LogSource[],
  placeOf: (piece: Piece) => string,
): Finding[] {
  const all = pieces.flatMap((piece) =>
    piece.result.findings.map((finding) => ({ piece, finding })),
  );
  const byKey = groupBy(all, ({ finding }) => keyOf(finding));
  const largest = pieces.reduce((a, b) =>
    b.result.variables.size > a.result.variables.size ? b : a,
  );
  const clean = sources.find(({ name }) => name === largest.source.name);
  let only = clean?.verdict === 'inconsistent' ? undefined : clean?.only;
  return [...byKey.values()].flatMap((alike) => {
    const [first, ...others] = new Set(alike.map(({ piece }) => piece));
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
      .filter(({ piece }) => piece === first)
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

function listSources(tallies: ReadonlyMap<Source, Tally>, pieces: readonly Piece[]): LogSource[] {
  const bySource = groupBy(pieces, ({ source }) => source);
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

// Splitting a log makes each piece shorter, so that a fault can hide in it. A finding therefore goes
// only where the split would explain it:
// - Sources that repeat each other, as a monitor does a driver, upset every test.
// - Sources that are mixed upset the order of a variable that has one, and whatever is drawn once.
// Mixing independent draws changes nothing, so what was found of those stands.

import { formatCount, quote } from '../../syntax/source.js';
import type { Finding } from '../check/finding.js';
import type { Held, SourceResult } from '../check/sourceCheck.js';
import { counted, listed } from '../check/wording.js';
import type { LogSource, Split } from './splitter.js';

/** A source with less than this share of the largest one's draws is another component's. */
const LEAST_SHARE = 0.2;
const LEAST_DRAWS = 16;
const MORE_ECHO = 1.1;
const MOST_COMPARED = 16;
/** Lengths of the pieces by which one source is known again in another. */
const PIECES = [1, 4, 48];

/** What one source printed in one run. */
export interface Piece {
  readonly source: LogSource;
  readonly run: number;
  readonly result: SourceResult;
}

/** One account of the whole log. */
export interface Explanation {
  readonly pieces: readonly Piece[];
  /** The piece that the cards and the questions are of. */
  readonly shown: Piece;
  readonly findings: readonly Finding[];
  /** How much is still wrong with the sources that matter: 0 for nothing. */
  readonly faults: number;
  /** How many times over the log holds its draws. */
  readonly echo: number;
  /** Which explanation it is, as a sentence. */
  readonly note?: string;
}

export function asOneSource(result: SourceResult): Explanation {
  const shown = { source: { name: '' }, run: 0, result };
  return {
    pieces: [shown],
    shown,
    findings: result.findings,
    faults: faultsIn(result.findings),
    echo: 1,
  };
}

/** The log as these pieces, if that is a better account of it than `before`. */
export function explain(
  before: Explanation,
  whole: SourceResult,
  pieces: readonly Piece[],
  split: Split,
): Explanation | undefined {
  const main = mainPieces(pieces);
  if (pieces.length < 2 || total(main) < LEAST_DRAWS * main.length) return undefined;
  const echo = total(pieces) / total(originals(pieces));
  const echoes = echo > MORE_ECHO * before.echo;
  const sources = [...new Set(pieces.map(({ source }) => source))];
  const accused = new Set(before.findings.flatMap(({ names }) => names));
  const findingsOf = (piece: Piece): Finding[] =>
    piece.result.findings.filter(
      ({ names }) => main.includes(piece) || names.some((n) => accused.has(n)),
    );
  const located = new Set(pieces.flatMap(findingsOf).flatMap(({ names }) => names));

  // A header that gives its own variables is part of the draws, and no source beside them.
  const isMain = (name: string): boolean => main.some(({ result }) => result.variables.has(name));
  if (!pieces.every(({ result }) => result.findings.every(({ names }) => names.every(isMain))))
    return undefined;

  const isOrder = ({ kind }: Finding): boolean => kind === 'order' || kind === 'dependence';
  const isUpset = (name: string, finding: Finding): boolean => {
    const held = whole.variables.get(name);
    if (!held || held.frozen) return true;
    const proved = before.findings.some((f) => isOrder(f) && f.line && f.names.includes(name));
    return !held.independent && (proved || (isOrder(finding) && sources.length > 1));
  };
  const standing = before.findings.filter((finding) => {
    const { kind, names } = finding;
    if (!pieces.some(({ result }) => names.every((name) => result.variables.has(name))))
      return true;
    if (names.every((name) => located.has(name))) return false;
    return !echoes && kind !== 'replay' && !names.some((name) => isUpset(name, finding));
  });

  const faults = faultsIn([...standing, ...main.flatMap(findingsOf)]);
  const guilty = pieces.filter((piece) => findingsOf(piece).length > 0);
  const clean = main.filter(
    (piece) => !guilty.includes(piece) && [...located].some((n) => piece.result.variables.has(n)),
  );
  const locates = before.pieces.length === 1 && split.byHead && clean.length > 0;
  if (faults > before.faults || (faults === before.faults && !echoes && !locates)) return undefined;

  const runs = [...new Set(pieces.map(({ run }) => run))];
  const place = ({ source, run }: Piece): string =>
    [
      runs.length > 1 && `run ${formatCount(runs.indexOf(run) + 1)}`,
      sources.length > 1 &&
        (source.name ? `the lines with ${quote(source.name)}` : 'the other lines'),
    ]
      .filter(Boolean)
      .join(', in ');
  const isClean = (source: LogSource): boolean => guilty.every((piece) => piece.source !== source);
  const only = clean.find(({ source }) => source.only && isClean(source))?.source.only;
  const reported = new Set<string>();
  const found = guilty.flatMap((piece) => {
    const own = findingsOf(piece).filter((finding) => !reported.has(keyOf(finding)));
    const { name } = piece.source;
    const offer =
      only && reported.size === 0
        ? ` If those are not the draws, ${option(only)} reads only the lines with ${quote(only)}.`
        : '';
    for (const finding of own) reported.add(keyOf(finding));
    return own.map((finding, i) => ({
      ...finding,
      text: `In ${place(piece)}: ${finding.text}${i === 0 ? offer : ''}`,
      ...(name && { source: name }),
    }));
  });
  const largest = (some: readonly Piece[]): Piece | undefined =>
    some.toSorted((a, b) => total([b]) - total([a]))[0];
  const shown =
    largest(guilty.filter((piece) => main.includes(piece))) ?? largest(main) ?? pieces[0];
  const note = `${describe(sources, runs.length, echo)} Each was checked by itself. Cards and questions are of ${place(shown)}.`;
  return { pieces, shown, findings: [...found, ...standing], faults, echo, note };
}

function keyOf({ kind, names }: Finding): string {
  return `${kind} ${names.join()}`;
}

/** The variables that are accused count first, and then in how many ways. */
function faultsIn(findings: readonly Finding[]): number {
  const accused = new Set(findings.flatMap(({ names }) => names));
  return accused.size * 2 ** 20 + new Set(findings.map(keyOf)).size;
}

function option(only: string): string {
  return `\`--only ${/^[\w.=:-]+$/.test(only) ? only : `'${only}'`}\``;
}

function describe(sources: readonly LogSource[], runs: number, echo: number): string {
  const names = sources.map(({ name }) => name).filter(Boolean);
  const examples = names.length > 0 && names.length <= 6 ? ` (${listed(names)})` : '';
  const what = [
    sources.length > 1 && `${counted(sources.length, 'source')}${examples}`,
    runs > 1 && counted(runs, 'run'),
  ];
  const repeats = echo > MORE_ECHO ? ', which repeat the same draws' : '';
  return `The log has ${what.filter(Boolean).join(' and ')}${repeats}.`;
}

/** Their rows, more or less. */
function total(pieces: readonly Piece[]): number {
  return pieces.reduce(
    (sum, { result }) =>
      sum + Math.max(0, ...Array.from(result.variables.values(), (v) => v.draws)),
    0,
  );
}

/** Without those of small sources, and of sources that give only some of another's variables. */
function mainPieces(pieces: readonly Piece[]): Piece[] {
  const sources = [...new Set(pieces.map(({ source }) => source))].map((source) => {
    const own = pieces.filter((piece) => piece.source === source);
    const names = new Set(own.flatMap(({ result }) => [...result.variables.keys()]));
    return { own, names, draws: total(own) };
  });
  const large = sources.filter(({ draws }) => sources.every((o) => draws >= LEAST_SHARE * o.draws));
  return large
    .filter(
      ({ names }) =>
        !large.some((o) => o.names.size > names.size && [...names].every((n) => o.names.has(n))),
    )
    .flatMap(({ own }) => own);
}

/** Those that repeat no other. */
function originals(pieces: readonly Piece[]): Piece[] {
  const found: Piece[] = [];
  for (const piece of pieces.toSorted((a, b) => total([b]) - total([a]))) {
    const repeats = ({ result }: Piece): boolean =>
      [...piece.result.variables].some(([name, held]) => {
        const other = result.variables.get(name);
        return other && !held.steady && !held.fixed && isEcho(held, other.first);
      });
    if (!found.slice(-MOST_COMPARED).some(repeats)) found.push(piece);
  }
  return found;
}

/** Whether most of these values are the original's, in pieces that are too long to be so by chance. */
function isEcho({ first, independent }: Held, original: Uint32Array): boolean {
  const changes = first.filter((value, i) => i > 0 && value !== first[i - 1]).length;
  if (
    changes > 5 &&
    first.length >= 64 &&
    first.every((value, i) => value === (original[i] ?? value))
  )
    return original.length >= 64;
  return PIECES.slice(independent ? 0 : 1).some((length) => {
    const piecesOf = (values: Uint32Array): number[] =>
      Array.from(values.subarray(length - 1), (_, i) =>
        values
          .subarray(i, i + length)
          .reduce((hash, value) => (Math.imul(hash, 0x01000193) + value) | 0, 0),
      );
    const [own, theirs] = [piecesOf(first), piecesOf(original)];
    const known = new Set(theirs);
    if (own.length < 8 || known.size < 0.95 * theirs.length) return false;
    return own.filter((hash) => known.has(hash)).length > 0.6 * own.length;
  });
}

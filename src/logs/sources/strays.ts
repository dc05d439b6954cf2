import type { Subject } from '../read/inputs.js';
import type { Shape } from './template.js';

/** A shape is rare beside one that is this many times as common. */
const ODDS = 8;
const MOST_USUAL = 16;
/** Lines of one shape that a run may have in its header and footer. */
const MOST_AT_EDGES = 3;
const SUMMARY =
  /^(?:(?:sub)?totals?|sum|mean|average|avg|median|m(?:in|ax)(?:imum)?|summary|stats|statistics|errors|warnings|config)$/;

export function commonest(shapes: Iterable<Shape>): Shape[] {
  return [...shapes]
    .filter(({ isCatchAll }) => !isCatchAll)
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_USUAL);
}

/**
 * If a shape is a summary, a header or a footer: the variables that are not to be read from it. That is
 * told by its wording and its place, and never by its numbers. It may be the only one to give some variable.
 */
export function asideOf(shape: Shape, common: readonly Shape[]): Set<Subject> | undefined {
  const usual = common.filter(
    ({ count, subjects }) =>
      count >= ODDS * shape.count && shape.subjects.some((subject) => subjects.includes(subject)),
  );
  return usual.length > 0 && isStray(shape, usual)
    ? new Set(usual.flatMap(({ subjects }) => subjects))
    : undefined;
}

function isStray(shape: Shape, usual: readonly Shape[]): boolean {
  const sameColumns = ({ columns }: Shape): boolean =>
    columns.map(({ id }) => id).join() === shape.columns.map(({ id }) => id).join();
  const isWhole = shape.columns.length > 1 && usual.some(sameColumns);
  // A setting such as `op=random`.
  if (!shape.isReadable && !isWhole) return true;
  const sums = wordsOf(shape).some(
    (word) => SUMMARY.test(word) && !usual.some((other) => wordsOf(other).includes(word)),
  );
  const lead = leadOf(shape);
  if (usual.some((other) => leadOf(other).join() === lead.join() && (!sums || sameColumns(other))))
    return false;
  if (sums && (!isWhole || lead.some((word) => SUMMARY.test(word)))) return true;
  return (sums || !isWhole) && isAtEdge(shape, usual);
}

function wordsOf({ places, inHeading }: Shape): string[] {
  return places.map(({ text, isFixed }, k) =>
    isFixed && k >= inHeading ? text.toLowerCase() : '',
  );
}

/** The first variable, with the word before its name. */
function leadOf(shape: Shape): string[] {
  const words = wordsOf(shape);
  return [words[shape.inHead - 2] ?? '', words[shape.inHead - 1] ?? '', `${shape.columns[0]?.id}`];
}

/** Whether its few lines all come before or after the draws of their block. */
function isAtEdge({ count, spans }: Shape, usual: readonly Shape[]): boolean {
  if (count > MOST_AT_EDGES * spans.length) return false;
  return spans.every(({ block, first, last }) => {
    const draws = usual.flatMap((other) => other.spans.filter((span) => span.block === block));
    const isAmid = (line: number): boolean =>
      draws.some((span) => span.first < line) && draws.some((span) => span.last > line);
    return !isAmid(first) && !isAmid(last);
  });
}

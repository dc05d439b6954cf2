import type { Loggable } from '../read/inputs.js';
import type { Template } from './template.js';

/** A template is rare beside one that is this many times as common. */
const ODDS = 8;
const MOST_USUAL = 16;
/** Lines of one template that a run may have in its header and footer. */
const MOST_AT_EDGES = 3;
const SUMMARY =
  /^(?:(?:sub)?totals?|sum|mean|average|avg|median|m(?:in|ax)(?:imum)?|summary|stats|statistics|errors|warnings|config)$/;

export function commonest(templates: Iterable<Template>): Template[] {
  return [...templates]
    .filter(({ isCatchAll }) => !isCatchAll)
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_USUAL);
}

/**
 * If a template is a summary, a header or a footer: the variables that are not to be read from it. That is
 * told by its wording and its place, and never by its numbers. It may be the only one to give some variable.
 */
export function asideOf(
  template: Template,
  common: readonly Template[],
): Set<Loggable> | undefined {
  const usual = common.filter(
    ({ count, loggables }) =>
      count >= ODDS * template.count &&
      template.loggables.some((loggable) => loggables.includes(loggable)),
  );
  return usual.length > 0 && isStray(template, usual)
    ? new Set(usual.flatMap(({ loggables }) => loggables))
    : undefined;
}

function isStray(template: Template, usual: readonly Template[]): boolean {
  const sameColumns = ({ columns }: Template): boolean =>
    columns.map(({ id }) => id).join() === template.columns.map(({ id }) => id).join();
  const isWhole = template.columns.length > 1 && usual.some(sameColumns);
  // A setting such as `op=random`.
  if (!template.isReadable && !isWhole) return true;
  const sums = wordsOf(template).some(
    (word) => SUMMARY.test(word) && !usual.some((other) => wordsOf(other).includes(word)),
  );
  const lead = leadOf(template);
  if (usual.some((other) => leadOf(other).join() === lead.join() && (!sums || sameColumns(other))))
    return false;
  if (sums && (!isWhole || lead.some((word) => SUMMARY.test(word)))) return true;
  return (sums || !isWhole) && isAtEdge(template, usual);
}

function wordsOf({ slots, inHeading }: Template): string[] {
  return slots.map(({ text, isFixed }, k) => (isFixed && k >= inHeading ? text.toLowerCase() : ''));
}

/** The first variable, with the word before its name. */
function leadOf(template: Template): string[] {
  const words = wordsOf(template);
  return [
    words[template.inHead - 2] ?? '',
    words[template.inHead - 1] ?? '',
    `${template.columns[0]?.id}`,
  ];
}

/** Whether its few lines all come before or after the draws of their block. */
function isAtEdge({ count, spans }: Template, usual: readonly Template[]): boolean {
  if (count > MOST_AT_EDGES * spans.length) return false;
  return spans.every(({ block, first, last }) => {
    const draws = usual.flatMap((other) => other.spans.filter((span) => span.block === block));
    const isAmid = (line: number): boolean =>
      draws.some((span) => span.first < line) && draws.some((span) => span.last > line);
    return !isAmid(first) && !isAmid(last);
  });
}

// The words for what Tune changes, and for why it changes nothing.

import { holesOf, listBehind, rareRules, sumOver } from '../analysis/onDemand.js';
import { expectationText } from '../formats/answerText.js';
import { describeHoles } from '../formats/coverText.js';
import { formatCount, formatShare } from '../formats/numbers.js';
import { formatMean } from '../formats/rounding.js';
import { listInWords } from '../formats/words.js';
import { variableNamed, type Build } from '../model/build.js';
import type { ListShape } from '../model/streams/list.js';
import { asksForShare } from '../program/condition.js';
import { wordingOf } from '../program/readQuestions.js';
import { labelOf, quote, textOf } from '../syntax/source.js';
import { sharesOfEntries } from './cardRow.js';
import type { Knob, WeightedList } from './knobs.js';
import type { Obstacle } from './search.js';
import type { Scorer } from './scorer.js';
import type { TunedList, Tuning } from './tuning.js';
import type { Score, Target } from './target.js';

function figureText({ before, upTo }: Target, { figure, exact }: Score): string {
  if (Number.isNaN(figure)) return 'no answer';
  const text = `${exact ? '' : 'about '}${(asksForShare(before) ? formatShare : formatMean)(figure)}`;
  return upTo === undefined ? text : `${text} of rows at or below ${formatCount(upTo)}`;
}

/** The holes that are left once no weight is 0, in words. */
function lastingHoles(target: Target, scorer: Scorer): string | undefined {
  const raised = new Map(target.knobs.map((knob) => [knob, knob.value || 1]));
  const hasZero = target.lists.some(({ weights }) => !weights.every((it) => it.at(raised) > 0));
  if (target.before.holes.length === 0 || hasZero) return undefined;
  const holes = holesOf(scorer.build(target, raised), target.question);
  return holes.length > 0 ? describeHoles({ holes }) : undefined;
}

/**
 * Why no weights can meet a target, where that is proved. What can happen in an `r{}` depends only on
 * which of its weights are 0. That is not so for a pool, nor for what is drawn at build, nor for
 * variables that share a seed, whose ratios decide which entries meet.
 */
export function disproof(target: Target, scorer: Scorer): string | undefined {
  const { lists, before, first, expectation, band } = target;
  if (first.met || !first.exact || target.isFrozen) return undefined;
  const impossible = `${expectationText(target.question)} is impossible`;
  if (lists.length === 0) {
    return `${impossible}: no weight bears on it, and it stays ${figureText(target, first)}.`;
  }
  if (target.sharesSeed || target.hasPool) return undefined;
  const holes = before.cover && lastingHoles(target, scorer);
  if (holes) return `${impossible} under any weights. ${holes}`;
  if (expectation.kind !== 'between') {
    const verb = expectation.kind === 'never' ? 'happen' : 'fail';
    return `${impossible} without a weight of 0: it can ${verb} under any others.`;
  }
  if (lists.some(({ weights }) => weights.some(({ entry }) => entry.weight === 0)))
    return undefined;
  const never = before.canHold === false && first.level <= band.low;
  if (!never && !(before.canFail === false && first.level >= band.high)) return undefined;
  if (never && before.cover) return `${impossible}: no weights can close it so soon.`;
  const why =
    target.upTo === undefined ? `it ${never ? 'never' : 'always'} happens, so it is` : 'there are';
  return `${impossible}: ${why} ${figureText(target, first)} under any weights.`;
}

export function describeObstacle(
  { targets, nearest }: Obstacle,
  scorer: Scorer,
  mayEdit: (knob: Knob) => boolean,
): string {
  const figures = listInWords(targets.map((target, i) => figureText(target, nearest[i])));
  const names = [...new Set(targets.map(({ question }) => expectationText(question)))];
  const weights = targets.flatMap(({ lists }) => lists.flatMap((list) => list.weights));
  const kept = weights.flatMap(({ knobs }) => knobs).find((knob) => !mayEdit(knob));
  const several = weights.find(({ entry }) => entry.count > 1)?.entry.node.value;
  return [
    targets.length > 1
      ? `No weights were found that meet ${listInWords(names)}${names.length > 1 ? ' together' : ''}. The nearest were ${figures}.`
      : `No weights were found for ${names[0]}. The nearest was ${figures}.`,
    ...targets.map((target) => lastingHoles(target, scorer)),
    weights.find(({ fixed }) => fixed)?.fixed,
    several &&
      `The entries of ${quote(textOf(several))} have one weight: list them to weigh them apart.`,
    kept && `The weights in ${quote(kept.holder.source.file)} were left as they are.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What new weights would do, where they earn a rule the warning `rare-rule`. */
export function starvedRule(before: Build, after: Build): string | undefined {
  const wasRare = (name: string): boolean => rareRules(before).some(([, of]) => of.name === name);
  const [, variable] = rareRules(after).find(([, { name }]) => !wasRare(name)) ?? [];
  const name = variable && (variable.symbol.struct ?? variable).name;
  return name && `leave hardly any try that passes a rule of ${quote(name)}`;
}

/** A misspelt `expect` counts too, since it may be the very fault. */
const EXPECTS = /\bexp[a-z]*\s+(?:[\d<>-]|never|always)|\bexpect\b|%$/i;

/** The expectations that were not tried, since their questions are faulty. */
export function faultyExpectations({ program }: Build): NonNullable<Tuning['faulty']> {
  return program.faultyQuestions.flatMap(({ line, warning }) => {
    const question = labelOf(wordingOf(line), 200);
    const { file, message } = warning;
    return EXPECTS.test(question) ? { file, line: warning.line, question, message } : [];
  });
}

/** The shares of each written entry's draws, where the list is all of its variable. */
function drawShares(build: Build, name: string, shape: ListShape): number[] | undefined {
  const variable = variableNamed(build, name);
  if (listBehind(variable.stream)?.list.shape !== shape) return undefined;
  const shares = sharesOfEntries(build, name);
  return shares && shape.written.map((entry) => sumOver({ slices: [entry] }, shares));
}

/** The two builds differ only in weights, so their lists are in the same order. */
export function describeLists(
  before: Build,
  after: Build,
  lists: Iterable<WeightedList>,
): Pick<Tuning, 'lists' | 'remarks'> {
  const tuned: TunedList[] = [];
  const remarks = [];
  const places = new Map(before.lists.map((shape, i) => [shape, i]));
  for (const { shape: old, owner } of lists) {
    const { name } = owner;
    const shape = after.lists[places.get(old) ?? -1];
    if (shape.written.every(({ weight }, i) => weight === old.written[i].weight)) continue;
    const picks = ({ written, tickets }: ListShape): number[] =>
      written.map(({ weight, count }) => (weight * count) / tickets.total);
    const draws = [drawShares(before, name, old), drawShares(after, name, shape)];
    const [was, now] = draws[0] && draws[1] ? [draws[0], draws[1]] : [picks(old), picks(shape)];
    const entries = shape.written.map(({ node, weight }, i) => ({
      label: labelOf(textOf(node.value)),
      weight: { before: old.written[i].weight, after: weight },
      share: { before: was[i], after: now[i] },
    }));
    tuned.push({ name, of: was === draws[0] ? 'draws' : 'picks', entries });
    if (shape.node.kind === 'pool' && shape.tickets.total !== old.tickets.total) {
      const [from, to] = [old, shape].map(({ tickets }) => formatCount(tickets.total));
      remarks.push(`The cycle of ${quote(name)} changes from ${from} to ${to} picks.`);
    }
  }
  return { lists: tuned, remarks };
}

export function changedLines(
  { program }: Build,
  texts: ReadonlyMap<string, string>,
): Tuning['lines'] {
  return program.sources.flatMap(({ file, text }) => {
    const [was, now] = [text, texts.get(file)].map((each) => each?.split(/\r\n?|\n/) ?? []);
    return now.flatMap((after, i) =>
      after === was[i] ? [] : { file, line: i + 1, before: was[i], after },
    );
  });
}

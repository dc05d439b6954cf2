import { LONGEST_QUESTION } from '../../syntax/parse.js';
import { MOST_QUESTIONS, QUESTION_MARK } from '../../syntax/questionLines.js';
import { quote } from '../../syntax/source.js';
import type { Notes } from '../notes.js';
import { childOf, lineOf, type Node } from '../read/parse.js';
import type { Statement } from '../read/scope.js';
import { tokenOf } from '../read/statements.js';
import { attempt, Unsupported } from '../unsupported.js';
import { plainName } from '../values/names.js';
import type { Symbols } from '../values/symbols.js';
import { commentLine } from '../lists/layout.js';
import type { Converted } from '../write/sections.js';
import { Matcher } from './matcher.js';
import { readBins, TOO_MANY } from './readBins.js';
import { optionOf, readCovergroup, type Covergroup, type Item } from './readCovergroup.js';
import { NotStimulus, SampleReader, unread } from './sampleReader.js';
import { coverpointQuestions, crossQuestions } from './writeQuestions.js';

const OF_DESIGN = 'of what watches the design, or is not random in this text';

/** A paragraph of named questions for each covergroup, and notes on the points that have none. */
export function convertCovergroups(
  statements: readonly Statement[],
  converted: readonly Converted[],
  symbols: Symbols,
  notes: Notes,
): string[][] {
  const groups = statements
    .filter(({ pieces }) => tokenOf(pieces[0]) === 'covergroup')
    .map(readCovergroup);
  const watching: (Item & { name: string })[] = [];
  // Two lines make a question, so half of those that a program may have are left for other uses.
  let room = MOST_QUESTIONS;
  const covers = groups.map((group) => {
    const hasNamesake = groups.some((other) => other !== group && other.name === group.name);
    const title = hasNamesake ? `${group.scope.outer?.name}::${group.name}` : group.name;
    const matcher = new Matcher(group, statements, converted, symbols, notes);
    const paragraph = withoutOptions(group).flatMap((point) => {
      const [name, reader] = [`${title}.${labelOf(point)}`, new SampleReader(matcher)];
      const lines = attempt(() => linesOf(name, point, group, reader));
      const note = (predicate: string): void => notes.add(point, quote(name), predicate);
      if (lines instanceof NotStimulus) watching.push({ ...point, name });
      else if (lines instanceof Unsupported) note(`{has|have} no cover, since ${lines.message}`);
      else if ((room -= lines.length) < 0) note('{has|have} no cover, since there are too many');
      if (lines instanceof Unsupported || room < 0) return [];
      if ([...reader.matches.values()].some(({ isIncomplete }) => isIncomplete))
        note('{covers|cover} an incomplete variable, so the answer may differ');
      return lines;
    });
    if (paragraph.length > 0 && matcher.mayPassOverItems())
      notes.add(group, quote(title), 'may not sample every item, but a cover counts every row');
    return paragraph;
  });
  const names = watching.map(({ name }) => quote(name)).join(', ');
  if (names) notes.add(watching[0], 'no cover is made', `${OF_DESIGN}: ${names}`);
  return covers;
}

function withoutOptions({ body }: Item): Item[] {
  return body.filter(({ node }) => node?.type !== 'Option');
}

function subjectsOf({ node }: Item): readonly Node[] {
  return (node && childOf(node, 'Subjects')?.children) ?? [];
}

function labelOf(point: Item): string {
  const [, label] = /^([\w$]+) ?:(?!:)/.exec(lineOf(point)) ?? [];
  return label ?? (subjectsOf(point).map(lineOf).join(' × ') || plainName(lineOf(point)));
}

/** Throws NotStimulus, or Unsupported. */
function linesOf(name: string, point: Item, group: Covergroup, reader: SampleReader): string[] {
  const isCross = childOf(point.node?.type === 'Point' ? point.node : unread(point), 'cross');
  // A cross may name a variable, for its automatic bins, unless an unread item may be its coverpoint.
  const parts = subjectsOf(point).map((subject) => {
    const named = group.body.find((one) => labelOf(one) === lineOf(subject));
    const own = isCross ? (named ?? group.body.find(({ node }) => !node)) : point;
    return {
      item: own ?? { ...subject, body: [] },
      subject: own ? (subjectsOf(own).at(0) ?? unread(own)) : subject,
    };
  });
  const items = [...parts.map(({ item }) => item), point];
  const guards = items.flatMap(({ node }) => (node && childOf(node, 'Iff')?.children) ?? []);
  for (const node of [...parts.map(({ subject }) => subject), ...guards])
    reader.findVariables(node);
  if (new Set(Array.from(reader.matches.values(), ({ object }) => object)).size > 1)
    throw new Unsupported('a row holds only one object, or one element of an array');
  const option = (key: string, item: Item, usual: bigint): bigint => {
    const node = optionOf(key, group, item);
    return node ? reader.expressions.evaluator.valueOf(node) : usual;
  };
  if (items.some((item) => option('at_least', item, 1n) > 1n))
    throw new Unsupported('`at_least` is not read');
  const limit =
    optionOf('cross_auto_bin_max', group, point) ??
    optionOf('cross_retain_auto_bins', group, point);
  if (isCross && limit) throw new Unsupported('the options of a cross are not read');
  const binsIn = (item: Item): Node[] =>
    withoutOptions(item).map((one) => (one.node?.type === 'Bins' ? one.node : unread(one)));
  const axes = parts.map(({ item, subject }) => {
    const [value, most] = [reader.value(subject), option('auto_bin_max', item, 64n)];
    const label = item.node ? labelOf(item) : lineOf(subject);
    return { ...value, label, ...readBins(binsIn(item), most, value, reader) };
  });
  const given = new Set(guards.map((guard) => reader.condition(guard)));
  const questions = isCross
    ? crossQuestions(axes, binsIn(point), reader)
    : coverpointQuestions(axes[0]);
  if (questions.length === 0) throw new Unsupported('no bin counts for coverage');
  return questions.flatMap(({ detail, axes, conditions = [] }) => {
    const all = [...given, ...conditions].join(' && ');
    const text = axes
      ? `cover(${axes.join(', ')})${all && ` given ${all}`}`
      : `${all} expect never`;
    if (text.length >= LONGEST_QUESTION) throw new Unsupported(TOO_MANY);
    if (given.size > 0 && /\bpast\(/.test(text))
      throw new Unsupported('a transition under `iff` passes over rows');
    return [commentLine(detail ? `${name}: ${detail}` : name), `${QUESTION_MARK} ${text}`];
  });
}

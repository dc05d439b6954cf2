import { membersOf } from '../../model/memberNames.js';
import type { Stream } from '../../model/streams/stream.js';
import type { MemberSymbol } from '../../program/program.js';
import { formatCount, labelOf, textOf } from '../../syntax/source.js';
import { countBetween } from '../shares/run.js';
import type { ListBehind } from '../written/listBehind.js';
import { spansOf, spansOfMany, through, type Spans } from '../written/spans.js';

/** Entries that expand to more than this keep one row, as written. */
const MOST_EXPANDED = 16;
/** A pool of more equal numbers than this is better seen as values. */
const MOST_EQUAL = 8;
const MOST_ROWS = 200;

/** What an entry is called: its text, or for one that `Expand` made, its value. */
export type EntryLabel = string | number;

/** A row of the chart of entries. */
export interface EntryRow {
  readonly label: EntryLabel;
  /** The entries that it stands for. */
  readonly start: number;
  readonly count: number;
  /** The share of picks that their weights ask for. */
  readonly declared: number;
  /** A number for its colour, which for a member is its place in its enum. */
  readonly colour: number;
  /** Of the variable's values that come from it. */
  readonly spans: Spans;
}

export function colourOfMember(member: MemberSymbol): number {
  return member.owner.members.indexOf(member);
}

/** Undefined where the entries would say less than the values do. */
export function entryRows({ list, steps }: ListBehind): EntryRow[] | undefined {
  const { entries, shape } = list;
  const { weights, total } = shape.tickets;
  const members = [...membersOf(list)];
  const equal = shape.constants && weights.every((weight) => weight === weights[0]);
  if (equal && entries.length > (members.length > 0 ? MOST_ROWS : MOST_EQUAL)) {
    if (list.kind === 'pool' || shape.written.length === 1) return undefined;
  }

  const memberOf = (entry: Stream, expanded: boolean): MemberSymbol | undefined => {
    if (entry.kind !== 'constant') return undefined;
    return expanded ? members.find(({ value }) => value === entry.value >>> 0) : entry.member;
  };
  const oneEnum = members.every(({ owner }) => owner === members[0].owner);
  type Draft = Omit<EntryRow, 'declared' | 'colour'> & { member?: MemberSymbol };
  const drafts = shape.written.slice(0, MOST_ROWS).flatMap((written): Draft[] => {
    const { node, start, count, expanded } = written;
    const text = labelOf(textOf(node.value), 80);
    if (count > (expanded ? MOST_EXPANDED : MOST_ROWS)) {
      return [{ label: text, start, count, spans: spansOfMany(list, start, count) }];
    }
    return entries.slice(start, start + count).map((entry, i) => {
      const member = memberOf(entry, expanded !== undefined);
      const name = member && (oneEnum ? member.declaration.name : member.name);
      const label = name ?? (expanded && entry.kind === 'constant' ? entry.value >>> 0 : text);
      return { label, start: start + i, count: 1, spans: spansOf(entry), member };
    });
  });
  drafts.splice(MOST_ROWS);
  const last = drafts[drafts.length - 1];
  const rest = entries.length - last.start - last.count;
  if (rest > 0) {
    const spans = { runs: [], whole: false };
    const label = `${formatCount(rest)} more`;
    drafts.push({ label, start: entries.length - rest, count: rest, spans });
  }

  const taken = new Set(drafts.flatMap(({ member }) => (member ? colourOfMember(member) : [])));
  const ofConstants = new Map<number, number>();
  const freeColour = (): number => {
    let colour = 0;
    while (taken.has(colour)) colour++;
    taken.add(colour);
    return colour;
  };
  return drafts.map(({ member, ...row }) => {
    const { start, count, spans } = row;
    const entry = entries[start];
    const constant = count === 1 && entry.kind === 'constant' ? entry.value : NaN;
    const colour = member ? colourOfMember(member) : (ofConstants.get(constant) ?? freeColour());
    if (!Number.isNaN(constant)) ofConstants.set(constant, colour);
    const weight = weights.slice(start, start + count).reduce((sum, each) => sum + each, 0);
    return { ...row, declared: weight / total, colour, spans: steps.reduce(through, spans) };
  });
}

/** The members that the list leaves out of the enums that it takes others from. */
export function leftOut({ list }: ListBehind): string[] {
  const members = membersOf(list);
  const values = new Set(Array.from(members, ({ value }) => value));
  const { runs } = spansOf(list);
  const comes = (value: number): boolean =>
    values.has(value) || runs.some((run) => countBetween(run, value, value) > 0);
  return [...new Set(Array.from(members, ({ owner }) => owner))]
    .flatMap((owner) => owner.members.filter(({ value }) => !comes(value)))
    .slice(0, MOST_ROWS)
    .map(({ declaration }) => declaration.name);
}

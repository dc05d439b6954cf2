import { WORD } from '../../model/bounds.js';
import { membersOf } from '../../model/memberNames.js';
import { knownValue } from '../../model/streams/knownValue.js';
import type { WrittenEntry } from '../../model/streams/list.js';
import type { Stream } from '../../model/streams/stream.js';
import { joinIntervals } from '../../program/operators.js';
import type { MemberSymbol } from '../../program/symbols.js';
import { withoutParentheses, type Expression } from '../../syntax/ast.js';
import { formatCount, labelOf, textOf } from '../../syntax/source.js';
import { countBetween, lastOf } from '../shares/run.js';
import { sidesOf, sumOver, type Core, type ListBehind, type Slice } from '../written/listBehind.js';
import { spansOf, spansOfMany, splitAtWrap, through, type Spans } from '../written/spans.js';
import type { Interval } from './bins.js';

/** Entries that expand to more than this keep one row, as written. */
const MOST_EXPANDED = 16;
/** More constants than this are better seen as values: a deck of numbers, or any others. */
const [MOST_IN_DECK, MOST_EQUAL] = [8, 16];
const MOST_ROWS = 200;
const MOST_COMPARED = 4096;

/** What an entry is called: its text, or for one that `Expand` made, its value. */
export type EntryLabel = string | number;

/** A row of the chart of entries, which are a list's, or a choice's sides. Its own `start` and `count` are those of its first slice. */
export interface EntryRow extends Slice {
  readonly label: EntryLabel;
  /** The entries that it stands for. Equal constants are one row, wherever they are written. */
  readonly slices: readonly Slice[];
  readonly node: Expression;
  readonly member: MemberSymbol | undefined;
  /** The share of picks that their weights ask for. Sides have no weights, and all count the same. */
  readonly declared: number;
  /** A number for its colour, which for a member is its place in its enum. −1 is none. */
  readonly colour: number;
  /** Of the variable's values that come from it. */
  readonly spans: Spans;
}

type Uncoloured = Omit<EntryRow, 'declared' | 'colour'>;
type Draft = Uncoloured & { slices: Slice[] };

export function colourOfMember(member: MemberSymbol): number {
  return member.owner.members.indexOf(member);
}

/** Undefined where the entries would say less than the values do. */
export function entryRows({ list, steps }: ListBehind): EntryRow[] | undefined {
  const { constants, tickets, written } = list.shape;
  const { weights, total } = tickets;
  const members = [...membersOf(list)];
  if (constants && weights.every((weight) => weight === weights[0])) {
    const deck = members.length === 0 && (list.kind === 'pool' || written.length === 1);
    const different = new Set(constants.subarray(0, MOST_COMPARED)).size;
    if (different > (deck ? MOST_IN_DECK : MOST_EQUAL)) return undefined;
  }
  const drafts = draftRows(list, members);
  if (drafts.length === 1 && drafts[0].count > 1) return undefined;

  const colours = areNumbers(list, drafts)
    ? drafts.map(() => -1)
    : coloursOf(drafts.map(({ member }) => member));
  return drafts.map((row, i) => ({
    ...row,
    declared: sumOver(row, weights) / total,
    colour: colours[i],
    spans: steps.reduce(through, row.spans),
  }));
}

function memberOf(stream: Stream): MemberSymbol | undefined {
  return stream.kind === 'constant' ? stream.member : undefined;
}

function coloursOf(members: readonly (MemberSymbol | undefined)[]): number[] {
  const taken = new Set(members.flatMap((member) => (member ? colourOfMember(member) : [])));
  const freeColour = (): number => {
    let colour = 0;
    while (taken.has(colour)) colour++;
    taken.add(colour);
    return colour;
  };
  return members.map((member) => (member ? colourOfMember(member) : freeColour()));
}

/** Whether so many of a list's rows are plain numbers that its values say more at a glance. */
export function areNumbers({ entries }: ListBehind['list'], rows: readonly Uncoloured[]): boolean {
  const numbers = rows.filter(({ start, member }) => entries[start].kind === 'constant' && !member);
  return numbers.length > MOST_EQUAL;
}

/** A row for each side of a choice, by its condition. Undefined where the core is no choice. */
export function sideRows({ core, steps }: Core): EntryRow[] | undefined {
  const sides = sidesOf(core);
  if (sides.length === 0) return undefined;
  // A side has the colour of the member that it gives, or else of the one that its condition asks for.
  const colours = coloursOf(
    sides.map(({ stream, when }) => {
      const test = when?.stream;
      const asked = test?.kind === 'compare' && test.operator === '==' ? test.right : undefined;
      return memberOf(stream) ?? (asked && memberOf(asked));
    }),
  );
  return sides.map(({ stream, node, when }, start) => ({
    ...{ start, count: 1, slices: [{ start, count: 1 }], node, member: memberOf(stream) },
    colour: colours[start],
    label: when ? labelOf(textOf(withoutParentheses(when.node)), 80) : 'otherwise',
    declared: 1 / sides.length,
    spans: steps.reduce(through, spansOf(stream)),
  }));
}

/** Where a row's values lie, in order. */
export function intervalsOf({ spans: { runs, whole } }: EntryRow): Interval[] {
  if (!whole) return [{ low: 0, high: WORD - 1 }];
  return joinIntervals(splitAtWrap(runs).map((run) => ({ low: run.start, high: lastOf(run) })));
}

function draftRows(list: ListBehind['list'], members: readonly MemberSymbol[]): Draft[] {
  const oneEnum = members.every(({ owner }) => owner === members[0].owner);
  const rows: Draft[] = [];
  const ofConstants = new Map<number | undefined, Draft>();
  let rest: Draft | undefined;

  function describe(entry: Stream, written: WrittenEntry): Pick<Draft, 'label' | 'member'> {
    const constant = entry.kind === 'constant' ? entry : undefined;
    const made = written.expanded && constant && constant.value >>> 0;
    const member = written.expanded
      ? members.find(({ value }) => value === made)
      : constant?.member;
    const name = member && (oneEnum ? member.declaration.name : member.name);
    return { member, label: name ?? made ?? labelOf(textOf(written.node.value), 80) };
  }

  function add(written: WrittenEntry, start: number, count: number): void {
    const entry = list.entries[start];
    const value = count === 1 && !entry.traits.burst ? knownValue(entry) : undefined;
    const node = written.node.value;
    const common = { start, count, node, member: undefined, slices: [{ start, count }] };
    const earlier = ofConstants.get(value) ?? rest;
    if (earlier) {
      earlier.slices.push({ start, count });
    } else if (rows.length === MOST_ROWS) {
      rest = { ...common, label: '', spans: { runs: [], whole: false } };
    } else if (count > 1) {
      const label = labelOf(textOf(node), 80);
      rows.push({ ...common, label, spans: spansOfMany(list, start, count) });
    } else {
      rows.push({ ...common, ...describe(entry, written), spans: spansOf(entry) });
      if (value !== undefined) ofConstants.set(value, rows[rows.length - 1]);
    }
  }

  for (const written of list.shape.written) {
    const { start, count, expanded } = written;
    if (count > (expanded ? MOST_EXPANDED : MOST_ROWS)) add(written, start, count);
    else for (let i = 0; i < count; i++) add(written, start + i, 1);
  }
  if (!rest) return rows;
  const count = rest.slices.reduce((sum, slice) => sum + slice.count, 0);
  return [...rows, { ...rest, label: `${formatCount(count)} more` }];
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
    .map(({ declaration }) => declaration.name);
}

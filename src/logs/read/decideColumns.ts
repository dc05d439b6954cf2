import { groupBy } from '../groupBy.js';
import { dropAffixes, findAffix } from './affix.js';
import { COMMA, DIGIT, QUOTE } from './bytes.js';
import { baseBeside, chooseBase, hasLetters } from './chooseBase.js';
import { chooseLoggables } from './chooseLoggables.js';
import type { Column } from './column.js';
import type { Columns } from './columns.js';
import { Form } from './literal.js';
import { LateHex } from './logError.js';
import { misprintOf } from './misprint.js';
import type { Base, ReadOptions } from './inputs.js';
import type { Tokens } from './tokens.js';

/** A sentence is passed over where the variable has this many times more values elsewhere. */
const PROSE_ODDS = 10;

/** The strands by their ids, and the columns of strands in which an earlier reading met hex digits late. */
export interface Strands {
  readonly all: readonly { readonly key: number }[];
  readonly lateHex: ReadonlySet<string>;
}

/** Decides what this window's values leave open about their columns: the variable, and the base. */
export function decideColumns(tokens: Tokens, columns: Columns, strands: Strands): void {
  if (columns.all.some(({ settled }) => !settled)) {
    for (const [column, own] of openColumns(tokens, columns.all)) {
      if (!column.settled) column.affix = findAffix(tokens, column, own);
    }
  }
  dropAffixes(tokens, columns.all);
  const open = openColumns(tokens, columns.all);
  chooseLoggables(tokens, open, columns.all);
  for (const [column, own] of open) {
    if (!column.settled) {
      column.base = givenBase(column, columns.options);
      column.base ??= column.affix?.base;
      column.baseIsChosen = column.base !== undefined;
      column.misprint = misprintOf(tokens, column, own);
    }
    decideBases(tokens, column, own, strands);
    column.thousands ??= hasThousands(tokens, column, own);
  }
  for (const [column, own] of open) {
    if (column.prose && !column.settled) {
      const elsewhere = columns.all
        .filter((other) => other !== column && other.loggable === column.loggable)
        .reduce((most, other) => Math.max(most, other.values + (open.get(other)?.length ?? 0)), 0);
      const isHeading = elsewhere === 0 && own.every((i) => tokens.from[i] === tokens.to[i]);
      column.ignored = isHeading || elsewhere > PROSE_ODDS * own.length;
    }
    // Beside `tr.len`, a `cfg.len` that never changes is a setting.
    if (column.isSecond && !column.settled) {
      column.ignored = own.every((i) => tokens.value[i] === tokens.value[own[0]]);
      if (column.ignored) columns.doubles.set(column.label ?? '', column.loggable);
    }
    column.settled = true;
  }
}

/** The columns that have something to decide, each with its tokens. Most windows have none. */
function openColumns(tokens: Tokens, all: readonly Column[]): Map<Column, number[]> {
  const open = new Map<Column, number[]>();
  const { count, column, form, value, strand } = tokens;
  for (let i = 0; i < count; i++) {
    if (column[i] < 0) continue;
    const own = all[column[i]];
    const base = own.bases[strand[i]];
    // One digit is the same in every base.
    const isOpen =
      form[i] === Form.Digits
        ? base === undefined && value[i] > 9
        : form[i] === Form.Thousand
          ? own.thousands === undefined
          : form[i] <= Form.ZeroB && base !== 'hex' && !(base && own.baseIsChosen);
    if ((isOpen || !own.settled) && !open.has(own)) open.set(own, []);
  }
  for (let i = 0; open.size > 0 && i < count; i++) open.get(all[column[i]])?.push(i);
  return open;
}

/** The column's first values choose its usual base. Each strand has that too, unless its own say otherwise. */
function decideBases(
  tokens: Tokens,
  column: Column,
  all: readonly number[],
  strands: Strands,
): void {
  const { bases, loggable, baseIsChosen } = column;
  const keyOf = (id: number): string => `${column.id} ${strands.all[id].key}`;
  const byStrand = groupBy(all, (i) => tokens.strand[i]);
  if (column.base === undefined) {
    const isLate = [...strands.lateHex].some((key) => key.startsWith(`${column.id} `));
    const choice = isLate ? { base: 'hex' as const } : chooseBase(tokens, column, all, loggable);
    ({ base: column.base, rival: column.rival } = { rival: undefined, ...choice });
  }
  for (const [id, own] of byStrand) {
    const isHex = strands.lateHex.has(keyOf(id)) || hasLetters(tokens, column, own);
    if (baseIsChosen) bases[id] = column.base;
    else if (isHex && (bases[id] ?? 'hex') !== 'hex') throw new LateHex(keyOf(id));
    else if (isHex) bases[id] = 'hex';
    else bases[id] ??= baseBeside(tokens, column, own);
  }
}

function givenBase({ label, loggable }: Column, { base }: ReadOptions): Base | undefined {
  if (typeof base !== 'object') return base;
  const given = new Map(Object.entries(base));
  return given.get(label ?? loggable.name) ?? given.get(loggable.name);
}

/**
 * `2.000` is two in a column where every value has three decimals, if the variable can be two. And
 * `len=1,124` is one and a further field in a column where other values have digits behind a comma.
 */
function hasThousands(tokens: Tokens, column: Column, own: readonly number[]): boolean | undefined {
  const { bytes, form, to, value, other } = tokens;
  const marked = own.filter((i) => form[i] === Form.Thousand);
  if (marked.length === 0) return undefined;
  const plain = own.filter((i) => form[i] === Form.Digits);
  const isField = (i: number): boolean => bytes[to[i]] === COMMA && DIGIT[bytes[to[i] + 1]] === 1;
  // In a table, commas between cells are no sign, and a value that holds one is in quotes.
  const isBare = marked.some((i) => bytes[to[i]] !== QUOTE && value[i] % 1000 !== 0);
  if (plain.length > 0) return !(isBare && plain.some(isField));
  const fit = (values: Float64Array): number =>
    marked.filter((i) => column.loggable.canGive(values[i])).length;
  if (marked.every((i) => value[i] % 1000 === 0)) return fit(value) > fit(other);
  return !isBare || fit(value) > 0 || fit(other) < marked.length;
}

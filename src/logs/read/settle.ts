import { formatCount, quote } from '../../syntax/source.js';
import { chooseBase, hasLetters } from './chooseBase.js';
import { chooseSubjects } from './chooseSubjects.js';
import type { Column } from './column.js';
import type { Columns } from './columns.js';
import { Form } from './literal.js';
import { LateHex } from './logError.js';
import type { Base, ReadOptions } from './subject.js';
import type { Tokens } from './tokens.js';

const ALL_FORMS = -1;
/** A sentence is passed over where the variable has this many times more values elsewhere. */
const PROSE_ODDS = 10;

/** Decides what this window's values leave open about their columns: the variable, and the base. */
export function settle(tokens: Tokens, columns: Columns): void {
  const open = openColumns(tokens, columns.all);
  chooseSubjects(tokens, open, columns.all);
  for (const [column, own] of open) {
    if (!column.settled) {
      column.base = givenBase(column, columns.options);
      column.baseIsChosen = column.base !== undefined;
    }
    if (column.base === undefined) {
      ({ base: column.base, rival: column.rival } = chooseBase(
        tokens,
        column,
        own,
        column.subject,
      ));
    } else if (column.base !== 'hex' && !column.baseIsChosen && hasLetters(tokens, column, own)) {
      const line = tokens.line[own.find((i) => tokens.form[i] === Form.Letters) ?? 0];
      const label = column.label ?? column.subject.name;
      throw new LateHex(label, formatCount(line), quote(label));
    }
    column.thousands ??= hasThousands(tokens, column, own);
  }
  for (const [column, own] of open) {
    if (column.prose && !column.settled) {
      column.ignored = columns.all.some(
        (other) =>
          other.subject === column.subject &&
          other.values + (open.get(other)?.length ?? 0) > PROSE_ODDS * own.length,
      );
    }
    column.settled = true;
  }
}

/** The columns that have something to decide, each with its tokens. Most windows have none. */
function openColumns(tokens: Tokens, all: readonly Column[]): Map<Column, number[]> {
  const own = all.map((): number[] | undefined => undefined);
  const { count, column, form, value } = tokens;
  const masks = Int32Array.from(all, openForms);
  let any = false;
  for (let i = 0; i < count; i++) {
    const id = column[i];
    if (id < 0 || ((masks[id] >> form[i]) & 1) === 0) continue;
    // One digit is the same in every base.
    if (form[i] === Form.Digits && value[i] < 10 && masks[id] !== ALL_FORMS) continue;
    masks[id] = 0;
    own[id] = [];
    any = true;
  }
  for (let i = 0; any && i < count; i++) if (column[i] >= 0) own[column[i]]?.push(i);
  return new Map(own.flatMap((indices, id) => (indices ? [[all[id], indices]] : [])));
}

/** A bit for each form that would call for a decision in this column. */
function openForms({ settled, base, thousands }: Column): number {
  if (!settled) return ALL_FORMS;
  return (
    (Number(base === undefined) << Form.Digits) |
    (Number(base !== 'hex') << Form.Letters) |
    (Number(thousands === undefined) << Form.Thousand)
  );
}

function givenBase({ label, subject }: Column, { base }: ReadOptions): Base | undefined {
  if (typeof base !== 'object') return base;
  const given = new Map(Object.entries(base));
  return given.get(label ?? subject.name) ?? given.get(subject.name);
}

/** `2.000` is two in a column where every value has three decimals, if the variable can be two. */
function hasThousands(tokens: Tokens, column: Column, own: readonly number[]): boolean | undefined {
  const marked = own.filter((i) => tokens.form[i] === Form.Thousand);
  if (marked.length === 0) return undefined;
  if (own.some((i) => tokens.form[i] === Form.Digits)) return true;
  const fit = (values: Float64Array): number =>
    marked.filter((i) => column.subject.canGive(values[i])).length;
  return fit(tokens.value) > fit(tokens.other);
}

import { formatCount, quote } from '../../syntax/source.js';
import { chooseBase, readAs } from './chooseBase.js';
import type { Column } from './column.js';
import { ownerOf } from './labels.js';
import { Form } from './literal.js';
import { LogError } from './logError.js';
import type { Loggable } from './inputs.js';
import type { Tokens } from './tokens.js';

const VALUES_TRIED = 500;
/** A variable fits a column if it can give all but this share of its values. */
const MOST_MISFITS = 0.05;
/** How much nearer one variable's draws must be to a column than another's, for it to be preferred. */
const LEAST_LEAD = 0.2;

/** A variable that a column may be, with the column's values as that variable would be read. */
interface Reading {
  readonly loggable: Loggable;
  readonly values: Uint32Array;
  /** The share of them that it cannot give. */
  readonly misfits: number;
}

/**
 * Gives each new column its variable. A name that several variables answer to is the one outside a
 * struct, unless the values, or the fields elsewhere in the log, speak for a field.
 */
export function chooseLoggables(
  tokens: Tokens,
  open: ReadonlyMap<Column, readonly number[]>,
  all: readonly Column[],
): void {
  const doubtful = new Map<Column, Reading[]>();
  for (const [column, own] of open) {
    if (column.settled || column.candidates.length === 1) continue;
    const readings = readingsOf(tokens, column, own);
    const fitting = readings.filter(({ misfits }) => misfits <= MOST_MISFITS);
    const outside = readings.find(({ loggable }) => loggable.struct === undefined);
    if (fitting.length === 1 && (outside?.misfits ?? 1) > 0.5)
      column.loggable = fitting[0].loggable;
    else doubtful.set(column, readings);
  }
  const sure = all.filter((column) => !doubtful.has(column));
  for (const [column, readings] of doubtful) {
    const owner = ownerOf(column.label);
    // `tr.len` is some struct's field, and so may `len` be, where the log has the struct's others.
    const isHinted = ({ loggable }: Reading): boolean =>
      sure.some(
        (other) => ownerOf(other.label) === owner && other.loggable.struct === loggable.struct,
      ) && !sure.some((other) => other.loggable === loggable);
    const outside = readings.filter(({ loggable }) => loggable.struct === undefined);
    const fields = readings.filter(
      (reading) => !outside.includes(reading) && reading.misfits <= MOST_MISFITS,
    );
    const hinted = fields.filter(isHinted);
    const [field, ...more] = hinted.length > 0 || owner === '' ? hinted : fields;
    const only = field && more.length === 0 ? field : undefined;
    const chosen =
      outside.length === 1 && !(only && distance(only) + LEAST_LEAD < distance(outside[0]))
        ? outside[0]
        : only;
    if (!chosen) throw ambiguous(column, tokens.line[open.get(column)?.[0] ?? 0]);
    column.loggable = chosen.loggable;
  }
}

function readingsOf(tokens: Tokens, column: Column, own: readonly number[]): Reading[] {
  const tried = own.filter((i) => tokens.form[i] < Form.Unknown).slice(0, VALUES_TRIED);
  return column.candidates.map((loggable) => {
    const { base } = chooseBase(tokens, column, tried, loggable);
    const values = Uint32Array.from(tried, (i) =>
      tokens.form[i] > Form.Thousand ? tokens.value[i] : readAs(tokens, i, base),
    );
    const misfits = values.filter((value) => !loggable.canGive(value)).length;
    return { loggable, values, misfits: misfits / (values.length || 1) };
  });
}

/** The most by which the share of values up to some limit differs from that of the variable's own. */
function distance({ loggable, values }: Reading): number {
  const own = loggable.ownDraws();
  const upTo = (some: Uint32Array, limit: number): number =>
    some.filter((value) => value <= limit).length / (some.length || 1);
  const limits = new Set([...own, ...values]);
  return Math.max(
    0,
    ...Array.from(limits, (limit) => Math.abs(upTo(own, limit) - upTo(values, limit))),
  );
}

function ambiguous({ candidates, label = '' }: Column, line: number): LogError {
  const names = candidates.map(({ name }) => name);
  return new LogError(
    `${quote(label)} in the log is ambiguous: it could be ${names.map(quote).join(' or ')}. It first comes on line ${formatCount(line)}. Choose one, as in \`--var ${label}=${names[0]}\`.`,
    { label, options: names.map((name) => [name]) },
  );
}
